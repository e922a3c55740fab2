// Plots of samples and their fits.
import * as Plot from "@observablehq/plot";
import {
  type HistogramChart,
  type IntervalsChart,
  type PointsChart,
  fittedCurve,
  needsLogAxis,
  resultsOf,
} from "../../studies/charts/chart";
import { type Look, type Plotters, scale, shareScale } from "./plotter";

const MAX_INTERVALS = 25;
const MAX_LABEL = 18;

function histogram({ axis, log, bars, curve, threshold }: HistogramChart, look: Look): Plot.PlotOptions {
  const tallest = Math.max(...bars.map(({ height }) => height));
  const top = 1.05 * Math.min(1.6 * tallest, Math.max(tallest, ...curve.map(([, height]) => height)));
  const shown =
    threshold !== undefined && threshold > curve[0][0] / 3 && threshold < 3 * curve[curve.length - 1][0]
      ? [threshold]
      : [];
  const rectangles = (censored: boolean): Plot.Markish =>
    Plot.rectY(
      bars.filter((bar) => bar.censored === censored && bar.height > 0),
      {
        x1: "from",
        x2: "to",
        y: "height",
        y1: 0,
        fill: look.data,
        fillOpacity: censored ? 0.15 : 0.65,
        stroke: look.data,
        strokeDasharray: censored ? "4 3" : undefined,
      },
    );
  return {
    x: scale(axis, log, look),
    y: { axis: null, domain: [0, top] },
    marginLeft: 16,
    marks: [
      ...[rectangles(true), rectangles(false), Plot.ruleY([0])],
      Plot.line(curve, { stroke: look.fitted, strokeWidth: 2, clip: true }),
      Plot.ruleX(shown, { strokeDasharray: "2 2" }),
      Plot.text(shown, { x: (x) => x, text: () => "Limit", frameAnchor: "top", dy: -14 }),
    ],
  };
}

function points(chart: PointsChart, look: Look): Plot.PlotOptions {
  const rows = chart.points;
  const log = needsLogAxis(resultsOf(chart));
  const dots = Plot.dot(rows, { x: "0", y: "1", fill: look.data, r: rows.length > 200 ? 1.5 : 3 });
  const line = (path: number[][]): Plot.Markish => Plot.line(path, { stroke: look.fitted, strokeWidth: 2 });
  if (chart.kind === "ecdf")
    return {
      x: { ...scale(chart.axis, log, look), inset: 6 },
      y: shareScale("Share at or below"),
      marks: [line(fittedCurve(chart, log)), dots],
    };
  return {
    x: { ...scale("Fitted quantile", log, look), inset: 6 },
    y: { ...scale(chart.axis, log, look), inset: 6, grid: !log },
    marks: [line(rows.map(([x]) => [x, x])), dots],
  };
}

function intervals({ axis, items }: IntervalsChart, look: Look): Plot.PlotOptions {
  const shown = [...items].sort((x, y) => y.mean - x.mean).slice(0, MAX_INTERVALS);
  // One wild limit would squeeze every other interval to a dot, so a limit is cut off with an arrow.
  const reach = 8 * Math.max(...shown.map(({ mean }) => Math.abs(mean)));
  const log = needsLogAxis(shown.map(({ mean }) => mean));
  const floor = log ? shown[shown.length - 1].mean / 8 : -reach;
  const rows = shown.map((item, i) => ({
    ...item,
    i,
    from: Math.max(floor, item.lower),
    to: Math.min(reach, item.upper),
  }));
  const label = (i: number): string =>
    shown[i].label.length > MAX_LABEL ? `…${shown[i].label.slice(1 - MAX_LABEL)}` : shown[i].label;
  return {
    height: Math.max(130, 60 + 20 * rows.length),
    marginTop: 8,
    marginLeft: 16 + 7 * Math.max(...rows.map(({ i }) => label(i).length)),
    x: {
      ...scale(items.length > MAX_INTERVALS ? `${axis}; the ${MAX_INTERVALS} highest` : axis, log, look),
      grid: !log,
      inset: 8,
      ticks: log ? undefined : 3,
    },
    y: { type: "band", label: null, tickFormat: label },
    marks: [
      Plot.ruleY(rows, { y: "i", x1: "from", x2: "to", stroke: look.data, strokeWidth: 2 }),
      Plot.dot(rows, { y: "i", x: "mean", fill: look.data, r: 4 }),
      Plot.dot(
        rows.filter(({ upper }) => upper > reach),
        { y: "i", x: "to", symbol: "triangle", rotate: 90, fill: look.data, r: 3 },
      ),
    ],
  };
}

export const SAMPLE_PLOTS: Plotters<HistogramChart | PointsChart | IntervalsChart> = {
  histogram: {
    options: histogram,
    caption: ({ overlapping }) => [
      "Dashed bars are censored results, solid bars measured ones, and the curve is the fit.",
      ...(overlapping ? ["A censored result is shared among all the bars in which it could lie."] : []),
    ],
  },
  ecdf: { options: points, caption: () => ["Dots are the data, and the line is the fit."] },
  qq: { options: points, caption: () => ["Dots near the line mean a good fit."] },
  intervals: {
    options: intervals,
    caption: () => ["Dots are means, and lines their intervals. An arrow marks a limit beyond the plot."],
  },
};
