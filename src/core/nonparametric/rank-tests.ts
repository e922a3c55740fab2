// Weighted log-rank tests, from the largest value down.
import { Matrix } from "ml-matrix";
import { type TestResult, chiSquareTest } from "../inference/test-result";
import { quadraticForm } from "../numerics/quadratic-form";
import { noEstimate } from "../refusal";
import { type Sample, hasOnlyNondetects, pool } from "../sample/sample";
import { intervalScores } from "./interval-scores";

/** `peto` weights a step by the pooled Kaplan-Meier value before it, and `gehan` by the number at risk. */
export type RankWeights = "peto" | "gehan";

/** Each group's weighted excess of high values, and the covariance of those scores. */
export interface RankScores {
  scores: number[];
  covariance: number[][];
}

export function rankScores(samples: readonly Sample[], weights: RankWeights): RankScores {
  if (samples.every(hasOnlyNondetects)) return stepScores(samples, weights, false);
  return pool(samples).limits ? stepScores(samples, weights, true) : intervalScores(samples, weights);
}

/**
 * With plain nondetects, or with one set of bands, the results at risk are known at each step, and the variance is
 * hypergeometric. Such bands lie in order under the measured values, and each is a step of tied results.
 */
function stepScores(samples: readonly Sample[], weights: RankWeights, bandsAreSteps: boolean): RankScores {
  const groups = samples.map(({ values, intervals, size }) => ({
    values,
    intervals,
    atRisk: size,
    value: values.length - 1,
    interval: intervals.length - 1,
    tied: 0,
  }));
  const scores = samples.map(() => 0);
  const covariance = samples.map(() => samples.map(() => 0));
  let shareBelow = 1;
  for (;;) {
    let next = -Infinity;
    for (const { values, value } of groups) if (value >= 0) next = Math.max(next, values[value]);
    const inBands = bandsAreSteps && next === -Infinity;
    if (inBands)
      for (const { intervals, interval } of groups) next = Math.max(next, intervals[interval]?.upper ?? next);
    if (next === -Infinity) return { scores, covariance };
    let atRisk = 0;
    let tied = 0;
    for (const group of groups) {
      while (group.interval >= 0 && group.intervals[group.interval].upper > next) {
        group.atRisk -= group.intervals[group.interval--].count;
      }
      for (group.tied = 0; group.value >= 0 && group.values[group.value] === next; group.value--) group.tied++;
      if (inBands && group.intervals[group.interval]?.upper === next)
        group.tied = group.intervals[group.interval--].count;
      atRisk += group.atRisk;
      tied += group.tied;
    }
    const weight = weights === "peto" ? shareBelow : atRisk;
    const variance = atRisk > 1 ? (weight * weight * tied * (atRisk - tied)) / (atRisk - 1) : 0;
    for (let i = 0; i < groups.length; i++) {
      const share = groups[i].atRisk / atRisk;
      scores[i] += weight * (groups[i].tied - tied * share);
      for (let j = 0; j < groups.length; j++)
        covariance[i][j] += variance * share * (Number(i === j) - groups[j].atRisk / atRisk);
    }
    for (const group of groups) group.atRisk -= group.tied;
    shareBelow *= 1 - tied / atRisk;
  }
}

export function rankTest(samples: readonly Sample[], weights: RankWeights): TestResult {
  const { scores, covariance } = rankScores(samples, weights);
  // The scores sum to zero, and a group that is never at risk adds nothing, so the matrix is singular.
  const { value: statistic, rank: df } = quadraticForm(scores, new Matrix(covariance), 1e-10);
  if (df === 0) throw noEstimate("No result can be ranked against another group's results.");
  return chiSquareTest(statistic, df);
}
