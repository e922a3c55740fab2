import { RunningMoments, sum } from "../numerics/descriptive";
import type { Interval, Sample } from "../sample/sample";

export type Replacement = "midpoint" | "zero" | "half" | "limit";

function standIn({ lower, upper }: Interval, replacement: Replacement): number {
  if (upper === Infinity) return lower;
  if (replacement === "midpoint") return lower === -Infinity ? Math.min(upper, upper / 2) : (lower + upper) / 2;
  return replacement === "limit" ? upper : Math.min(upper, replacement === "half" ? upper / 2 : 0);
}

/** The ordinary mean after replacing each censored result. A ">" result stands at its limit. */
export function substitutedMean(sample: Sample, replacement: Replacement): { value: number; standardError: number } {
  const moments = new RunningMoments();
  for (let i = 0; i < sample.values.length; i++) moments.add(sample.values[i], 1);
  for (const interval of sample.intervals) moments.add(standIn(interval, replacement), interval.count);
  return { value: moments.mean, standardError: Math.sqrt(moments.squares / (sample.size - 1) / sample.size) };
}

/** The lowest and highest that the mean of these very results can be, if none is negative. */
export function meanBounds({ values, intervals, size }: Sample): { least: number; most: number } {
  let least = sum(values);
  let most = least;
  for (const { lower, upper, count } of intervals) {
    least += count * Math.max(0, lower);
    most += count * upper;
  }
  return { least: least / size, most: most / size };
}
