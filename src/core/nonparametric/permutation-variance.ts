// The exact variance of Kendall's S when one variable is shuffled against the other (Daniels 1944).
import { countBelow } from "../numerics/descriptive";

/** A row for each result. A measured value has lower = upper. */
export interface Ends {
  lower: Float64Array;
  upper: Float64Array;
}

/** Of one variable's matrix of pair scores: the sum of its squares, and the sum of its squared row totals. */
export interface OrderSums {
  pairs: number;
  net: number;
}

const OPEN_END = 1e-12;

function inward(end: number, direction: number): number {
  return Number.isFinite(end) ? end + direction * (OPEN_END * Math.abs(end) || Number.MIN_VALUE) : end;
}

/** Draws the ends of each interval inward, in place, so that "<5" lies strictly below a measured 5. */
export function openEnds<T extends Ends>(rows: T): T {
  const { lower, upper } = rows;
  for (let i = 0; i < lower.length; i++) {
    if (!(lower[i] < upper[i])) continue;
    lower[i] = inward(lower[i], 1);
    upper[i] = Math.max(lower[i], inward(upper[i], -1));
  }
  return rows;
}

/**
 * One row is below another if its upper end is strictly below the other's lower end. Overwrites `spare`.
 * `balances` receives, for each row, the rows below it less those above it.
 */
export function orderSums(
  { lower, upper }: Ends,
  spare: Ends = { lower: new Float64Array(lower.length), upper: new Float64Array(lower.length) },
  balances?: Float64Array,
): OrderSums {
  spare.upper.set(upper);
  for (let i = 0; i < lower.length; i++) spare.lower[i] = -lower[i];
  const [uppers, negatedLowers] = [spare.upper.sort(), spare.lower.sort()];
  let [pairs, net] = [0, 0];
  for (let i = 0; i < lower.length; i++) {
    const below = countBelow(uppers, lower[i]);
    const above = countBelow(negatedLowers, -upper[i]);
    pairs += below + above;
    net += (below - above) ** 2;
    if (balances) balances[i] = below - above;
  }
  return { pairs, net };
}

/** The same for sorted numbers. `runs` holds the index at which each distinct one starts, and then their count. */
export function runSums(runs: readonly number[]): OrderSums {
  const n = runs[runs.length - 1];
  let [pairs, net] = [0, 0];
  for (let i = 1; i < runs.length; i++) {
    const [before, after, tied] = [runs[i - 1], n - runs[i], runs[i] - runs[i - 1]];
    pairs += tied * (before + after);
    net += tied * (before - after) ** 2;
  }
  return { pairs, net };
}

export function permutationVariance(n: number, x: OrderSums, y: OrderSums): number {
  const ofPairs = n > 1 ? (x.pairs * y.pairs) / (2 * n * (n - 1)) : 0;
  return ofPairs + (n > 2 ? ((x.net - x.pairs) * (y.net - y.pairs)) / (n * (n - 1) * (n - 2)) : 0);
}

/** S in standard deviations, with the continuity correction. */
export function correctedZ(score: number, variance: number): number {
  return (score - Math.sign(score)) / Math.sqrt(variance);
}
