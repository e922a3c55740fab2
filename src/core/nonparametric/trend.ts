// Kendall's tau and the line of Akritas, Murphy and LaValley (1995), for results that are intervals.
import { countBelow } from "../numerics/descriptive";
import { twoSidedP } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { noEstimate } from "../refusal";
import { censoredMedian } from "./censored-median";
import { type OrderedRows, kendallScore, sortedWithinRuns } from "./concordance";

/** A row for each result. A measured value has lower = upper. */
export interface Series {
  x: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export interface Trend {
  tau: number;
  p: number;
  /** NaN where the data do not bound it. */
  slope: number;
  /** NaN where the median residual is censored. */
  intercept: number;
}

/** Draws the ends of an interval inward, so that "<5" lies strictly below a measured 5. */
const OPEN_END = 1e-12;

const LONG_SERIES = 10_000;
const MAX_DOUBLINGS = 45;

/** Overwrites the series, since a full column leaves no room for copies. */
export function trend(series: Series): Trend {
  const { x, rows } = ordered(series);
  const n = x.length;
  if (n < 3) throw noEstimate("A trend needs at least three results. Add more results.");
  if (rows.runs.length < 3) throw noEstimate("Every x is the same, so there is no trend to find. Check the x range.");
  const residuals = { lower: series.lower.subarray(0, n), upper: series.upper.subarray(0, n), runs: rows.runs };
  const spare = { lower: series.x, upper: new Float64Array(n), runs: rows.runs };
  const variance = permutationVariance(rows, spare);
  if (!(variance > 0)) {
    throw noEstimate("No result is certainly above another, so there is no trend to find. Measured values are needed.");
  }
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
    p: twoSidedP(Math.max(0, Math.abs(score) - 1) / Math.sqrt(variance)),
    slope,
    intercept: Number.isNaN(slope) ? NaN : censoredMedian(residualsOf(rows, slope)) - slope * centre,
  };
}

function ordered(series: Series): { x: Float64Array; rows: OrderedRows } {
  const x = series.x.slice().sort();
  const rows = { lower: new Float64Array(x.length), upper: new Float64Array(x.length), runs: [] as number[] };
  const placed = new Uint32Array(x.length);
  const inward = (end: number, direction: number): number =>
    Number.isFinite(end) ? end + direction * (OPEN_END * Math.abs(end) || Number.MIN_VALUE) : end;
  for (let from = 0; from < x.length; from++) {
    const [lower, upper] = [series.lower[from], series.upper[from]];
    const run = countBelow(x, series.x[from]);
    const i = run + placed[run]++;
    rows.lower[i] = lower < upper ? inward(lower, 1) : lower;
    rows.upper[i] = Math.max(rows.lower[i], lower < upper ? inward(upper, -1) : upper);
    if (from === 0 || x[from] !== x[from - 1]) rows.runs.push(from);
  }
  rows.runs.push(x.length);
  return { x, rows };
}

/** The exact variance of S when x is shuffled against the results (Daniels 1944), with ties and overlaps as they are. */
function permutationVariance({ lower, upper, runs }: OrderedRows, spare: OrderedRows): number {
  const n = lower.length;
  let [pairsX, netX, pairsY, netY] = [0, 0, 0, 0];
  for (let i = 1; i < runs.length; i++) {
    const [before, after, tied] = [runs[i - 1], n - runs[i], runs[i] - runs[i - 1]];
    pairsX += tied * (before + after);
    netX += tied * (before - after) ** 2;
  }
  spare.upper.set(upper);
  for (let i = 0; i < n; i++) spare.lower[i] = -lower[i];
  const [uppers, negatedLowers] = [spare.upper.sort(), spare.lower.sort()];
  for (let i = 0; i < n; i++) {
    const [below, above] = [countBelow(uppers, lower[i]), countBelow(negatedLowers, -upper[i])];
    pairsY += below + above;
    netY += (below - above) ** 2;
  }
  return (pairsX * pairsY) / (2 * n * (n - 1)) + ((netX - pairsX) * (netY - pairsY)) / (n * (n - 1) * (n - 2));
}

/** The interquartile range of the results' finite ends, or their whole range where that is 0. */
function typicalRise({ lower, upper }: OrderedRows, ends: Float64Array): number {
  for (let i = 0; i < ends.length; i++) ends[i] = upper[i] < Infinity ? upper[i] : lower[i];
  ends.sort();
  const last = ends.length - 1;
  const rise = ends[Math.ceil(0.75 * last)] - ends[Math.floor(0.25 * last)];
  return rise > 1e-9 * Math.abs(ends[last]) ? rise : Math.max(ends[last] - ends[0], 1e-6 * Math.abs(ends[last]));
}

/** The middle of the slopes at which S is 0. `unit` scales with the data, so the answer does too. */
function balancingSlope(scoreAt: (slope: number) => number, unit: number, n: number): number {
  // A long series has so many steps that finding the very one would double the work for no digit that means anything.
  const digits = n > LONG_SERIES ? 8 : 12;
  const tolerance = unit * 10 ** -digits;
  const from = findIncreasingRoot((slope) => 0.5 - scoreAt(slope), 0, unit, tolerance, MAX_DOUBLINGS);
  if (Number.isNaN(from)) return NaN;
  const isFlat = scoreAt(from + 4 * tolerance) >= 0;
  const to = isFlat ? findIncreasingRoot((slope) => -0.5 - scoreAt(slope), from, unit, tolerance, MAX_DOUBLINGS) : from;
  const slope = (from + to) / 2;
  return Math.abs(slope) < Math.max(4 * tolerance, 1e-9 * unit) ? 0 : Number(slope.toPrecision(digits - 1));
}
