// Sentences for the report's methods paragraph.
import type { Family } from "../core/families/family";
import type { Approach } from "./approach";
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

export const ROBUST_METHOD =
  "The mean rests on no one distribution. It keeps the measured values as they are, and puts each censored result at its expected value within its interval, " +
  "under the lognormal, gamma and Weibull distributions fitted by maximum likelihood (Fusek and Michálek 2019, Cybernetics and Systems Analysis 55:590) and weighted by how well they fit. " +
  "Its confidence limits are the wider of those distributions' r* limits (Skovgaard 1996) and limits that assume no distribution.";

export const BOUNDS_METHOD =
  "By substitution, the lower bound of the mean counts each censored result at the lower end of its interval, which is zero for a nondetect, and the upper bound counts it at its limit.";

export function estimationSentences({ robust, family, why }: Approach, choices: Choices): string {
  return robust ? ROBUST_METHOD : `${likelihoodSentence(family, why)} ${intervalSentence(choices)}`;
}

export function upperLimitSentences({ robust }: Approach, robustUcl: boolean): string {
  const utl = robust
    ? "The percentile, its one-sided upper confidence limit (UTL) and the chance of exceeding are distribution-free as far as the results reach. Beyond them an estimate follows the fitted distributions, and an upper limit follows those or a power-law tail, whichever is higher; that of the chance never passes its distribution-free limit."
    : "The UTL is the one-sided upper confidence limit of the percentile, by r* or, for a normal or lognormal sample with nothing censored, by the noncentral t distribution.";
  const ucl = robustUcl
    ? "The UCL is the one-sided upper confidence limit of that mean."
    : "The UCL is the one-sided r* limit of the mean from the best fitting of the gamma, Weibull and lognormal distributions, held between the Kaplan-Meier t and Chebyshev limits; where the results rule out one of their means, it is the robust limit.";
  return `${ucl} ${utl}`;
}

export function fitSentence({ robust, family }: Approach, { resamples }: Choices): string {
  return robust
    ? `The plots show a fitted ${family.title} distribution, only for comparison.`
    : `The fit was tested by a parametric bootstrap of ${resamples} resamples.`;
}

export function softwareSentence({ seed }: Choices): string {
  return `Computed with CensKit ${BUILD.version}, random seed ${seed}.`;
}
