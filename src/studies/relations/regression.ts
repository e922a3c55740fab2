import type { Coefficient, Effect, FitFinding, RegressionFinding } from "../../analyses/relations/regress";
import { DAYS_IN_YEAR } from "../../cells/positions";
import { capitalised, sentences } from "../../cells/wording";
import { listed } from "../../tables/lists";
import { unitInHeading } from "../../tables/sources";
import { call } from "../formula-tree";
import type { Format } from "../numbers";
import type { Question } from "../question";
import { type Answer, type Bench, alphaOf, pValueText, required } from "../study";
import { describeSubject, withUnit } from "../subject";
import { sharedSourceCautions } from "./matching";
import { type Candidate, type Design, REGRESSION_QUESTION, designOf } from "./predictors";
import { regressionCharts } from "./regression-plots";

const MOST_LEVELS_READ = 3;

/** A change of the predictor that lies within its range, and that is not lost in it. */
function stepOf({ name, unit, kind }: Candidate, [least, most]: Effect["range"], format: Format): [number, string] {
  const span = most - least;
  if (kind === "date")
    return span >= DAYS_IN_YEAR
      ? [DAYS_IN_YEAR, "each further year"]
      : span >= 60
        ? [30, "each further 30 days"]
        : [1, "each further day"];
  const step = span >= 1 && span < 2000 ? 1 : 10 ** Math.floor(Math.log10(span / 2));
  if (step === 1 && /^(year|jahr|month|week|day)$/i.test(name)) return [1, `each further ${name.toLowerCase()}`];
  const what = unitInHeading(name).name;
  return [step, unit ? `each further ${format(step)} ${unit} of ${what}` : `each rise of ${format(step)} in ${what}`];
}

function ratioText(ratio: number, format: Format): string {
  if (ratio >= 2) return `${format(ratio, 2)} times as much`;
  if (ratio < 0.05) return `${format(ratio, 2)} times as much`;
  return `${format(100 * Math.abs(ratio - 1), 2)}% ${ratio < 1 ? "less" : "more"}`;
}

function effectSentences(bench: Bench, found: RegressionFinding, { predictors, subject }: Design): string[] {
  const { choices, format } = bench;
  const change = (effect: number): string =>
    !Number.isFinite(found.ofLogs ? Math.exp(Math.abs(effect)) : effect)
      ? "no bound"
      : found.ofLogs
        ? ratioText(Math.exp(effect), format)
        : `${withUnit(format(Math.abs(effect), 2), subject)} ${effect < 0 ? "less" : "more"}`;
  const limits = ({ lower, upper }: Coefficient, step = 1): string =>
    `${choices.confidence}% limits: ${change(lower * step)} to ${change(upper * step)}`;
  return found.effects.map(({ name, reference, coefficients, test, range }, j) => {
    const p = pValueText(test.p, format);
    const isClear = test.p <= alphaOf(choices);
    if (reference === undefined) {
      const [step, each] = stepOf(predictors[j], range, format);
      const [slope] = coefficients;
      return `${capitalised(each)} goes with ${change(slope.value * step)}${isClear ? "" : ", which may be chance"} (${limits(slope, step)}; ${p}).`;
    }
    // A level that is a number reads badly by itself.
    const named = (level = reference): string => (/^\p{L}/u.test(level) ? level : `${name} ${level}`);
    const against = (one: Effect["coefficients"][number]): string => `${named(one.level)} has ${change(one.value)}`;
    if (coefficients.length === 1) {
      const [only] = coefficients;
      return `Against ${named()}, ${against(only)}${isClear ? "" : ", which may be chance"} (${limits(only)}; ${p}).`;
    }
    if (!isClear) return `${name} makes no clear difference (${p}).`;
    const distinct = coefficients
      .filter((one) => one.p <= alphaOf(choices))
      .sort((x, y) => Math.abs(y.value) - Math.abs(x.value));
    const read = distinct.slice(0, MOST_LEVELS_READ).map((one) => `${against(one)} (${limits(one)})`);
    return sentences(
      `${name} makes a difference (${p}).`,
      read.length > 0
        ? `Against ${named()}, ${listed(read, Infinity, "and")}.`
        : `It lies between levels other than ${named()}.`,
      read.length < coefficients.length && "The table has every level.",
    );
  });
}

function headline({ choices, format }: Bench, { effects, overall }: RegressionFinding): string {
  const names = (some: readonly Effect[], last = "and"): string =>
    listed(
      some.map(({ name }) => name),
      Infinity,
      last,
    );
  const p = pValueText(overall.p, format);
  if (!(overall.p <= alphaOf(choices))) {
    return `The results show no clear relation with ${names(effects)}${effects.length > 1 ? " taken together" : ""} (${p}). That does not prove that there is none.`;
  }
  const clear = effects.filter(({ test }) => test.p <= alphaOf(choices));
  if (clear.length === 0)
    return `The results vary with ${names(effects)} taken together (${p}), but the data cannot tell which of them matters.`;
  const rest = effects.filter((effect) => !clear.includes(effect));
  return `The results vary with ${names(clear)}${rest.length > 0 ? `, and not clearly with ${names(rest, "or")}` : ""}.`;
}

/** What a regression and a prediction say alike. */
export function aboutFit(
  bench: Bench,
  design: Design,
  found: FitFinding,
): Pick<Answer, "subject" | "unit" | "cautions" | "methods"> {
  const { subject, predictors, why } = design;
  const lacking = subject.read.sample.size - found.size;
  return {
    subject: sentences(
      describeSubject(subject),
      lacking > 0 && `The fit uses ${found.size} of them, which have a value of every predictor.`,
    ),
    unit: subject.unit,
    cautions: [
      ...found.cautions,
      ...design.cautions,
      ...sharedSourceCautions(
        bench,
        predictors.map(({ column }) => column?.column),
        found.size,
      ),
    ],
    methods:
      `A linear model of ${found.ofLogs ? "the results' logarithms" : "the results"} was fitted by maximum likelihood, with the ${found.title} distribution, ${why}. ` +
      "Censored results were not replaced by any number: each entered the likelihood as the interval in which it is known to lie. " +
      `Tests and ${bench.choices.confidence}% limits come from the likelihood ratio, with a small-sample correction that allows for the information lost to censoring.`,
  };
}

async function explain(bench: Bench): Promise<Answer> {
  bench.expect(2);
  const design = await designOf(bench);
  const expression = call("CENS.REGRESS", ...design.ranges, ...design.options);
  const grows = design.predictors.some(({ column }) => column);
  const found = required(await bench.add({ title: "Regression", purpose: "answer", grows, expression }));
  return {
    ...aboutFit(bench, design, found),
    title: `What explains ${design.subject.name}`,
    reading: [
      headline(bench, found),
      ...effectSentences(bench, found, design),
      `These are changes of the median${found.effects.length > 1 ? ", each with the other predictors held equal" : ""}. They do not show a cause.`,
    ],
    charts: regressionCharts(found, design.predictors, design.subject, bench),
  };
}

export const REGRESSION: Question = {
  ...REGRESSION_QUESTION,
  label: "Find what explains the results",
  answer: explain,
};
