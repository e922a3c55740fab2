import type { Fit } from "../../core/estimation/fit";
import { type Caution, caution } from "../cautions";
import { coverageCautions } from "../cautions/checks";
import { plausibilityCautions } from "../cautions/plausibility";
import { hasExactLimits } from "../../core/inference/normal-limits";

/** For a limit in a fit's upper tail, from a formula that has no "robust" to offer as the remedy. */
export function tailCautions(fit: Fit, upper: number | undefined): Caution[] {
  return [
    ...plausibilityCautions(fit.sample, { fit, upper }).map((one) =>
      one.kind === "familyFitsWorse"
        ? caution("tailInDoubt", { title: one.facts.title, better: one.facts.better })
        : one,
    ),
    ...(hasExactLimits(fit) ? [] : coverageCautions(fit, "rstar")),
  ];
}
