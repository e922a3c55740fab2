// Information matrices, all over the working parameters (a, b).
import { type Distribution, hasShape } from "../families/family";
import type { Link } from "../families/links";
import { Jet, differentiate } from "../numerics/jet";
import { noEstimate } from "../refusal";
import { fixedDesign } from "../sample/design";
import type { Fit } from "./fit";
import type { Likelihood } from "./likelihood";
import { CHANCE, type Outcomes, ROW_LENGTH, SCORE_A, SCORE_B, outcomesOf } from "./outcomes";
import { publishedExpectation } from "./published";
import { type Symmetric, invert } from "./symmetric";

export const INFORMATION_KINDS = ["expected", "observed", "published"] as const;
export type InformationKind = (typeof INFORMATION_KINDS)[number];

export function informationOfOutcomes({ table }: Outcomes, size: number): Symmetric {
  let aa = 0;
  let ab = 0;
  let bb = 0;
  for (let at = 0; at < table.length; at += ROW_LENGTH) {
    aa += table[at + CHANCE] * table[at + SCORE_A] * table[at + SCORE_A];
    ab += table[at + CHANCE] * table[at + SCORE_A] * table[at + SCORE_B];
    bb += table[at + CHANCE] * table[at + SCORE_B] * table[at + SCORE_B];
  }
  return { aa: size * aa, ab: size * ab, bb: size * bb };
}

/** The information that `size` results would give at these limits. */
export function plannedInformation(
  distribution: Distribution,
  limits: readonly number[],
  size: number,
  kind: InformationKind,
): Symmetric {
  if (kind === "published")
    return minusHessian(distribution, publishedExpectation(distribution, limits, size), "reported");
  return informationOfOutcomes(outcomesOf(distribution, fixedDesign(limits)), size);
}

/** A sample's information at any point. An irregular sample has only the observed one. */
export function informationAt(likelihood: Likelihood, at: Distribution, kind: InformationKind): Symmetric {
  const { limits, size } = likelihood.sample;
  if (limits && kind !== "observed") return plannedInformation(at, limits, size, kind);
  return minusHessian(at, likelihood.evaluate(at.a, at.b, new Jet()), "logs");
}

export function observedAtPeak({ peak }: Fit): Symmetric {
  return { aa: -peak.aa, ab: -peak.ab, bb: -peak.bb };
}

export function covarianceOf(fit: Fit, kind: InformationKind): Symmetric {
  const observed = kind === "observed" || !fit.sample.limits;
  return requireInverse(fit, observed ? observedAtPeak(fit) : informationAt(fit.likelihood, fit, kind));
}

export function requireInverse({ family }: Distribution, information: Symmetric): Symmetric {
  const covariance = invert(family, information);
  if (covariance) return covariance;
  throw noEstimate(
    "The information matrix is not positive definite here, so it gives no standard errors. Use more measured values, or another kind of information.",
  );
}

/**
 * Away from a maximum a Hessian depends on the parameters in which it is taken: the reported ones, as in the papers,
 * or the logs of those that are positive. Either way the result is expressed over (a, b).
 */
function minusHessian({ family, a, b }: Distribution, jet: Jet, parameters: "reported" | "logs"): Symmetric {
  const bendOf = ({ value, slope, curvature }: Link, at: number): number =>
    curvature ? curvature(at) / slope(at) - (parameters === "logs" ? slope(at) / value(at) : 0) : 0;
  const [location, shape] = family.parameters;
  const offset = differentiate(location.offset ?? (() => 0), b);
  const bend = bendOf(location.link, a + offset.value);
  const shapeBend = hasShape(family) ? bendOf(shape.link, b) : 0;
  const shapeScore = jet.b - jet.a * offset.slope;
  return {
    aa: jet.a * bend - jet.aa,
    ab: jet.a * bend * offset.slope - jet.ab,
    bb: jet.a * (bend * offset.slope ** 2 + offset.curvature) + shapeScore * shapeBend - jet.bb,
  };
}
