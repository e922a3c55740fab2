// The two questions about one sample: its mean, and how it stands to a limit.
import { type Expression, call } from "../../cells/layout/expression";
import { readFamily } from "../../cells/options";
import { UNBOUNDED } from "../../cells/tables";
import { sentences } from "../../cells/wording";
import { fit } from "../../core/estimation/fit";
import type { Family } from "../../core/families/family";
import { Refusal, attempt } from "../../core/refusal";
import { DEFAULT_CHOICES } from "../model/choices";
import type { Chart } from "../plots/chart";
import { histogramOf } from "../plots/histogram";
import { intervalSentence, likelihoodSentence } from "./methods-text";
import { type Bench, type Block, type Findings, cautionsOf, pValueText, rowOf, tableOf } from "./study";
import { type Subject, describeSubject, familyFor, subjectOf, withUnit } from "./subject";

type Row = (string | number)[];

/** Families this close in AIC fit about equally well, and means this far apart make the choice matter. */
const CLOSE_IN_AIC = 2;
const MEANS_THAT_DISAGREE = 1.25;

function ofSample(name: string, { values, limits, counts }: Subject, ...options: Expression[]): Expression {
  return call(name, values, limits, counts, ...options);
}

/** Left out of the formula where they are the defaults, so that it stays short. */
function resamplingOptions({ choices: { resamples, seed } }: Bench): Expression[] {
  return [resamples === DEFAULT_CHOICES.resamples ? undefined : resamples, seed];
}

function intervalOptions(bench: Bench, family: Family): Expression[] {
  const { confidence, method } = bench.choices;
  return [family.name, confidence, method, ...(method.includes("bootstrap") ? resamplingOptions(bench) : [])];
}

function intervalText([, , , lower, upper]: Row, { choices }: Bench, show: (value: number) => string): string {
  const lead = `With ${choices.confidence}% confidence it`;
  if (typeof lower === "number" && typeof upper === "number")
    return `${lead} lies between ${show(lower)} and ${show(upper)}.`;
  if (typeof lower === "number" && upper === UNBOUNDED)
    return `${lead} is at least ${show(lower)}, but the data set no upper limit.`;
  return "The data give no confidence interval for it.";
}

/** Ranks the families, tests the fit, and draws it. */
async function checkModel(
  bench: Bench,
  subject: Subject,
  family: Family,
): Promise<{ cautions: string[]; charts: Chart[]; substitution: Block }> {
  const { format } = bench;
  const ranking = await bench.add({
    title: "Distributions, best fit first",
    purpose: "check",
    expression: ofSample("CENS.SELECT", subject),
  });
  const tests = await bench.add({
    title: `Goodness of fit of the ${family.title} distribution`,
    purpose: "check",
    expression: ofSample("CENS.GOF", subject, family.name, ...resamplingOptions(bench)),
  });
  const substitution = await bench.add({
    title: "The mean by substitution, for comparison",
    purpose: "check",
    expression: ofSample("CENS.SUBSTITUTE", subject, bench.choices.confidence),
  });
  const ecdf = await bench.add({
    title: "Cumulative distribution",
    purpose: "points",
    grows: true,
    expression: ofSample("CENS.ECDF", subject, family.name),
  });
  const qq = await bench.add({
    title: "Q-Q plot",
    purpose: "points",
    grows: true,
    expression: ofSample("CENS.QQ", subject, family.name),
  });

  const cautions: string[] = [];
  const p = rowOf(tests, "Anderson-Darling")?.[3];
  if (tests.result instanceof Refusal) cautions.push(`The fit was not tested. ${tests.result.message}`);
  if (typeof p === "number" && p < 0.05) {
    cautions.push(
      `The ${family.title} distribution fits these results poorly (Anderson-Darling ${pValueText(p, format)}). Look at the plots, and prefer the Kaplan-Meier figures.`,
    );
  }
  const [, , ownAic, , , ownMean] = (rowOf(ranking, family.name) ?? []) as number[];
  const rivals = (ranking.result instanceof Refusal ? [] : (ranking.result.slice(1) as [string, ...number[]][])).filter(
    ([name, , aic, , , mean]) => name !== "normal" && typeof mean === "number" && aic < ownAic + CLOSE_IN_AIC,
  );
  const better = rivals.find(([, , aic]) => aic < ownAic - CLOSE_IN_AIC);
  const different = rivals.find(([, , , , , mean]) => Math.max(mean / ownMean, ownMean / mean) > MEANS_THAT_DISAGREE);
  if (better)
    cautions.push(
      `The ${readFamily(better[0]).title} distribution fits clearly better, and gives a mean of ${withUnit(format(better[5]), subject)}.`,
    );
  else if (different)
    cautions.push(
      `The ${readFamily(different[0]).title} distribution fits about as well, and gives a mean of ${withUnit(format(different[5]), subject)}. The interval does not allow for that.`,
    );

  const axis = subject.unit ? `Result (${subject.unit})` : "Result";
  const fitted = fit(subject.read.sample, family);
  const histogram = attempt(() => histogramOf(fitted, axis));
  const charts: Chart[] = [
    ...(histogram instanceof Refusal ? [] : [histogram]),
    ...(ecdf.result instanceof Refusal
      ? []
      : [{ kind: "ecdf", title: "Observed and fitted distribution", axis, block: ecdf, fitted } as const]),
    ...(qq.result instanceof Refusal
      ? []
      : [{ kind: "qq", title: "Q-Q plot of the measured values", axis, block: qq, fitted } as const]),
  ];
  return { cautions, charts, substitution };
}

