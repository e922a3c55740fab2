// How a series stands against its standard.
import { countWhile } from "../numerics/descriptive";
import { countStraddling } from "../plausibility";
import { type Sample, hasOnlyNondetects } from "../sample/sample";

/** In the order in which they are tried. */
export type Verdict = "No standard" | "Exceeds" | "Some exceed" | "Limit too high" | "Complies" | "None exceed";

/** The results that are above x for certain. */
export function countAbove({ values, intervals }: Sample, x: number): number {
  const measured = values.length - countWhile(values.length, (i) => values[i] <= x);
  return intervals.reduce((total, { lower, count }) => total + (lower >= x ? count : 0), measured);
}

export function isNeverDetected(sample: Sample): boolean {
  return sample.values.length === 0 && hasOnlyNondetects(sample);
}

/** The measured values, and the results above the range. */
export function countDetects({ values, intervals }: Sample): number {
  return intervals.reduce((total, { upper, count }) => total + (upper === Infinity ? count : 0), values.length);
}

/** `mean` holds the mean's one-sided limits, where it has any. */
export function verdictOn(sample: Sample, standard: number, mean?: { lower: number; upper: number }): Verdict {
  if (Number.isNaN(standard)) return "No standard";
  if (mean && mean.lower > standard) return "Exceeds";
  if (countAbove(sample, standard) > 0) return "Some exceed";
  if (countStraddling(sample, standard) > sample.size / 2) return "Limit too high";
  return (mean && mean.upper <= standard) || isNeverDetected(sample) ? "Complies" : "None exceed";
}
