// CENS.SUMMARY: a row of statistics for each group.
import { type Argument, type Table, quoted } from "../cells/cell";
import { type Column, Status, readColumn } from "../cells/column";
import { BLANK_KEY, type Group, readGroups } from "../cells/groups";
import { readBands } from "../cells/limits";
import { readConfidence, readFamilyOrRobust } from "../cells/options";
import { headingsOr, isAbsent } from "../cells/programme/beside";
import { type ReadSample, gather } from "../cells/read-sample";
import { type Row, estimateRemarks, limitCell, limitHeadings, numberCell } from "../cells/tables";
import { sentences } from "../cells/wording";
import { quantile } from "../core/families/distribution";
import type { Family } from "../core/families/family";
import { type Estimate, estimate } from "../core/inference/intervals";
import { measured } from "../core/inference/quantity";
import { kaplanMeier, kaplanMeierMean, kaplanMeierPercentile } from "../core/nonparametric/kaplan-meier";
import { boundAtRank } from "../core/nonparametric/order-statistic";
import { repeat } from "../core/progress";
import { type Declined, Refusal, attempt, badInput, given, isDeclined, orDeclined } from "../core/refusal";
import { robustMeanLimits } from "../core/robust/mean";
import { RobustTails } from "../core/robust/tails";
import { type Sample, censoredCount } from "../core/sample/sample";
import { type Caution, caution, warningsOf } from "./cautions";
import { bandsCaution, coverageCautions, fitCautions } from "./cautions/checks";
import { sideMeanCautions } from "./cautions/plausibility";
import { type Finding, type Formula, noted } from "./formula";
import { type Bounded, boundedCell } from "./kaplan-meier";
import { type ModelUsed, fitModel, modelUsed } from "./model";
import { CAPPED, ROBUST, ROBUST_MEAN_METHOD, robustBlend, robustMeanCautions } from "./robust";

interface DistributionFree {
  /** NaN where there is none. */
  kaplanMeierMean: number;
  median: Bounded;
  p95: Bounded;
  percentilesFrom: "kaplan-meier" | "fit" | "ranks";
}

export interface GroupStatistics extends DistributionFree {
  unit: string;
  sample: Sample;
  /** NaN where nothing is measured. */
  smallestDetect: number;
  largestDetect: number;
  fitted: { model: ModelUsed; mean: Estimate & { capped?: boolean } } | Declined;
}

export interface GroupSummary extends Finding {
  keys: (string | number)[];
  /** Undefined where a cell of the group cannot be read. */
  counts: { n: number; censored: number } | undefined;
  /** Declined where the results cannot be pooled, and undefined where there are none. */
  statistics: GroupStatistics | Declined | undefined;
}

export interface SummaryFinding extends Finding {
  confidence: number;
  /** The title of the distribution that was named. Undefined where each group has its best. */
  distribution: string | undefined;
  headings: string[];
  groups: GroupSummary[];
}

interface Estimated {
  model: ModelUsed;
  mean: Estimate;
  cautions: Caution[];
  quantile(p: number): number;
}

type Choice = Family | "auto" | "robust";

export const NO_RESULTS = "values holds no results. Select the cells with the results.";

const UNKNOWN: Bounded = { value: NaN, below: false };

/** By Kaplan-Meier where it serves, and otherwise by what else can be said. */
function distributionFree(sample: Sample, model: Estimated | undefined): DistributionFree {
  const by = (from: DistributionFree["percentilesFrom"], at: (p: number) => Bounded, mean = NaN): DistributionFree => ({
    kaplanMeierMean: mean,
    median: at(0.5),
    p95: at(0.95),
    percentilesFrom: from,
  });
  // A limit of 0 is a slip in the data, and would show as a percentile of "<0".
  if (sample.intervals[0]?.upper === 0 && !model) return by("ranks", () => UNKNOWN);
  const curve = given(attempt(() => kaplanMeier(sample)));
  if (curve) {
    // With one detected value among nondetects, the mean would be that value, whatever the rest were.
    const telling = curve.values.length > 1 || sample.intervals.length === 0;
    return by("kaplan-meier", (p) => kaplanMeierPercentile(curve, p), telling ? kaplanMeierMean(curve).mean : NaN);
  }
  if (model) return by("fit", (p) => ({ value: model.quantile(p), below: false }));
  return by("ranks", (p) => {
    const bound = boundAtRank(sample, Math.ceil(p * sample.size));
    return bound.below ? bound : UNKNOWN;
  });
}

