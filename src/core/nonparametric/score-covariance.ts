// The covariance of the groups' rank scores, when each group has limits of its own.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { countBelow, sum } from "../numerics/descriptive";
import { designOf } from "../sample/design";
import type { Sample } from "../sample/sample";
import { type Empirical, cellsUnder, cellsUpTo } from "./empirical";

/** Limits with less than this part of one result between them are one limit. */
const LEAST_BETWEEN_CUTS = 0.1;
const MAX_CUTS = 64;

/** Where the groups' limits let nothing be compared the covariance is 0, and rounding would decide. This much is kept. */
const FLOOR = 0.05;

/** The edges between cells at which some row's limits cut the axis, from 0 to the last. */
function cutsAmong(edges: readonly number[], below: readonly number[], size: number): number[] {
  const distinct = [...new Set(edges)].sort((x, y) => x - y);
  const least = distinct.length > MAX_CUTS ? 1 / MAX_CUTS : LEAST_BETWEEN_CUTS / size;
  const cuts = [0];
  for (const edge of distinct) {
    if (below[edge] - below[cuts[cuts.length - 1]] > least && 1 - below[edge] > least) cuts.push(edge);
  }
  return [...cuts, below.length - 1];
}

/** Adds the covariance of dealing out scores with this sum of squares in proportion to `amounts`. */
function addDealt(covariance: Matrix, amounts: readonly number[], squares: number): void {
  const total = sum(amounts);
  if (!(total > 0)) return;
  amounts.forEach((amount, i) =>
    amounts.forEach((other, j) =>
      covariance.set(i, j, covariance.get(i, j) + squares * amount * (Number(i === j) - other / total)),
    ),
  );
}

/**
 * The expected information in a shift of each group, less what goes into estimating the pooled distribution, as a
 * share of the scores' expected sum of squares. Between two cuts the groups that measure there share that estimate,
 * which leaves one unknown at each cut. `scoreOf` gives the score of a result that covers a run of cells.
 */
export function scoreCovariance(
  samples: readonly Sample[],
  cells: Empirical,
  scoreOf: (from: number, to: number) => number,
): Matrix {
  const below = [0, ...cells.cumulative];
  const schemes = samples.flatMap((sample, group) =>
    designOf(sample).map(({ limits, ceiling, weight }) => ({
      group,
      rows: weight * sample.size,
      edges: [0, ...limits.map((limit) => cellsUnder(cells, limit)), cellsUpTo(cells, ceiling)],
    })),
  );
  const cuts = cutsAmong(
    schemes.flatMap(({ edges }) => edges),
    below,
    sum(samples.map(({ size }) => size)),
  );
  const halfway = cuts.slice(1).map((edge, k) => (below[edge] + below[cuts[k]]) / 2);
  const last = cuts.length - 1;

  const squares = samples.map(() => 0);
  const cross = Matrix.zeros(last + 1, samples.length);
  const nuisance = Matrix.zeros(last + 1, last + 1);
  const addOutcome = (group: number, rows: number, from: number, to: number): void => {
    if (to <= from) return;
    const [chance, score] = [below[cuts[to]] - below[cuts[from]], scoreOf(cuts[from], cuts[to])];
    squares[group] += rows * chance * score ** 2;
    for (const [cut, other, sign] of [
      [to, from, 1],
      [from, to, -1],
    ]) {
      cross.set(cut, group, cross.get(cut, group) + sign * rows * score);
      nuisance.set(cut, cut, nuisance.get(cut, cut) + rows / chance);
      nuisance.set(cut, other, nuisance.get(cut, other) - rows / chance);
    }
  };
  const measuring = halfway.map(() => samples.map(() => 0));
  for (const { group, rows, edges } of schemes) {
    const at = edges.map((edge) => countBelow(halfway, below[edge]));
    const [top, ceiling] = at.slice(-2);
    for (let i = 2; i < at.length; i++) addOutcome(group, rows, at[i - 2], at[i - 1]);
    for (let k = top; k < ceiling; k++) measuring[k][group] += rows;
    addOutcome(group, rows, ceiling, last);
  }
  measuring.forEach((byGroup, k) => byGroup.forEach((rows, group) => addOutcome(group, rows, k, k + 1)));

  // F is known at both ends, and a cut that no outcome ends at has nothing to estimate.
  const free = cuts.map((_, k) => k).filter((k) => k > 0 && k < last && nuisance.get(k, k) > 0);
  const covariance = Matrix.diag(squares);
  if (free.length > 0) {
    const pull = cross.subMatrixRow(free);
    covariance.sub(pull.transpose().mmul(new CholeskyDecomposition(nuisance.selection(free, free)).solve(pull)));
  }
  measuring.forEach((byGroup, k) => {
    const centre = scoreOf(cuts[k], cuts[k + 1]);
    let within = 0;
    for (let j = cuts[k]; j < cuts[k + 1]; j++) within += (below[j + 1] - below[j]) * (scoreOf(j, j + 1) - centre) ** 2;
    addDealt(covariance, byGroup, within);
    byGroup.forEach((rows, group) => (squares[group] += rows * within));
  });
  addDealt(covariance.mul(1 - FLOOR), squares, FLOOR);
  return covariance.div(sum(squares) || 1);
}
