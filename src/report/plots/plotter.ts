// What every kind of plot shares.
import * as Plot from "@observablehq/plot";
import type { Chart } from "../../studies/charts/chart";
import type { Format } from "../../studies/numbers";
import { LINE_HEIGHT, textWidth, wrapped } from "./text";

export interface Look {
  width: number;
  format: Format;
  data: string;
  fitted: string;
  /** Where to draw, if not on the page. */
  document?: Document;
}

export interface Plotter<Shown> {
  options(chart: Shown, look: Look): Plot.PlotOptions;
  /** How to read it, a sentence a line. It is also the plot's text alternative. */
  caption(chart: Shown): string[];
}

/** A plotter for each kind of these charts. */
export type Plotters<Charts extends Chart> = { [Kind in Charts["kind"]]: Plotter<Charts & { kind: Kind }> };

/** `draw` chooses the ticks of a log scale, once its domain is known. */
export function scale(label: string, log: boolean, { format, width }: Look): Plot.ScaleOptions {
  const tickFormat = (value: number): string => {
    const plain = Number(value.toPrecision(12));
    return format(plain, plain.toExponential().replace(/e.*|\D/g, "").length);
  };
  return {
    label: log ? `${label}, log scale` : label,
    type: log ? "log" : "linear",
    tickFormat,
    ticks: log ? undefined : width < 300 ? 4 : 5,
    labelArrow: "none",
  };
}

/** A row for each label, which marks reach by its index as `y`. A long label is wrapped, and never cut. */
export function labelledRows(labels: readonly string[], { width }: Look): Plot.PlotOptions {
  const texts = labels.map((label) => wrapped(label, 0.4 * width));
  const rowHeight = 7 + LINE_HEIGHT * Math.max(...texts.map((lines) => lines.length));
  return {
    height: 50 + Math.max(60, rowHeight * labels.length),
    marginTop: 8,
    marginLeft: 14 + Math.max(...texts.flat().map((line) => textWidth(line))),
    y: { type: "band", domain: [...labels.keys()] },
    marks: [Plot.axisY({ label: null, tickFormat: (i: number) => texts[i].join("\n"), lineHeight: 1.15 })],
  };
}

export function shareScale(label: string): Plot.ScaleOptions {
  return {
    label,
    domain: [0, 1],
    tickFormat: (share: number) => `${Math.round(100 * share)}%`,
    ticks: 5,
    grid: true,
    labelArrow: "none",
  };
}
