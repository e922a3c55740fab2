import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import coreLocale from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingLocale from "@univerjs/preset-sheets-drawing/locales/en-US";
import { LocaleType, createUniver, mergeLocales } from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-drawing/lib/index.css";
import { Desk } from "./desk";
import { tuneEngine } from "./engine-tuning";
import { registerFormulas } from "./formulas";
import "./preview.css";

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function say(text: string): void {
  byId("status").textContent = text;
}

function sayForNow(text: string): () => void {
  say(text);
  return () => {
    if (byId("status").textContent === text) say("");
  };
}

let working = Promise.resolve();

/** One at a time, so that a file is never saved while another is half open. */
function act(doing: string, failure: string, work: () => Promise<string>): void {
  working = working.then(async () => {
    say(doing);
    say(await work().catch(({ message }: Error) => `${failure} ${message}`));
  });
}

async function start(): Promise<void> {
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(coreLocale, drawingLocale) },
    presets: [
      UniverSheetsCorePreset({
        container: byId("sheet"),
        ribbonType: "simple",
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
      UniverSheetsDrawingPreset(),
    ],
  });
  const desk = new Desk(univerAPI, univer.__getInjector(), byId("pane"));
  await registerFormulas(univer.__getInjector(), sayForNow);
  tuneEngine(univer.__getInjector());
  await desk.start();

  const input = byId("file") as HTMLInputElement;
  input.onchange = () => {
    const [file] = input.files ?? [];
    if (file) act(`Opening ${file.name}…`, `${file.name} was not opened.`, () => desk.open(file));
    input.value = "";
  };
  byId("example").onclick = () => act("", "The example was not added.", () => desk.addProgramme());
  byId("save").onclick = () => act("Saving…", "The workbook was not saved.", () => desk.save());
  byId("save-values").onclick = () => act("Saving…", "The values were not saved.", () => desk.saveValues());
  // For the browser's console, and for the tests.
  Object.defineProperties(globalThis, { univerAPI: { value: univerAPI }, workbook: { get: () => desk.workbook } });
}

start().catch((error: Error) => say(`The preview could not start: ${error.message}`));
