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
import { type Look, type Plotters, labelledRows, scale, shareScale } from "./plotter";

function histogram({ axis, log, bars, curve, threshold }: HistogramChart, look: Look): Plot.PlotOptions {
  const tallest = Math.max(...bars.map(({ base = 0, height }) => base + height));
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
        y1: ({ base = 0 }) => base,
        y2: ({ base = 0, height }) => base + height,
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

function intervals({ axis, log, domain, items }: IntervalsChart, look: Look): Plot.PlotOptions {
  const [floor, reach] = domain;
  const within = ({ lower, upper }: { lower: number; upper: number }): { from: number; to: number } => ({
    from: Math.max(floor, lower),
    to: Math.min(reach, upper),
  });
  const means = items.flatMap(({ mean }, i) => (mean ? [{ i, ...mean, ...within(mean) }] : []));
  const measured = items.flatMap((item, i) => item.measured.map((value) => ({ i, value })));
  const censored = items.flatMap((item, i) =>
    item.censored.map((band) => ({ i, ...within(band), limit: band.upper < Infinity ? band.upper : band.lower })),
  );
  const arrows = (rows: typeof means, x: string, rotate: number): Plot.Markish =>
    Plot.dot(rows, { y: "i", x, symbol: "triangle", rotate, fill: look.data, r: 3 });
  const { marks, ...frame } = labelledRows(
    items.map(({ label }) => label),
    look,
  );
  return {
    ...frame,
    x: { ...scale(axis, log, look), domain, grid: true, inset: 8 },
    marks: [
      marks,
      Plot.ruleY(means, { y: "i", x1: "from", x2: "to", stroke: look.data, strokeWidth: 2 }),
      Plot.dot(means, { y: "i", x: "value", fill: look.data, r: 4 }),
      arrows(
        means.filter(({ upper }) => upper > reach),
        "to",
        90,
      ),
      arrows(
        means.filter(({ lower }) => lower < floor),
        "from",
        -90,
      ),
      Plot.ruleY(censored, { y: "i", x1: "from", x2: "to", stroke: look.fitted, strokeDasharray: "2 2" }),
      Plot.dot(censored, { y: "i", x: "limit", stroke: look.fitted, r: 3, strokeWidth: 1.2 }),
      Plot.dot(measured, { y: "i", x: "value", symbol: "times", stroke: look.fitted, r: 3.5 }),
    ],
  };
}

function intervalsCaption({ items, domain: [floor, reach] }: IntervalsChart): string[] {
  const lines = [
    items.some(({ mean }) => mean) && "Dots are means, and lines their intervals.",
    items.some(({ mean }) => mean && (mean.lower < floor || mean.upper > reach)) &&
      "An arrow marks an interval that goes on beyond the plot.",
    items.some(({ measured, censored }) => measured.length + censored.length > 0) &&
      "A group with no mean shows its results: crosses are measured values, and open circles the limits of censored ones.",
    items.some(({ mean, measured, censored }) => !mean && measured.length + censored.length === 0) &&
      "An empty row has no mean; the table says why.",
  ];
  return lines.filter((line) => line !== false);
}

export const SAMPLE_PLOTS: Plotters<HistogramChart | PointsChart | IntervalsChart> = {
  histogram: {
    options: histogram,
    caption: ({ bars, overlapping }) => [
      bars.some(({ censored }) => censored)
        ? "Dashed bars are censored results, solid bars measured ones, and the curve is the fit."
        : "The bars are the results, and the curve is the fit.",
      ...(overlapping ? ["A censored result is shared among all the bars in which it could lie."] : []),
    ],
  },
  ecdf: { options: points, caption: () => ["Dots are the data, and the line is the fit."] },
  qq: { options: points, caption: () => ["Dots near the line mean a good fit."] },
  intervals: { options: intervals, caption: intervalsCaption },
};
