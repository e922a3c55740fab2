// One-sided limits that regulators ask for.
import type { Argument, Table } from "../cells/cell";
import { intervalText } from "../cells/notation";
import { isOmitted, readFamilyOrAuto, readResampling, readShare, readUpperConfidence } from "../cells/options";
import { FELL_BACK, type Row, failedResamples, limitCell, numberCell, withFirstNote } from "../cells/tables";
import { capitalised, percentText, roundedText, sentences } from "../cells/wording";
import { FAMILIES } from "../core/families";
import { upperLimit } from "../core/inference/intervals";
import type { Limit } from "../core/inference/likelihood-limits";
import { exactPredictionLimit, exactToleranceLimit, hasExactLimits } from "../core/inference/normal-limits";
import { upperPredictionLimit } from "../core/inference/prediction";
import { percentile } from "../core/inference/quantity";
import {
  type SuggestedUcl,
  type Ucl,
  bootstrapUcls,
  familyUcl,
  kaplanMeierUcls,
  suggestedUcl,
} from "../core/inference/upper-confidence";
import { kaplanMeier } from "../core/nonparametric/kaplan-meier";
import { boundAtRank, toleranceRank, toleranceSize } from "../core/nonparametric/order-statistic";
import { substitutedMean } from "../core/nonparametric/substitution";
import { Refusal, attempt, badInput } from "../core/refusal";
import { type Sample, termCount } from "../core/sample/sample";
import { isAffordable, requireAffordable } from "../core/sample/workload";
import { IMPOSSIBLE_MEAN, coverageCautions, fewMeasuredCaution, fitCautions } from "./cautions";
import { describeModel, fitModel, sampleFrom } from "./model";
import { TOO_LARGE_TO_RESAMPLE, bandsNote, kaplanMeierCautions } from "./nonparametric";

const NO_LIMIT = "The limit could not be computed.";

function uclRow(label: string, found: Ucl | Refusal, note = ""): Row {
  if (found instanceof Refusal) return [label, "", "", found.message];
  return [
    label,
    numberCell(found.mean),
    limitCell(found.limit),
    sentences(note, Number.isNaN(found.limit) ? NO_LIMIT : found.fellBack && FELL_BACK),
  ];
}

function pick<T, K extends keyof T>(found: T | Refusal, key: K): T[K] | Refusal {
  return found instanceof Refusal ? found : found[key];
}

function describeSuggestion({ source, capped }: SuggestedUcl): string {
  if (capped)
    return `Suggested is KM Chebyshev, because the best-fitting distribution, the ${capped.title}, gives a higher limit.`;
  if (typeof source === "string")
    return "Suggested is KM t, because the best-fitting distribution gives no higher limit.";
  return `Suggested is the r* limit of the best-fitting distribution, the ${source.title}.`;
}

/** Below this size, or with the limit capped, the suggested limit covered less often than stated in simulation. */
const SMALLEST_SURE_UCL_SAMPLE = 20;

function suggestionCautions(sample: Sample, suggested: SuggestedUcl | Refusal): string[] {
  if (suggested instanceof Refusal) return fewMeasuredCaution(sample);
  const cautions = kaplanMeierCautions(sample, kaplanMeier(sample));
  if (suggested.capped)
    cautions.push(
      "the results are so skewed or so few that even the suggested UCL can be too low. More samples are the remedy.",
    );
  else if (sample.size < SMALLEST_SURE_UCL_SAMPLE)
    cautions.push(
      `with fewer than ${SMALLEST_SURE_UCL_SAMPLE} results, a skewed population's rare high values are easily missed, and then every limit is too low.`,
    );
  return cautions;
}

