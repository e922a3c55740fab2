import type { Gradient } from "../estimation/symmetric";
import { quantile, survival } from "../families/distribution";
import { type Distribution, type Measure, toAxis, valueOf } from "../families/family";
import { EXP, IDENTITY, type Link } from "../families/links";
import { logOddsAt, quantileCurve } from "../families/probability";
import { type Curve, Jet, differentiate } from "../numerics/jet";
import { logit } from "../numerics/log-space";

/** A quantity near a fitted distribution. Its value is `link` of an unconstrained position. */
export interface LocalQuantity {
  link: Link;
  position: number;
  gradient: Gradient;
  /** The a, as a function of b, that keeps the quantity at a position. Undefined where the position is b itself. */
  contour?: (position: number) => (b: number) => Curve;
}

export interface Quantity {
  value(distribution: Distribution): number;
  near(distribution: Distribution): LocalQuantity;
}

function minus(position: number, { value, slope, curvature }: Curve): Curve {
  return { value: position - value, slope: -slope, curvature: -curvature };
}

function shifted({ a, b }: Distribution, link: Link, offset: (b: number) => Curve): LocalQuantity {
  const { value, slope } = offset(b);
  return { link, position: a + value, gradient: [1, slope], contour: (position) => (x) => minus(position, offset(x)) };
}

/** A parameter or a moment. */
export function measured(measure: Measure): Quantity {
  const { link, offset, offsetCurve } = measure;
  return {
    value: (distribution) => valueOf(measure, distribution),
    near: (distribution) =>
      offset
        ? shifted(distribution, link, offsetCurve ?? ((b) => differentiate(offset, b)))
        : { link, position: distribution.b, gradient: [0, 1] },
  };
}

export function percentile(p: number): Quantity {
  return {
    value: (distribution) => quantile(distribution, p),
    near(distribution) {
      const { family } = distribution;
      return shifted(distribution, family.positive ? EXP : IDENTITY, (b) => quantileCurve(family.kernel(b), logit(p)));
    },
  };
}

/** P(X > threshold). Its position is the shift of the fitted curve that gives that chance, which is nearly linear in a. */
export function exceedance(threshold: number): Quantity {
  return {
    value: (distribution) => survival(distribution, threshold),
    near({ family, a, b }) {
      const t = toAxis(family, threshold);
      const kernel = family.kernel(b);
      const link: Link = {
        value: (position) => Math.exp(kernel.logSurvival(-position, new Jet()).value),
        slope: (position) => Math.exp(kernel.logDensity(-position, new Jet()).value),
        ends: [0, 1],
        // Beyond these log-odds a chance is 0 or 1 to the last digit.
        reach: [-kernel.quantile(745), -kernel.quantile(-40)],
      };
      const tail = t - a < kernel.quantile(0) ? kernel.logCdf(t - a, new Jet()) : kernel.logSurvival(t - a, new Jet());
      return {
        link,
        position: a - t,
        gradient: [1, tail.b / tail.a],
        contour(position) {
          const logOdds = logOddsAt(kernel, -position);
          return (x) => minus(t, quantileCurve(family.kernel(x), logOdds));
        },
      };
    },
  };
}