function estimated(read: ReadSample, choice: Choice, confidence: number): Estimated {
  if (choice === "robust") {
    const blend = robustBlend(read);
    const mean = robustMeanLimits(blend, (1 + confidence) / 2);
    const cautions = robustMeanCautions(read.sample, mean, confidence);
    return { model: ROBUST, mean, cautions, quantile: (p) => new RobustTails(blend).quantile(p) };
  }
  const model = fitModel(read, choice);
  const { fit, family } = model;
  const [mean] = estimate(fit, [measured(family.mean)], {
    method: "rstar",
    confidence,
    resamples: 0,
    seed: 0,
  }).estimates;
  const cautions = [
    ...fitCautions(fit, { mean: mean.value, upper: mean.upper, confidence }),
    ...coverageCautions(fit, "rstar"),
  ];
  return { model: modelUsed(model), mean, cautions, quantile: (p) => quantile(fit, p) };
}

function summaryOf(read: ReadSample, choice: Choice, confidence: number): Omit<GroupSummary, "keys"> {
  const { sample, notes } = read;
  const counts = { n: sample.size, censored: censoredCount(sample) };
  if (sample.size === 0) return { counts, statistics: undefined, notes, cautions: [] };
  const found = attempt(() => estimated(read, choice, confidence));
  const free = distributionFree(sample, given(found));
  return {
    counts,
    statistics: {
      unit: read.unit,
      sample,
      smallestDetect: sample.values[0] ?? NaN,
      largestDetect: sample.values.at(-1) ?? NaN,
      fitted: orDeclined(found instanceof Refusal ? found : { model: found.model, mean: found.mean }),
      ...free,
    },
    notes,
    cautions: [
      ...(given(found)?.cautions ?? []),
      ...sideMeanCautions(sample, free.kaplanMeierMean, "the KM mean"),
      ...bandsCaution(sample, "Kaplan-Meier (KM mean, Median, P95)"),
    ],
  };
}

/** A group that cannot be pooled still shows how many results it has. */
function unpooled(column: Column, rows: readonly number[], { message }: Refusal): Omit<GroupSummary, "keys"> {
  const results = rows.filter((i) => column.status[i] === Status.result);
  const censored = results.filter((i) => column.lower[i] < column.upper[i]).length;
  const allRead = !rows.some((i) => column.status[i] === Status.problem);
  const counts = allRead ? { n: results.length, censored } : undefined;
  return { counts, statistics: { declined: message }, notes: [], cautions: [] };
}

function wholeColumn({ cells, status }: Column): { headings: string[]; groups: Group[] } {
  let end = cells.length;
  while (end > 0 && (status[end - 1] === Status.blank || status[end - 1] === Status.zero)) end--;
  const start = Number(status[0] === Status.heading);
  const rows = Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);
  return { headings: ["Group"], groups: rows.length > 0 ? [{ keys: ["All"], rows }] : [] };
}

/** The groups of an optional argument, or else one group named All. */
export function groupsOrWhole(groups: Argument, column: Column): { headings: string[]; groups: Group[] } {
  const grouping = isAbsent(groups) ? wholeColumn(column) : readGroups(groups, column);
  if (grouping.groups.length === 0) throw badInput(NO_RESULTS);
  return grouping;
}

