// What a plot shows, apart from how it is drawn.
import type { Expression } from "../formula-tree";
import { cdf } from "../../core/families/distribution";
import type { Distribution } from "../../core/families/family";
import type { Block } from "../study";

export interface HistogramChart {
  kind: "histogram";
  title: string;
  axis: string;
  log: boolean;
  bars: { from: number; to: number; height: number; censored: boolean }[];
  curve: [x: number, height: number][];
  /** Censored results overlap other results, so not all have a bar of their own. */
  overlapping: boolean;
  threshold?: number;
}

/** Drawn from the table of CENS.ECDF or CENS.QQ. */
export interface PointsChart {
  kind: "ecdf" | "qq";
  title: string;
  axis: string;
  block: Block;
  fitted: Distribution;
}

export interface IntervalsChart {
  kind: "intervals";
  title: string;
  axis: string;
  items: { label: string; mean: number; lower: number; upper: number }[];
}

export interface TrendChart {
  kind: "trend";
  title: string;
  axis: string;
  xAxis: string;
  /** x holds Excel's day numbers. */
  dated: boolean;
  points: { x: number; lower: number; upper: number }[];
  line?: { slope: number; intercept: number };
}

export interface PowerChart {
  kind: "power";
  title: string;
  points: { n: number; power: number; expression: Expression }[];
}

export type Chart = HistogramChart | PointsChart | IntervalsChart | TrendChart | PowerChart;

/** Positive values that span over two decades are drawn on a log axis. */
export function needsLogAxis(values: readonly number[]): boolean {
  const [min, max] = values.reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
  return min > 0 && max > 100 * min;
}

export function pointsOf({ block }: PointsChart): number[][] {
  const rows = block.result instanceof Error ? [] : block.result.slice(1).map((row) => row.slice(0, 3));
  return rows.filter((row): row is number[] => row.every((cell) => typeof cell === "number"));
}

/** The values on the chart's axes of results. */
export function resultsOf(chart: PointsChart): number[] {
  return pointsOf(chart).flatMap((row) => row.slice(0, chart.kind === "qq" ? 2 : 1));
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
