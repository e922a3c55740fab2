// The one check that every estimate passes through: is it what anyone looking at the results would believe?
import { type Fit, aic, mayReach, refit } from "./estimation/fit";
import { SKEWED_FAMILIES, skewedFits } from "./estimation/select";
import type { Family } from "./families/family";
import { meanBounds } from "./nonparametric/substitution";
import { sum } from "./numerics/descriptive";
import { designOf, topOf } from "./sample/design";
import { type Sample, isPositive, showsShape } from "./sample/sample";

/** What a formula is about to say of a sample. Only the parts that are given are checked. */
export interface Claim {
  mean?: number;
  /** The highest of its estimates and upper limits that are in the unit of the results. */
  upper?: number;
  /** The fit of a family that the user named, or left as the default. */
  fit?: Fit;
  /** Thresholds or percentiles, each with the share of the population estimated to lie on its smaller or larger side. */
  points?: readonly { at: number; share: number }[];
  confidence?: number;
}

export type Doubt =
  | { code: "mean-outside-bounds"; mean: number; least: number; most: number }
  | { code: "mean-mostly-assumed"; least: number; most: number; unsupported: boolean }
  | { code: "limit-far-above-results"; limit: number; largest: number }
  | { code: "one-result-dominates"; value: number; share: number }
  | { code: "family-fits-worse"; family: Family; better: Family; aicGap: number }
  | { code: "limits-hide-point"; at: number; hidden: number; size: number }
  | { code: "low-confidence"; confidence: number }
  | { code: "groups-differ-in-limits"; lowest: number; highest: number };

/** A mean this many times the highest possible sample mean, or this many times less than the lowest, is in doubt. */
const BEYOND_BOUNDS = 1.25;
export const FAR_ABOVE_RESULTS = 100;

/** Among fewer results one is often over half of the total, and must also be this many times the next. */
const FEWEST_FOR_A_SHARE = 10;
const APART_FROM_NEXT = 5;

/** Twenty to one in likelihood. */
const CLEAR_AIC_GAP = 6;
const FEWEST_WITHOUT_A_PLATEAU = 8;

/** The share of the results that may lie on either side of a point: less is allowed in a tail. */
const HIDDEN_IN_A_TAIL = 0.1;
const HIDDEN_IN_THE_MIDDLE = 0.25;

const DIFFERENT_LIMITS_RATIO = 1.5;

export function doubtsAbout(sample: Sample, { mean, upper, fit, points, confidence }: Claim): Doubt[] {
  const doubts: Doubt[] = [];
  const add = (doubt: Doubt | undefined): unknown => doubt && doubts.push(doubt);
  if (confidence !== undefined && confidence < 0.5) add({ code: "low-confidence", confidence });
  if (sample.size > 0 && isPositive(sample)) {
    if (mean !== undefined) add(meanDoubt(sample, mean));
    if (upper !== undefined) add(limitDoubt(sample, upper));
    if ((mean ?? upper ?? fit) !== undefined) add(dominantResult(sample));
    if (fit && mayFitWorse(fit)) add(worseFamily([fit]));
  }
  if (points) add(worstHiddenPoint(sample, points));
  return doubts;
}

function meanDoubt(sample: Sample, mean: number): Doubt | undefined {
  const { least, most } = meanBounds(sample);
  if (mean > BEYOND_BOUNDS * most || mean < least / BEYOND_BOUNDS) {
    return { code: "mean-outside-bounds", mean, least, most };
  }
  const unsupported = most === Infinity || !showsShape(sample);
  return mean > 2 * least ? { code: "mean-mostly-assumed", least, most, unsupported } : undefined;
}

/** The largest figure that the laboratory reported, be it a value or a limit. */
function largestReported({ values, intervals }: Sample): number {
  return intervals.reduce(
    (most, { lower, upper }) => Math.max(most, upper < Infinity ? upper : lower),
    values.at(-1) ?? -Infinity,
  );
}

function limitDoubt(sample: Sample, limit: number): Doubt | undefined {
  const largest = largestReported(sample);
  return limit > FAR_ABOVE_RESULTS * largest ? { code: "limit-far-above-results", limit, largest } : undefined;
}

