// Plots of trends, exposures and plans.
import * as Plot from "@observablehq/plot";
import { dateOf } from "../../cells/dates";
import { needsLogAxis } from "../../studies/charts/chart";
import type { CategoriesChart, PowerChart, RegulatoryChart, TrendChart } from "../../studies/regulatory/charts";
import { WANTED_POWER } from "../../studies/regulatory/sufficient-size";
import { type Look, type Plotters, labelledRows, scale, shareScale } from "./plotter";

function trend({ axis, xAxis, dated, points: all, line, levels = [] }: TrendChart, look: Look): Plot.PlotOptions {
  const at = (x: number): Date | number => (dated ? dateOf(x) : x);
  const rows = all.map(({ x, lower, upper }) => ({
    x: at(x),
    y: upper < Infinity ? upper : lower,
    lower,
    symbol: upper === Infinity ? "triangle" : "circle",
    measured: lower === upper,
  }));
  const heights = [...rows.map(({ y }) => y), ...levels.map((level) => level.at)];
  const log = needsLogAxis(heights);
  const floor = log ? Math.min(...heights) / 3 : Math.min(0, ...heights);
  const censored = rows.filter(({ measured }) => !measured);
  const [first, last] = [Math.min(...all.map(({ x }) => x)), Math.max(...all.map(({ x }) => x))];
  const whole = all.every(({ x }) => Number.isInteger(x));
  const fitted = Array.from({ length: line ? 81 : 0 }, (_, i) => first + ((last - first) * i) / 80)
    .map((x) => ({ x: at(x), y: (line?.intercept ?? 0) + (line?.slope ?? 0) * x }))
    .filter(({ y }) => y >= floor);
  return {
    x: dated
      ? { type: "utc", label: xAxis, ticks: 4, inset: 6, labelArrow: "none" }
      : {
          ...scale(xAxis, false, look),
          inset: 6,
          ...(whole && { tickFormat: (x: number) => (x % 1 ? "" : String(x)) }),
        },
    y: { ...scale(axis, log, look), grid: !log, nice: !log },
    marginBottom: xAxis ? 48 : 36,
    marks: [
      Plot.ruleY(log ? [] : [0], { strokeOpacity: 0.4 }),
      Plot.ruleY(levels, { y: "at", stroke: look.fitted, strokeWidth: 1.5, strokeDasharray: "6 3" }),
      Plot.text(levels, { y: "at", text: "label", frameAnchor: "right", dy: -8, fill: look.fitted }),
      Plot.ruleX(censored, {
        x: "x",
        y1: ({ lower }) => Math.max(floor, lower),
        y2: "y",
        stroke: look.data,
        strokeOpacity: 0.4,
        strokeDasharray: "2 2",
      }),
      Plot.dot(censored, {
        x: "x",
        y: "y",
        symbol: "symbol",
        stroke: look.data,
        r: 2.5,
        strokeWidth: 1,
      }),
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
      Plot.ruleY([WANTED_POWER], { strokeDasharray: "2 2" }),
      Plot.line(rows, { x: "n", y: "power", stroke: look.data, strokeWidth: 2 }),
      Plot.dot(rows, { x: "n", y: "power", fill: look.data }),
    ],
  };
}

function trendCaption({ points, line, thinnedFrom }: TrendChart): string[] {
  return [
    points.some(({ lower, upper }) => lower === upper) && "Filled dots are measured values.",
    points.some(({ lower, upper }) => lower < upper && upper < Infinity) &&
      "Open circles are the limits of censored results, which lie somewhere on the dotted line beneath.",
    points.some(({ upper }) => upper === Infinity) && "Triangles are limits that a result lies above.",
    line && "The solid line has the estimated slope.",
    thinnedFrom && `${points.length} of the ${thinnedFrom} results are drawn; all were analysed.`,
  ].filter((sentence) => typeof sentence === "string");
}

/** From green to red, as the AIHA's charts are. The labels say the same without colour. */
const CATEGORY_COLOURS = ["#107c10", "#6bb700", "#eaa300", "#da6b0f", "#c50f1f"];

function categories({ bars }: CategoriesChart, look: Look): Plot.PlotOptions {
  const rows = bars.map(({ chance }, i) => ({
    i,
    chance,
    colour: CATEGORY_COLOURS[i],
    text: chance < 0.005 ? "<1%" : chance > 0.995 ? ">99%" : `${Math.round(100 * chance)}%`,
  }));
  const { marks, ...frame } = labelledRows(
    bars.map(({ label }) => label),
    look,
  );
  return {
    ...frame,
    height: 190,
    marginRight: 40,
    x: shareScale("Probability"),
    marks: [
      marks,
      Plot.barX(rows, { y: "i", x: "chance", fill: "colour" }),
      Plot.text(rows, { y: "i", x: "chance", text: "text", textAnchor: "start", dx: 4 }),
      Plot.ruleX([0]),
    ],
  };
}

export const REGULATORY_PLOTS: Plotters<RegulatoryChart> = {
  trend: { options: trend, caption: trendCaption },
  power: { options: power, caption: () => ["The dotted line marks 80%, a common target."] },
  categories: {
    options: categories,
    caption: () => [
      "Each bar is the probability of a category: that the 95th percentile of the exposures is that share of the limit.",
    ],
  },
};
