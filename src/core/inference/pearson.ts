import type { Fit } from "../estimation/fit";
import { cdf, chanceBetween, quantile } from "../families/distribution";
import { countBelow } from "../numerics/descriptive";
import { noEstimate } from "../refusal";
import { topOf } from "../sample/design";
import type { Sample } from "../sample/sample";
import { type TestResult, chiSquareTest } from "./test-result";

const FEWEST_EXPECTED = 5;

interface CountCell {
  observed: number;
  expected: number;
}

/** The bands are cells, and the measured stretch is cut into cells of equal chance. */
export function pearsonTest(fitted: Fit): TestResult {
  const cells = mergeSparse(countCells(fitted));
  const df = cells.length - 1 - fitted.family.parameters.length;
  if (df < 1) {
    throw noEstimate("Too few cells expect 5 or more results to leave a degree of freedom. Use the other tests.");
  }
  const test = chiSquareTest(
    cells.reduce((total, { observed, expected }) => total + (observed - expected) ** 2 / expected, 0),
    df,
  );
  // Resamples differ in their number of cells, so they are compared by the chi-square p-value.
  return { ...test, evidence: -Math.log(Math.max(test.p, Number.MIN_VALUE)) };
}

/** Cell edges that no censored result straddles. */
function fixedEdges({ limits, intervals }: Sample): { limits: readonly number[]; ceiling: number } {
  if (limits) return { limits, ceiling: Infinity };
  const ceiling = intervals.find(({ upper }) => upper === Infinity)?.lower ?? Infinity;
  const bounded = intervals.filter(({ upper }) => upper < Infinity);
  if (bounded.some(({ upper }) => upper > ceiling))
    throw noEstimate("The censored results overlap, so they form no cells. Use the other tests.");
  const edges: number[] = [];
  let lowestAbove = Infinity;
  for (const { lower, upper } of bounded.reverse()) {
    if (upper <= lowestAbove) edges.push(upper);
    lowestAbove = Math.min(lowestAbove, lower);
  }
  return { limits: edges.reverse(), ceiling };
}

function countCells(fitted: Fit): CountCell[] {
  const { values, intervals, size } = fitted.sample;
  const { limits, ceiling } = fixedEdges(fitted.sample);
  const below = cdf(fitted, topOf(limits));
  const within = chanceBetween(fitted, topOf(limits), ceiling);
  const wanted = Math.min((size * within) / FEWEST_EXPECTED + 1e-9, 2 * values.length ** 0.4 + 1);
  const parts = Math.max(1, Math.floor(wanted));
  const edges = [...limits];
  for (let i = 1; i < parts; i++) edges.push(quantile(fitted, below + (within * i) / parts));
  if (ceiling < Infinity && ceiling > topOf(limits)) edges.push(ceiling);
  edges.push(Infinity);

  const cells = edges.map((edge, i) => {
    const from = i > 0 ? edges[i - 1] : -Infinity;
    const observed = countBelow(values, edge) - countBelow(values, from);
    return { observed, expected: size * chanceBetween(fitted, from, edge) };
  });
  for (const { upper, count } of intervals) cells[countBelow(edges, upper)].observed += count;
  return cells;
}

function mergeSparse(cells: readonly CountCell[]): CountCell[] {
  const merged: CountCell[] = [];
  const isSparse = ({ expected }: CountCell): boolean => expected < FEWEST_EXPECTED - 1e-6;
  const absorb = (cell: CountCell): void => {
    merged[merged.length - 1].observed += cell.observed;
    merged[merged.length - 1].expected += cell.expected;
  };
  for (const cell of cells) {
    if (merged.length > 0 && isSparse(merged[merged.length - 1])) absorb(cell);
    else merged.push({ ...cell });
  }
  if (merged.length > 1 && isSparse(merged[merged.length - 1])) absorb(merged.pop() as CountCell);
  return merged;
}
