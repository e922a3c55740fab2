import { type Caution, caution, cautionsAmong } from "../../analyses/cautions";
import type { EstimatesFinding } from "../../analyses/estimates";
import { sentences } from "../../cells/wording";
import { Refusal, given } from "../../core/refusal";
import { type Approach, approachTo } from "../approach";
import { addSubstitution, checkModel } from "../check-model";
import { poolingCautions } from "../data-cautions";
import { SAMPLE_FLAGS, optionFields, optionFlags, sampleFields } from "../fields";
import { type Call, call } from "../formula-tree";
import { LIMIT_FLAG, limitField, limitOf } from "../limit-choice";
import { BOUNDS_METHOD, ROBUST_METHOD, estimationSentences, fitSentence, upperLimitSentences } from "../methods-text";
import { digitsToTellApart } from "../numbers";
import { intervalOptions, ofSample, resamplingOptions } from "../one-sample";
import { boundsSentence, hasGrave, showsTooLittle } from "../plain-facts";
import type { Question } from "../question";
import { describePeriod, timelineChart, wholeTimeline } from "../regulatory/timeline";
import { type Answer, type Bench, cautionsOf } from "../study";
import { type Subject, describeSubject, subjectOf, titled, withUnit } from "../subject";
import { factSentences } from "./limit-facts";
import { chanceSentences, verdictOf } from "./limit-verdict";

/** What a study found beyond the plain facts. A limit is NaN where the results support none. */
interface Inference extends Pick<Answer, "reading" | "cautions" | "methods" | "charts"> {
  lcl: number;
  ucl: number;
  utl: number;
}

type MeanLimits = Pick<Inference, "lcl" | "ucl" | "cautions"> & { name: string };

/** A two-sided interval whose ends are the one-sided limits. Undefined where that would be under 50%. */
function oneSidedMean({ choices: { confidence } }: Bench, subject: Subject): Call<"CENSMEAN.CI"> | undefined {
  return confidence < 75
    ? undefined
    : ofSample("CENSMEAN.CI", subject, "robust", Number((2 * confidence - 100).toPrecision(10)));
}

function addOneSidedMean(bench: Bench, expression: Call<"CENSMEAN.CI">): Promise<EstimatesFinding | Refusal> {
  return bench.add({
    title: `Mean, with an interval whose ends are the one-sided ${bench.choices.confidence}% limits`,
    purpose: "answer",
    expression,
  });
}

/** Robust limits are those that screening uses. Under a named distribution the UCL is the suggested one. */
async function limitsOfMean(
  bench: Bench,
  subject: Subject,
  approach: Approach,
  limit: number | undefined,
): Promise<MeanLimits> {
  const { confidence } = bench.choices;
  const oneSided = oneSidedMean(bench, subject);
  const robust = approach.robust && oneSided ? given(await addOneSidedMean(bench, oneSided)) : undefined;
  const found = await bench.add({
    title: robust ? "The UCL by other methods, for comparison" : "Upper confidence limit of the mean (UCL)",
    purpose: robust ? "check" : "answer",
    expression: ofSample("CENS.UCL", subject, confidence, ...resamplingOptions(bench)),
  });
  const suggested = given(given(found)?.suggested);
  const own: MeanLimits = robust
    ? { lcl: robust.estimates[0].lower, ucl: robust.estimates[0].upper, name: "UCL", cautions: robust.cautions }
    : { lcl: NaN, ucl: suggested?.limit ?? NaN, name: `UCL, by ${suggested?.title}`, cautions: cautionsOf(found) };
  if (hasGrave(own.cautions, "meanUnknown")) return { ...own, ucl: NaN };

  const fitted = given(given(found)?.byFamily[approach.family.name]);
  const other = robust ? suggested : fitted && !hasGrave(fitted.cautions) ? fitted : undefined;
  if (
    limit === undefined ||
    !other ||
    !Number.isFinite(other.limit + own.ucl) ||
    other.limit <= limit === own.ucl <= limit
  )
    return own;
  const method = robust ? "the suggested method of CENS.UCL" : `the ${approach.family.title} fit alone`;
  const facts = { method, ucl: other.limit, within: other.limit <= limit };
  return { ...own, cautions: [...own.cautions, caution("verdictDependsOnMethod", facts)] };
}

