// A plot with its title and caption, as one SVG file. A sheet's picture is made from it.
import type { Chart } from "../../studies/charts/chart";
import type { Format } from "../../studies/numbers";
import { type Markup, markup, markupOf } from "../html/markup";
import { ON_PAPER } from "./colours";
import { captionOf, draw } from "./draw";
import { wrapped } from "./text";

/** A picture has this many pixels for each that it takes up, so that it prints well. */
export const SHARPNESS = 2;

const SIZES = {
  large: { width: 470, title: 13 },
  small: { width: 300, title: 12 },
};
const CAPTION_SIZE = 11;

const INK = "#242424";
const PADDING = 4;
const LEADING = 1.3;

export interface Figure {
  svg: string;
  /** The caption of a small plot, which it shares with the others. */
  legend: string[];
  width: number;
  height: number;
}

export function figureOf(chart: Chart, format: Format, font: string, document?: Document): Figure {
  const { width, ...sizes } = SIZES[chart.small ? "small" : "large"];
  let y = PADDING;
  const lines = (text: string, size: number, weight: number): Markup[] =>
    // Bold letters are wider.
    wrapped(text, width - 2 * PADDING, weight > 400 ? 1.04 * size : size).map((line) => {
      y += LEADING * size;
      return markup`<text x="${PADDING}" y="${y}" font-size="${size}" font-weight="${weight}">${line}</text>`;
    });

  const title = lines(chart.title, sizes.title, 600);
  const plot = draw(chart, { width, format, document, ...ON_PAPER });
  plot.setAttribute("y", String((y += 2 * PADDING)));
  plot.setAttribute("font-family", font);
  y += Number(plot.getAttribute("height"));
  const caption = chart.small ? [] : lines(captionOf(chart).join(" "), CAPTION_SIZE, 400);
  const height = Math.ceil(y + 2 * PADDING);
  const svg = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="${font}" color="${INK}" fill="${INK}">
<rect width="${width}" height="${height}" fill="white"/>${title}${markupOf(plot)}${caption}</svg>`;
  return { svg: svg.text, legend: chart.small ? captionOf(chart) : [], width, height };
}
