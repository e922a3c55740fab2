import type { FindingOf, FormulaName } from "../../analyses";
import { type Caution, caution, cautionsAmong } from "../../analyses/cautions";
import type { UclFinding } from "../../analyses/ucl";
import { readFamily } from "../../cells/options";
import { sentences } from "../../cells/wording";
import type { Family } from "../../core/families/family";
import { misplacesBands } from "../../core/nonparametric/kaplan-meier";
import { type Refusal, given } from "../../core/refusal";
import { boundsOnly, whyUnfitted } from "../bounds";
import { checkModel, fitSentence } from "../check-model";
import { poolingCautions } from "../data-cautions";
import { OPTION_FLAGS, SAMPLE_FLAGS, optionFields, sampleFields } from "../fields";
import { type Call, call } from "../formula-tree";
import { intervalSentence, likelihoodSentence } from "../methods-text";
import { intervalOptions, intervalText, ofSample, resamplingOptions } from "../one-sample";
import type { Question } from "../question";
import { type Answer, type Bench, cautionsOf, required } from "../study";
import { type Subject, describeSubject, familyFor, subjectOf, withUnit } from "../subject";

function uclMethod(ucl: UclFinding | undefined): string {
  const source = given(ucl?.suggested)?.source;
  return source ? `UCL, by ${source.startsWith("KM") ? source : `the ${readFamily(source).title} fit`}` : "UCL";
}

function limitCautions(subject: Subject, family: Family, ucl: UclFinding | undefined, threshold?: number): Caution[] {
  if (threshold === undefined) return [];
  const [suggested, modelled] = [ucl?.suggested, ucl?.byFamily[family.name]].map((found) => given(found)?.limit ?? NaN);
  const { values, intervals } = subject.read.sample;
  const within = modelled <= threshold;
  return cautionsAmong(
    Number.isFinite(suggested + modelled) &&
      suggested <= threshold !== within &&
      caution("verdictDependsOnMethod", { title: family.title, ucl: modelled, within }),
    intervals[0]?.lower === -Infinity &&
      threshold < Math.min(intervals[0].upper, values[0] ?? Infinity) &&
      caution("limitBelowDetection", { lowestLimit: intervals[0].upper }),
  );
}

async function compareWithLimit(bench: Bench): Promise<Answer> {
  bench.expect(10);
  const { choices, format } = bench;
  const { threshold, confidence, percentile } = choices;
  const subject = await subjectOf(bench);
  const { values, limits, counts } = subject;
  const { family, why } = familyFor(bench, [subject.read.sample]);
  const options = intervalOptions(bench, family);
  const show = (value: number | string): string => withUnit(format(value), subject);
  const limitText = threshold === undefined ? "" : withUnit(format(threshold, 15), subject);
  const title =
    threshold === undefined
      ? `Upper limits for ${subject.name}`
      : `Comparison of ${subject.name} with the limit of ${limitText}`;
  const unfitted = whyUnfitted(subject, family);
  if (unfitted) return boundsOnly(bench, subject, title, unfitted, threshold);
  const add = <Name extends FormulaName>(title: string, expression: Call<Name>): Promise<FindingOf<Name> | Refusal> =>
    bench.add({ title, purpose: "answer", expression });

  const exceed =
    threshold === undefined
      ? undefined
      : await add(
          "Probability of exceeding the limit",
          call("CENS.EXCEED", values, threshold, limits, counts, ...options),
        );
  const upper = await add(
    "Percentile",
    call("CENSPERCENTILE.CI", values, percentile / 100, limits, counts, ...options),
  );
  const [estimate] = required(upper).estimates;
  const ucl = await add(
    "Upper confidence limit of the mean (UCL)",
    ofSample("CENS.UCL", subject, confidence, ...resamplingOptions(bench)),
  );
  const utl = await add(
    "Upper tolerance limit (UTL)",
    ofSample("CENS.UTL", subject, family.name, percentile / 100, confidence),
  );
  const { cautions, charts } = await checkModel(bench, subject, family);

  const verdict = (what: string, name: string, bound = NaN): string => {
    if (!Number.isFinite(bound)) return `The data give no upper limit (${name}) for ${what}.`;
    const against =
      threshold === undefined
        ? ""
        : bound <= threshold
          ? " That is within the limit."
          : " That is above the limit, so the data do not show compliance.";
    return `With ${confidence}% confidence, ${what} is below ${show(bound)} (${name}).${against}`;
  };
  const chance = exceed && required(exceed).estimates[0];
  const share = (value: number): string =>
    value < 1e-4 ? `under ${format(0.01)}%` : value > 0.9995 ? `over ${format(99.9)}%` : `${format(100 * value)}%`;
  return {
    title,
    subject: describeSubject(subject),
    unit: subject.unit,
    reading: [
      ...(chance
        ? [
            `The chance that a result exceeds ${limitText} is ${share(chance.value)}. ${intervalText(chance, bench, share)}`,
          ]
        : []),
      verdict("the mean", uclMethod(given(ucl)), given(given(ucl)?.suggested)?.limit),
      `The ${estimate.label} is estimated at ${show(estimate.value)}. ${verdict(`the ${estimate.label}`, "UTL", given(given(utl)?.fitted)?.utl.value)}`,
    ],
    cautions: [
      ...poolingCautions(bench),
      ...limitCautions(subject, family, given(ucl), threshold),
      ...cautionsOf(upper),
      ...cautionsOf(ucl),
      ...cautions,
    ],
    methods: sentences(
      likelihoodSentence(family, why),
      intervalSentence(choices),
      "The UTL is the one-sided upper confidence limit of the percentile, by r* or, for a normal or lognormal sample with nothing censored, by the noncentral t distribution.",
      "The UCL is the one-sided r* limit of the mean from the best fitting of the gamma, Weibull and lognormal distributions, held between the Kaplan-Meier t and Chebyshev limits.",
      misplacesBands(subject.read.sample) &&
        "Since some intervals lie above measured values, Chebyshev is no cap here, and stands in only for an unbounded limit.",
      fitSentence(bench),
    ),
    charts: charts.map((chart) => (chart.kind === "histogram" ? { ...chart, threshold } : chart)),
  };
}

export const LIMIT: Question = {
  label: "Compare with a limit",
  flags: {
    ...SAMPLE_FLAGS,
    "--limit <number>": "the limit to compare with, in the unit of the results",
    ...OPTION_FLAGS,
  },
  fields: (situation) => [
    ...sampleFields(situation),
    {
      kind: "number",
      label: "Limit",
      hint: "In the unit of the results. Leave it empty for the UCL and UTL alone.",
      flag: "--limit",
      value: situation.choices.threshold,
      set: (threshold) => ({ threshold }),
    },
    ...optionFields(situation, "distribution", "method", "confidence", "percentile", "resamples", "seed"),
  ],
  answer: compareWithLimit,
};
