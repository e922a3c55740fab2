import { SHARPNESS, figureOf } from "../report/plots/figure";
import type { Picture } from "../report/sheet-plan";
import type { Chart } from "../studies/charts/chart";
import type { Format } from "../studies/numbers";

const FONT = "'Segoe UI', Arial, sans-serif";

/** A PNG, since Excel on the web cannot insert SVG. */
export async function pictureOf(chart: Chart, format: Format): Promise<Picture> {
  const { svg, legend, width, height } = figureOf(chart, format, FONT);
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return { png: canvas.toDataURL("image/png").split(",")[1], legend, width, height };
}
