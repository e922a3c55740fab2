import { SHARPNESS, figureOf } from "../report/plots/figure";
import type { Picture } from "../report/sheet-plan";
import type { Chart } from "../studies/charts/chart";
import type { Format } from "../studies/numbers";
import { pacer } from "../tables/pace";

const FONT = "'Segoe UI', Arial, sans-serif";

/** A PNG, since Excel on the web cannot insert SVG. */
export async function pictureOf(chart: Chart, format: Format): Promise<Picture> {
  // With thousands of points, each of the stages takes a noticeable time.
  const pause = pacer();
  const { svg, legend, width, height } = figureOf(chart, format, FONT);
  await pause();
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  await pause();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  await pause();
  return { png: canvas.toDataURL("image/png").split(",")[1], legend, width, height };
}
