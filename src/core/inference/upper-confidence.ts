// One-sided upper confidence limits of the mean.
import type { Fit } from "../estimation/fit";
import { skewedFits } from "../estimation/select";
import type { Family } from "../families/family";
import { type KaplanMeier, kaplanMeier, kaplanMeierMean, misplacesBands } from "../nonparametric/kaplan-meier";
import { meanBounds } from "../nonparametric/substitution";
import { RunningMoments, countBelow, replicateQuantile } from "../numerics/descriptive";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { tQuantile } from "../numerics/student";
import { noEstimate } from "../refusal";
import { blendOf } from "../robust/blend";
import { robustMeanLimits } from "../robust/mean";
import { resampler } from "../sample/resample";
import { type Sample, showsShape, termCount } from "../sample/sample";
import { requireAffordable } from "../sample/workload";
import { type Resampling, reachesTail, replicate } from "./bootstrap";
import { upperLimit } from "./intervals";
import { measured } from "./quantity";

export interface Ucl {
  mean: number;
  limit: number;
  fellBack?: boolean;
}

/** Which convention of Kaplan-Meier a limit stands on. */
export type CurveOf = (sample: Sample) => KaplanMeier;

function chebyshevUcl(mean: number, standardError: number, confidence: number): Ucl {
  return { mean, limit: mean + Math.sqrt(confidence / (1 - confidence)) * standardError };
}

export function kaplanMeierUcls(
  sample: Sample,
  confidence: number,
  curveOf: CurveOf = kaplanMeier,
): { t: Ucl; chebyshev: Ucl } {
  const { mean, standardError } = kaplanMeierMean(curveOf(sample));
  if (Number.isNaN(standardError)) {
    throw noEstimate("Fewer than two different values are measured, so the Kaplan-Meier mean has no standard error.");
  }
  return {
    t: { mean, limit: mean + tQuantile(confidence, sample.size - 1) * standardError },
    chebyshev: chebyshevUcl(mean, standardError, confidence),
  };
}

export function familyUcl(fitted: Fit, confidence: number): Ucl {
  const quantity = measured(fitted.family.mean);
  const { value, fellBack } = upperLimit(fitted, quantity, confidence);
  return { mean: quantity.value(fitted), limit: value, fellBack };
}

function meanIfDetected(sample: Sample, curveOf: CurveOf): number[] | undefined {
  return sample.values.length > 0 ? [kaplanMeierMean(curveOf(sample)).mean] : undefined;
}

/** The jackknife refits once for each distinct result, so beyond this many it uses an even selection of them. */
const MAX_JACKKNIFE = 1000;

function acceleration(sample: Sample, curveOf: CurveOf): number {
  const { values, intervals, size } = sample;
  const without: { mean: number; weight: number }[] = [];
  const leaveOut = (rest: Partial<Sample>, weight: number): void => {
    const mean = meanIfDetected({ ...sample, ...rest, size: size - 1 }, curveOf);
    if (mean) without.push({ mean: mean[0], weight });
  };
  // The largest values carry the skewness, so the top ones are all kept.
  const stride = Math.ceil(termCount(sample) / MAX_JACKKNIFE);
  for (let i = values.length - 1, step = 1; i >= 0; i -= step) {
    step = values.length - i > MAX_JACKKNIFE / 4 ? stride : 1;
    const rest = values.slice(0, -1);
    rest.set(values.subarray(i + 1), i);
    leaveOut({ values: rest }, Math.min(step, i + 1));
  }
  const intervalStride = Math.ceil(intervals.length / MAX_JACKKNIFE);
  for (let i = 0; i < intervals.length; i += intervalStride) {
    const rest = intervals.map((interval, j) => (j === i ? { ...interval, count: interval.count - 1 } : interval));
    leaveOut({ intervals: rest }, intervals[i].count * intervalStride);
  }
  const moments = new RunningMoments();
  for (const { mean, weight } of without) moments.add(mean, weight);
  const sd = Math.sqrt(moments.squares);
  return without.reduce((total, { mean, weight }) => total + weight * ((moments.mean - mean) / sd) ** 3, 0) / 6;
}

/** The percentile limit, and Efron's (1987) bias-corrected and accelerated one. */
export function bootstrapUcls(
  sample: Sample,
  confidence: number,
  resampling: Resampling,
  curveOf: CurveOf = kaplanMeier,
): { percentile: Ucl; bca: Ucl; failed: number } {
  const { mean } = kaplanMeierUcls(sample, confidence, curveOf).t;
  requireAffordable(resampling.resamples, termCount(sample));
  const { sorted, failed } = replicate(resampler(sample), resampling, 1, (resample) =>
    meanIfDetected(resample, curveOf),
  );
  const [means] = sorted;
  if (!reachesTail(means, 1 - confidence)) throw noEstimate("Too few resamples for this confidence. Ask for more.");
  const slack = 1e-12 * Math.abs(mean);
  const shareBelow = (countBelow(means, mean - slack) + countBelow(means, mean + slack)) / (2 * means.length);
  const bias = normalQuantile(shareBelow);
  const z = bias + normalQuantile(confidence);
  const damping = 1 - acceleration(sample, curveOf) * z;
  const level = damping > 0 ? normalCdf(bias + z / damping) : NaN;
  return {
    percentile: { mean, limit: replicateQuantile(means, confidence) },
    bca: { mean, limit: Number.isNaN(level) ? NaN : replicateQuantile(means, level) },
    failed,
  };
}

export interface SuggestedUcl extends Ucl {
  source: Family | "KM t" | "KM Chebyshev" | "robust";
  /** The family whose limit was above KM Chebyshev. */
  capped?: Family;
}

/** No limit is suggested around a mean that is further than this factor outside what the results allow. */
const POSSIBLE_WITHIN = 1.05;

/**
 * The r* limit of the best-fitting of gamma, Weibull and lognormal, but no lower than KM t and no higher than KM
 * Chebyshev. Where either mean is impossible it is the robust limit, no higher than Chebyshev's around the robust mean.
 */
export function suggestedUcl(sample: Sample, confidence: number): SuggestedUcl {
  const { t, chebyshev } = kaplanMeierUcls(sample, confidence);
  const fits = skewedFits(sample);
  if (fits.length === 0) return { ...t, source: "KM t" };
  const best = fits.reduce((leader, next) => (next.peak.value > leader.peak.value + 1e-9 ? next : leader));
  const modelled = familyUcl(best, confidence);
  const { least, most } = meanBounds(sample);
  const isPossible = ({ mean }: Ucl): boolean => mean >= least / POSSIBLE_WITHIN && mean <= most * POSSIBLE_WITHIN;
  if (!isPossible(t) || !isPossible(modelled) || misplacesBands(sample)) {
    const { value, standardError, upper } = robustMeanLimits(blendOf(sample), confidence);
    // With a few detects the standard error can be next to nothing, which must not undercut the robust limit.
    const cap = showsShape(sample) ? chebyshevUcl(value, standardError, confidence).limit : Infinity;
    return { mean: value, limit: Math.min(upper, cap), source: "robust" };
  }
  if (!(modelled.limit <= chebyshev.limit)) return { ...chebyshev, source: "KM Chebyshev", capped: best.family };
  return modelled.limit < t.limit ? { ...t, source: "KM t" } : { ...modelled, source: best.family };
}
