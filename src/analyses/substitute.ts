// CENS.SUBSTITUTE: the means that replacing censored results gives.
import type { Argument, Table } from "../cells/cell";
import { readConfidence } from "../cells/options";
import { requirePositive } from "../cells/read-sample";
import { estimateHeader, estimateRow } from "../cells/tables";
import { sentences } from "../cells/wording";
import type { Estimate } from "../core/inference/intervals";
import { type Replacement, substitutedMean } from "../core/nonparametric/substitution";
import { twoSidedZ } from "../core/numerics/normal";
import { hasGreaterThan } from "../core/sample/sample";
import { caution, cautionsAmong } from "./cautions";
import { plausibilityCautions, readingCautions } from "./cautions/plausibility";
import { type Finding, type Formula, noted } from "./formula";
import { sampleFrom } from "./model";

export interface SubstitutionFinding extends Finding {
  confidence: number;
  means: Record<Replacement, Estimate>;
  /** No result is above a limit, so the mean at the limits is an upper bound. */
  bounded: boolean;
}

function find(...[values, limits, counts, confidence]: Argument[]): SubstitutionFinding {
  const level = readConfidence(confidence);
  const read = sampleFrom(values, limits, counts);
  const { sample } = read;
  if (sample.intervals[0]?.upper <= 0) requirePositive(read, "substitution");
  const meanBy = (replacement: Replacement): Estimate => {
    const { value, standardError } = substitutedMean(sample, replacement);
    if (!(standardError > 0)) return { value, standardError: NaN, lower: NaN, upper: NaN };
    const margin = twoSidedZ(level) * standardError;
    const lower = sample.values[0] < 0 ? value - margin : Math.max(0, value - margin);
    return { value, standardError, lower, upper: value + margin };
  };
  const bounded = !hasGreaterThan(sample);
  return {
    confidence: level,
    means: { midpoint: meanBy("midpoint"), zero: meanBy("zero"), half: meanBy("half"), limit: meanBy("limit") },
    bounded,
    notes: read.notes,
    cautions: cautionsAmong(
      ...readingCautions(read),
      ...plausibilityCautions(sample, { upper: meanBy("limit").upper, confidence: level }),
      !bounded && caution("greaterThanAtLimit"),
      sample.values.length === 0 && caution("onlyLimitsVary"),
    ),
  };
}

function view({ confidence, means, bounded, notes, cautions }: SubstitutionFinding): Table {
  const rows: [string, Estimate, string?][] = [
    ["Midpoint", means.midpoint],
    ["Zero", means.zero, "The lower bound: every censored result counts as 0."],
    ["Half limit", means.half],
    ["Limit", means.limit, bounded ? "The upper bound: every censored result counts as its limit." : ""],
  ];
  const constant = "The replaced values do not vary, so there is no interval.";
  return noted(
    [
      estimateHeader(confidence),
      ...rows.map(([label, mean, remark]) =>
        estimateRow(label, mean, sentences(remark, Number.isNaN(mean.standardError) && constant)),
      ),
    ],
    sentences(
      "Ordinary means after replacing censored results, with normal intervals. Replacement is biased; CENSMEAN.CI avoids it.",
      ...notes,
    ),
    cautions,
  );
}

export const SUBSTITUTE: Formula<SubstitutionFinding> = { find, view };
