import { type Distribution, type Kernel, toAxis } from "../families/family";
import { forEachNode, logProbability } from "../families/probability";
import { Jet } from "../numerics/jet";
import { type Design, topOf } from "../sample/design";
import { bandsOf } from "../sample/sample";
import { intervalOnAxis } from "./likelihood";

/** Something that one row can report, on the axis of t: an interval, or a quadrature node where lower = upper. */
export interface Outcome {
  lower: number;
  upper: number;
  width: number;
  chance: number;
  /** Its log-likelihood and score under the distribution that gave the chance. */
  logLikelihood: number;
  scoreA: number;
  scoreB: number;
}

export function outcomeLogLikelihood(
  kernel: Kernel,
  a: number,
  outcome: Pick<Outcome, "lower" | "upper" | "width">,
  out: Jet,
): Jet {
  const { lower, upper, width } = outcome;
  return width === 0 ? kernel.logDensity(lower - a, out) : logProbability(kernel, lower - a, upper - a, width, out);
}

const scratch = new Jet();

/** All that the design allows to be observed, so that a weighted sum over it is an expectation. */
export function outcomesOf({ family, a, b }: Distribution, design: Design): Outcome[] {
  const kernel = family.kernel(b);
  const outcomes: Outcome[] = [];
  const add = (lower: number, upper: number, width: number, weight: number): void => {
    const jet = outcomeLogLikelihood(kernel, a, { lower, upper, width }, scratch);
    const chance = weight * Math.exp(jet.value);
    if (chance > 0)
      outcomes.push({ lower, upper, width, chance, logLikelihood: jet.value, scoreA: jet.a, scoreB: jet.b });
  };

  for (const { limits, ceiling, weight } of design) {
    const intervals = bandsOf(limits);
    if (ceiling < Infinity) intervals.push({ lower: ceiling, upper: Infinity, count: 0 });
    for (const interval of intervals) {
      const { lower, upper, width } = intervalOnAxis(family, interval);
      add(lower, upper, width, weight);
    }
  }

  const edges = [...new Set(design.flatMap(({ limits, ceiling }) => [topOf(limits), ceiling]))].sort((x, y) => x - y);
  for (let i = 1; i < edges.length; i++) {
    const [from, to] = [edges[i - 1], edges[i]];
    let share = 0;
    for (const { limits, ceiling, weight } of design) if (topOf(limits) <= from && ceiling >= to) share += weight;
    if (share === 0) continue;
    forEachNode(kernel, toAxis(family, from) - a, toAxis(family, to) - a, (u, w) => add(a + u, a + u, 0, share * w));
  }
  return outcomes;
}
