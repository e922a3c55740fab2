// Equation (2.8) of Fusek (2024). It takes the measured values to be the top order statistics of an unconditioned
// sample, which smooths the step at the top limit into a weight w(x). Its printed alternating sums lose every digit.
import { survival } from "../families/distribution";
import type { Distribution } from "../families/family";
import { forEachNode } from "../families/probability";
import { binomialWindow, chanceOfGreater } from "../numerics/binomial";
import { Jet } from "../numerics/jet";
import { logit } from "../numerics/log-space";
import { normalCdf } from "../numerics/normal";
import { topOf } from "../sample/design";
import { bandsOf } from "../sample/sample";
import { intervalOnAxis } from "./likelihood";
import { outcomeLogLikelihood } from "./outcomes";

/** From this binomial variance on, the normal approximation to w is good to five digits. */
const NORMAL_FROM_VARIANCE = 2500;

/** Extra panel edges around the step, in its standard deviations. */
const STEP_EDGES = [-8, -3, 0, 3, 8];

export function hasPublishedInformation({ name }: { name: string }): boolean {
  return name === "weibull" || name === "exponential";
}

/** The papers' expectation of the log-likelihood's jet. */
export function publishedExpectation(distribution: Distribution, limits: readonly number[], size: number): Jet {
  const { family, a, b } = distribution;
  const kernel = family.kernel(b);
  const total = new Jet().constant(0);
  const term = new Jet();
  const add = (weight: number): void => {
    const chance = weight * Math.exp(term.value);
    if (chance > 0) total.add(term, size * chance);
  };
  for (const band of bandsOf(limits)) {
    outcomeLogLikelihood(kernel, a, intervalOnAxis(family, band), term);
    add(1);
  }

  const measuredShare = survival(distribution, topOf(limits));
  const weightAt = stepWeight(size, measuredShare);
  const stepWidth = Math.sqrt((2 * measuredShare * (1 - measuredShare)) / size) + 1 / size;
  const edges = STEP_EDGES.map((distance) => measuredShare - distance * stepWidth)
    .filter((share) => share > 0 && share < 1)
    .map((share) => kernel.quantile(-logit(share)));
  [-Infinity, ...edges].forEach((from, i) => {
    forEachNode(kernel, from, edges[i] ?? Infinity, (u, w) => {
      const weight = weightAt(Math.exp(kernel.logSurvival(u, term).value));
      kernel.logDensity(u, term);
      add(w * weight);
    });
  });
  return total;
}

/** w = P(Bin(n, measuredShare) > Bin(n - 1, above)), where `above` is 1 - F(x). */
function stepWeight(n: number, measuredShare: number): (above: number) => number {
  const variance = n * measuredShare * (1 - measuredShare);
  const measured = variance < NORMAL_FROM_VARIANCE ? binomialWindow(n, measuredShare) : undefined;
  return (above) => {
    const lead = n * measuredShare - (n - 1) * above - 0.5;
    const sd = Math.sqrt(variance + (n - 1) * above * (1 - above));
    if (Math.abs(lead) > 10 * sd + 20) return Number(lead > 0);
    return measured ? chanceOfGreater(measured, binomialWindow(n - 1, above)) : normalCdf(lead / sd);
  };
}
