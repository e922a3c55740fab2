// CENS.UPL: the upper prediction limit of a background, for future comparisons with retests.
import { type Argument, type Table, cellsOf, quoted } from "../../cells/cell";
import { isOmitted, readFamilyOrAuto, readUpperConfidence, readWhole } from "../../cells/options";
import { type Row, limitCell } from "../../cells/tables";
import { counted, percentText, sentences } from "../../cells/wording";
import { type Fit, aic } from "../../core/estimation/fit";
import { skewedFits } from "../../core/estimation/select";
import { lognormal, normal } from "../../core/families";
import type { Limit } from "../../core/inference/likelihood-limits";
import { hasExactLimits } from "../../core/inference/normal-limits";
import { boundAtRank } from "../../core/nonparametric/order-statistic";
import { type Declined, Refusal, attempt, badInput, isDeclined } from "../../core/refusal";
import { type Future, type Plan, predictionRank, retestingLimit } from "../../core/regulatory/retesting";
import { isPositive } from "../../core/sample/sample";
import { type Caution, caution } from "../cautions";
import { fewMeasuredCaution } from "../cautions/checks";
import { readingCautions } from "../cautions/plausibility";
import { type Finding, type Formula, noted } from "../formula";
import { type Bounded, boundedCell } from "../kaplan-meier";
import { type ModelUsed, describeModel, fitModel, modelUsed, sampleFrom } from "../model";
import { limitRow } from "../utl";
import { tailCautions } from "./tail-cautions";

export interface UplFinding extends Finding {
  confidence: number;
  n: number;
  future: Future;
  fitted: { model: ModelUsed; exact: boolean; upl: Limit } | Declined;
  /** With too few results there is no `rank` or `bound`, and `achieved` is the confidence of the largest. */
  nonparametric: ReturnType<typeof predictionRank> & { bound?: Bounded };
}

const MOST_COMPARISONS = 1_000_000;
const MOST_IN_A_PLAN = 20;

const NAMED_PLANS = new Map<string, Plan>([
  ["california", { pass: 2, of: 2, firstSuffices: true }],
  ["modified california", { pass: 2, of: 3, firstSuffices: true }],
]);

function readPlan(argument: Argument): Plan {
  const text = isOmitted(argument) ? "1-of-1" : cellsOf(argument, "plan").join(", ");
  const words = text
    .trim()
    .toLowerCase()
    .replace(/[\s._-]+/g, " ");
  const [pass, of] = /^(\d+) ?of ?(\d+)$/.exec(words)?.slice(1).map(Number) ?? [];
  const plan =
    pass >= 1 && pass <= of && of <= MOST_IN_A_PLAN ? { pass, of, firstSuffices: false } : NAMED_PLANS.get(words);
  if (plan) return plan;
  throw badInput(
    `${quoted(text)} is not a plan. Use k-of-m, such as 1-of-2, with m up to ${MOST_IN_A_PLAN}; california; or modified california.`,
  );
}

/** A normal limit falls short on skewed results well before the fit is clearly worse. */
function skewCaution(fit: Fit): Caution[] {
  if (fit.family !== normal || !isPositive(fit.sample)) return [];
  const [best] = skewedFits(fit.sample).sort((x, y) => aic(x) - aic(y));
  return best && aic(best) < aic(fit) - 2 ? [caution("normalBackground", { better: best.family.title })] : [];
}

