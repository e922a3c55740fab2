import { Refusal, attempt } from "../refusal";
import { type Interval, makeSample } from "../sample/sample";
import { empiricalDistribution } from "./empirical";
import { SHARE_SLACK } from "./kaplan-meier";

/** Turnbull's iteration needs memory and time for each distinct interval, and residuals are all distinct. */
export const MAX_CENSORED_RESIDUALS = 20_000;

/** The median of the nonparametric distribution of rows that are intervals. NaN where they do not fix it. */
export function censoredMedian({ lower, upper }: { lower: Float64Array; upper: Float64Array }): number {
  const censored = lower.reduce((count, end, i) => count + Number(end < upper[i]), 0);
  if (censored > MAX_CENSORED_RESIDUALS) return NaN;
  const values = lower.filter((end, i) => end === upper[i]);
  const intervals: Interval[] = [];
  lower.forEach((end, i) => end < upper[i] && intervals.push({ lower: end, upper: upper[i], count: 1 }));
  const estimate = attempt(() => empiricalDistribution(makeSample(values, intervals)));
  if (estimate instanceof Refusal) return NaN;
  const first = estimate.cumulative.findIndex((share) => share >= 0.5 - SHARE_SLACK);
  const last = estimate.cumulative.findIndex((share) => share > 0.5 + SHARE_SLACK);
  const twice =
    first === last ? estimate.lower[first] + estimate.upper[first] : estimate.upper[first] + estimate.lower[last];
  return Number.isFinite(twice) ? twice / 2 : NaN;
}
