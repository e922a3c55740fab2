import * as Plot from "@observablehq/plot";
import { dateOf } from "../../cells/dates";
import type { Format } from "../../studies/numbers";
import {
  type Chart,
  type HistogramChart,
  type IntervalsChart,
  type PointsChart,
  type PowerChart,
  type TrendChart,
  fittedCurve,
  needsLogAxis,
  pointsOf,
  resultsOf,
} from "../../studies/charts/chart";

export interface Look {
  width: number;
  format: Format;
  data: string;
  fitted: string;
}

const MAX_INTERVALS = 25;
const MAX_LABEL = 18;

function scale(label: string, log: boolean, { format }: Look): Plot.ScaleOptions {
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

function shareScale(label: string): Plot.ScaleOptions {
  return {
    label,
    domain: [0, 1],
    tickFormat: (share: number) => `${Math.round(100 * share)}%`,
    ticks: 5,
    grid: true,
    labelArrow: "none",
  };
}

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
  const rows = pointsOf(chart);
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

function optionsFor(chart: Chart, look: Look): Plot.PlotOptions {
  if (chart.kind === "histogram") return histogram(chart, look);
  if (chart.kind === "intervals") return intervals(chart, look);
  if (chart.kind === "trend") return trend(chart, look);
  return chart.kind === "power" ? power(chart, look) : points(chart, look);
}

/** How to read each kind of plot. It is also the plot's text alternative. */
const CAPTIONS: Record<Chart["kind"], string> = {
  histogram: "Dashed bars are censored results, solid bars measured ones, and the curve is the fit.",
  ecdf: "Dots are the data, and the line is the fit.",
  qq: "Dots near the line mean a good fit.",
  intervals: "Dots are means, and lines their intervals. An arrow marks a limit beyond the plot.",
  trend: "Open circles are the limits of censored results.",
  power: "The dotted line marks 80%, a common target.",
};

/** A sentence a line. */
export function captionOf(chart: Chart): string[] {
  const shared = chart.kind === "histogram" && chart.overlapping;
  return [
    CAPTIONS[chart.kind],
    ...(shared ? ["A censored result is shared among all the bars in which it could lie."] : []),
  ];
}

export function draw(chart: Chart, look: Look): SVGSVGElement {
  const frame = {
    width: look.width,
    height: Math.round(0.62 * look.width),
    marginLeft: 48,
    marginRight: 16,
    marginTop: 24,
    marginBottom: 38,
  };
  const svg = Plot.plot({
    ...frame,
    style: { fontFamily: "inherit", fontSize: "11px" },
    ...optionsFor(chart, look),
  }) as SVGSVGElement;
  svg.setAttribute("aria-hidden", "true");
  return svg;
}
