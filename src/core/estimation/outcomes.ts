import { type Distribution, type Kernel, toAxis } from "../families/family";
import { forEachNode, logProbability } from "../families/probability";
import { exp } from "../numerics/exp";
import { Jet } from "../numerics/jet";
import { type Design, type Scheme, type Stretch, measuredStretches } from "../sample/design";
import { bandsOf } from "../sample/sample";
import { intervalOnAxis } from "./likelihood";

/** An interval that a row can report, on the axis of t. */
export interface IntervalOutcome {
  lower: number;
  upper: number;
  width: number;
}

/**
 * All that a design allows to be observed, so that a weighted sum over it is an expectation. `table` has a row for
 * each of the intervals, and then one for each quadrature node among the measured values.
 */
export interface Outcomes {
  intervals: IntervalOutcome[];
  table: readonly number[];
}

/** The columns of the table: a node's t, and the chance, log-likelihood and score under the distribution. */
export const AT = 0;
export const CHANCE = 1;
export const LOG_LIKELIHOOD = 2;
export const SCORE_A = 3;
export const SCORE_B = 4;
export const ROW_LENGTH = 5;

export function outcomeLogLikelihood(
  kernel: Kernel,
  a: number,
  { lower, upper, width }: IntervalOutcome,
  out: Jet,
): Jet {
  return logProbability(kernel, lower - a, upper - a, width, out);
}

const term = new Jet();

/** Adds the row whose log-likelihood is in `term`, unless it cannot occur. */
function addRow(table: number[], t: number, weight: number): boolean {
  const chance = weight * exp(term.value);
  if (chance > 0) table.push(t, chance, term.value, term.a, term.b);
  return chance > 0;
}

function addIntervals(
  { family, a }: Distribution,
  kernel: Kernel,
  scheme: Scheme,
  table: number[],
  intervals: IntervalOutcome[],
): void {
  const bands = bandsOf(scheme.limits);
  if (scheme.ceiling < Infinity) bands.push({ lower: scheme.ceiling, upper: Infinity, count: 0 });
  for (let i = 0; i < bands.length; i++) {
    const interval = intervalOnAxis(family, bands[i]);
    outcomeLogLikelihood(kernel, a, interval, term);
    if (addRow(table, NaN, scheme.weight)) intervals.push(interval);
  }
}

function addNodes({ family, a }: Distribution, kernel: Kernel, { from, to, share }: Stretch, table: number[]): void {
  forEachNode(kernel, toAxis(family, from) - a, toAxis(family, to) - a, (u, w) => {
    const t = a + u;
    kernel.logDensity(t - a, term);
    addRow(table, t, share * w);
  });
}

export function outcomesOf(distribution: Distribution, design: Design): Outcomes {
  const kernel = distribution.family.kernel(distribution.b);
  const table: number[] = [];
  const intervals: IntervalOutcome[] = [];
  design.forEach((scheme) => addIntervals(distribution, kernel, scheme, table, intervals));
  measuredStretches(design).forEach((stretch) => addNodes(distribution, kernel, stretch, table));
  return { intervals, table };
}
