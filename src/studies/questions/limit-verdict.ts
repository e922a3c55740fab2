// The one verdict of a comparison with a limit, and the chance of exceeding it.
import { capitalised } from "../../cells/wording";
import type { Estimate } from "../../core/inference/intervals";
import { countStraddling } from "../../core/plausibility";
import { countAbove, isNeverDetected, verdictOn } from "../../core/programme/verdict";
import { FARTHEST_UNSEEN } from "../../core/robust/mean";
import type { Sample } from "../../core/sample/sample";
import type { Format } from "../numbers";
import type { Tone } from "../study";

/** A confidence limit is NaN where the results support none. */
export interface Evidence {
  sample: Sample;
  limit: number;
  lcl: number;
  ucl: number;
  utl: number;
}

/** The verdict of CENS.SCREEN in words, with what the UTL adds to it. */
export function verdictOf(
  { sample, limit, lcl, ucl, utl }: Evidence,
  limitText: string,
  { confidence, percentile }: { confidence: number; percentile: number },
): { tone: Tone; text: string } {
  const n = sample.size;
  const ofAll = (count: number): string => {
    if (count < n) return `${count} of the ${n} results ${count === 1 ? "is" : "are"}`;
    return n === 1 ? "the one result is" : n === 2 ? "both results are" : `all ${n} results are`;
  };
  const [above, open] = [countAbove(sample, limit), countStraddling(sample, limit)];
  const sure = `with ${confidence}% confidence`;
  const none =
    open > 0 ? `none of the ${n} results is known to be above ${limitText}` : `${ofAll(n)} at or below ${limitText}`;
  const said = (tone: Tone, text: string): { tone: Tone; text: string } => ({ tone, text: capitalised(text) });
  switch (verdictOn(sample, limit, { lower: lcl, upper: ucl })) {
    case "Exceeds":
      return said(
        "bad",
        above > 0
          ? `the limit is exceeded: ${ofAll(above)} above ${limitText}, and ${sure} so is the mean.`
          : `the limit is exceeded: ${sure} the mean is above ${limitText}.`,
      );
    case "Some exceed":
      return said(
        "bad",
        `the limit is exceeded: ${ofAll(above)} above ${limitText}${open > 0 ? `, and ${open} more could be` : ""}.`,
      );
    case "Limit too high":
      return said(
        "doubtful",
        `the results cannot show compliance: ${ofAll(open)} censored at a level above ${limitText}, and could lie on either side.`,
      );
    case "Complies": {
      if (isNeverDetected(sample))
        return said(
          open > 0 ? "doubtful" : "good",
          `${open > 0 ? "" : "within the limit: "}nothing is detected, and ${none}.`,
        );
      if (utl <= limit)
        return said("good", `within the limit: ${none}, and ${sure} the mean and the P${percentile} are within it.`);
      const highest = Math.max(sample.values.at(-1) ?? 0, sample.intervals.at(-1)?.upper ?? 0);
      if (Number.isNaN(utl) && FARTHEST_UNSEEN * highest <= limit)
        return said("good", `within the limit: ${ofAll(n)} far below ${limitText}, and ${sure} the mean is within it.`);
      return said(
        "doubtful",
        `${none}, and ${sure} the mean is within the limit. The results do not show that ${percentile}% of further ones will be.`,
      );
    }
    default:
      return said(
        "doubtful",
        `${none}, but ${Number.isNaN(ucl) ? "too little is measured" : "they are too few or too close to the limit"} to be sure of the mean.`,
      );
  }
}

/** Chances beyond these are shown as bounds, since no sample settles their digits. */
const [LEAST_CHANCE, MOST_CHANCE] = [1e-4, 0.999];

export function chanceSentences(
  { value, lower, upper }: Estimate,
  limitText: string,
  confidence: number,
  format: Format,
): string {
  const percent = (share: number): string => `${format(100 * share)}%`;
  const [least, most] = [LEAST_CHANCE, MOST_CHANCE].map((share) => `${format(Number((100 * share).toPrecision(3)))}%`);
  const lead = `The chance that a result exceeds ${limitText} is`;
  const sure = `${confidence}% confidence`;
  if (upper < LEAST_CHANCE) return `${lead} under ${least}, with ${sure}.`;
  if (lower > MOST_CHANCE) return `${lead} over ${most}, with ${sure}.`;
  const estimate = `${lead} ${value < LEAST_CHANCE ? `under ${least}` : value > MOST_CHANCE ? `over ${most}` : percent(value)}`;
  const [hasLower, hasUpper] = [lower >= LEAST_CHANCE, upper <= MOST_CHANCE];
  if (hasLower && hasUpper) return `${estimate}. With ${sure} it lies between ${percent(lower)} and ${percent(upper)}.`;
  if (hasUpper && value < LEAST_CHANCE) return `${lead} at most ${percent(upper)}, with ${sure}.`;
  if (hasLower && value > MOST_CHANCE) return `${lead} at least ${percent(lower)}, with ${sure}.`;
  if (hasUpper) return `${estimate}. With ${sure} it is at most ${percent(upper)}.`;
  if (hasLower) return `${estimate}. With ${sure} it is at least ${percent(lower)}.`;
  return `The results do not settle the chance that a further one exceeds ${limitText}.`;
}
