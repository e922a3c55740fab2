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

/** The table so far, in memory that is kept between tables, since growing a new one costs as much as filling it. */
const draft = [NaN];
let filled = 0;

/** Adds the row whose log-likelihood is in `term`, unless it cannot occur. */
function addRow(t: number, weight: number): boolean {
  const chance = weight * exp(term.value);
  if (!(chance > 0)) return false;
  draft[filled + AT] = t;
  draft[filled + CHANCE] = chance;
  draft[filled + LOG_LIKELIHOOD] = term.value;
  draft[filled + SCORE_A] = term.a;
  draft[filled + SCORE_B] = term.b;
  filled += ROW_LENGTH;
  return true;
}

function addIntervals({ family, a }: Distribution, kernel: Kernel, scheme: Scheme, intervals: IntervalOutcome[]): void {
  const bands = bandsOf(scheme.limits);
  if (scheme.ceiling < Infinity) bands.push({ lower: scheme.ceiling, upper: Infinity, count: 0 });
  for (let i = 0; i < bands.length; i++) {
    const interval = intervalOnAxis(family, bands[i]);
    outcomeLogLikelihood(kernel, a, interval, term);
    if (addRow(NaN, scheme.weight)) intervals.push(interval);
  }
}

function addNodes({ family, a }: Distribution, kernel: Kernel, { from, to, share }: Stretch): void {
  forEachNode(kernel, toAxis(family, from) - a, toAxis(family, to) - a, (u, w) => {
    const t = a + u;
    kernel.logDensity(t - a, term);
    addRow(t, share * w);
  });
}

export function outcomesOf(distribution: Distribution, design: Design): Outcomes {
  const kernel = distribution.family.kernel(distribution.b);
  const intervals: IntervalOutcome[] = [];
  filled = 0;
  design.forEach((scheme) => addIntervals(distribution, kernel, scheme, intervals));
  measuredStretches(design).forEach((stretch) => addNodes(distribution, kernel, stretch));
  return { intervals, table: draft.slice(0, filled) };
}
