// How the doubts about an estimate are worded.
import { counted, percentText } from "../../cells/wording";
import { type Voice, wording } from "./wording";

export interface Bounds {
  least: number;
  most: number;
}

export function boundsText({ least, most }: Bounds, amount: Voice["amount"]): string {
  if (most === Infinity) return `at least ${amount(least)}`;
  if (least === 0) return `below ${amount(most)}`;
  return amount(least) === amount(most) ? amount(least) : `between ${amount(least)} and ${amount(most)}`;
}

export const PLAUSIBILITY_CAUTIONS = {
  meanOutsideBounds: wording<Bounds & { subject: string; mean: number }>(
    "grave",
    ({ subject, mean, ...bounds }, voice) => {
      const figure = Math.abs(mean) < 1e6 * bounds.least ? `, ${voice.amount(mean)},` : "";
      const remedy = `Rely on the robust mean${voice.inCell ? ', from CENSMEAN.CI with "robust"' : ""}.`;
      const side = mean < bounds.least ? "low" : "high";
      return `${subject}${figure} is too ${side} for these results, whose own mean is ${boundsText(bounds, voice.amount)}${bounds.least < bounds.most ? " whatever the censored ones are" : ""}. ${remedy}`;
    },
  ),
  meanMostlyAssumed: wording<Bounds>(
    "warning",
    (bounds, { amount }) =>
      `over half of the mean is what the censored results are assumed to hold. The results alone show only that their mean is ${boundsText(bounds, amount)}.`,
  ),
  meanUnknown: wording<Bounds>(
    "grave",
    (bounds, { amount }) =>
      `the mean is mostly assumed, with too little measured to go by. The results show only that their mean is ${boundsText(bounds, amount)}.`,
    ["heavyCensoring"],
  ),
  limitFarAbove: wording<{ limit: number; largest: number }>("grave", ({ limit, largest }, { amount, number }) => {
    if (limit === Infinity)
      return `an upper limit is unbounded: the results, of which the largest is ${amount(largest)}, say too little of their upper tail.`;
    const ratio = limit / largest;
    const times = ratio < 1e6 ? `${number(Number(ratio.toPrecision(2)))} times` : "over a million times";
    return `an upper limit is ${times} the largest result, ${amount(largest)}, so it comes from the model's tail and not from the data.`;
  }),
  oneResultDominates: wording<{ value: number; share: number }>(
    "warning",
    ({ value, share }, { number }) =>
      `one result, ${number(value, 6)}, carries ${Math.floor(100 * share)}% of the mean. Check it: it may be a slip of the unit.`,
  ),
  familyFitsWorse: wording<{ title: string; better: string; gap: number }>(
    "warning",
    ({ title, better, gap }, voice) =>
      `the ${title} distribution fits clearly worse than the ${better} (AIC higher by ${voice.number(Math.round(gap), 6)}), so what rests on it may mislead.`,
  ),
  limitsHidePoint: wording<{ at: number; hidden: number; size: number }>(
    "warning",
    ({ at, hidden, size }, { amount }) =>
      `${hidden} of the ${size} results ${hidden === 1 ? "is" : "are"} censored at a limit that leaves open which side of ${amount(at)} ${hidden === 1 ? "it is" : "they are"} on, so the estimate there rests on assumptions.`,
  ),
  lowConfidence: wording<{ confidence: number }>(
    "warning",
    ({ confidence }) =>
      `the confidence is only ${percentText(confidence)}%. If that is alpha, give ${percentText(1 - confidence)}% in its place.`,
  ),
  limitsDifferByGroup: wording<{ lowest: number; highest: number }>(
    "warning",
    ({ lowest, highest }, { amount }) =>
      `the groups' limits differ, from about ${amount(lowest)} or less to ${amount(highest)}. Under a distribution that is not quite right, that alone can look like a difference; the rank tests allow for it.`,
  ),
  columnsLookLikeEnds: wording(
    "warning",
    "the two columns look like lower and upper ends, but every cell was read as a result of its own. Write each row as one result, such as [1-5] or <5.",
  ),
  zerosBesideDates: wording<{ zeros: number }>(
    "warning",
    ({ zeros }) =>
      `${counted(zeros, "zero")} beside a filled date ${zeros === 1 ? "was" : "were"} left out, since Excel can pass a blank as 0. Write a nondetect as <limit, and a true zero as the text "0".`,
  ),
  meanAboveRange: wording<{ count: number }>(
    "warning",
    ({ count }) =>
      `${counted(count, "result")} above the range ${count === 1 ? "stands" : "stand"} where the fitted tails put ${count === 1 ? "it" : "them"}, so the mean may be higher.`,
  ),
  uclAboveLargest: wording<{ largest: number }>(
    "warning",
    ({ largest }, { amount }) =>
      `the suggested UCL is above the largest detect, ${amount(largest)}. The results are too few or too skewed to bound the mean more closely.`,
  ),
};
