// Rank scores for results that are intervals, from the pooled nonparametric estimate (Fay and Shaw 2010).
import { countBelow } from "../numerics/descriptive";
import { type Sample, pool } from "../sample/sample";
import { type Empirical, cellsUnder, cellsUpTo, empiricalDistribution } from "./empirical";
import type { RankScores, RankWeights } from "./rank-tests";
import { scoreCovariance } from "./score-covariance";

/** `count` results that cover the cells from `from` up to, but not including, `to`. */
interface Run {
  from: number;
  to: number;
  count: number;
  /** For a nondetect, the first cell that reaches its limit. */
  joins?: number;
}

function runsOf({ values, intervals }: Sample, cells: Empirical): Run[] {
  const runs = intervals.map(({ lower, upper, count }): Run => ({
    from: cellsUpTo(cells, lower),
    to: cellsUnder(cells, upper),
    count,
    joins: lower === -Infinity ? countBelow(cells.upper, upper) : undefined,
  }));
  for (const x of values) runs.push({ from: cellsUnder(cells, x), to: cellsUpTo(cells, x), count: 1 });
  return runs;
}

/** Gehan's weights: the results expected in or under each cell, without the nondetects whose limit is above it. */
function atRisk(runs: readonly Run[], below: readonly number[]): number[] {
  const joining = below.map(() => 0);
  const densityChange = below.map(() => 0);
  for (const { from, to, count, joins } of runs) {
    if (joins !== undefined) joining[joins] += count;
    else {
      densityChange[from] += count / (below[to] - below[from]);
      densityChange[to] -= count / (below[to] - below[from]);
    }
  }
  let [density, total] = [0, 0];
  return below.slice(1).map((share, j) => (total += joining[j] + (density += densityChange[j]) * (share - below[j])));
}

/**
 * Each result scores the average, over the cells that it covers, of the weighted log-rank score, which has mean 0
 * whatever the row's limits. The covariance that the groups' limits lead one to expect is scaled to the scores' own
 * sum of squares, so with the same limits throughout it is the permutation covariance.
 */
export function intervalScores(samples: readonly Sample[], weights: RankWeights): RankScores {
  const pooled = pool(samples);
  const cells = empiricalDistribution(pooled);
  const below = [0, ...cells.cumulative];
  const last = cells.cumulative.length;
  const runs = samples.map((sample) => runsOf(sample, cells));
  const weightAt = weights === "peto" ? cells.cumulative : atRisk(runs.flat(), below);

  // The integral of the score up to each cell's lower edge, which is 0 at both ends.
  const integral = below.map(() => 0);
  for (let j = last - 1, hazard = 0; j > 0 && below[j] > 0; j--) {
    hazard += weightAt[j] * (1 - below[j] / below[j + 1]);
    integral[j] = -below[j] * hazard;
  }
  const scoreOf = (from: number, to: number): number =>
    below[to] > below[from] ? (integral[to] - integral[from]) / (below[to] - below[from]) : 0;
  const totalOf = (group: readonly Run[], power: number): number =>
    group.reduce((total, { from, to, count }) => total + count * scoreOf(from, to) ** power, 0);
  const squares = (totalOf(runs.flat(), 2) * pooled.size) / (pooled.size - 1);
  return {
    scores: runs.map((group) => totalOf(group, 1)),
    covariance: scoreCovariance(samples, cells, scoreOf).mul(squares).to2DArray(),
  };
}
