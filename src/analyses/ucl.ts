// CENS.UCL: one-sided upper confidence limits of the mean.
import type { Argument, Table } from "../cells/cell";
import { isOmitted, readFamily, readResampling, readUpperConfidence } from "../cells/options";
import type { ReadSample } from "../cells/read-sample";
import { type Row, failedResamples, limitCell, limitRemark, numberCell } from "../cells/tables";
import { percentText, sentences } from "../cells/wording";
import { FAMILIES } from "../core/families";
import type { Family } from "../core/families/family";
import type { Resampling } from "../core/inference/bootstrap";
import {
  type SuggestedUcl,
  type Ucl,
  bootstrapUcls,
  familyUcl,
  kaplanMeierUcls,
  suggestedUcl,
} from "../core/inference/upper-confidence";
import { kaplanMeier } from "../core/nonparametric/kaplan-meier";
import { substitutedMean } from "../core/nonparametric/substitution";
import { type Declined, Refusal, attempt, badInput, given, isDeclined, orDeclined } from "../core/refusal";
import { type Sample, termCount } from "../core/sample/sample";
import { isAffordable, requireAffordable } from "../core/sample/workload";
import { type Caution, caution, cautionSentences, cautionsAmong } from "./cautions";
import { bandsCaution, fewMeasuredCaution } from "./cautions/checks";
import { plausibilityCautions, readingCautions, sideMeanCautions } from "./cautions/plausibility";
import { type Finding, type Formula, noted } from "./formula";
import { BANDS_NOTE, hasBands, kaplanMeierCautions } from "./kaplan-meier";
import { fitModel, sampleFrom } from "./model";
import { TOO_LARGE_TO_RESAMPLE } from "./ros";

export interface Suggestion extends Ucl {
  /** "KM t", "KM Chebyshev", "robust" or the name of a distribution. */
  source: string;
  /** The source inside a sentence. */
  title: string;
  /** The distribution whose limit was above KM Chebyshev. */
  capped?: string;
}

export type FamilyUcl = Ucl & { cautions: Caution[] };

export interface UclFinding extends Finding {
  confidence: number;
  suggested: Suggestion | Declined;
  t: Ucl | Declined;
  chebyshev: Ucl | Declined;
  percentile: Ucl | Declined;
  bca: Ucl | Declined;
  /** By the distribution's name. */
  byFamily: Record<string, FamilyUcl | Declined>;
  /** What is wrong with the mean on which the four Kaplan-Meier limits stand. */
  kaplanMeierCautions: Caution[];
  resampling: Resampling & { failed: number };
  hasBands: boolean;
}

/** Below this size, or with the limit capped, the suggested limit covered less often than stated in simulation. */
const SMALLEST_SURE_UCL_SAMPLE = 20;

function suggestionCautions(sample: Sample, suggested: SuggestedUcl | Refusal): Caution[] {
  if (suggested instanceof Refusal) return fewMeasuredCaution(sample);
  const largest = sample.values[sample.values.length - 1];
  return cautionsAmong(
    ...plausibilityCautions(sample, { mean: suggested.mean, upper: suggested.limit }),
    ...(suggested.source === "robust" ? fewMeasuredCaution(sample) : kaplanMeierCautions(sample, kaplanMeier(sample))),
    suggested.limit > largest && caution("uclAboveLargest", { largest }),
    suggested.capped && caution("uclCapped"),
    sample.size < SMALLEST_SURE_UCL_SAMPLE && caution("uclFromFewResults", { sureFrom: SMALLEST_SURE_UCL_SAMPLE }),
  );
}

function checkedUcl(read: ReadSample, family: Family, confidence: number): FamilyUcl {
  const found = familyUcl(fitModel(read, family).fit, confidence);
  const atLimits = substitutedMean(read.sample, "limit").value;
  const farAbove = found.limit > Math.max(10 * atLimits, read.sample.values.at(-1) ?? 0);
  const cautions = sideMeanCautions(read.sample, found.mean, "this model's mean");
  if (cautions.length === 0 && atLimits > 0 && farAbove) cautions.push(caution("limitFromTail"));
  return { ...found, cautions };
}

function asSuggestion({ source, capped, ...found }: SuggestedUcl): Suggestion {
  const named =
    typeof source === "string"
      ? { source, title: source === "robust" ? "the robust method" : source }
      : { source: source.name, title: `the ${source.title} fit` };
  return { ...found, ...named, capped: capped?.name };
}

