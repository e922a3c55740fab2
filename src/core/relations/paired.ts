// Tests of first minus second in pairs of results.
import { type TestResult, normalTest } from "../inference/test-result";
import { countBelow } from "../numerics/descriptive";
import { chanceOfHeads } from "./incomplete-beta";
import type { Results } from "./model";

export interface PairedTests {
  /** The pairs whose first result is certainly higher, certainly lower, or neither. */
  higher: number;
  lower: number;
  tied: number;
  prenticeWilcoxon: TestResult;
  signP: number;
  fongP: number;
}

/** 1 or -1 where the first result is certainly above or below the second. "<5" is below a measured 5. */
function orderOfPair(first: Results, second: Results, i: number): number {
  return Number(first.lower[i] >= second.upper[i]) - Number(second.lower[i] >= first.upper[i]);
}

/** Undefined where every pair is tied. */
export function pairedTests(first: Results, second: Results): PairedTests | undefined {
  const n = first.lower.length;
  const pooled = { lower: new Float64Array(2 * n), upper: new Float64Array(2 * n) };
  let [higher, lower] = [0, 0];
  for (let i = 0; i < n; i++) {
    const order = orderOfPair(first, second, i);
    higher += Number(order > 0);
    lower += Number(order < 0);
    // A pair of uncertain order is evened out: both results become the interval that holds the two.
    [first, second].forEach((own, side) => {
      pooled.lower[2 * i + side] = order ? own.lower[i] : Math.min(first.lower[i], second.lower[i]);
      pooled.upper[2 * i + side] = order ? own.upper[i] : Math.max(first.upper[i], second.upper[i]);
    });
  }
  const scores = prenticeScores(pooled);
  let [total, squares] = [0, 0];
  for (let i = 0; i < n; i++) {
    const difference = scores[2 * i] - scores[2 * i + 1];
    total += difference;
    squares += difference * difference;
  }
  if (squares === 0) return undefined;
  const [untied, most] = [higher + lower, Math.max(higher, lower)];
  return {
    higher,
    lower,
    tied: n - untied,
    prenticeWilcoxon: normalTest(total / Math.sqrt(squares)),
    signP: Math.min(1, 2 * chanceOfHeads(most, untied)),
    fongP: Math.min(1, chanceOfHeads(most, n) / chanceOfHeads(Math.floor((untied + 1) / 2), n)),
  };
}

/** O'Brien and Fleming's (1987) scores. A band ranks as a value at its middle, and ">x" as one just above x. */
function prenticeScores({ lower, upper }: Results): Float64Array {
  const places = lower.map((end, i) =>
    upper[i] < Infinity || end === -Infinity ? end / 2 + upper[i] / 2 : end + (1e-12 * Math.abs(end) || 1e-300),
  );
  const detects = places.filter(Number.isFinite).sort();
  const limits = upper.filter((_, i) => lower[i] === -Infinity).sort();
  // At the first of each run of equal detects, the mean of the curve over the run. Above them all it is 1.
  const curve = new Float64Array(detects.length + 1).fill(1);
  for (let end = detects.length, nondetects = limits.length, share = 1; end > 0;) {
    const start = countBelow(detects, detects[end - 1]);
    while (nondetects > 0 && limits[nondetects - 1] > detects[start]) nondetects--;
    let total = 0;
    for (let rank = end + nondetects; rank > start + nondetects; rank--) total += share *= rank / (rank + 1);
    curve[start] = total / (end - start);
    end = start;
  }
  return places.map((place, i) =>
    lower[i] === -Infinity ? curve[countBelow(detects, upper[i])] - 1 : 2 * curve[countBelow(detects, place)] - 1,
  );
}
