// What every kind of plot shares.
import type * as Plot from "@observablehq/plot";
import type { Chart } from "../../studies/charts/chart";
import type { Format } from "../../studies/numbers";

export interface Look {
  width: number;
  format: Format;
  data: string;
  fitted: string;
}

export interface Plotter<Shown> {
  options(chart: Shown, look: Look): Plot.PlotOptions;
  /** How to read it, a sentence a line. It is also the plot's text alternative. */
  caption(chart: Shown): string[];
}

/** A plotter for each kind of these charts. */
export type Plotters<Charts extends Chart> = { [Kind in Charts["kind"]]: Plotter<Charts & { kind: Kind }> };

export function scale(label: string, log: boolean, { format }: Look): Plot.ScaleOptions {
  const tickFormat = (value: number): string =>
    log && Math.abs(Math.log10(value) - Math.round(Math.log10(value))) > 1e-9 ? "" : format(value);
  return {
    label: log ? `${label}, log scale` : label,
    type: log ? "log" : "linear",
    tickFormat,
    ticks: log ? undefined : 5,
    labelArrow: "none",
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
