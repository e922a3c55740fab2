// The mean for a user who does not know the family. docs/methods.md gives the reasons for each part of its limits.
import type { Fit } from "../estimation/fit";
import { covarianceOf } from "../estimation/information";
import { bilinear } from "../estimation/symmetric";
import type { Estimate } from "../inference/intervals";
import { LikelihoodLimits } from "../inference/likelihood-limits";
import { measured } from "../inference/quantity";
import { Skovgaard } from "../inference/skovgaard";
import { meanBounds, substitutedMean } from "../nonparametric/substitution";
import { RunningMoments, sum } from "../numerics/descriptive";
import { normalQuantile } from "../numerics/normal";
import { tQuantile } from "../numerics/student";
import { noEstimate } from "../refusal";
import { type Sample, hasGreaterThan, showsShape } from "../sample/sample";
import { type Blend, averageOver } from "./blend";
import { expectedValues } from "./expected-values";

export interface RobustMean extends Estimate {
  /** The results say too little of their tail, so the upper limit rests on FARTHEST_UNSEEN. */
  capped: boolean;
}

/** The part of the population that the sample missed is taken to average at most this many times its largest result. */
export const FARTHEST_UNSEEN = 5;

function totalOf({ intervals }: Sample, standIns: readonly number[]): number {
  return intervals.reduce((total, { count }, i) => total + count * standIns[i], 0);
}

/** The mean with each censored result at its expected value, and those values. */
function complete(blend: Blend): { value: number; standIns: number[] } {
  const { sample, members } = blend;
  const byMember = members.map(({ fit }) => expectedValues(fit, sample.intervals));
  const standIns = sample.intervals.map((_, i) => averageOver(blend, (_fit, member) => byMember[member][i]));
  const value = (sum(sample.values) + totalOf(sample, standIns)) / sample.size;
  if (!Number.isFinite(value)) {
    throw noEstimate("The results do not bound the mean. Report the lower bound from CENS.SUBSTITUTE.");
  }
  return { value, standIns };
}

export function robustMean(blend: Blend): number {
  return complete(blend).value;
}

const STEP = 1e-5;

/** What each row, the measured values first, adds to the censored results' total by moving the fit. */
function pullOnStandIns(fit: Fit): number[] {
  const { family, sample, a, b } = fit;
  const totalAt = (da: number, db: number): number =>
    totalOf(sample, expectedValues({ family, a: a + da, b: b + db }, sample.intervals));
  const [here, unit] = [totalAt(0, 0), STEP * family.spread(b)];
  const gradient = [(totalAt(unit, 0) - here) / unit, (totalAt(0, STEP) - here) / STEP] as const;
  const covariance = covarianceOf(fit, "observed");
  return fit.likelihood.scoresAlong(fit, [
    bilinear(covariance, gradient, [1, 0]),
    bilinear(covariance, gradient, [0, 1]),
  ]);
}

/** From each row's influence on the mean, so it holds whether or not any of the families does. */
function standardErrorOf(blend: Blend, value: number, standIns: readonly number[]): number {
  const { values, intervals, size } = blend.sample;
  const pulls = intervals.length > 0 ? blend.members.map(({ fit }) => pullOnStandIns(fit)) : undefined;
  const moments = new RunningMoments();
  const add = (x: number, row: number, count: number): void =>
    moments.add((x + (pulls ? averageOver(blend, (_, member) => pulls[member][row]) : 0)) / value, count);
  values.forEach((x, i) => add(x, i, 1));
  intervals.forEach(({ count }, i) => add(standIns[i], values.length + i, count));
  return value * Math.sqrt(moments.squares / (size - 1) / size);
}

/** A sample of this size can miss this share of its population altogether. */
function unseenShare({ size }: Sample, confidence: number): number {
  return -Math.expm1(Math.log1p(-confidence) / size);
}

/** For results too alike for any fit: the cap on the upper limit, with each censored result at its upper end. */
export function upperLimitWithoutFit(sample: Sample, confidence: number): number {
  const { value, standardError } = substitutedMean(sample, "limit");
  const largest = Math.max(sample.values.at(-1) ?? 0, sample.intervals.at(-1)?.upper ?? 0);
  const t = tQuantile(confidence, sample.size - 1);
  return value + t * standardError + unseenShare(sample, confidence) * FARTHEST_UNSEEN * largest;
}

/** Each limit is one-sided at `confidence`, which is at least a half: 0.975 gives a 95% interval. */
export function robustMeanLimits(blend: Blend, confidence: number): RobustMean {
  const { sample, members } = blend;
  const { value, standIns } = complete(blend);
  const standardError = standardErrorOf(blend, value, standIns);
  const [z, t] = [normalQuantile(confidence), tQuantile(confidence, sample.size - 1)];
  const lowerByT = (mean: number, error: number): number => mean * Math.exp((-t * error) / mean);
  const lowerAtZero = (): number => {
    const atZero = substitutedMean(sample, "zero");
    return lowerByT(atZero.value, atZero.standardError);
  };

  const unseen = unseenShare(sample, confidence);
  const largest = standIns.reduce((most, x) => Math.max(most, x), sample.values.at(-1) ?? 0);
  const cap = hasGreaterThan(sample) ? Infinity : value + t * standardError + unseen * FARTHEST_UNSEEN * largest;
  if (!showsShape(sample) && sample.intervals.length > 0) {
    const upper = Math.max(cap, meanBounds(sample).most);
    return { value, standardError, lower: lowerAtZero(), upper, capped: true };
  }

  const free = { lower: lowerByT(value, standardError), upper: value + t * standardError + unseen * (largest - value) };
  const modelled = members.map(({ fit }) => {
    const quantity = measured(fit.family.mean);
    const limits = new LikelihoodLimits(fit, quantity.near(fit), new Skovgaard(fit));
    const fitted = quantity.value(fit);
    // A family whose own mean the results rule out lends its width, and not its place.
    const lower = limits.at(-z).value * Math.max(1, free.lower / fitted);
    const upper = limits.at(z).value * Math.min(1, free.upper / fitted);
    return { lower: lower >= 0 ? lower : free.lower, upper: upper < cap ? upper : cap };
  });
  let lower = Math.min(free.lower, Math.exp(averageOver(blend, (_, i) => Math.log(modelled[i].lower))));
  // However unsure the place of a ">" result, it is no lower than its limit.
  if (hasGreaterThan(sample)) lower = Math.max(lower, lowerAtZero());
  const upper = Math.max(
    free.upper,
    averageOver(blend, (_, i) => modelled[i].upper),
  );
  const capped = cap < Infinity && averageOver(blend, (_, i) => Number(modelled[i].upper === cap)) > 0.5;
  return { value, standardError, lower, upper, capped };
}
