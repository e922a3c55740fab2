// CENS.UTL: one-sided limits of a percentile, and of one further result.
import type { Argument, Table } from "../cells/cell";
import { readFamilyOrAuto, readShare, readUpperConfidence } from "../cells/options";
import { type Row, limitCell, limitRemark } from "../cells/tables";
import { percentText, roundedText, sentences } from "../cells/wording";
import { upperLimit } from "../core/inference/intervals";
import type { Limit } from "../core/inference/likelihood-limits";
import { exactPredictionLimit, exactToleranceLimit, hasExactLimits } from "../core/inference/normal-limits";
import { upperPredictionLimit } from "../core/inference/prediction";
import { percentile } from "../core/inference/quantity";
import { boundAtRank, toleranceRank, toleranceSize } from "../core/nonparametric/order-statistic";
import { type Declined, Refusal, attempt, isDeclined } from "../core/refusal";
import { coverageCautions, fitCautions } from "./cautions/checks";
import { type Finding, type Formula, noted } from "./formula";
import { type Bounded, boundedCell } from "./kaplan-meier";
import { type ModelUsed, describeModel, fitModel, modelUsed, sampleFrom } from "./model";

export interface UtlFinding extends Finding {
  coverage: number;
  confidence: number;
  n: number;
  fitted: { model: ModelUsed; exact: boolean; utl: Limit; upl: Limit } | Declined;
  /** Undefined where the results are too few. `achieved` is its confidence. */
  nonparametric: (Bounded & { rank: number; achieved: number }) | undefined;
}

function find(...[values, limits, counts, distribution, coverage, confidence]: Argument[]): UtlFinding {
  const share = readShare(coverage, "coverage", 0.95);
  const level = readUpperConfidence(confidence);
  const choice = readFamilyOrAuto(distribution);
  const read = sampleFrom(values, limits, counts);
  const { sample, notes } = read;
  const ranked = toleranceRank(sample.size, share, level);
  const nonparametric = ranked && { ...ranked, ...boundAtRank(sample, ranked.rank) };
  const known = { coverage: share, confidence: level, n: sample.size, nonparametric, notes };
  const model = attempt(() => fitModel(read, choice));
  if (model instanceof Refusal) {
    if (model.kind === "input" || !nonparametric) throw model;
    return { ...known, fitted: { declined: model.message }, cautions: [] };
  }
  const { fit } = model;
  const exact = hasExactLimits(fit);
  const utl = exact ? exactToleranceLimit(fit, share, level) : upperLimit(fit, percentile(share), level);
  const upl = (exact ? exactPredictionLimit : upperPredictionLimit)(fit, level);
  return {
    ...known,
    fitted: { model: modelUsed(model), exact, utl, upl },
    cautions: [...fitCautions(fit), ...(exact ? [] : coverageCautions(fit, "rstar"))],
  };
}

export function limitRow(label: string, { value, fellBack }: Limit, note: string): Row {
  return [label, limitCell(value), sentences(note, limitRemark(value, fellBack))];
}

function nonparametricRow({ nonparametric, n, coverage, confidence }: UtlFinding): Row {
  const label = "Nonparametric UTL";
  if (!nonparametric) {
    const reached = roundedText(100 * (1 - coverage ** n), 3);
    const note = `Needs at least ${toleranceSize(coverage, confidence)} results; the largest of these ${n} gives only ${reached}% confidence.`;
    return [label, "", note];
  }
  const { value, below, rank, achieved } = nonparametric;
  const note = `Result ${rank} of ${n} in ascending order, with ${roundedText(100 * achieved, 3)}% confidence.`;
  if (below && value < Infinity) return [label, boundedCell(nonparametric), `${note} It is a nondetect.`];
  return [label, limitCell(value), note];
}

function view(found: UtlFinding): Table {
  const { fitted, notes } = found;
  const header = ["Quantity", "Limit", "Note"];
  if (isDeclined(fitted)) {
    const rows = ["UTL", "UPL"].map((label) => [label, "", fitted.declined]);
    return noted([header, ...rows, nonparametricRow(found)], sentences("No distribution was fitted.", ...notes));
  }
  const sure = `is below this with ${percentText(found.confidence)}% confidence.`;
  return noted(
    [
      header,
      limitRow("UTL", fitted.utl, `P${percentText(found.coverage)} ${sure}`),
      limitRow("UPL", fitted.upl, `One further result ${sure}`),
      nonparametricRow(found),
    ],
    describeModel(
      fitted.model,
      fitted.exact ? "exact one-sided limits, as nothing is censored" : "one-sided limits by r*",
      notes,
    ),
    found.cautions,
  );
}

export const UTL: Formula<UtlFinding> = { find, view, heavy: true };