export function upperConfidenceLimits(...[values, limits, counts, confidence, resamples, seed]: Argument[]): Table {
  const level = readUpperConfidence(confidence);
  const resampling = readResampling(resamples, seed);
  const read = sampleFrom(values, limits, counts);
  const { sample } = read;
  if (!isOmitted(resamples)) requireAffordable(resampling.resamples, termCount(sample));

  const byKaplanMeier = attempt(() => kaplanMeierUcls(sample, level));
  const bootstrap = isAffordable(resampling.resamples, termCount(sample))
    ? attempt(() => bootstrapUcls(sample, level, resampling))
    : badInput(TOO_LARGE_TO_RESAMPLE);
  const bootstrapNote = sentences(
    `${resampling.resamples} resamples, seed ${resampling.seed}.`,
    !(bootstrap instanceof Refusal) && failedResamples(bootstrap.failed, resampling.resamples),
  );
  const atLimits = substitutedMean(sample, "limit").value;
  const byFamily = FAMILIES.map((family) => attempt(() => familyUcl(fitModel(read, family).fit, level)));
  if (byKaplanMeier instanceof Refusal && byFamily.every((found) => found instanceof Refusal))
    throw byFamily[byFamily.length - 1];
  const familyRows = byFamily.map((found, i) => {
    if (found instanceof Refusal) return uclRow(FAMILIES[i].name, found);
    const fromTail =
      atLimits > 0 && (found.mean > 2 * atLimits || found.limit > Math.max(10 * atLimits, sample.values.at(-1) ?? 0));
    const caution = "Far above the data: it comes from the model's tail. Compare distributions with CENS.SELECT.";
    return uclRow(
      FAMILIES[i].name,
      found,
      sentences("By r*.", fromTail && caution, found.mean <= 0 && !read.notPositive && capitalised(IMPOSSIBLE_MEAN)),
    );
  });

  const suggested = attempt(() => suggestedUcl(sample, level));
  return withFirstNote(
    [
      ["Method", "Mean", "UCL", "Note"],
      uclRow("Suggested", suggested, suggested instanceof Refusal ? "" : describeSuggestion(suggested)),
      uclRow("KM t", pick(byKaplanMeier, "t"), bandsNote(sample)),
      uclRow("KM Chebyshev", pick(byKaplanMeier, "chebyshev")),
      uclRow("KM percentile bootstrap", pick(bootstrap, "percentile"), bootstrapNote),
      uclRow("KM BCa bootstrap", pick(bootstrap, "bca"), bootstrapNote),
      ...familyRows,
    ],
    sentences(
      `One-sided ${percentText(level)}% upper confidence limits of the mean.`,
      ...read.notes,
      suggested instanceof Refusal && "No limit is suggested.",
    ),
    suggestionCautions(sample, suggested),
  );
}

function limitRow(label: string, { value, fellBack }: Limit, note: string): Row {
  return [label, limitCell(value), sentences(note, Number.isNaN(value) ? NO_LIMIT : fellBack && FELL_BACK)];
}

function nonparametricRow(sample: Sample, coverage: number, confidence: number): Row {
  const label = "Nonparametric UTL";
  const found = toleranceRank(sample.size, coverage, confidence);
  if (!found) {
    const reached = roundedText(100 * (1 - coverage ** sample.size), 3);
    return [
      label,
      "",
      `Needs at least ${toleranceSize(coverage, confidence)} results; the largest of these ${sample.size} gives only ${reached}% confidence.`,
    ];
  }
  const { value, below } = boundAtRank(sample, found.rank);
  const note = `Result ${found.rank} of ${sample.size} in ascending order, with ${roundedText(100 * found.achieved, 3)}% confidence.`;
  if (below && value < Infinity) return [label, intervalText(-Infinity, value), `${note} It is a nondetect.`];
  return [label, limitCell(value), note];
}

export function upperToleranceLimits(
  ...[values, limits, counts, distribution, coverage, confidence]: Argument[]
): Table {
  const share = readShare(coverage, "coverage", 0.95);
  const level = readUpperConfidence(confidence);
  const choice = readFamilyOrAuto(distribution);
  const read = sampleFrom(values, limits, counts);
  const model = attempt(() => fitModel(read, choice));
  const header = ["Quantity", "Limit", "Note"];
  const nonparametric = nonparametricRow(read.sample, share, level);
  if (model instanceof Refusal) {
    if (model.kind === "input" || nonparametric[1] === "") throw model;
    const rows = ["UTL", "UPL"].map((label) => [label, "", model.message]);
    return withFirstNote([header, ...rows, nonparametric], sentences("No distribution was fitted.", ...read.notes));
  }
  const { fit } = model;
  const exact = hasExactLimits(fit);
  return withFirstNote(
    [
      header,
      limitRow(
        "UTL",
        exact ? exactToleranceLimit(fit, share, level) : upperLimit(fit, percentile(share), level),
        `P${percentText(share)} is below this with ${percentText(level)}% confidence.`,
      ),
      limitRow(
        "UPL",
        (exact ? exactPredictionLimit : upperPredictionLimit)(fit, level),
        `One further result is below this with ${percentText(level)}% confidence.`,
      ),
      nonparametric,
    ],
    describeModel(
      model,
      exact ? "exact one-sided limits, as nothing is censored" : "one-sided limits by r*",
      read.notes,
    ),
    [...fitCautions(fit), ...(exact ? [] : coverageCautions(fit, "rstar"))],
  );
}