function halfLimitText(substitution: Block, mean: number, subject: Subject, { format }: Bench): string[] {
  const half = rowOf(substitution, "Half limit")?.[1];
  if (typeof half !== "number" || subject.read.sample.intervals.length === 0) return [];
  const change = Math.round(100 * (half / mean - 1));
  const comparison =
    change === 0 || !(mean > 0) ? "" : `, which is ${Math.abs(change)}% ${change < 0 ? "lower" : "higher"}`;
  return [
    `Replacing each censored result by half its limit would have given a mean of ${withUnit(format(half), subject)}${comparison}.`,
  ];
}

function fitSentence({ choices }: Bench): string {
  return `The fit was tested by a parametric bootstrap of ${choices.resamples} resamples.`;
}

export async function estimateMean(bench: Bench): Promise<Findings> {
  bench.expect(8);
  const subject = await subjectOf(bench);
  const { family, why } = familyFor(bench, [subject.read.sample]);
  const show = (value: number): string => withUnit(bench.format(value), subject);
  const answer = await bench.add({
    title: "Mean",
    purpose: "answer",
    expression: ofSample("CENSMEAN.CI", subject, ...intervalOptions(bench, family)),
  });
  const row = tableOf(answer)[1];
  const { cautions, charts, substitution } = await checkModel(bench, subject, family);
  await bench.add({
    title: "Kaplan-Meier, which assumes no distribution",
    purpose: "check",
    expression: ofSample("CENS.KM", subject, bench.choices.confidence),
  });
  const mean = row[1];
  return {
    title: `Mean of ${subject.name}`,
    subject: describeSubject(subject),
    reading:
      typeof mean === "number"
        ? [
            `The mean is ${show(mean)}. ${intervalText(row, bench, show)}`,
            `It comes from the ${family.title} distribution, ${why}.`,
            ...halfLimitText(substitution, mean, subject, bench),
          ]
        : [`The ${family.title} distribution gives no usable mean for these results.`],
    cautions: [...cautionsOf(answer), ...cautions],
    methods: sentences(likelihoodSentence(family, why), intervalSentence(bench.choices), fitSentence(bench)),
    charts,
  };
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
    title:
      threshold === undefined
        ? `Upper limits for ${subject.name}`
        : `Comparison of ${subject.name} with the limit of ${limitText}`,
    subject: describeSubject(subject),
    reading: [
      ...(chance
        ? [
            `The chance that a result exceeds ${limitText} is ${share(Number(chance[1]))}. ${intervalText(chance, bench, share)}`,
          ]
        : []),
      verdict("the mean", "UCL", rowOf(ucl, "Suggested")?.[2]),
      `The ${estimate[0]} is estimated at ${show(estimate[1])}. ${verdict(`the ${estimate[0]}`, "UTL", rowOf(utl, "UTL")?.[1])}`,
    ],
    cautions: [...cautionsOf(upper), ...cautionsOf(ucl), ...cautions],
    methods: sentences(
      likelihoodSentence(family, why),
      intervalSentence(choices),
      "The UTL is the one-sided upper confidence limit of the percentile, by r* or, for a normal or lognormal sample with nothing censored, by the noncentral t distribution.",
      "The UCL is the one-sided r* limit of the mean from the best fitting of the gamma, Weibull and lognormal distributions, held between the Kaplan-Meier t and Chebyshev limits.",
      fitSentence(bench),
    ),
    charts: charts.map((chart) => (chart.kind === "histogram" ? { ...chart, threshold } : chart)),
  };
}
