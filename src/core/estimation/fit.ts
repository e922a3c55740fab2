import { type Distribution, type Family, hasShape, valueOf } from "../families/family";
import { Jet } from "../numerics/jet";
import { maximiseCurve } from "../numerics/maximise-curve";
import { type Point, type SurfaceMaximum, maximiseSurface } from "../numerics/maximise-surface";
import { badInput, noEstimate } from "../refusal";
import { type Sample, isPositive } from "../sample/sample";
import { whyNoMaximum } from "./existence";
import { Likelihood } from "./likelihood";

export interface Fit extends Distribution {
  sample: Sample;
  likelihood: Likelihood;
  /** The log-likelihood at its maximum, with its derivatives. */
  peak: Jet;
  iterations: number;
}

/** The maximum-likelihood fit, or a refusal. */
export function fit(sample: Sample, family: Family): Fit {
  if (family.positive && !isPositive(sample)) {
    throw badInput(`A ${family.title} distribution has only positive values. Correct the data, or choose "normal".`);
  }
  const obstacle = whyNoMaximum(sample, family);
  if (obstacle) throw noEstimate(obstacle);
  const found = maximise(new Likelihood(family, sample));
  if (!found) {
    throw noEstimate(
      `The ${family.title} fit did not converge. Check the data for slips, or choose another distribution.`,
    );
  }
  if (!isRepresentable(found)) {
    throw noEstimate(
      `The best ${family.title} fit has a parameter beyond the numbers that a cell can hold. Choose another distribution.`,
    );
  }
  return found;
}

/** A fit inside a simulation: it starts `near` the answer, and gives undefined in place of a refusal. */
export function refit(sample: Sample, family: Family, near?: Point): Fit | undefined {
  if (whyNoMaximum(sample, family)) return undefined;
  const found = maximise(new Likelihood(family, sample), near);
  return found && isRepresentable(found) ? found : undefined;
}

/** False only where no distribution of the family gives the sample a log-likelihood this high. It costs a part of a fit. */
export function mayReach(known: Fit, family: Family, logLikelihood: number): boolean {
  const likelihood = new Likelihood(family, known.sample, known.likelihood);
  const top = climbBoth(likelihood, family.start(likelihood.sketch()), true, logLikelihood);
  return !(top && top.jet.value < logLikelihood - 1e-6);
}

function isRepresentable(found: Fit): boolean {
  return found.family.parameters.every((parameter) => {
    const value = valueOf(parameter, found);
    return Number.isFinite(value) && !parameter.link.ends.includes(value);
  });
}

function maximise(likelihood: Likelihood, near?: Point): Fit | undefined {
  const { family, sample } = likelihood;
  const climb = hasShape(family) ? climbBoth : climbLocation;
  let top = near && climb(likelihood, near, true);
  if (!top) {
    const start = family.start(likelihood.sketch());
    top = climb(likelihood, start, false) ?? (hasShape(family) ? climbProfile(likelihood, start) : undefined);
  }
  return top && { family, a: top.a, b: top.b, sample, likelihood, peak: top.jet, iterations: top.iterations };
}

function climbBoth(likelihood: Likelihood, start: Point, coarse: boolean, bar?: number): SurfaceMaximum | undefined {
  return maximiseSurface((a, b, out) => likelihood.evaluate(a, b, out), start, likelihood.family.spread, coarse, bar);
}

/** The best a for a given b. Every kernel is log-concave, so there is one maximum. */
export function climbLocation(likelihood: Likelihood, { a, b }: Point): SurfaceMaximum | undefined {
  const jet = new Jet();
  let iterations = -1;
  const top = maximiseCurve(
    (x) => {
      iterations++;
      likelihood.evaluate(x, b, jet);
      return { value: jet.value, slope: jet.a, curvature: jet.aa };
    },
    a,
    likelihood.family.spread(b),
  );
  return top && { a: top.x, b, jet: likelihood.evaluate(top.x, b, jet), iterations };
}

/** The slow, sure way, for the gamma and generalized exponential, whose likelihoods need not be concave. */
function climbProfile(likelihood: Likelihood, start: Point): SurfaceMaximum | undefined {
  let best = start;
  const top = maximiseCurve(
    (b) => {
      const inner = climbLocation(likelihood, { a: best.a, b }) ?? climbLocation(likelihood, { a: start.a, b });
      if (!inner) return { value: NaN, slope: NaN, curvature: NaN };
      best = inner;
      const { jet } = inner;
      return { value: jet.value, slope: jet.b, curvature: jet.bb - jet.ab ** 2 / jet.aa };
    },
    start.b,
    1,
  );
  return top && climbBoth(likelihood, best, false);
}

export function aic({ family, peak }: Fit): number {
  return 2 * family.parameters.length - 2 * peak.value;
}

export function bic({ family, peak, sample }: Fit): number {
  return Math.log(sample.size) * family.parameters.length - 2 * peak.value;
}
