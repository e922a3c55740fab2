import { FAMILIES } from "../families";
import type { Family } from "../families/family";
import { Refusal, attempt } from "../refusal";
import type { Sample } from "../sample/sample";
import { aic, fit } from "./fit";

const POSITIVE_FAMILIES = FAMILIES.filter(({ positive }) => positive);

/** Of the families that fit the most of these samples, the one with the lowest total AIC. */
export function bestFamily(samples: readonly Sample[], candidates: readonly Family[] = POSITIVE_FAMILIES): Family {
  const scores = candidates.map((family) => {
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
