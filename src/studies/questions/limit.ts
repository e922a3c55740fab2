import { type Expression, call } from "../formula-tree";
import { readFamily } from "../../cells/options";
import { sentences } from "../../cells/wording";
import type { Family } from "../../core/families/family";
import { misplacesBands } from "../../core/nonparametric/kaplan-meier";
import { boundsOnly, whyUnfitted } from "../bounds";
import { checkModel, fitSentence } from "../check-model";
import { poolingCautions } from "../data-cautions";
import { intervalSentence, likelihoodSentence } from "../methods-text";
import { intervalOptions, intervalText, ofSample, resamplingOptions } from "../one-sample";
import { type Bench, type Block, type Findings, cautionsOf, rowOf, tableOf } from "../study";
import { type Subject, describeSubject, familyFor, subjectOf, withUnit } from "../subject";

/** The row of CENS.UCL that the suggested limit comes from. */
function uclMethod(ucl: Block): string {
  const suggested = rowOf(ucl, "Suggested")?.[2];
  const label =
    typeof suggested === "number" &&
    tableOf(ucl)
      .slice(2)
      .find((row) => row[2] === suggested)?.[0];
  return label ? `UCL, by ${String(label).startsWith("KM") ? label : `the ${readFamily(label).title} fit`}` : "UCL";
}

function limitCautions(
  subject: Subject,
  family: Family,
  ucl: Block,
  { choices: { threshold }, format }: Bench,
): string[] {
  if (threshold === undefined) return [];
  const cautions: string[] = [];
  const [suggested, modelled] = ["Suggested", family.name].map((label) => rowOf(ucl, label)?.[2]);
  if (
    typeof suggested === "number" &&
    typeof modelled === "number" &&
    suggested <= threshold !== modelled <= threshold
  ) {
    cautions.push(
      `The verdict on the mean depends on the method: the ${family.title} fit alone gives a UCL of ${withUnit(format(modelled), subject)}, which is ${modelled <= threshold ? "within" : "above"} the limit.`,
    );
  }
  const { values, intervals } = subject.read.sample;
  if (intervals[0]?.lower === -Infinity && threshold < Math.min(intervals[0].upper, values[0] ?? Infinity)) {
    cautions.push(
      `The limit is below the lowest detection limit, ${withUnit(format(intervals[0].upper), subject)}, so no result shows a value within it. The chance of exceeding it comes from the fitted distribution alone.`,
    );
  }
  return cautions;
}

export async function compareWithLimit(bench: Bench): Promise<Findings> {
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
  const add = (title: string, expression: Expression): Promise<Block> =>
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
  const estimate = tableOf(upper)[1];
  const ucl = await add(
    "Upper confidence limit of the mean (UCL)",
    ofSample("CENS.UCL", subject, confidence, ...resamplingOptions(bench)),
  );
  const utl = await add(
    "Upper tolerance limit (UTL)",
    ofSample("CENS.UTL", subject, family.name, percentile / 100, confidence),
  );
  const { cautions, charts } = await checkModel(bench, subject, family);

  const verdict = (what: string, name: string, bound: number | string | undefined): string => {
    if (typeof bound !== "number") return `The data give no upper limit (${name}) for ${what}.`;
    const against =
      threshold === undefined
        ? ""
        : bound <= threshold
          ? " That is within the limit."
          : " That is above the limit, so the data do not show compliance.";
    return `With ${confidence}% confidence, ${what} is below ${show(bound)} (${name}).${against}`;
  };
  const chance = exceed && tableOf(exceed)[1];
  const share = (value: number): string =>
    value < 1e-4 ? `under ${format(0.01)}%` : value > 0.9995 ? `over ${format(99.9)}%` : `${format(100 * value)}%`;
  return {
    title,
    subject: describeSubject(subject),
    reading: [
      ...(chance
        ? [
            `The chance that a result exceeds ${limitText} is ${share(Number(chance[1]))}. ${intervalText(chance, bench, share)}`,
          ]
        : []),
      verdict("the mean", uclMethod(ucl), rowOf(ucl, "Suggested")?.[2]),
      `The ${estimate[0]} is estimated at ${show(estimate[1])}. ${verdict(`the ${estimate[0]}`, "UTL", rowOf(utl, "UTL")?.[1])}`,
    ],
    cautions: [
      ...poolingCautions(bench),
      ...limitCautions(subject, family, ucl, bench),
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
