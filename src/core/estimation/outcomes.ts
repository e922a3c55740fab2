import { type Distribution, type Kernel, toAxis } from "../families/family";
import { MOST_NODES, forEachNode, logProbability } from "../families/probability";
import { doubles, reused } from "../numerics/doubles";
import { Jet } from "../numerics/jet";
import { type Design, topOf } from "../sample/design";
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
const drafts = reused(doubles);

/** Completes the row at `at` from `term`, and gives where the next row starts. One that cannot occur is dropped. */
function closeRow(table: Float64Array, at: number): number {
  table[at + CHANCE] *= Math.exp(term.value);
  table[at + LOG_LIKELIHOOD] = term.value;
  table[at + SCORE_A] = term.a;
  table[at + SCORE_B] = term.b;
  return table[at + CHANCE] > 0 ? at + ROW_LENGTH : at;
}

export function outcomesOf({ family, a, b }: Distribution, design: Design): Outcomes {
  const kernel = family.kernel(b);
  const edges = [...new Set(design.flatMap(({ limits, ceiling }) => [topOf(limits), ceiling]))].sort((x, y) => x - y);
  const most = design.reduce((total, { limits }) => total + limits.length + 1, (edges.length - 1) * MOST_NODES);
  const draft = drafts(ROW_LENGTH * most);
  const intervals: IntervalOutcome[] = [];
  let at = 0;
  for (const { limits, ceiling, weight } of design) {
    const bands = bandsOf(limits);
    if (ceiling < Infinity) bands.push({ lower: ceiling, upper: Infinity, count: 0 });
    for (const band of bands) {
      const interval = intervalOnAxis(family, band);
      outcomeLogLikelihood(kernel, a, interval, term);
      draft[at + CHANCE] = weight;
      at = closeRow(draft, at);
      if (at > ROW_LENGTH * intervals.length) intervals.push(interval);
    }
  }
  for (let i = 1; i < edges.length; i++) {
    const [from, to] = [edges[i - 1], edges[i]];
    let share = 0;
    for (const { limits, ceiling, weight } of design) if (topOf(limits) <= from && ceiling >= to) share += weight;
    if (share === 0) continue;
    forEachNode(kernel, toAxis(family, from) - a, toAxis(family, to) - a, (u, w) => {
      draft[at + AT] = a + u;
      draft[at + CHANCE] = share * w;
      kernel.logDensity(draft[at + AT] - a, term);
      at = closeRow(draft, at);
    });
  }
  // A plain array, since a typed one would share its memory with samples that outlive it.
  const table = new Array<number>(at).fill(NaN);
  for (let i = 0; i < at; i++) table[i] = draft[i];
  return { intervals, table };
}
