// What a plot shows, apart from how it is drawn.
import type { Expression } from "../formula-tree";
import { cdf } from "../../core/families/distribution";
import type { Distribution } from "../../core/families/family";
import type { ProgrammeChart } from "../programme/charts";
import type { RegulatoryChart } from "../regulatory/charts";
import type { RelationsChart } from "../relations/charts";

export interface HistogramChart {
  kind: "histogram";
  title: string;
  axis: string;
  log: boolean;
  /** A bar with a `base` stands on another. */
  bars: { from: number; to: number; height: number; base?: number; censored: boolean }[];
  curve: [x: number, height: number][];
  /** Censored results overlap other results, so not all have a bar of their own. */
  overlapping: boolean;
  threshold?: number;
}

/** Drawn from the points of CENS.ECDF or CENS.QQ. */
export interface PointsChart {
  kind: "ecdf" | "qq";
  title: string;
  axis: string;
  /** The formula that gives the points, from which a sheet can draw them live. */
  source: Expression;
  points: number[][];
  fitted: Distribution;
}

export interface IntervalsChart {
  kind: "intervals";
  title: string;
  axis: string;
  log: boolean;
  /** The charts of one comparison share it. A limit beyond it is cut off. */
  domain: [number, number];
  items: {
    label: string;
    mean?: { value: number; lower: number; upper: number };
    /** Shown where there is no mean. */
    measured: number[];
    censored: { lower: number; upper: number }[];
  }[];
}

export type Chart = (
  HistogramChart | PointsChart | IntervalsChart | ProgrammeChart | RegulatoryChart | RelationsChart
) & {
  /** One of many, to be drawn small. */
  small?: boolean;
};

export function extentOf(values: readonly number[]): [min: number, max: number] {
  return values.reduce<[number, number]>(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
}

/** Positive values that span over two decades are drawn on a log axis. */
export function needsLogAxis(values: readonly number[]): boolean {
  const [min, max] = extentOf(values);
  return min > 0 && max > 100 * min;
}

/** The values on the chart's axes of results. */
export function resultsOf(chart: PointsChart): number[] {
  return chart.points.flatMap((row) => row.slice(0, chart.kind === "qq" ? 2 : 1));
}

const CURVE_STEPS = 100;

/** The fitted distribution function across the chart, which a table of few points would draw as corners. */
export function fittedCurve(chart: PointsChart, log: boolean): number[][] {
  const results = resultsOf(chart);
  if (results.length === 0) return [];
  const [first, last] = [results[0], results[results.length - 1]];
  return Array.from({ length: CURVE_STEPS + 1 }, (_, i) => {
    const x = log ? first * (last / first) ** (i / CURVE_STEPS) : first + ((last - first) * i) / CURVE_STEPS;
    return [x, cdf(chart.fitted, x)];
  });
}