function detectionCaution({ read: { sample } }: Subject, limit: number | undefined): Caution[] {
  const [lowest] = sample.intervals;
  return cautionsAmong(
    limit !== undefined &&
      lowest?.lower === -Infinity &&
      limit < Math.min(lowest.upper, sample.values[0] ?? Infinity) &&
      caution("limitBelowDetection", { lowestLimit: lowest.upper }),
  );
}

/** Robust limits of the mean need less than those of a percentile do, so they may still stand. */
async function boundsOnly(bench: Bench, subject: Subject, approach: Approach): Promise<Inference> {
  await addSubstitution(bench, subject, "answer");
  const expression = oneSidedMean(bench, subject);
  const robust = approach.robust && expression ? given(await bench.find(expression)) : undefined;
  const ucl = robust && !hasGrave(robust.cautions, "meanUnknown") ? robust.estimates[0].upper : NaN;
  const hasUcl = Number.isFinite(ucl) && expression !== undefined;
  if (hasUcl) await addOneSidedMean(bench, expression);
  return {
    ...{ lcl: NaN, ucl, utl: NaN },
    reading: [
      boundsSentence(subject, bench.format),
      hasUcl
        ? `With ${bench.choices.confidence}% confidence, the mean of the population is below ${withUnit(bench.format(ucl), subject)} (UCL). Too few different values are measured to estimate a percentile.`
        : "Too few different values are measured for a confidence limit, so that says nothing of further samples.",
    ],
    cautions: hasUcl ? cautionsOf(robust).filter(({ kind }) => kind !== "meanUnknown") : [],
    methods: sentences(hasUcl && ROBUST_METHOD, BOUNDS_METHOD),
    charts: [],
  };
}

async function infer(bench: Bench, subject: Subject, limit: number | undefined, limitText: string): Promise<Inference> {
  const { choices, format } = bench;
  const { confidence, percentile } = choices;
  const { values, limits, counts, read } = subject;
  const approach = approachTo(choices, [read.sample]);
  const options = intervalOptions(bench, approach);
  const upper = {
    title: "Percentile, with a two-sided interval",
    purpose: "answer",
    expression: call("CENSPERCENTILE.CI", values, percentile / 100, limits, counts, ...options),
  } as const;
  const trial = approach.robust && showsTooLittle(read.sample) ? undefined : await bench.find(upper.expression);
  if (trial instanceof Refusal && (trial.kind === "input" || read.sample.values[0] < 0)) throw trial;
  if (!trial || trial instanceof Refusal) return boundsOnly(bench, subject, approach);

  const exceed =
    limit === undefined
      ? undefined
      : await bench.add({
          title: "Probability of exceeding the limit",
          purpose: "answer",
          expression: call("CENS.EXCEED", values, limit, limits, counts, ...options),
        });
  const mean = await limitsOfMean(bench, subject, approach, limit);
  await bench.add(upper);
  const tolerance = await bench.add({
    title: "Upper tolerance limit (UTL)",
    purpose: "answer",
    expression: ofSample("CENS.UTL", subject, approach.distribution, percentile / 100, confidence),
  });
  const checked = await checkModel(bench, subject, approach);

  const supported = !showsTooLittle(read.sample);
  const fittedUtl = given(given(tolerance)?.fitted)?.utl.value ?? NaN;
  const [ucl, utl] = [supported ? mean.ucl : NaN, supported && !hasGrave(cautionsOf(tolerance)) ? fittedUtl : NaN];
  const show = (value: number): string => withUnit(format(value, digitsToTellApart(value, limit)), subject);
  const below = (what: string, name: string, bound: number): string =>
    Number.isFinite(bound)
      ? `With ${confidence}% confidence, ${what} is below ${show(bound)} (${name}).`
      : `The results set no useful upper limit for ${what}.`;
  const [{ label, value }] = trial.estimates;
  const chance = supported ? given(exceed)?.estimates[0] : undefined;
  return {
    lcl: mean.lcl,
    ucl,
    utl,
    reading: [
      Number.isFinite(ucl)
        ? below("the mean", mean.name, ucl)
        : sentences(boundsSentence(subject, format), below("the mean of the population", "", NaN)),
      sentences(
        Number.isFinite(utl) && `The ${label} is estimated at ${show(value)}.`,
        below(`the ${label}`, "UTL", utl),
      ),
      ...(chance
        ? [
            sentences(
              chanceSentences(chance, limitText, confidence, format),
              chance.extrapolated && "That lies beyond the results, and rests on an assumed tail.",
            ),
          ]
        : []),
    ],
    cautions: [
      ...detectionCaution(subject, limit),
      ...[exceed, tolerance].flatMap(cautionsOf),
      ...mean.cautions,
      ...trial.cautions.filter(({ kind }) => kind !== "limitFarAbove"),
      ...checked.cautions,
    ],
    methods: sentences(
      estimationSentences(approach, choices),
      upperLimitSentences(approach, mean.name === "UCL"),
      fitSentence(approach, choices),
    ),
    charts: checked.charts.map((chart) => (chart.kind === "histogram" ? { ...chart, threshold: limit } : chart)),
  };
}