function find(
  ...[values, limits, counts, distribution, confidence, comparisons, plan, meanOf]: Argument[]
): UplFinding {
  const choice = isOmitted(distribution) ? lognormal : readFamilyOrAuto(distribution);
  const level = readUpperConfidence(confidence);
  const future = {
    comparisons: readWhole(comparisons, "comparisons", 1, MOST_COMPARISONS, 1),
    plan: readPlan(plan),
    meanOf: readWhole(meanOf, "mean_of", 1, MOST_IN_A_PLAN, 1),
  };
  if (future.meanOf > 1 && choice !== normal && choice !== lognormal)
    throw badInput(
      "A limit for a mean of several results needs the normal or lognormal distribution. Choose one of those.",
    );
  const read = sampleFrom(values, limits, counts);
  const { sample, notes } = read;
  const ranked = predictionRank(sample.size, level, future);
  const nonparametric = { ...ranked, bound: ranked.rank ? boundAtRank(sample, ranked.rank) : undefined };
  const known = { confidence: level, n: sample.size, future, nonparametric, notes };
  const model = attempt(() => fitModel(read, choice));
  if (model instanceof Refusal) {
    if (model.kind === "input" || !ranked.rank) throw model;
    return { ...known, fitted: { declined: model.message }, cautions: readingCautions(read) };
  }
  const { fit } = model;
  const upl = retestingLimit(fit, level, future);
  return {
    ...known,
    fitted: { model: modelUsed(model), exact: hasExactLimits(fit), upl },
    cautions: [
      ...readingCautions(read),
      ...fewMeasuredCaution(sample),
      ...skewCaution(fit),
      ...tailCautions(fit, upl.value),
    ],
  };
}

function describeFuture({ future: { plan, comparisons, meanOf }, confidence, fitted }: UplFinding): string {
  const geometric = !isDeclined(fitted) && fitted.model.distribution === lognormal.name;
  const item = meanOf > 1 ? `${geometric ? "geometric " : ""}mean` : "result";
  const enough =
    plan.pass === plan.of ? (plan.of === 2 ? "both" : `all ${plan.of}`) : `at least ${plan.pass} of ${plan.of}`;
  const rule = plan.firstSuffices
    ? `its first ${item}, or else ${enough} retests, are`
    : plan.of > 1
      ? `${enough} ${item}s ${plan.pass === 1 ? "is" : "are"}`
      : `its ${item} is`;
  return sentences(
    `With ${percentText(confidence)}% confidence, ${comparisons === 1 ? "the next comparison passes" : `all of the next ${comparisons} comparisons pass`}.`,
    `One passes if ${rule} within the limit.`,
    meanOf > 1 && `Each ${item} is of ${meanOf} results.`,
  );
}

function nonparametricRow({ nonparametric: { rank, bound, achieved, needed }, n, future }: UplFinding): Row {
  const label = "Nonparametric UPL";
  // Rounded down, so that a confidence just short of the one asked for does not read as reaching it.
  const reached = `${Math.floor(1e5 * achieved + 1e-6) / 1e3}% confidence`;
  const median = future.meanOf > 1 && `It is for medians of ${future.meanOf} results, not means.`;
  if (!bound) {
    const needs = needed ? `at least ${counted(needed, "result")}` : "over a million results";
    return [label, "", sentences(`Needs ${needs}; the largest of these ${n} gives only ${reached}.`, median)];
  }
  const censored = bound.below && bound.value < Infinity;
  const note = `Result ${rank} of ${n} in ascending order, with ${reached}.`;
  return [
    label,
    censored ? boundedCell(bound) : limitCell(bound.value),
    sentences(note, censored && "It is a nondetect.", median),
  ];
}

function view(found: UplFinding): Table {
  const { fitted, notes } = found;
  const header = ["Quantity", "Limit", "Note"];
  if (isDeclined(fitted)) {
    const description = sentences("No distribution was fitted.", ...notes, describeFuture(found));
    return noted([header, ["UPL", "", fitted.declined], nonparametricRow(found)], description);
  }
  return noted(
    [header, limitRow("UPL", fitted.upl, describeFuture(found)), nonparametricRow(found)],
    describeModel(fitted.model, fitted.exact ? "exact limit, as nothing is censored" : "limit by r*", notes),
    found.cautions,
  );
}

export const UPL: Formula<UplFinding> = { find, view, heavy: true };