function find(...[values, groups, limits, distribution, confidence, headings]: Argument[]): SummaryFinding {
  const choice = readFamilyOrRobust(distribution);
  const level = readConfidence(confidence);
  const column = readColumn(values, readBands(limits, undefined).limits);
  const grouping = groupsOrWhole(groups, column);
  const summaries: GroupSummary[] = [];
  repeat(grouping.groups.length, (i) => {
    const { keys, rows, mayBeBlank } = grouping.groups[i];
    const read = attempt(() => gather(column, rows));
    const found = read instanceof Refusal ? unpooled(column, rows, read) : summaryOf(read, choice, level);
    if (mayBeBlank) found.cautions.push(caution("groupMayBeBlank"));
    // The empty rows of a stacked table have an analyte, but no site. A call without headings keeps its rows in place.
    if (isAbsent(headings) || found.counts?.n !== 0 || !keys.includes(BLANK_KEY)) summaries.push({ keys, ...found });
  });
  if (summaries.length === 0) throw badInput(NO_RESULTS);
  return {
    confidence: level,
    distribution: choice === "auto" ? undefined : choice === "robust" ? ROBUST.title : choice.title,
    headings: headingsOr(headings, grouping.headings),
    groups: summaries,
    notes: column.status[0] === Status.heading ? [`Left out the heading ${quoted(column.cells.at(0))}.`] : [],
    cautions: [],
  };
}

/** The mean of a group, where it has one. */
export function meanOfGroup({ statistics }: GroupSummary): Estimate | undefined {
  const fitted = given(statistics)?.fitted;
  const mean = given(fitted)?.mean;
  return mean && Number.isFinite(mean.value) ? mean : undefined;
}

function statisticCells({ smallestDetect, largestDetect, fitted, ...free }: GroupStatistics): Row {
  const mean = given(fitted)?.mean;
  return [
    numberCell(smallestDetect),
    numberCell(largestDetect),
    ...(mean ? [numberCell(mean.value), limitCell(mean.lower), limitCell(mean.upper)] : ["", "", ""]),
    numberCell(free.kaplanMeierMean),
    boundedCell(free.median),
    boundedCell(free.p95),
  ];
}

function describeStatistics(statistics: GroupSummary["statistics"]): string {
  if (!statistics) return "No results.";
  if (isDeclined(statistics)) return `Not pooled. ${statistics.declined}`;
  const { unit, fitted, percentilesFrom } = statistics;
  return sentences(
    unit && `Unit: ${unit}.`,
    !isDeclined(fitted) && fitted.model.auto && `auto chose ${fitted.model.title}.`,
    isDeclined(fitted) ? fitted.declined : estimateRemarks(fitted.mean),
    given(fitted)?.mean.capped && CAPPED,
    percentilesFrom === "kaplan-meier" &&
      Number.isNaN(statistics.kaplanMeierMean) &&
      "The KM mean needs two different measured values.",
    percentilesFrom === "fit" && "Kaplan-Meier cannot serve this group, so its percentiles come from the fit.",
  );
}

function groupRow({ keys, counts, statistics, notes, cautions }: GroupSummary): Row {
  const computed = given(statistics);
  return [
    ...keys,
    ...(counts ? [counts.n, counts.censored, numberCell((100 * counts.censored) / counts.n)] : ["", "", ""]),
    ...(computed ? statisticCells(computed) : new Array<string>(8).fill("")),
    sentences(describeStatistics(statistics), ...notes, ...warningsOf(cautions)),
  ];
}

function view({ confidence, distribution, headings, groups, notes }: SummaryFinding): Table {
  const header = [
    ...headings,
    ...["n", "Censored", "% censored", "Smallest detect", "Largest detect", "Mean"],
    ...limitHeadings(confidence),
    ...["KM mean", "Median", "P95", "Note"],
  ];
  const fitted = distribution ? `the ${distribution} distribution` : "the distribution with the lowest AIC";
  const method = distribution === ROBUST.title ? `robust (${ROBUST_MEAN_METHOD})` : `from ${fitted} with r* limits`;
  return noted(
    [header, ...groups.map(groupRow)],
    sentences(`In every row, the mean is ${method}, and Median and P95 are Kaplan-Meier's.`, ...notes),
  );
}

export const SUMMARY: Formula<SummaryFinding> = { find, view };
