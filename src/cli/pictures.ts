// Plots as PNG pictures, with no browser and no native module.
import { Resvg, initWasm } from "@resvg/resvg-wasm";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SHARPNESS, figureOf } from "../report/plots/figure";
import type { Picture } from "../report/sheet-plan";
import type { Chart } from "../studies/charts/chart";
import type { Format } from "../studies/numbers";

const FONT = "DejaVu Sans Condensed";

/** The build puts the renderer and its font beside the command. */
export async function picturesOf(charts: readonly Chart[], format: Format, document: Document): Promise<Picture[]> {
  await initWasm(readFileSync(join(__dirname, "resvg.wasm")));
  const font = { fontBuffers: [readFileSync(join(__dirname, "plot-font.ttf"))], defaultFontFamily: FONT };
  return charts.map((chart) => {
    const { svg, ...frame } = figureOf(chart, format, FONT, document);
    const renderer = new Resvg(svg, { font, fitTo: { mode: "zoom", value: SHARPNESS } });
    const image = renderer.render();
    const png = Buffer.from(image.asPng()).toString("base64");
    image.free();
    renderer.free();
    return { png, ...frame };
  });
}
