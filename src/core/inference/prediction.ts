import type { Fit } from "../estimation/fit";
import { covarianceOf } from "../estimation/information";
import { bilinear } from "../estimation/symmetric";
import { findIncreasingRoot } from "../numerics/roots";
import { LikelihoodLimits, type Limit } from "./likelihood-limits";
import { exceedance, percentile } from "./quantity";
import { Skovgaard } from "./skovgaard";

/** The trapezoid rule on a normal weight converges geometrically; this grid is good to about six digits. */
const Z_GRID = { step: 0.75, reach: 4.5 };

/**
 * The upper limit for one further result: the x at which P(X > x), averaged over its r* confidence distribution,
 * is 1 - confidence. For a complete normal sample, exact confidence limits would make this mean + t·s·√(1 + 1/n).
 * For another future, `risk` turns P(X > x) into the chance that it fails.
 */
export function upperPredictionLimit(
  fit: Fit,
  confidence: number,
  risk = (above: number): number => above,
  { step, reach } = Z_GRID,
): Limit {
  const skovgaard = new Skovgaard(fit);
  const { link, position, gradient } = percentile(confidence).near(fit);
  const standardError = Math.sqrt(bilinear(covarianceOf(fit, "observed"), gradient));
  let fellBack = false;
  const surplus = (at: number): number => {
    if (at > link.reach[1]) return NaN;
    const limits = new LikelihoodLimits(fit, exceedance(link.value(at)).near(fit), skovgaard);
    fellBack = false;
    let chance = 0;
    for (let z = -reach; z < reach + step / 2; z += step) {
      const limit = limits.at(z);
      fellBack ||= limit.fellBack && Math.abs(z) < 3;
      chance += ((step * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI)) * risk(limit.value);
    }
    return 1 - confidence - chance;
  };
  const root = findIncreasingRoot(surplus, position, standardError / 2, 1e-7 * standardError, 12);
  return { value: link.value(root), fellBack };
}
