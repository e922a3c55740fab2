// The nonparametric maximum-likelihood estimate of F: Kaplan-Meier's for nondetects, Turnbull's (1976) otherwise.
import { countBelow, countUpTo } from "../numerics/descriptive";
import { noEstimate } from "../refusal";
import { type Interval, type Sample, hasOnlyNondetects } from "../sample/sample";
import { MAX_WORK } from "../sample/workload";
import { kaplanMeier } from "./kaplan-meier";

/** Ascending, disjoint cells that hold all the mass. A measured value has lower = upper. F is known between cells. */
export interface Empirical {
  lower: number[];
  upper: number[];
  /** F at each cell's upper end. */
  cumulative: number[];
}

export function empiricalDistribution(sample: Sample): Empirical {
  const { values, intervals, limits } = sample;
  if (limits) return plainShares(sample);
  if (values.length === 0 || !hasOnlyNondetects(sample)) return turnbull(sample);
  const curve = kaplanMeier(sample);
  if (curve.leftover === 0) return { lower: curve.values, upper: curve.values, cumulative: curve.cumulative };
  return {
    lower: [-Infinity].concat(curve.values),
    upper: [intervals[0].upper].concat(curve.values),
    cumulative: [curve.leftover].concat(curve.cumulative),
  };
}

/** How many cells start below x. */
export function cellsUnder({ lower }: Empirical, x: number): number {
  return countBelow(lower, x);
}

/** How many cells end at or below x. */
export function cellsUpTo({ upper }: Empirical, x: number): number {
  return countUpTo(upper, x);
}

/** The distinct results, intervals first. */
function distinctResults({ values, intervals }: Sample): Interval[] {
  const results = [...intervals];
  values.forEach((value, i) => {
    if (i > 0 && value === values[i - 1]) results[results.length - 1].count++;
    else results.push({ lower: value, upper: value, count: 1 });
  });
  return results;
}

function plainShares(sample: Sample): Empirical {
  const results = distinctResults(sample);
  let seen = 0;
  return {
    lower: results.map(({ lower }) => lower),
    upper: results.map(({ upper }) => upper),
    cumulative: results.map(({ count }) => (seen += count) / sample.size),
  };
}

/** The innermost intervals, and for each result the run of them that it covers. */
function innermostCells(results: readonly Interval[]): {
  lower: number[];
  upper: number[];
  first: number[];
  last: number[];
} {
  // At a tie, "<5" ends before a measured 5, and ">5" starts after it.
  const ends = results
    .flatMap(({ lower, upper }, result) => [
      { x: lower, order: lower === upper ? 1 : 3, opens: true, result },
      { x: upper, order: lower === upper ? 2 : 0, opens: false, result },
    ])
    .sort((p, q) => (p.x === q.x ? p.order - q.order : p.x < q.x ? -1 : 1));
  const cells = {
    lower: [] as number[],
    upper: [] as number[],
    first: results.map(() => 0),
    last: results.map(() => 0),
  };
  ends.forEach(({ x, opens, result }, i) => {
    if (opens) {
      cells.first[result] = cells.lower.length;
      return;
    }
    if (ends[i - 1].opens) {
      cells.lower.push(ends[i - 1].x);
      cells.upper.push(x);
    }
    cells.last[result] = cells.lower.length - 1;
  });
  return cells;
}

const TOLERANCE = 1e-7;

function turnbull(sample: Sample): Empirical {
  const results = distinctResults(sample);
  const { lower, upper, first, last } = innermostCells(results);
  const cells = lower.length;
  const below = Float64Array.from({ length: cells + 1 }, (_, j) => j / cells);
  const pull = new Float64Array(cells + 1);
  for (let work = 0; work < 4 * MAX_WORK; work += results.length) {
    pull.fill(0);
    for (let i = 0; i < results.length; i++) {
      const share = results[i].count / sample.size / (below[last[i] + 1] - below[first[i]]);
      pull[first[i]] += share;
      pull[last[i] + 1] -= share;
    }
    let [factor, before, change] = [0, 0, 0];
    for (let j = 0; j < cells; j++) {
      factor += pull[j];
      const old = below[j + 1];
      below[j + 1] = below[j] + (old - before) * factor;
      change = Math.max(change, Math.abs(below[j + 1] - old));
      before = old;
    }
    if (change < TOLERANCE) return { lower, upper, cumulative: Array.from(below.subarray(1), (f) => f / below[cells]) };
  }
  throw noEstimate("Turnbull's estimate of the distribution did not converge. Use fewer distinct intervals.");
}
