// Kaplan-Meier for nondetects, from the largest value down. A band counts as below its upper end.
import { countBelow } from "../numerics/descriptive";
import { badInput, noEstimate } from "../refusal";
import { type Sample, hasGreaterThan } from "../sample/sample";

export interface KaplanMeier {
  /** The distinct detects, ascending. The next three arrays run beside it. */
  values: number[];
  counts: number[];
  /** Results at or below each value. */
  atRisk: number[];
  cumulative: number[];
  /** The share below the smallest detect, and the highest limit that it is known to be under. */
  leftover: number;
  leftoverLimit: number;
}

export function requireNoGreaterThan(sample: Sample, method: string): void {
  if (hasGreaterThan(sample)) {
    throw badInput(`${method} cannot use ">" results. Use a maximum-likelihood formula, such as CENSMEAN.CI.`);
  }
}

export function kaplanMeier(sample: Sample): KaplanMeier {
  requireNoGreaterThan(sample, "Kaplan-Meier");
  const { values: detects, intervals } = sample;
  if (detects.length === 0) {
    throw noEstimate(
      "No value is measured, and Kaplan-Meier needs one. See CENSMEAN.CI, or CENS.SUBSTITUTE for bounds.",
    );
  }
  const values: number[] = [];
  const counts: number[] = [];
  const atRisk: number[] = [];
  let leftoverLimit = NaN;
  for (let i = 0, next = 0, seen = 0; i < detects.length; i++) {
    for (; next < intervals.length && intervals[next].upper <= detects[i]; next++) {
      seen += intervals[next].count;
      if (i === 0) leftoverLimit = intervals[next].upper;
    }
    if (i === 0 || detects[i] !== detects[i - 1]) {
      values.push(detects[i]);
      counts.push(0);
    }
    counts[values.length - 1]++;
    atRisk[values.length - 1] = ++seen;
  }
  const cumulative = values.slice();
  let leftover = 1;
  for (let j = values.length - 1; j >= 0; j--) {
    cumulative[j] = leftover;
    leftover *= 1 - counts[j] / atRisk[j];
  }
  return { values, counts, atRisk, cumulative, leftover, leftoverLimit };
}

/** The curve with the nondetects at the lowest limit counted as detects there, if no detect is lower. */
export function restricted(curve: KaplanMeier, { intervals }: Sample): KaplanMeier {
  const lowest = intervals[0]?.upper;
  if (!(lowest < curve.values[0])) return curve;
  const count = intervals.reduce((total, interval) => total + (interval.upper === lowest ? interval.count : 0), 0);
  return {
    ...curve,
    values: [lowest, ...curve.values],
    // No detect is added, so that the factor D / (D - 1) stays.
    counts: [0, ...curve.counts],
    atRisk: [count, ...curve.atRisk],
    cumulative: [curve.leftover, ...curve.cumulative],
  };
}

/** What is left over stands on the smallest value. The standard error is NaN where it would be 0 or undefined. */
export function kaplanMeierMean({ values, counts, atRisk, cumulative }: KaplanMeier): {
  mean: number;
  sd: number;
  standardError: number;
} {
  const massAt = (j: number): number => cumulative[j] - (j > 0 ? cumulative[j - 1] : 0);
  let mean = 0;
  for (let j = 0; j < values.length; j++) mean += values[j] * massAt(j);
  // prettier-ignore
  let variance = 0, area = 0, errorSquared = 0, detects = 0;
  for (let j = 0; j < values.length; j++) {
    variance += (values[j] - mean) ** 2 * massAt(j);
    detects += counts[j];
    if (j === 0) continue;
    area += cumulative[j - 1] * (values[j] - values[j - 1]);
    errorSquared += (area * area * counts[j]) / (atRisk[j] * (atRisk[j] - counts[j]));
  }
  const standardError = detects > 1 && errorSquared > 0 ? Math.sqrt((errorSquared * detects) / (detects - 1)) : NaN;
  return { mean, sd: values.length > 1 ? Math.sqrt(variance) : NaN, standardError };
}

/** A product of ratios that should equal p exactly can miss it by rounding. */
export const SHARE_SLACK = 1e-11;

/** The smallest value with F ≥ p, or the limit that it lies below. */
export function kaplanMeierPercentile(curve: KaplanMeier, p: number): { value: number; below: boolean } {
  if (curve.leftover >= p - SHARE_SLACK) return { value: curve.leftoverLimit, below: true };
  return { value: curve.values[curve.cumulative.findIndex((share) => share >= p - SHARE_SLACK)], below: false };
}

/** Above this share of results placed below their own bands, reading a band as a nondetect distorts the answer. */
const MOST_MISPLACED = 0.02;

/** Whether the curve spreads a notable part of the bands over measured values that lie below them. */
export function misplacesBands(sample: Sample): boolean {
  const bands = sample.intervals.filter(({ lower }) => lower >= sample.values[0]);
  if (bands.length === 0 || hasGreaterThan(sample)) return false;
  const { values, cumulative } = kaplanMeier(sample);
  const shareBelow = (x: number): number => cumulative[countBelow(values, x) - 1] ?? 0;
  const misplaced = bands.reduce(
    (total, { lower, upper, count }) => total + (count * shareBelow(lower)) / shareBelow(upper),
    0,
  );
  return misplaced > MOST_MISPLACED * sample.size;
}
