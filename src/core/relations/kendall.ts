// Kendall's tau-a where both variables are intervals, in O(n log n). A pair scores only if both its orders are certain.
import { correctedZ, openEnds, orderSums, permutationVariance } from "../nonparametric/permutation-variance";
import { countBelow } from "../numerics/descriptive";
import { twoSidedP } from "../numerics/normal";
import type { Results } from "./model";

/** Counts how many of the numbers added so far lie below a given one. */
class Tally {
  private readonly sorted: Float64Array;
  /** A Fenwick tree over the sorted candidates. */
  private readonly counts: Uint32Array;

  constructor(private readonly candidates: Float64Array) {
    this.sorted = candidates.slice().sort();
    this.counts = new Uint32Array(candidates.length + 1);
  }

  add(index: number): void {
    const { counts, sorted, candidates } = this;
    for (let at = countBelow(sorted, candidates[index]) + 1; at < counts.length; at += at & -at) counts[at]++;
  }

  below(value: number): number {
    let total = 0;
    for (let at = countBelow(this.sorted, value); at > 0; at -= at & -at) total += this.counts[at];
    return total;
  }
}

function ascendingOrder(values: Float64Array): Uint32Array {
  const sorted = values.slice().sort();
  const [order, placed] = [new Uint32Array(values.length), new Uint32Array(values.length)];
  values.forEach((value, i) => {
    const rank = countBelow(sorted, value);
    order[rank + placed[rank]++] = i;
  });
  return order;
}

function score(x: Results, y: Results): number {
  const [uppers, negatedLowers] = [new Tally(y.upper), new Tally(y.lower.map((end) => -end))];
  const byUpper = ascendingOrder(x.upper);
  let [total, passed] = [0, 0];
  for (const i of ascendingOrder(x.lower)) {
    for (; x.upper[byUpper[passed]] < x.lower[i]; passed++) {
      uppers.add(byUpper[passed]);
      negatedLowers.add(byUpper[passed]);
    }
    total += uppers.below(y.lower[i]) - negatedLowers.below(-y.upper[i]);
  }
  return total;
}

/** Undefined where one variable has no two results in a certain order. */
export function kendallCorrelation(first: Results, second: Results): { tau: number; p: number } | undefined {
  const n = first.lower.length;
  const [x, y] = [first, second].map(({ lower, upper }) => ({ lower: lower.slice(), upper: upper.slice() }));
  [x, y].forEach(openEnds);
  const variance = permutationVariance(n, orderSums(x), orderSums(y));
  if (!(variance > 0)) return undefined;
  const total = score(x, y);
  return { tau: total / ((n * (n - 1)) / 2), p: twoSidedP(correctedZ(total, variance)) };
}
