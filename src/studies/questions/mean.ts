import { boundsText } from "../../analyses/cautions/of-plausibility";
import type { SubstitutionFinding } from "../../analyses/substitute";
import { sentences } from "../../cells/wording";
import type { Estimate } from "../../core/inference/intervals";
import { meanBounds } from "../../core/nonparametric/substitution";
import { Refusal, given } from "../../core/refusal";
import { approachTo } from "../approach";
import { addSubstitution, checkModel } from "../check-model";
import { poolingCautions } from "../data-cautions";
import { SAMPLE_FLAGS, optionFields, optionFlags, sampleFields } from "../fields";
import { BOUNDS_METHOD, estimationSentences, fitSentence } from "../methods-text";
import { digitsToTellApart } from "../numbers";
import { intervalOptions, intervalText, ofSample } from "../one-sample";
import { boundsSentence, hasGrave, measuredSentence, showsTooLittle } from "../plain-facts";
import type { Question } from "../question";
import { type Answer, type Bench } from "../study";
import { type Subject, describeSubject, subjectOf, withUnit } from "../subject";

/** Where the bounds of the mean are this many times apart, the reader should see how much the estimate assumes. */
const WIDE_BOUNDS = 2;

const NO_INTERVAL = "That is no confidence interval: it describes only the samples taken.";

function halfLimitSentence(
  found: SubstitutionFinding | undefined,
  mean: number,
  subject: Subject,
  { format }: Bench,
): string {
  if (!found?.bounded || subject.read.sample.intervals.length === 0 || !(mean > 0)) return "";
  const half = found.means.half.value;
  const change = Math.round(100 * (half / mean - 1));
  const lead = "Replacing each censored result by half its limit would have given";
  if (change === 0) return `${lead} about the same mean.`;
  return `${lead} a mean of ${withUnit(format(half), subject)}, which is ${Math.abs(change)}% ${change < 0 ? "lower" : "higher"}.`;
}

/** A normal fit takes nondetects down to minus infinity, which results that are never negative rule out. */
function isPossible({ value }: Estimate, { read: { sample } }: Subject): boolean {
  return Number.isFinite(value) && (sample.values[0] < 0 || value >= meanBounds(sample).least / 1.25);
}

async function estimateMean(bench: Bench): Promise<Answer> {
  bench.expect(8);
  const { choices, format } = bench;
  const subject = await subjectOf(bench);
  const { sample } = subject.read;
  const approach = approachTo(choices, [sample]);
  const known = { title: `Mean of ${subject.name}`, subject: describeSubject(subject), unit: subject.unit };
  const plainReading = [boundsSentence(subject, format), sentences(NO_INTERVAL, measuredSentence(subject, format))];
  const mean = {
    title: "Mean",
    purpose: "answer",
    expression: ofSample("CENSMEAN.CI", subject, ...intervalOptions(bench, approach)),
  } as const;

  const trial = approach.robust && showsTooLittle(sample) ? undefined : await bench.find(mean.expression);
  if (trial instanceof Refusal && (trial.kind === "input" || sample.values[0] < 0)) throw trial;
  if (!trial || trial instanceof Refusal) {
    await addSubstitution(bench, subject, "answer");
    return {
      ...known,
      reading: [...plainReading, "Too few different values are measured to estimate the mean of the population."],
      cautions: poolingCautions(bench),
      methods: BOUNDS_METHOD,
      charts: [],
    };
  }

  await bench.add(mean);
  const [estimate] = trial.estimates;
  const digits = digitsToTellApart(estimate.value, estimate.lower, estimate.upper);
  const show = (value: number): string => withUnit(format(value, digits), subject);
  const substitution = await addSubstitution(bench, subject, "check");
  await bench.add({
    title: "Kaplan-Meier, which assumes no distribution",
    purpose: "check",
    expression: ofSample("CENS.KM", subject, choices.confidence),
  });
  const checked = await checkModel(bench, subject, approach);
  const defended =
    isPossible(estimate, subject) && !hasGrave(trial.cautions, "limitFarAbove") && !showsTooLittle(sample);
  const { least, most } = meanBounds(sample);
  const interval = hasGrave(trial.cautions) ? { ...estimate, upper: Infinity } : estimate;
  return {
    ...known,
    reading: defended
      ? [
          `The mean is ${show(estimate.value)}. ${intervalText(interval, bench, show)}`,
          approach.robust
            ? "It keeps the measured values as they are, and rests on no one distribution."
            : `It comes from the ${approach.family.title} distribution, ${approach.why}.`,
          least > 0 && most > WIDE_BOUNDS * least
            ? `Whatever the censored results are, the mean of these ${sample.size} is ${boundsText({ least, most }, show)}.`
            : "",
          halfLimitSentence(given(substitution), estimate.value, subject, bench),
        ].filter(Boolean)
      : [...plainReading, "The results do not support the estimate in the table; see the cautions."],
    cautions: [...poolingCautions(bench), ...trial.cautions, ...checked.cautions],
    methods: sentences(estimationSentences(approach, choices), fitSentence(approach, choices)),
    charts: checked.charts,
  };
}

const OPTIONS = ["distribution", "method", "confidence", "resamples", "seed"] as const;

/** The robust mean draws no resamples. */
const ROBUST_OPTIONS = ["distribution", "confidence"] as const;

export const MEAN: Question = {
  label: "Estimate the mean",
  flags: { ...SAMPLE_FLAGS, ...optionFlags(...OPTIONS) },
  suits: () => 1,
  fields: (situation) => [
    ...sampleFields(situation),
    ...optionFields(situation, ...(situation.choices.distribution === "robust" ? ROBUST_OPTIONS : OPTIONS)),
  ],
  answer: estimateMean,
};
