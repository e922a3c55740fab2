import gammaln from "@stdlib/math-base-special-gammaln";
import { log1mexp } from "./log-space";
import { findIncreasingRoot } from "./roots";

/** The binomial probabilities of first, first + 1, …; those left out are below 1e-18 of the largest. */
export interface BinomialWindow {
  first: number;
  probabilities: number[];
}

const NEGLIGIBLE = 1e-18;

/** Grows outward from the mode, so the cost is the standard deviation's and not n's. */
export function binomialWindow(n: number, p: number): BinomialWindow {
  const mode = Math.min(n, Math.floor((n + 1) * p));
  const odds = p / (1 - p);
  const heights: number[] = [];
  for (let k = mode, height = 1; k > 0 && height > NEGLIGIBLE; k--) heights.push((height *= k / ((n - k + 1) * odds)));
  const first = mode - heights.length;
  heights.reverse().push(1);
  for (let k = mode, height = 1; k < n && height > NEGLIGIBLE; k++)
    heights.push((height *= ((n - k) * odds) / (k + 1)));
  const total = heights.reduce((sum, height) => sum + height, 0);
  return { first, probabilities: heights.map((height) => height / total) };
}

/** P(X > Y) for independent binomials. */
export function chanceOfGreater(x: BinomialWindow, y: BinomialWindow): number {
  let chance = 0;
  let below = 0;
  for (let i = 0, j = 0; i < x.probabilities.length; i++) {
    while (j < y.probabilities.length && y.first + j < x.first + i) below += y.probabilities[j++];
    chance += x.probabilities[i] * below;
  }
  return chance;
}

/** log P(Beta(a, b) ≤ x), by the continued fraction of Abramowitz and Stegun's 26.5.8. */
function logBetaCdf(x: number, a: number, b: number): number {
  if (x > (a + 1) / (a + b + 2)) return log1mexp(-logBetaCdf(1 - x, b, a));
  let fraction = 1;
  for (let m = Math.ceil(20 + 3 * Math.sqrt(Math.min(a, b))); m >= 0; m--) {
    const even = ((m + 1) * (b - m - 1) * x) / ((a + 2 * m + 1) * (a + 2 * m + 2));
    const odd = (-(a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    fraction = 1 + odd / (1 + even / fraction);
  }
  return a * Math.log(x) + b * Math.log1p(-x) + gammaln(a + b) - gammaln(a) - gammaln(b) - Math.log(a * fraction);
}

/** Clopper and Pearson's one-sided upper limit of a share. The counts need not be whole. */
export function shareUpperLimit(count: number, size: number, confidence: number): number {
  const [a, b] = [count + 1, size - count];
  if (b < 1e-6) return 1;
  const shareAt = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));
  const excess = (logOdds: number): number => Math.log1p(-confidence) - logBetaCdf(shareAt(-logOdds), b, a);
  return shareAt(findIncreasingRoot(excess, Math.log(a / b), Math.sqrt(1 / a + 1 / Math.max(1, b)), 1e-12));
}
