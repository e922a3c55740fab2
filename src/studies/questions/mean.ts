import type { SubstitutionFinding } from "../../analyses/substitute";
import { sentences } from "../../cells/wording";
import { boundsOnly, whyUnfitted } from "../bounds";
import { checkModel, fitSentence } from "../check-model";
import { poolingCautions } from "../data-cautions";
import { OPTION_FLAGS, SAMPLE_FLAGS, optionFields, sampleFields } from "../fields";
import { intervalSentence, likelihoodSentence } from "../methods-text";
import { intervalOptions, intervalText, ofSample } from "../one-sample";
import type { Question } from "../question";
import { type Answer, type Bench, required } from "../study";
import { type Subject, describeSubject, familyFor, subjectOf, withUnit } from "../subject";

function halfLimitText(
  substitution: SubstitutionFinding | undefined,
  mean: number,
  subject: Subject,
  { format }: Bench,
): string[] {
  const half = substitution?.means.half.value;
  if (half === undefined || subject.read.sample.intervals.length === 0) return [];
  const change = Math.round(100 * (half / mean - 1));
  const comparison =
    change === 0 || !(mean > 0) ? "" : `, which is ${Math.abs(change)}% ${change < 0 ? "lower" : "higher"}`;
  return [
    `Replacing each censored result by half its limit would have given a mean of ${withUnit(format(half), subject)}${comparison}.`,
  ];
}

async function estimateMean(bench: Bench): Promise<Answer> {
  bench.expect(8);
  const subject = await subjectOf(bench);
  const { family, why } = familyFor(bench, [subject.read.sample]);
  const title = `Mean of ${subject.name}`;
  const unfitted = whyUnfitted(subject, family);
  if (unfitted) return boundsOnly(bench, subject, title, unfitted);
  const show = (value: number): string => withUnit(bench.format(value), subject);
  const found = required(
    await bench.add({
      title: "Mean",
      purpose: "answer",
      expression: ofSample("CENSMEAN.CI", subject, ...intervalOptions(bench, family)),
    }),
  );
  const [estimate] = found.estimates;
  const { cautions, charts, substitution } = await checkModel(bench, subject, family);
  await bench.add({
    title: "Kaplan-Meier, which assumes no distribution",
    purpose: "check",
    expression: ofSample("CENS.KM", subject, bench.choices.confidence),
  });
  const mean = estimate.value;
  return {
    title,
    subject: describeSubject(subject),
    unit: subject.unit,
    reading: Number.isFinite(mean)
      ? [
          `The mean is ${show(mean)}. ${intervalText(estimate, bench, show)}`,
          `It comes from the ${family.title} distribution, ${why}.`,
          ...halfLimitText(substitution, mean, subject, bench),
        ]
      : [`The ${family.title} distribution gives no usable mean for these results.`],
    cautions: [...poolingCautions(bench), ...found.cautions, ...cautions],
    methods: sentences(likelihoodSentence(family, why), intervalSentence(bench.choices), fitSentence(bench)),
    charts,
  };
}

export const MEAN: Question = {
  label: "Estimate the mean",
  flags: { ...SAMPLE_FLAGS, ...OPTION_FLAGS },
  suits: () => 1,
  fields: (situation) => [
    ...sampleFields(situation),
    ...optionFields(situation, "distribution", "method", "confidence", "resamples", "seed"),
  ],
  answer: estimateMean,
};