async function compareWithLimit(bench: Bench): Promise<Answer> {
  bench.expect(14);
  const subject = await subjectOf(bench);
  const { sample } = subject.read;
  const typed = limitOf(bench);
  const limit = typed ?? subject.standard();
  const limitText = limit === undefined ? "" : withUnit(bench.format(limit, 15), subject);
  const facts = await factSentences(bench, subject, limit);
  const { lcl, ucl, utl, reading, cautions, ...rest } = await infer(bench, subject, limit, limitText);
  const timeline = await wholeTimeline(bench, subject);
  const overTime = timeline && {
    ...timelineChart(
      titled(subject, limit === undefined ? "results over time" : "results and the limit"),
      subject,
      timeline,
    ),
    levels: limit === undefined ? [] : [{ label: "Limit", at: limit }],
  };
  const known = {
    ...rest,
    // A thinned plot could leave out the very results that exceed.
    charts: overTime && !overTime.thinnedFrom ? [overTime, ...rest.charts] : rest.charts,
    subject: sentences(
      describeSubject(subject),
      timeline && describePeriod(timeline.series),
      limit !== typed && "The limit is the standard given with the data.",
    ),
    unit: subject.unit,
    cautions: [...poolingCautions(bench), ...cautions],
  };
  if (limit === undefined)
    return { ...known, title: `Upper limits for ${subject.name}`, reading: [...reading, facts].filter(Boolean) };

  const { tone, text } = verdictOf({ sample, limit, lcl, ucl, utl }, limitText, bench.choices);
  const title = `Comparison of ${subject.name} with the limit of ${limitText}`;
  return { ...known, title, tone, reading: [text, facts, ...reading].filter(Boolean) };
}

const OPTIONS = ["distribution", "method", "confidence", "percentile", "resamples", "seed"] as const;

export const LIMIT: Question = {
  label: "Compare with a limit",
  flags: { ...SAMPLE_FLAGS, ...LIMIT_FLAG, ...optionFlags(...OPTIONS) },
  fields: (situation) => [
    ...sampleFields(situation),
    limitField(
      situation,
      "Limit",
      `In the unit of the results. Leave it empty for ${situation.understanding?.datasets.some(({ standard }) => standard) ? "the table's standard" : "the UCL and UTL alone"}.`,
    ),
    ...optionFields(situation, ...OPTIONS),
  ],
  answer: compareWithLimit,
};
