import { exponential, gamma, genexp, lognormal, weibull } from "../families";
import type { Family } from "../families/family";
import { Refusal, attempt } from "../refusal";
import type { Sample } from "../sample/sample";
import { whyNoMaximum } from "./existence";
import { type Fit, aic, fit } from "./fit";

/** Fixed, since a new candidate would change the numbers in existing workbooks. */
const CANDIDATES: readonly Family[] = [weibull, exponential, lognormal, gamma, genexp];

export const SKEWED_FAMILIES: readonly Family[] = [gamma, weibull, lognormal];

/** Those of the gamma, Weibull and lognormal that can be fitted. One that is `known` is not fitted again. */
export function skewedFits(sample: Sample, known?: Fit): Fit[] {
  return SKEWED_FAMILIES.map((family) =>
    family === known?.family ? known : attempt(() => fit(sample, family)),
  ).filter((found): found is Fit => !(found instanceof Refusal));
}

/** The positive family with the lowest total AIC, among those that fit the most of these samples. */
export function bestFamily(all: readonly Sample[]): Family {
  // A sample with no visible spread would always elect the exponential, which fits one value by assumption alone.
  const samples = all.filter((sample) => !whyNoMaximum(sample, weibull));
  if (samples.length === 0) {
    return all.some(({ values, intervals }) => values.length === 0 && intervals.length > 1) ? exponential : weibull;
  }
  const scores = CANDIDATES.map((family) => {
    let unfitted = 0;
    let total = 0;
    for (const sample of samples) {
      const found = attempt(() => fit(sample, family));
      if (found instanceof Refusal) unfitted++;
      else total += aic(found);
    }
    return { family, unfitted, total };
  });
  // Saturated fits tie but for rounding, which must not pick the family.
  return scores.reduce((best, next) =>
    (next.unfitted - best.unfitted || next.total - best.total + 1e-8) < 0 ? next : best,
  ).family;
}