function pick<T, K extends keyof T>(found: T | Refusal, key: K): T[K] | Declined {
  return orDeclined(found instanceof Refusal ? found : found[key]);
}

function find(...[values, limits, counts, confidence, resamples, seed]: Argument[]): UclFinding {
  const level = readUpperConfidence(confidence);
  const resampling = readResampling(resamples, seed);
  const read = sampleFrom(values, limits, counts);
  const { sample } = read;
  if (!isOmitted(resamples)) requireAffordable(resampling.resamples, termCount(sample));

  const byKaplanMeier = attempt(() => kaplanMeierUcls(sample, level));
  const bootstrap = isAffordable(resampling.resamples, termCount(sample))
    ? attempt(() => bootstrapUcls(sample, level, resampling))
    : badInput(TOO_LARGE_TO_RESAMPLE);
  const byFamily = FAMILIES.map((family) => attempt(() => checkedUcl(read, family, level)));
  if (byKaplanMeier instanceof Refusal && byFamily.every((found) => found instanceof Refusal))
    throw byFamily[byFamily.length - 1];
  const suggested = attempt(() => suggestedUcl(sample, level));
  return {
    confidence: level,
    suggested: orDeclined(suggested instanceof Refusal ? suggested : asSuggestion(suggested)),
    t: pick(byKaplanMeier, "t"),
    chebyshev: pick(byKaplanMeier, "chebyshev"),
    percentile: pick(bootstrap, "percentile"),
    bca: pick(bootstrap, "bca"),
    byFamily: Object.fromEntries(FAMILIES.map(({ name }, i) => [name, orDeclined(byFamily[i])])),
    kaplanMeierCautions: [
      ...sideMeanCautions(sample, given(byKaplanMeier)?.t.mean ?? NaN, "the Kaplan-Meier mean"),
      ...bandsCaution(sample, "Kaplan-Meier"),
    ],
    resampling: { ...resampling, failed: given(bootstrap)?.failed ?? 0 },
    hasBands: hasBands(sample),
    notes: read.notes,
    cautions: [...readingCautions(read), ...suggestionCautions(sample, suggested)],
  };
}

export function uclRow(label: string, found: Ucl | Declined, note = ""): Row {
  if (isDeclined(found)) return [label, "", "", found.declined];
  return [
    label,
    numberCell(found.mean),
    limitCell(found.limit),
    sentences(note, limitRemark(found.limit, found.fellBack)),
  ];
}

function describeSuggestion({ source, capped }: Suggestion): string {
  if (capped)
    return `Suggested is KM Chebyshev, because the best-fitting distribution, the ${readFamily(capped).title}, gives a higher limit.`;
  if (source === "robust")
    return "Suggested is the robust limit, held to Chebyshev's bound, because the mean of Kaplan-Meier or of the best-fitting distribution does not suit these results.";
  if (source === "KM t") return "Suggested is KM t, because the best-fitting distribution gives no higher limit.";
  return `Suggested is the r* limit of the best-fitting distribution, the ${readFamily(source).title}.`;
}

function view(found: UclFinding): Table {
  const { suggested, resampling } = found;
  const bootstrapNote = sentences(
    `${resampling.resamples} resamples, seed ${resampling.seed}.`,
    failedResamples(resampling.failed, resampling.resamples),
  );
  return noted(
    [
      ["Method", "Mean", "UCL", "Note"],
      uclRow("Suggested", suggested, isDeclined(suggested) ? "" : describeSuggestion(suggested)),
      uclRow("KM t", found.t, sentences(found.hasBands && BANDS_NOTE, ...cautionSentences(found.kaplanMeierCautions))),
      uclRow("KM Chebyshev", found.chebyshev),
      uclRow("KM percentile bootstrap", found.percentile, bootstrapNote),
      uclRow("KM BCa bootstrap", found.bca, bootstrapNote),
      ...Object.entries(found.byFamily).map(([name, ucl]) =>
        uclRow(name, ucl, sentences("By r*.", ...cautionSentences(given(ucl)?.cautions ?? []))),
      ),
    ],
    sentences(
      `One-sided ${percentText(found.confidence)}% upper confidence limits of the mean.`,
      ...found.notes,
      isDeclined(suggested) && "No limit is suggested.",
    ),
    found.cautions,
  );
}

export const UCL: Formula<UclFinding> = { find, view, heavy: true };
