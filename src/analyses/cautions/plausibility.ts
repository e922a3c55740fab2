// Every estimate passes through here, which turns the core's doubts into cautions.
import { type Argument, isBlank, viewOf } from "../../cells/cell";
import { type Column, Status } from "../../cells/column";
import type { ReadSample } from "../../cells/read-sample";
import type { Family } from "../../core/families/family";
import { mapped } from "../../core/numerics/lists";
import { type Claim, type Doubt, doubtsAbout, doubtsAboutComparing } from "../../core/plausibility";
import type { Sample } from "../../core/sample/sample";
import { type Caution, caution, cautionsAmong } from ".";

function cautionFor(doubt: Doubt, subject: string): Caution {
  switch (doubt.code) {
    case "mean-outside-bounds":
      return caution("meanOutsideBounds", { subject, mean: doubt.mean, least: doubt.least, most: doubt.most });
    case "mean-mostly-assumed":
      return caution(doubt.unsupported ? "meanUnknown" : "meanMostlyAssumed", { least: doubt.least, most: doubt.most });
    case "limit-far-above-results":
      return caution("limitFarAbove", { limit: doubt.limit, largest: doubt.largest });
    case "one-result-dominates":
      return caution("oneResultDominates", { value: doubt.value, share: doubt.share });
    case "family-fits-worse":
      return caution("familyFitsWorse", { title: doubt.family.title, better: doubt.better.title, gap: doubt.aicGap });
    case "limits-hide-point":
      return caution("limitsHidePoint", { at: doubt.at, hidden: doubt.hidden, size: doubt.size });
    case "low-confidence":
      return caution("lowConfidence", { confidence: doubt.confidence });
    case "groups-differ-in-limits":
      return caution("limitsDifferByGroup", { lowest: doubt.lowest, highest: doubt.highest });
  }
}

/** `subject` names the claim's mean in a sentence. */
export function plausibilityCautions(sample: Sample, claim: Claim, subject = "the mean"): Caution[] {
  return mapped(doubtsAbout(sample, claim), (doubt) => cautionFor(doubt, subject));
}

/** For a mean that stands beside the main estimate, and so must not discredit it. */
export function sideMeanCautions(sample: Sample, mean: number, subject: string): Caution[] {
  const outside = plausibilityCautions(sample, { mean }, subject).find(({ kind }) => kind === "meanOutsideBounds");
  return outside ? [{ ...outside, severity: "warning" }] : [];
}

/** For groups that are compared under a distribution. */
export function comparingCautions(samples: readonly Sample[], family?: Family): Caution[] {
  return doubtsAboutComparing(samples, family).map((doubt) => cautionFor(doubt, ""));
}

export function readingCautions({ looksLikeEnds }: ReadSample): Caution[] {
  return cautionsAmong(looksLikeEnds && caution("columnsLookLikeEnds"));
}

/** A 0 cannot be told from a blank, but one beside a date was most likely a result. */
export function zerosBesideDatesCaution({ status }: Column, dates: Argument): Caution[] {
  const cells = viewOf(dates, "dates");
  const isDated = (row: number): boolean => row < cells.length && !isBlank(cells.at(row)) && cells.at(row) !== 0;
  const zeros = status.reduce((total, one, row) => total + Number(one === Status.zero && isDated(row)), 0);
  return cautionsAmong(zeros > 0 && caution("zerosBesideDates", { zeros }));
}
