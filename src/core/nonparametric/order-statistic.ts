import { binomialWindow } from "../numerics/binomial";
import type { Sample } from "../sample/sample";

/** The lowest rank whose value exceeds the `coverage` quantile with this confidence (Wilks 1941), and the confidence reached. */
export function toleranceRank(
  size: number,
  coverage: number,
  confidence: number,
): { rank: number; achieved: number } | undefined {
  const { first, probabilities } = binomialWindow(size, coverage);
  let achieved = 0;
  for (let i = 0; i < probabilities.length && first + i < size; i++) {
    achieved += probabilities[i];
    if (achieved >= confidence - 1e-12) return { rank: first + i + 1, achieved };
  }
  return undefined;
}

/** The smallest sample whose largest value is such a limit. */
export function toleranceSize(coverage: number, confidence: number): number {
  return Math.ceil(Math.log1p(-confidence) / Math.log(coverage) - 1e-9);
}

/** What the result of this rank is at most, with each censored result at its upper end. */
export function boundAtRank({ values, intervals, size }: Sample, rank: number): { value: number; below: boolean } {
  let [value, interval, above] = [values.length - 1, intervals.length - 1, size - rank];
  for (;;) {
    const below = interval >= 0 && !(values[value] >= intervals[interval].upper);
    const bound = below ? intervals[interval].upper : values[value--];
    above -= below ? intervals[interval--].count : 1;
    if (above < 0) return { value: bound, below };
  }
}
