// The one verdict of a comparison with a limit, and the chance of exceeding it.
import type { Estimate } from "../../core/inference/intervals";
import type { Format } from "../numbers";
import type { Tone } from "../study";
import type { Standing } from "./limit-facts";

/** A confidence limit is NaN where the results support none. */
export interface Evidence extends Standing {
  n: number;
  limit: number;
  lcl: number;
  ucl: number;
  utl: number;
}

/** The steps are those of CENS.SCREEN, and a result above the limit always comes first. */
export function verdictOf(
  { n, above, open, limit, lcl, ucl, utl }: Evidence,
  limitText: string,
  { confidence, percentile }: { confidence: number; percentile: number },
): { tone: Tone; text: string } {
  const ofAll = (count: number): string =>
    n === 1
      ? "the one result is"
      : count === n
        ? `all ${n} results are`
        : `${count} of the ${n} results ${count === 1 ? "is" : "are"}`;
  const sure = `with ${confidence}% confidence`;
  if (above > 0) {
    const text = `${ofAll(above)} above ${limitText}`;
    return { tone: "bad", text: `The limit is exceeded: ${text}${lcl > limit ? `, and ${sure} so is the mean` : ""}.` };
  }
  const tooHigh = `${ofAll(open)} censored at a level above ${limitText}, and could lie on either side`;
  if (open > n / 2) return { tone: "doubtful", text: `The results cannot show compliance: ${tooHigh}.` };
  const none =
    open > 0 ? `none of the ${n} results is known to be above ${limitText}` : `${ofAll(n)} at or below ${limitText}`;
  if (ucl <= limit && utl <= limit)
    return {
      tone: "good",
      text: `Within the limit: ${none}, and ${sure} the mean and the P${percentile} are within it.`,
    };
  if (ucl <= limit) {
    const text = `The mean is within the limit ${sure}, and ${none}. The results do not show that ${percentile}% of further ones will be within it.`;
    return { tone: "doubtful", text };
  }
  const why = Number.isNaN(ucl) ? "too little is measured" : "they are too few or too close to the limit";
  return { tone: "doubtful", text: `No result exceeds the limit: ${none}. But ${why} to be sure of the mean.` };
}

export function nothingDetectedVerdict(n: number, limitText: string): { tone: Tone; text: string } {
  const results = n === 1 ? "the one result" : `any of the ${n} results`;
  return {
    tone: "good",
    text: `Within the limit: nothing is measured in ${results}, and none can be above ${limitText}.`,
  };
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
