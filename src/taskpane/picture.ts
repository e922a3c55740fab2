import type { Picture } from "../report/sheet-plan";
import type { Format } from "../studies/numbers";
import type { Chart } from "../studies/charts/chart";
import { ON_PAPER } from "../report/plots/colours";
import { captionOf, draw } from "../report/plots/draw";

const WIDTH = 470;
const TITLE_HEIGHT = 28;
const LINE_HEIGHT = 16;
const SHARPNESS = 2;
const FONT = '"Segoe UI", Arial, sans-serif';

/** A PNG, since Excel on the web cannot insert SVG. */
export async function pictureOf(chart: Chart, format: Format): Promise<Picture> {
  const svg = draw(chart, { width: WIDTH, format, ...ON_PAPER });
  svg.style.color = "#242424";
  svg.style.fontFamily = FONT;
  const plotHeight = Number(svg.getAttribute("height"));
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();

  const caption = captionOf(chart);
  const height = TITLE_HEIGHT + plotHeight + LINE_HEIGHT * caption.length + 6;
  const canvas = Object.assign(document.createElement("canvas"), {
    width: SHARPNESS * WIDTH,
    height: SHARPNESS * height,
  });
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.scale(SHARPNESS, SHARPNESS);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, WIDTH, height);
  pen.drawImage(image, 0, TITLE_HEIGHT, WIDTH, plotHeight);
  pen.fillStyle = "#242424";
  pen.font = `600 13px ${FONT}`;
  pen.fillText(chart.title, 4, 18, WIDTH - 8);
  pen.font = `11px ${FONT}`;
  caption.forEach((line, i) => pen.fillText(line, 4, TITLE_HEIGHT + plotHeight + LINE_HEIGHT * (i + 1), WIDTH - 8));
  return { png: canvas.toDataURL("image/png").split(",")[1], width: WIDTH, height };
}
