// Kendall's tau and the line of Akritas, Murphy and LaValley (1995), for results that are intervals.
import { countBelow } from "../numerics/descriptive";
import { twoSidedP } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { noEstimate } from "../refusal";
import { censoredMedian } from "./censored-median";
import { type OrderedRows, kendallScore, sortedWithinRuns } from "./concordance";
import { type Ends, correctedZ, openEnds, orderSums, permutationVariance, runSums } from "./permutation-variance";

export interface Series extends Ends {
  x: Float64Array;
}

export interface Trend {
  tau: number;
  p: number;
  /** NaN where the data do not bound it. */
  slope: number;
  /** NaN where the median residual is censored. */
  intercept: number;
}

const LONG_SERIES = 10_000;
const MAX_DOUBLINGS = 45;

/** Overwrites the series, since a full column leaves no room for copies. */
export function trend(series: Series): Trend {
  const { x, rows } = ordered(series);
  const n = x.length;
  requireSpan(n, rows.runs.length > 2);
  const residuals = { lower: series.lower.subarray(0, n), upper: series.upper.subarray(0, n), runs: rows.runs };
  const spare = { lower: series.x, upper: new Float64Array(n), runs: rows.runs };
  const variance = permutationVariance(n, runSums(rows.runs), orderSums(rows, spare));
  requireOrder(variance);
  const centre = x[n >> 1];
  const residualsOf = ({ lower, upper }: OrderedRows, slope: number): OrderedRows => {
    for (let i = 0; i < n; i++) {
      residuals.lower[i] = lower[i] - slope * (x[i] - centre);
      residuals.upper[i] = upper[i] - slope * (x[i] - centre);
    }
    return residuals;
  };
  // A slope moves a run of equal x as one, so its order holds for every slope.
  const sorted = sortedWithinRuns(rows);
  const scoreAt = (slope: number): number => kendallScore(residualsOf(sorted, slope), spare);
  const score = scoreAt(0);
  const slope = balancingSlope(scoreAt, typicalRise(rows, spare.upper) / (x[n - 1] - x[0]), n);
  return {
    tau: score / ((n * (n - 1)) / 2),
    p: twoSidedP(correctedZ(score, variance)),
    slope,
    intercept: Number.isNaN(slope) ? NaN : censoredMedian(residualsOf(rows, slope)) - slope * centre,
  };
}

export function requireSpan(n: number, xVaries: boolean): void {
  if (n < 3) throw noEstimate("A trend needs at least three results. Add more results.");
  if (!xVaries) throw noEstimate("Every x is the same, so there is no trend to find. Check the x range.");
}

export function requireOrder(variance: number): void {
  if (variance > 0) return;
  throw noEstimate("No result is certainly above another, so there is no trend to find. Measured values are needed.");
}

/** A copy in ascending order of x, with open ends. */
export function ordered(series: Series): { x: Float64Array; rows: OrderedRows } {
  const x = series.x.slice().sort();
  const rows = { lower: new Float64Array(x.length), upper: new Float64Array(x.length), runs: [] as number[] };
  const placed = new Uint32Array(x.length);
  for (let from = 0; from < x.length; from++) {
    const run = countBelow(x, series.x[from]);
    const i = run + placed[run]++;
    rows.lower[i] = series.lower[from];
    rows.upper[i] = series.upper[from];
    if (from === 0 || x[from] !== x[from - 1]) rows.runs.push(from);
  }
  rows.runs.push(x.length);
  return { x, rows: openEnds(rows) };
}

/** The interquartile range of the results' finite ends, or their whole range where that is 0. */
export function typicalRise({ lower, upper }: Ends, ends: Float64Array): number {
  for (let i = 0; i < ends.length; i++) ends[i] = upper[i] < Infinity ? upper[i] : lower[i];
  ends.sort();
  const last = ends.length - 1;
  const rise = ends[Math.ceil(0.75 * last)] - ends[Math.floor(0.25 * last)];
  return rise > 1e-9 * Math.abs(ends[last]) ? rise : Math.max(ends[last] - ends[0], 1e-6 * Math.abs(ends[last]));
}

/** A long series has so many steps that finding the very one would double the work for no digit that means anything. */
function digitsFor(n: number): number {
  return n > LONG_SERIES ? 8 : 12;
}

/** Where a rising function of the slope passes 0, or NaN. `unit` scales with the data, so the answer does too. */
export function slopeWhere(rising: (slope: number) => number, start: number, unit: number, n: number): number {
  return findIncreasingRoot(rising, start, unit, unit * 10 ** -digitsFor(n), MAX_DOUBLINGS);
}

/** Without the digits that the search and the open ends leave uncertain. */
export function roundedSlope(slope: number, unit: number, n: number): number {
  const digits = digitsFor(n);
  return Math.abs(slope) < Math.max(4 * 10 ** -digits, 1e-9) * unit ? 0 : Number(slope.toPrecision(digits - 1));
}

/** The middle of the slopes at which S is 0. */
export function balancingSlope(scoreAt: (slope: number) => number, unit: number, n: number): number {
  const from = slopeWhere((slope) => 0.5 - scoreAt(slope), 0, unit, n);
  if (Number.isNaN(from)) return NaN;
  const isFlat = scoreAt(from + 4 * (unit * 10 ** -digitsFor(n))) >= 0;
  const to = isFlat ? slopeWhere((slope) => -0.5 - scoreAt(slope), from, unit, n) : from;
  return roundedSlope((from + to) / 2, unit, n);
}
