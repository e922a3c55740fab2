import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import coreLocale from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingLocale from "@univerjs/preset-sheets-drawing/locales/en-US";
import { LocaleType, createUniver, mergeLocales } from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-drawing/lib/index.css";
import { range } from "../tables/area";
import { textOf } from "../tables/layout";
import { readFile } from "../files/read-file";
import { examplePlan } from "../report/example";
import { mountPane } from "../taskpane/mount";
import { type SheetPlan, emptyPlan } from "../report/sheet-plan";
import { type Workbook, freeSheetName } from "../report/workbook";
import { registerFormulas } from "./formulas";
import "./preview.css";
import { UniverWorkbook, sheetData } from "./workbook";

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

function say(text: string): void {
  byId("status").textContent = text;
}

const ESTIMATE_ROWS = [2, 6, 7, 8, 9, 10, 11, 12, 13];

function openingSheet(): SheetPlan {
  const plan = examplePlan("Galaxolide");
  const formulas = ["=CENSMEAN.CI(B2:B31)", "=CENSWEIBULL.FIT(B2:B31)"].map((formula, i) => ({
    row: 1 + 4 * i,
    column: 3,
    formula,
  }));
  return {
    ...plan,
    formulas,
    constants: [
      ...plan.constants,
      ...formulas.map(({ row, column, formula }) => ({ row: row - 1, column, values: [[formula]] })),
    ],
    styles: [
      ...plan.styles,
      ...formulas.map(({ row, column }) => ({
        area: range(row, column, row, column + 5),
        style: { bold: true, fill: "#e8f0f8" },
      })),
      ...ESTIMATE_ROWS.map((row) => ({
        area: range(row, 4, row, 7),
        style: { numberFormats: [new Array<string>(4).fill("0.000")] },
      })),
    ],
    columnWidths: [...plan.columnWidths, 24, 104],
  };
}

/** Each of the file's sheets becomes a new one, and the first is shown. */
async function openFile(workbook: Workbook, file: File): Promise<void> {
  const { sheets, assumedEncoding } = await readFile(new Uint8Array(await file.arrayBuffer()));
  const added: string[] = [];
  for (const { name, grid } of sheets) {
    const wanted = (name || file.name.replace(/\.\w+$/, ""))
      .replace(/[\\/?*:[\]]|^'|'$/g, " ")
      .slice(0, 27)
      .trim();
    added.push(await freeSheetName(workbook, wanted || "Data"));
    const columnWidths = grid[0].map((_, j) =>
      Math.min(220, 24 + 7.5 * Math.max(6, ...grid.slice(0, 50).map((row) => textOf(row[j]).length))),
    );
    await workbook.addSheet({
      ...emptyPlan(added[added.length - 1]),
      constants: [{ row: 0, column: 0, values: grid }],
      columnWidths,
    });
  }
  const { grid } = sheets[0];
  const fullest = grid.slice(0, 50).map((cells) => cells.filter((cell) => cell !== "").length);
  const row = fullest.indexOf(Math.max(...fullest));
  await workbook.select({
    sheet: added[0],
    area: range(
      row,
      Math.max(
        0,
        grid[row].findIndex((cell) => cell !== ""),
      ),
    ),
  });
  say(`Opened ${file.name}${assumedEncoding ? `, as ${assumedEncoding} text` : ""}. It stays on this computer.`);
}

async function start(): Promise<void> {
  const { univerAPI } = createUniver({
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
  const plan = openingSheet();
  const book = univerAPI.createWorkbook({
    name: "CensKit preview",
    sheets: { example: { ...sheetData(plan), id: "example" } },
  });
  await registerFormulas(univerAPI, say);
  const workbook = new UniverWorkbook(book);
  for (const { row, column, formula } of plan.formulas)
    await workbook.writeFormula({ sheet: plan.name, area: range(row, column) }, formula);

  let pane = mountPane(byId("pane"), workbook);
  const input = byId("file") as HTMLInputElement;
  input.onchange = async () => {
    const [file] = input.files ?? [];
    if (!file) return;
    try {
      await openFile(workbook, file);
      book.setCustomMetadata(undefined);
      pane.unmount();
      pane = mountPane(byId("pane"), workbook);
    } catch (error) {
      say(`${file.name} was not opened. ${(error as Error).message}`);
    }
    input.value = "";
  };
  // For the browser's console, and for the tests.
  Object.assign(globalThis, { univerAPI, workbook });
}

start().catch((error: Error) => say(`The preview could not start: ${error.message}`));
