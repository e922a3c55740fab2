// Sentences for the report's methods paragraph.
import type { Family } from "../core/families/family";
import type { Choices } from "./choices";

export function likelihoodSentence(family: Family, why: string): string {
  return (
    "Censored results were not replaced by any number: each entered the likelihood as the interval in which it is known to lie. " +
    `The ${family.title} distribution, ${why}, was fitted by maximum likelihood (Fusek and Michálek 2019, Cybernetics and Systems Analysis 55:590).`
  );
}

const INTERVALS: Record<string, string> = {
  rstar: "from the modified likelihood root r* (Skovgaard 1996)",
  profile: "from the profile likelihood",
  wald: "by Wald's method with the expected information, or the observed where limits vary",
  "wald-observed": "by Wald's method with the observed information",
  published: "by Wald's method with the information of Fusek and Michálek (2019), or the observed where limits vary",
  bootstrap: "by the percentile bootstrap",
  "parametric-bootstrap": "by the parametric percentile bootstrap",
};

export function intervalSentence({
  confidence,
  method,
  resamples,
}: Pick<Choices, "confidence" | "method" | "resamples">): string {
  return `Two-sided ${confidence}% confidence intervals were computed ${INTERVALS[method]}${method.includes("bootstrap") ? ` with ${resamples} resamples` : ""}.`;
}

export function softwareSentence({ seed }: Choices): string {
  return `Computed with CensKit ${BUILD.version}, random seed ${seed}.`;
}
