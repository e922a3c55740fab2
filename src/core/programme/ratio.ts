// The ratio of two geometric means, from a lognormal with one SD.
import { fit, refit } from "../estimation/fit";
import { lognormal } from "../families";
import { findIncreasingRoot } from "../numerics/roots";
import { tQuantile } from "../numerics/student";
import { noEstimate } from "../refusal";
import { profileLimit } from "../relations/profile";
import { regress } from "../relations/regression";
import { type Sample, makeSample, pool } from "../sample/sample";
import { isNeverDetected } from "./verdict";

/** Where one side was never detected there is no value, and only one limit: the other is 0 or infinite. */
export interface Ratio {
  value: number;
  lower: number;
  upper: number;
}

function endsOf({ values, intervals }: Sample, end: "lower" | "upper"): number[] {
  return [...values, ...intervals.flatMap((interval) => new Array<number>(interval.count).fill(interval[end]))];
}

/** The least that `detected` can be as a multiple of `undetected`, whose likelihood tends to 1 as the ratio grows. */
function leastRatio(detected: Sample, undetected: Sample, confidence: number): number {
  const own = fit(detected, lognormal);
  // As in the regression, where the likelihood ratio on few measured values is referred to Student's t.
  const df = Math.max(
    1,
    detected.intervals.reduce((n, one) => n + (one.lower > 0 ? one.count : 0), detected.values.length) - 1,
  );
  const drop = ((df + 1) / 2) * Math.log1p(tQuantile((1 + confidence) / 2, df) ** 2 / df);
  const slack = (logRatio: number): number => {
    const raised = undetected.intervals.map((one) => ({ ...one, upper: one.upper * Math.exp(logRatio) }));
    const together = refit(pool([detected, makeSample(new Float64Array(0), raised)]), lognormal);
    return drop - own.peak.value + (together?.peak.value ?? NaN);
  };
  const start = own.a - Math.log(undetected.intervals[0].upper);
  // The search ends where the likelihood has not fallen so far at any ratio that could matter.
  return Math.exp(findIncreasingRoot(slack, start, 0.5, 1e-9, 6)) || 0;
}

/** Of the first sample to the second, with two-sided limits. Both are positive. */
export function geometricRatio(first: Sample, second: Sample, confidence: number): Ratio {
  const [firstUnseen, secondUnseen] = [first, second].map(isNeverDetected);
  if (firstUnseen && secondUnseen) throw noEstimate("Neither was ever detected.");
  if (secondUnseen) return { value: NaN, lower: leastRatio(first, second, confidence), upper: Infinity };
  if (firstUnseen) return { value: NaN, lower: 0, upper: 1 / leastRatio(second, first, confidence) };
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    Float64Array.from([...endsOf(second, end), ...endsOf(first, end)]),
  );
  const side = { name: "Group", values: lower.map((_, i) => Number(i >= second.size)), levels: ["reference", "group"] };
  const { short, top, calibration } = regress({ lower, upper }, [side], lognormal);
  const root = calibration.root(confidence);
  const limit = (at: number): number => Math.exp(profileLimit(short, top, { weights: [0, 1], sigmas: 0 }, at));
  return { value: Math.exp(top.beta[1]), lower: limit(-root), upper: limit(root) };
}
