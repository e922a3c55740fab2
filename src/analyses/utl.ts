// CENS.UTL: one-sided limits of a percentile, and of one further result.
import type { Argument, Table } from "../cells/cell";
import { readFamilyOrRobust, readShare, readUpperConfidence } from "../cells/options";
import type { ReadSample } from "../cells/read-sample";
import { type Row, limitCell, limitRemark } from "../cells/tables";
import { percentText, roundedText, sentences } from "../cells/wording";
import { quantile } from "../core/families/distribution";
import { upperLimit } from "../core/inference/intervals";
import type { Limit } from "../core/inference/likelihood-limits";
import { exactPredictionLimit, exactToleranceLimit, hasExactLimits } from "../core/inference/normal-limits";
import { upperPredictionLimit } from "../core/inference/prediction";
import { percentile } from "../core/inference/quantity";
import { boundAtRank, toleranceRank, toleranceSize } from "../core/nonparametric/order-statistic";
import type { Claim } from "../core/plausibility";
import { type Declined, Refusal, attempt, isDeclined } from "../core/refusal";
import { RobustTails } from "../core/robust/tails";
import type { Caution } from "./cautions";
import { coverageCautions, fitCautions } from "./cautions/checks";
import { readingCautions } from "./cautions/plausibility";
import { type Finding, type Formula, noted } from "./formula";
import { type Bounded, boundedCell } from "./kaplan-meier";
import { type Model, type ModelUsed, describeModel, fitModel, modelUsed, sampleFrom } from "./model";
import { BEYOND_THE_RESULTS, ROBUST, isRobust, robustBlend, robustCautions } from "./robust";

interface ToleranceLimits {
  model: ModelUsed;
  exact: boolean;
  utl: Limit & { extrapolated?: boolean };
  upl: Limit & { extrapolated?: boolean };
}

export interface UtlFinding extends Finding {
  coverage: number;
  confidence: number;
  n: number;
  fitted: ToleranceLimits | Declined;
  /** Undefined where the results are too few. `achieved` is its confidence. */
  nonparametric: (Bounded & { rank: number; achieved: number }) | undefined;
}

type Checked = ToleranceLimits & { cautions: Caution[] };

function claimOf(utl: Limit, upl: Limit, at: number, share: number): Claim {
  return { upper: Math.max(utl.value || 0, upl.value || 0), points: [{ at, share }] };
}

function fittedLimits(model: Model, share: number, level: number): Checked {
  const { fit } = model;
  const exact = hasExactLimits(fit);
  const utl = exact ? exactToleranceLimit(fit, share, level) : upperLimit(fit, percentile(share), level);
  const upl = (exact ? exactPredictionLimit : upperPredictionLimit)(fit, level);
  const cautions = [
    ...fitCautions(fit, claimOf(utl, upl, quantile(fit, share), share)),
    ...(exact ? [] : coverageCautions(fit, "rstar")),
  ];
  return { model: modelUsed(model), exact, utl, upl, cautions };
}

function robustLimits(read: ReadSample, share: number, level: number): Checked {
  const tails = new RobustTails(robustBlend(read));
  const utl = { ...tails.toleranceLimit(share, level), fellBack: false };
  const upl = { ...tails.predictionLimit(level), fellBack: false };
  const cautions = robustCautions(read.sample, claimOf(utl, upl, tails.quantile(share), share));
  return { model: ROBUST, exact: false, utl, upl, cautions };
}

function find(...[values, limits, counts, distribution, coverage, confidence]: Argument[]): UtlFinding {
  const share = readShare(coverage, "coverage", 0.95);
  const level = readUpperConfidence(confidence);
  const choice = readFamilyOrRobust(distribution);
  const read = sampleFrom(values, limits, counts);
  const { sample, notes } = read;
  const ranked = toleranceRank(sample.size, share, level);
  const nonparametric = ranked && { ...ranked, ...boundAtRank(sample, ranked.rank) };
  const known = { coverage: share, confidence: level, n: sample.size, nonparametric, notes };
  const found = attempt(() =>
    choice === "robust" ? robustLimits(read, share, level) : fittedLimits(fitModel(read, choice), share, level),
  );
  if (found instanceof Refusal) {
    if (found.kind === "input" || !nonparametric) throw found;
    return { ...known, fitted: { declined: found.message }, cautions: readingCautions(read) };
  }
  const { cautions, ...fitted } = found;
  return { ...known, fitted, cautions: [...readingCautions(read), ...cautions] };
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
  const { model, exact, utl, upl } = fitted;
  const sure = `is below this with ${percentText(found.confidence)}% confidence.`;
  return noted(
    [
      header,
      limitRow(
        "UTL",
        utl,
        sentences(`P${percentText(found.coverage)} ${sure}`, utl.extrapolated && BEYOND_THE_RESULTS),
      ),
      limitRow("UPL", upl, sentences(`One further result ${sure}`, upl.extrapolated && BEYOND_THE_RESULTS)),
      nonparametricRow(found),
    ],
    isRobust(model)
      ? sentences("Robust: distribution-free one-sided limits, as far as the results reach.", ...notes)
      : describeModel(
          model,
          exact ? "exact one-sided limits, as nothing is censored" : "one-sided limits by r*",
          notes,
        ),
    found.cautions,
  );
}

export const UTL: Formula<UtlFinding> = { find, view, heavy: true };
