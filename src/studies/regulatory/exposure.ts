// The question "exposure": does a similar exposure group comply with its occupational limit?
import { caution, cautionsAmong } from "../../analyses/cautions";
import { CATEGORY_RANGES, type ExposureFinding, preliminaryReason } from "../../analyses/regulatory/exposure";
import { Status, readColumn } from "../../cells/column";
import { seriesOf } from "../../cells/positions";
import { sentences } from "../../cells/wording";
import { fit } from "../../core/estimation/fit";
import { lognormal } from "../../core/families";
import { given } from "../../core/refusal";
import { type Compliance, FEWEST_FOR_STATISTICAL } from "../../core/regulatory/exposure";
import type { Chart } from "../charts/chart";
import { pooledOver } from "../data-cautions";
import { SAMPLE_FLAGS, sampleFields } from "../fields";
import { call } from "../formula-tree";
import { LIMIT_FLAG, limitField, limitOf } from "../limit-choice";
import { digitsToTellApart } from "../numbers";
import { ofSample } from "../one-sample";
import type { Question } from "../question";

import { type Answer, type Bench, type Tone, required } from "../study";
import { type Subject, describeSubject, requireNoCounts, subjectOf, titled, withUnit } from "../subject";
import { exposureLimit, limitObstacle, standardLabel } from "./exposure-limit";
import { type Timeline, describePeriod, timelineChart, wholeTimeline } from "./timeline";

const TONES: Record<Compliance["verdict"], Tone> = {
  Compliant: "good",
  "Not compliant": "bad",
  "No decision": "doubtful",
};

/** A pass that rests on one or two measured values is not marked as good while category 4 is likelier than this. */
const NEGLIGIBLE_CHANCE = 0.05;

function toneOf({ compliance: { verdict, test, above }, cautions, chances }: ExposureFinding): Tone {
  const thin = test === "statistical" && cautions.some(({ kind }) => kind === "fewMeasured");
  const inDoubt = verdict === "Compliant" ? thin && chances[4] > NEGLIGIBLE_CHANCE : thin && above === 0;
  return inDoubt ? "doubtful" : TONES[verdict];
}

const OCCUPATIONAL = /\b(oelv?|wel|pel|tlv|mak|agw|vlep|twa|stel)\b|exposure limit/i;

function chanceText(chance: number, { format }: Bench): string {
  if (chance < 0.001) return `under ${format(0.1)}%`;
  return chance > 0.99 ? "over 99%" : `${format(100 * chance, 2)}%`;
}

function readingOf(found: ExposureFinding, subject: Subject, bench: Bench): string[] {
  const { n, oel, compliance, chances } = found;
  const { format } = bench;
  const show = (value: number, digits?: number): string => withUnit(format(value, digits), subject);
  const figures = given(found.figures);
  const utl = figures?.utl70.value ?? NaN;

  const largest = subject.read.sample.values.at(-1);
  const { above, verdict } = compliance;
  const likeliest = chances.indexOf(Math.max(...chances));
  const reason =
    compliance.test !== "statistical"
      ? preliminaryReason(found)
      : utl === Infinity
        ? "By the statistical test: the results set no upper limit to the 95th percentile of the exposures."
        : `By the statistical test: the 95th percentile of the exposures may be as high as ${show(utl, digitsToTellApart(utl, oel))} (its upper limit at 70% confidence), which is ${utl <= oel ? "within" : "above"} the limit.`;
  return [
    `${verdict} under EN 689, against the limit of ${show(oel, 15)}.`,
    reason,
    sentences(
      above > 0
        ? compliance.test === "statistical" &&
            `${above} of the ${n} results ${above === 1 ? "is" : "are"} above the limit.`
        : `No result is ${compliance.mayBeAbove > 0 ? "certainly " : ""}above the limit${verdict === "Not compliant" ? ", but the test also allows for the shifts that were not measured" : ""}.`,
      largest !== undefined && `The largest measured value is ${show(largest, 6)}.`,
    ),
    ...(figures
      ? [
          `The geometric mean (GM) is ${show(figures.gm)} and the geometric standard deviation (GSD) is ${format(figures.gsd)}. ` +
            `The 95th percentile is estimated at ${show(figures.p95)}, which is AIHA category ${figures.category}, and the share of exposures above the limit at ${chanceText(figures.exceedance, bench)}.`,
        ]
      : []),
    sentences(
      `Allowing for the uncertainty, the likeliest AIHA category is ${likeliest}, a 95th percentile of ${CATEGORY_RANGES[likeliest]} of the limit, with a probability of ${chanceText(chances[likeliest], bench)}.`,
      likeliest < 4 && `The probability that it is above the limit (category 4) is ${chanceText(chances[4], bench)}.`,
    ),
  ].filter(Boolean);
}

