// The limit that results are compared with. It belongs to one analyte in one unit, and never carries over to another.
import type { Field } from "./question";
import { activeFilters } from "./reading/understanding";
import type { Situation } from "./study";

export const LIMIT_FLAG = { "--limit <number>": "the limit to compare with, in the unit of the results" };

function ownerOfLimit({ understanding, choices }: Situation): string {
  if (!understanding) return "";
  const dataset = understanding.datasets[choices.dataset] ?? understanding.datasets[0];
  const analytes = activeFilters(understanding, choices).filter(({ isAnalyte }) => isAnalyte);
  return JSON.stringify([dataset?.name, dataset?.unit, choices.toUnit, ...analytes.map(({ key }) => key)]);
}

/** The limit that was typed for the results that are picked now. */
export function limitOf(situation: Situation): number | undefined {
  const { threshold, thresholdFor } = situation.choices;
  return thresholdFor === undefined || thresholdFor === ownerOfLimit(situation) ? threshold : undefined;
}

export function limitField(situation: Situation, label: string, hint: string): Field {
  return {
    kind: "number",
    label,
    hint,
    flag: "--limit",
    value: limitOf(situation),
    set: (threshold) => ({ threshold, thresholdFor: ownerOfLimit(situation) }),
  };
}
