// Upper prediction limits for several future comparisons, each with its retests (Davis and McNichols 1987).
import type { Fit } from "../estimation/fit";
import { fromAxis } from "../families/family";
import type { Limit } from "../inference/likelihood-limits";
import { hasExactLimits } from "../inference/normal-limits";
import { upperPredictionLimit } from "../inference/prediction";
import { binomialWindow } from "../numerics/binomial";
import { softplus } from "../numerics/log-space";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { averageOver, bulkOf, nodesOver } from "./one-peak";

/** At least `pass` of `of` results must be within the limit. With `firstSuffices` those are the retests of a first. */
export interface Plan {
  pass: number;
  of: number;
  firstSuffices: boolean;
}

export interface Future {
  plan: Plan;
  comparisons: number;
  /** How many results are averaged into each one that is compared. */
  meanOf: number;
}

function chanceOfAtLeast(count: number, trials: number, chance: number): number {
  if (count === trials) return chance ** trials;
  const { first, probabilities } = binomialWindow(trials, chance);
  return Math.min(
    1,
    probabilities.reduce((sum, one, i) => (first + i >= count ? sum + one : sum), 0),
  );
}

/** The chance that any comparison fails, where each result is above the limit with this chance. */
function falseAlarm({ plan: { pass, of, firstSuffices }, comparisons }: Future, above: number): number {
  const fails = (firstSuffices ? above : 1) * chanceOfAtLeast(of - pass + 1, of, above);
  return -Math.expm1(comparisons * Math.log1p(-fails));
}

/** The K of mean + K·s. Its false alarms are averaged over the sample's mean, and over y = log(s / σ). */
export function predictionFactor(n: number, confidence: number, future: Future): number {
  const df = n - 1;
  const ofLogSd = (y: number): number => df * (y - Math.expm1(2 * y) / 2);
  const logSds = nodesOver(ofLogSd, bulkOf(ofLogSd, [-40, 3]).span, 6 + 100 / df ** 2);
  const rootW = Math.sqrt(future.meanOf);
  const means = nodesOver((z) => (-z * z) / 2, [-7.5, 7.5], 4 + (6 * rootW) / Math.sqrt(n));
  const riskAt = (k: number): number =>
    averageOver(logSds, ({ at: y }) =>
      averageOver(means, ({ at: z }) => falseAlarm(future, normalCdf(-rootW * (z / Math.sqrt(n) + k * Math.exp(y))))),
    );
  return findIncreasingRoot((k) => Math.log((1 - confidence) / riskAt(k)), 1, 1, 1e-9);
}

/** Retests make the false alarms a steep function of the fit, which takes a finer and wider grid than one result does. */
const FINE_GRID = { step: 0.3, reach: 6 };

/** So many measured values leave the fit little room, and each point of the grid is dear. */
const LARGE_SAMPLE = 2000;
const COARSE_GRID = { step: 1.25, reach: 5 };

/** A mean of several results needs a normal or lognormal fit, and is the geometric mean for the latter. */
export function retestingLimit(fit: Fit, confidence: number, future: Future): Limit {
  const { family, a, b, sample } = fit;
  if (hasExactLimits(fit)) {
    const sd = family.spread(b) * Math.sqrt(sample.size / (sample.size - 1));
    return { value: fromAxis(family, a + predictionFactor(sample.size, confidence, future) * sd), fellBack: false };
  }
  const { plan, comparisons, meanOf } = future;
  if (plan.of * comparisons * meanOf === 1) return upperPredictionLimit(fit, confidence);
  const ofMean = (above: number): number => (meanOf > 1 ? normalCdf(Math.sqrt(meanOf) * normalQuantile(above)) : above);
  const grid = sample.values.length < LARGE_SAMPLE ? FINE_GRID : COARSE_GRID;
  return upperPredictionLimit(fit, confidence, (above) => falseAlarm(future, ofMean(above)), grid);
}

/** The confidence that the result of this rank gives as a limit. What is compared is a median, not a mean. */
export function rankConfidence(rank: number, size: number, future: Future): number {
  // The share above that result has a beta distribution; this is the density of its log-odds.
  const logDensity = (t: number): number => -(size + 1 - rank) * softplus(-t) - rank * softplus(t);
  const nodes = nodesOver(logDensity, bulkOf(logDensity, [-60, 60]).span, 60);
  const ofMedian = (above: number): number => chanceOfAtLeast(Math.ceil(future.meanOf / 2), future.meanOf, above);
  return 1 - averageOver(nodes, ({ at }) => falseAlarm(future, ofMedian(1 / (1 + Math.exp(-at)))));
}

/** The least whole number up to `most` that is enough, given that all larger ones are. */
export function leastEnough(isEnough: (count: number) => boolean, most: number): number | undefined {
  if (!isEnough(most)) return undefined;
  let [short, enough] = [0, most];
  while (enough - short > 1) {
    const middle = Math.floor((short + enough) / 2);
    if (isEnough(middle)) enough = middle;
    else short = middle;
  }
  return enough;
}

const LARGEST_SIZE_NAMED = 1_000_000;

/** The lowest rank that reaches the confidence; or else what the largest result gives, and the size that would do. */
export function predictionRank(
  size: number,
  confidence: number,
  future: Future,
): { rank?: number; achieved: number; needed?: number } {
  const reaches = (rank: number, of: number): boolean => rankConfidence(rank, of, future) >= confidence - 1e-11;
  const rank = leastEnough((tried) => reaches(tried, size), size);
  const needed = rank ? undefined : leastEnough((tried) => reaches(tried, tried), LARGEST_SIZE_NAMED);
  return { rank, achieved: rankConfidence(rank ?? size, size, future), needed };
}