/** By date where every result has one, and else in the table's order. */
async function orderOf(bench: Bench, subject: Subject): Promise<Omit<Timeline, "x">> {
  const dated = await wholeTimeline(bench, subject);
  if (dated) return dated;
  const column = readColumn(await bench.evaluate(subject.values), subject.limits ?? []);
  let count = 0;
  const positions = Float64Array.from(column.status, (status) => (status === Status.result ? ++count : NaN));
  return { heading: "Result, in the table's order", series: seriesOf(positions, column) };
}

/** EN 689 asks for a look at the distribution before its statistical test. */
async function lognormalPlot(bench: Bench, subject: Subject, axis: string): Promise<Chart[]> {
  const source = ofSample("CENS.QQ", subject, lognormal.name);
  const found = given(await bench.add({ title: "Q-Q plot", purpose: "points", grows: true, expression: source }));
  const points = found?.points.filter((point) => point.every(Number.isFinite));
  if (!points || points.length < 2) return [];
  const title = titled(subject, "lognormal Q-Q plot");
  return [{ kind: "qq", title, axis, source, points, fitted: fit(subject.read.sample, lognormal) }];
}

async function assessExposure(bench: Bench): Promise<Answer> {
  bench.expect(6);
  const subject = await subjectOf(bench);
  requireNoCounts(subject);
  const limit = await exposureLimit(bench, subject);
  const found = required(
    await bench.add({
      title: "Exposure assessment",
      purpose: "answer",
      expression: call("CENS.EXPOSURE", subject.values, limit, subject.limits),
    }),
  );
  const figures = given(found.figures);
  const order = await orderOf(bench, subject);
  const results = timelineChart(titled(subject, "exposures and the limit"), subject, order);
  const bars = found.chances.map((chance, i) => ({ label: `${i}: ${CATEGORY_RANGES[i]}`, chance }));
  return {
    title: titled(subject, "workplace exposure"),
    subject: sentences(
      describeSubject(subject),
      describePeriod(order.series),
      limitOf(bench) === undefined && "The limit is the one given with the data.",
    ),
    unit: subject.unit,
    reading: readingOf(found, subject, bench),
    tone: toneOf(found),
    cautions: cautionsAmong(
      ...found.cautions,
      ...pooledOver(bench).map(({ heading, keys }) => caution("oneExposureGroup", { heading, keys })),
      caution("exposurePeriod"),
    ),
    methods: sentences(
      "Compliance was judged by the tests of EN 689, as the R package OHcomplianceStrategies states them; they were not checked against the text of the standard. For three, four or five results, all must be below 10%, 15% or 20% of the limit, and any above the limit fails.",
      "From six results, the upper tolerance limit of the 95th percentile at 70% confidence must be within the limit.",
      figures &&
        (figures.exact
          ? "The exposures were taken as lognormal, with tolerance limits from the noncentral t distribution."
          : "A lognormal distribution was fitted by maximum likelihood, with each censored result as the interval that it is, and tolerance limits came from the modified likelihood root r*. The standard's own treatment of nondetects may give a somewhat different limit."),
      "The probabilities of the AIHA categories are those of a lognormal model under the prior of Expostats (Lavoué and others 2019).",
    ),
    charts: [
      { kind: "categories", title: titled(subject, "AIHA exposure category"), bars },
      { ...results, levels: [{ label: "Limit", at: found.oel }] },
      ...(figures && found.n >= FEWEST_FOR_STATISTICAL ? await lognormalPlot(bench, subject, results.axis) : []),
    ],
  };
}

export const EXPOSURE: Question = {
  label: "Assess a workplace exposure",
  flags: { ...SAMPLE_FLAGS, ...LIMIT_FLAG },
  suits: (situation) => (OCCUPATIONAL.test(standardLabel(situation)) ? 10 : 0),
  fields(situation) {
    const label = standardLabel(situation);
    const hint = sentences("In the unit of the results.", label && `Leave it empty to use the table's ${label}.`);
    return [...sampleFields(situation), limitField(situation, "Exposure limit", hint)];
  },
  obstacle: limitObstacle,
  answer: assessExposure,
};