function dominantResult(sample: Sample): Doubt | undefined {
  const { values, intervals, size } = sample;
  const value = values[values.length - 1];
  const ofCensored = intervals.reduce(
    (total, { lower, upper, count }) => total + count * (upper < Infinity ? (Math.max(0, lower) + upper) / 2 : lower),
    0,
  );
  const share = value / (sum(values) + ofCensored);
  if (size < 3 || !(share > 0.5)) return undefined;
  const next = largestReported({ ...sample, values: values.subarray(0, -1) });
  return size >= FEWEST_FOR_A_SHARE || value > APART_FROM_NEXT * next
    ? { code: "one-result-dominates", value, share }
    : undefined;
}

/** As a rule a step or two of each rival's fit shows that it will not be clearly better. */
function mayFitWorse(fit: Fit): boolean {
  const clearlyBetter = (CLEAR_AIC_GAP + 2 * 2 - aic(fit)) / 2;
  const { sample } = fit;
  // Without a few measured values a likelihood can have a plateau, on which a step promises little.
  if (sample.values.length < FEWEST_WITHOUT_A_PLATEAU || sample.values[0] === sample.values.at(-1)) return true;
  return SKEWED_FAMILIES.some((family) => family !== fit.family && mayReach(fit, family, clearlyBetter));
}

/** The fits are of one family, to one sample each. */
function worseFamily(fits: readonly Fit[]): Doubt | undefined {
  const rivals = fits.map((fit) => skewedFits(fit.sample, fit));
  const gaps = rivals[0].map(({ family }) => {
    const gapIn = (fit: Fit, i: number): number =>
      aic(fit) - aic(rivals[i].find((one) => one.family === family) ?? fit);
    return { better: family, aicGap: sum(fits.map(gapIn)) };
  });
  const [best] = gaps.sort((x, y) => y.aicGap - x.aicGap);
  return best?.aicGap > CLEAR_AIC_GAP ? { code: "family-fits-worse", family: fits[0].family, ...best } : undefined;
}

/** The censored results that could lie on either side of x. */
export function countStraddling({ intervals }: Sample, x: number): number {
  return intervals.reduce((total, { lower, upper, count }) => total + (lower < x && x < upper ? count : 0), 0);
}

function worstHiddenPoint(sample: Sample, points: NonNullable<Claim["points"]>): Doubt | undefined {
  const { size } = sample;
  const allowed = (share: number): number =>
    Math.max(HIDDEN_IN_A_TAIL, Math.min(HIDDEN_IN_THE_MIDDLE, share, 1 - share));
  const [worst] = points
    .map(({ at, share }) => ({ at, share, hidden: countStraddling(sample, at) }))
    .filter(({ share, hidden }) => hidden > allowed(share) * size)
    .sort((x, y) => y.hidden - x.hidden);
  return worst && { code: "limits-hide-point", at: worst.at, hidden: worst.hidden, size };
}

/** The geometric mean of the limits above which rows are measured. NaN where the sample shows none. */
function typicalLimit(sample: Sample): number {
  const schemes = designOf(sample).filter(({ limits }) => topOf(limits) > 0);
  const total = sum(schemes.map(({ limits, weight }) => weight * Math.log(topOf(limits))));
  return Math.exp(total / sum(schemes.map(({ weight }) => weight)));
}

/** Under a family that is wrong, groups that differ only in their limits seem to differ. */
export function doubtsAboutComparing(samples: readonly Sample[], family?: Family): Doubt[] {
  const fits = family ? samples.filter(isPositive).flatMap((sample) => refit(sample, family) ?? []) : [];
  const limits = samples.map(typicalLimit);
  const highest = Math.max(...limits.filter((limit) => limit > 0));
  // A group with nothing censored had a limit under its smallest value.
  const lowest = Math.min(...limits.map((limit, i) => limit || samples[i].values[0]).filter((limit) => limit > 0));
  return [
    fits.length > 0 && worseFamily(fits),
    highest > DIFFERENT_LIMITS_RATIO * lowest && ({ code: "groups-differ-in-limits", lowest, highest } as const),
  ].filter((doubt): doubt is Doubt => Boolean(doubt));
}
