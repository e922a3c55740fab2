// CENS.KM, and what the other formulas take from Kaplan-Meier.
import type { Argument, Table } from "../cells/cell";
import { intervalText } from "../cells/notation";
import { readChoice, readConfidence } from "../cells/options";
import { estimateHeader, estimateRow, numberCell, valueRow } from "../cells/tables";
import { sentences } from "../cells/wording";
import type { Estimate } from "../core/inference/intervals";
import {
  type KaplanMeier,
  kaplanMeier,
  kaplanMeierMean,
  kaplanMeierPercentile,
  restricted,
} from "../core/nonparametric/kaplan-meier";
import { tQuantile } from "../core/numerics/student";
import type { Sample } from "../core/sample/sample";
import { type Caution, caution, cautionsAmong } from "./cautions";
import { bandsCaution, fewMeasuredCaution } from "./cautions/checks";
import { plausibilityCautions, readingCautions } from "./cautions/plausibility";
import { type Finding, type Formula, noted } from "./formula";
import { sampleFrom } from "./model";

export const PERCENTILES: [label: string, share: number][] = [
  ["Median", 0.5],
  ["P25", 0.25],
  ["P75", 0.75],
  ["P90", 0.9],
  ["P95", 0.95],
];

export const CONVENTIONS = ["standard", "restricted"] as const;

/** A value, or a limit that it is known to lie below. */
export interface Bounded {
  value: number;
  below: boolean;
}

export interface KaplanMeierFinding extends Finding {
  confidence: number;
  convention: (typeof CONVENTIONS)[number];
  mean: Estimate;
  /** The lower limit of the mean is cut at 0. */
  cut: boolean;
  sd: number;
  percentiles: (Bounded & { label: string })[];
  hasBands: boolean;
}

export function boundedCell({ value, below }: Bounded): number | string {
  return below && value < Infinity ? intervalText(-Infinity, value) : numberCell(value);
}

export function hasBands({ intervals }: Sample): boolean {
  return intervals.some(({ lower }) => lower > -Infinity);
}

export const BANDS_NOTE = "A band counts as below its upper end.";

/** Above this share standing on the smallest value, the Kaplan-Meier mean is plainly an upper bound. */
const LEFTOVER_THAT_BIASES = 0.5;

export function kaplanMeierCautions(sample: Sample, { leftover }: KaplanMeier): Caution[] {
  return cautionsAmong(
    ...fewMeasuredCaution(sample),
    ...bandsCaution(sample, "Kaplan-Meier"),
    leftover > LEFTOVER_THAT_BIASES && caution("kaplanMeierLeftover", { share: leftover }),
  );
}

function find(...[values, limits, counts, confidence, convention]: Argument[]): KaplanMeierFinding {
  const level = readConfidence(confidence);
  const chosen = readChoice(convention, "convention", CONVENTIONS);
  const read = sampleFrom(values, limits, counts);
  const { sample, notes } = read;
  const curve = kaplanMeier(sample);
  const { mean, sd, standardError } = kaplanMeierMean(chosen === "restricted" ? restricted(curve, sample) : curve);
  const margin = tQuantile((1 + level) / 2, sample.size - 1) * standardError;
  const cut = curve.values[0] >= 0 && !(sample.intervals[0]?.upper <= 0) && mean < margin;
  return {
    confidence: level,
    convention: chosen,
    mean: { value: mean, standardError, lower: cut ? 0 : mean - margin, upper: mean + margin },
    cut,
    sd,
    percentiles: PERCENTILES.map(([label, p]) => ({ label, ...kaplanMeierPercentile(curve, p) })),
    hasBands: hasBands(sample),
    notes,
    cautions: [
      ...readingCautions(read),
      ...plausibilityCautions(sample, { mean, upper: mean + margin, confidence: level }, "the Kaplan-Meier mean"),
      ...kaplanMeierCautions(sample, curve),
    ],
  };
}

function view(found: KaplanMeierFinding): Table {
  const { mean, sd } = found;
  const tooFew = "Fewer than two different values are measured, so there is no spread to estimate.";
  return noted(
    [
      estimateHeader(found.confidence),
      estimateRow(
        "Mean",
        mean,
        sentences(Number.isNaN(mean.standardError) && tooFew, found.cut && "The lower limit is cut at 0."),
      ),
      valueRow("SD", sd, Number.isNaN(sd) ? tooFew : ""),
      ...found.percentiles.map((one) =>
        valueRow(one.label, boundedCell(one), one.below ? "Falls among the nondetects." : ""),
      ),
    ],
    sentences(
      `Kaplan-Meier, ${found.convention} convention; t interval, for the mean only.`,
      found.hasBands && BANDS_NOTE,
      ...found.notes,
    ),
    found.cautions,
  );
}

export const KAPLAN_MEIER: Formula<KaplanMeierFinding> = { find, view };
