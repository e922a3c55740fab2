// Plots of trends, exposures and plans.
import * as Plot from "@observablehq/plot";
import { dateOf } from "../../cells/dates";
import { needsLogAxis } from "../../studies/charts/chart";
import type { PowerChart, RegulatoryChart, TrendChart } from "../../studies/regulatory/charts";
import { type Look, type Plotters, scale, shareScale } from "./plotter";

function trend({ axis, xAxis, dated, points: all, line }: TrendChart, look: Look): Plot.PlotOptions {
  const at = (x: number): Date | number => (dated ? dateOf(x) : x);
  const rows = all.map(({ x, lower, upper }) => ({
    x: at(x),
    y: upper < Infinity ? upper : lower,
    lower,
    measured: lower === upper,
  }));
  const heights = rows.map(({ y }) => y);
  const log = needsLogAxis(heights);
  const floor = log ? Math.min(...heights) / 3 : Math.min(0, ...heights);
  const censored = rows.filter(({ measured }) => !measured);
  const [first, last] = [Math.min(...all.map(({ x }) => x)), Math.max(...all.map(({ x }) => x))];
  const fitted = Array.from({ length: line ? 81 : 0 }, (_, i) => first + ((last - first) * i) / 80)
    .map((x) => ({ x: at(x), y: (line?.intercept ?? 0) + (line?.slope ?? 0) * x }))
    .filter(({ y }) => y >= floor);
  return {
    x: dated
      ? { type: "utc", label: xAxis, ticks: 4, inset: 6, labelArrow: "none" }
      : { ...scale(xAxis, false, look), inset: 6 },
    y: { ...scale(axis, log, look), grid: !log },
    marginBottom: 48,
    marks: [
      Plot.ruleX(censored, {
        x: "x",
        y1: ({ lower }) => Math.max(floor, lower),
        y2: "y",
        stroke: look.data,
        strokeOpacity: 0.4,
        strokeDasharray: "2 2",
      }),
      Plot.dot(censored, { x: "x", y: "y", stroke: look.data, r: 2.5, strokeWidth: 1 }),
      Plot.dot(
        rows.filter(({ measured }) => measured),
        { x: "x", y: "y", fill: look.data, r: 2.5 },
      ),
      Plot.line(fitted, { x: "x", y: "y", stroke: look.fitted, strokeWidth: 2 }),
    ],
  };
}

function power({ points: rows }: PowerChart, look: Look): Plot.PlotOptions {
  return {
    x: { ...scale("Samples at each site", false, look), zero: true },
    y: shareScale("Chance of detecting it"),
    marks: [
      Plot.ruleY([0.8], { strokeDasharray: "2 2" }),
      Plot.line(rows, { x: "n", y: "power", stroke: look.data, strokeWidth: 2 }),
      Plot.dot(rows, { x: "n", y: "power", fill: look.data }),
    ],
  };
}

export const REGULATORY_PLOTS: Plotters<RegulatoryChart> = {
  trend: { options: trend, caption: () => ["Open circles are the limits of censored results."] },
  power: { options: power, caption: () => ["The dotted line marks 80%, a common target."] },
};
