// Section 4.1 of Fusek (2024), as integrals over the stretches where the data fix the empirical distribution.
import { type Fit, refit } from "../estimation/fit";
import { toAxis } from "../families/family";
import { empiricalDistribution } from "../nonparametric/empirical";
import { Jet } from "../numerics/jet";
import { log1mexp } from "../numerics/log-space";
import { Refusal, attempt, noEstimate } from "../refusal";
import { designOf, topOf } from "../sample/design";
import type { Sample } from "../sample/sample";
import { type Resampling, parametricSampler } from "./bootstrap";
import { pearsonTest } from "./pearson";
import { type TestOutcome, type TestResult, withSimulatedP } from "./test-result";

export const FIT_TESTS = ["Kolmogorov-Smirnov", "Cramer-von Mises", "Anderson-Darling", "Pearson chi-square"] as const;

/** A distance this small is taken over no stretch at all, and its p-value of 1 would vouch for any fit. */
const NOTHING_COMPARED = 1e-10;

export function goodnessOfFit(fitted: Fit, resampling: Resampling): TestOutcome[] {
  const draw = parametricSampler(fitted, fitted.sample, resampling.resamples);
  const start = comparisonStart(fitted.sample);
  const observed = fitStatistics(fitted, start).map((outcome) =>
    outcome instanceof Refusal || outcome.df || outcome.statistic > NOTHING_COMPARED
      ? outcome
      : noEstimate("Too little lies above the limits for this test to compare. See Pearson's."),
  );
  return withSimulatedP(observed, resampling, (random) => {
    const sample = draw(random);
    // A draw from an irregular design can be regular by chance, and must still be measured in the same way.
    const refitted = refit(fitted.sample.limits ? sample : { ...sample, limits: undefined }, fitted.family, fitted);
    return refitted && fitStatistics(refitted, start);
  });
}

/**
 * The top limit of a regular sample. In an irregular one it is the median of the rows' lowest limits: further down, the
 * nonparametric estimate rests on a few rows, and its noise would drown any lack of fit.
 */
function comparisonStart(sample: Sample): number {
  if (sample.limits) return topOf(sample.limits);
  const floors = designOf(sample).map(({ limits, weight }) => ({ limit: limits[0] ?? -Infinity, weight }));
  let share = 0;
  return floors.sort((x, y) => x.limit - y.limit).find(({ weight }) => (share += weight) >= 0.5)?.limit ?? -Infinity;
}

export function fitStatistics(fitted: Fit, start = comparisonStart(fitted.sample)): TestOutcome[] {
  const distances = attempt(() => distanceStatistics(fitted, start));
  const pearson = attempt(() => pearsonTest(fitted));
  if (distances instanceof Refusal) return [distances, distances, distances, pearson];
  return [...distances.map((statistic): TestResult => ({ statistic, p: NaN, evidence: statistic })), pearson];
}

const scratch = new Jet();

function distanceStatistics({ family, a, b, sample }: Fit, start: number): number[] {
  const kernel = family.kernel(b);
  const { lower, upper, cumulative } = empiricalDistribution(sample);

  let lastX = NaN;
  let last = { f: NaN, logF: NaN, logS: NaN };
  const fittedAt = (x: number): typeof last => {
    if (x === lastX) return last;
    const u = toAxis(family, x) - a;
    const logF = Number.isFinite(u) ? kernel.logCdf(u, scratch).value : Math.min(0, u);
    const logS = u === Infinity ? -Infinity : logF > -1e-200 ? kernel.logSurvival(u, scratch).value : log1mexp(-logF);
    lastX = x;
    return (last = { f: Math.exp(logF), logF, logS });
  };

  let [largestGap, squares, weightedSquares] = [0, 0, 0];
  for (let i = 0; i <= cumulative.length; i++) {
    const from = Math.max(start, i > 0 ? upper[i - 1] : -Infinity);
    const to = i < cumulative.length ? lower[i] : Infinity;
    if (to < from || from === Infinity || to === -Infinity) continue;
    const level = i > 0 ? cumulative[i - 1] : 0;
    const left = fittedAt(from);
    const right = fittedAt(to);
    largestGap = Math.max(largestGap, Math.abs(left.f - level), Math.abs(right.f - level));
    squares += ((right.f - level) ** 3 - (left.f - level) ** 3) / 3;
    weightedSquares -= right.f - left.f;
    if (level > 0) weightedSquares += level ** 2 * (right.logF - left.logF);
    if (level < 1) weightedSquares += (1 - level) ** 2 * (left.logS - right.logS);
  }
  return [largestGap, sample.size * squares, sample.size * weightedSquares];
}
