// The three skewed families together, each weighted by how well it fits.
import { whyNoMaximum } from "../estimation/existence";
import type { Fit } from "../estimation/fit";
import { skewedFits } from "../estimation/select";
import { lognormal } from "../families";
import { sum } from "../numerics/descriptive";
import { badInput, noEstimate } from "../refusal";
import { type Sample, isPositive } from "../sample/sample";

export interface Blend {
  sample: Sample;
  /** The weights sum to 1. */
  members: readonly { fit: Fit; weight: number }[];
}

/** The gamma and Weibull are much alike, and a lognormal sample that missed its tail looks like them. */
const LOGNORMAL_PRIOR = 4;

const NEGLIGIBLE_WEIGHT = 1e-3;

/** The fits behind every robust estimate, or a refusal. */
export function blendOf(sample: Sample): Blend {
  if (!isPositive(sample)) throw badInput('"robust" needs positive results. Correct the data, or choose "normal".');
  const fits = skewedFits(sample);
  if (fits.length === 0) {
    throw noEstimate(whyNoMaximum(sample, lognormal) ?? "No distribution could be fitted. Check the data for slips.");
  }
  const best = Math.max(...fits.map(({ peak }) => peak.value));
  const kept = fits
    .map((fit) => ({ fit, weight: (fit.family === lognormal ? LOGNORMAL_PRIOR : 1) * Math.exp(fit.peak.value - best) }))
    .filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
  const total = sum(kept.map(({ weight }) => weight));
  return { sample, members: kept.map(({ fit, weight }) => ({ fit, weight: weight / total })) };
}

export function averageOver({ members }: Blend, of: (fit: Fit, index: number) => number): number {
  return members.reduce((total, { fit, weight }, i) => total + weight * of(fit, i), 0);
}
