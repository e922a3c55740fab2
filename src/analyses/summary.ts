import { type Argument, type Table, quoted } from "../cells/cell";
import { type Column, Status, readColumn } from "../cells/column";
import { type Group, MAY_BE_BLANK, readGroups } from "../cells/groups";
import { readBands } from "../cells/limits";
import { intervalText } from "../cells/notation";
import { isOmitted, readConfidence, readFamilyOrAuto } from "../cells/options";
import { type ReadSample, gather } from "../cells/read-sample";
import {
  type Row,
  WARNING,
  estimateRemarks,
  limitCell,
  limitHeadings,
  numberCell,
  withFirstNote,
} from "../cells/tables";
import { sentences } from "../cells/wording";
import { quantile } from "../core/families/distribution";
import type { Family } from "../core/families/family";
import { estimate } from "../core/inference/intervals";
import { measured } from "../core/inference/quantity";
import { kaplanMeier, kaplanMeierMean } from "../core/nonparametric/kaplan-meier";
import { boundAtRank } from "../core/nonparametric/order-statistic";
import { repeat } from "../core/progress";
import { Refusal, attempt, badInput } from "../core/refusal";
import { type Sample, censoredCount } from "../core/sample/sample";
import { bandsCaution, coverageCautions, fitCautions } from "./cautions";
import { type Model, fitModel } from "./model";
import { percentileCell } from "./nonparametric";

const PERCENTILES = [0.5, 0.95];

/** The columns between the keys and the note. */
function statisticHeadings(confidence: number): string[] {
  return [
    "n",
    "Censored",
    "% censored",
    "Smallest detect",
    "Largest detect",
    "Mean",
    ...limitHeadings(confidence),
    "KM mean",
    "Median",
    "P95",
  ];
}

/** KM mean, Median and P95, by Kaplan-Meier where it serves, and otherwise by what else can be said. */
function distributionFreeCells(sample: Sample, model: Model | undefined): { cells: Row; note: string } {
  const curve = attempt(() => kaplanMeier(sample));
  if (!(curve instanceof Refusal)) {
    // With one detected value among nondetects, the mean would be that value, whatever the rest were.
    const telling = curve.values.length > 1 || sample.intervals.length === 0;
    const cells = [telling ? kaplanMeierMean(curve).mean : "", ...PERCENTILES.map((p) => percentileCell(curve, p))];
    return { cells, note: telling ? "" : "The KM mean needs two different measured values." };
  }
  if (model) {
    const cells = ["", ...PERCENTILES.map((p) => numberCell(quantile(model.fit, p)))];
    return { cells, note: "Kaplan-Meier cannot serve this group, so its percentiles come from the fit." };
  }
  const bounds = PERCENTILES.map((p) => boundAtRank(sample, Math.ceil(p * sample.size)));
  return {
    cells: ["", ...bounds.map(({ value, below }) => (below && value < Infinity ? intervalText(-Infinity, value) : ""))],
    note: "",
  };
}

function statisticsOf(read: ReadSample, choice: Family | "auto", confidence: number): Row {
  const { sample } = read;
  const found = attempt(() => {
    const model = fitModel(read, choice);
    const options = { method: "rstar", confidence, resamples: 0, seed: 0 } as const;
    return { model, mean: estimate(model.fit, [measured(model.family.mean)], options).estimates[0] };
  });
  const fitted = found instanceof Refusal ? undefined : found;
  // A limit of 0 is a slip in the data, and would show as a percentile of "<0".
  const unsound = sample.intervals[0]?.upper === 0 && !fitted;
  const free = unsound ? { cells: ["", "", ""], note: "" } : distributionFreeCells(sample, fitted?.model);
  const cautions = fitted ? [...fitCautions(fitted.model.fit), ...coverageCautions(fitted.model.fit, "rstar")] : [];
  return [
    sample.size,
    censoredCount(sample),
    (100 * censoredCount(sample)) / sample.size,
    numberCell(sample.values[0]),
    numberCell(sample.values.at(-1)),
    ...(fitted
      ? [numberCell(fitted.mean.value), limitCell(fitted.mean.lower), limitCell(fitted.mean.upper)]
      : ["", "", ""]),
    ...free.cells,
    sentences(
      read.unit && `Unit: ${read.unit}.`,
      fitted?.model.auto && `auto chose ${fitted.model.family.name}.`,
      found instanceof Refusal ? found.message : estimateRemarks(found.mean),
      free.note,
      ...read.notes,
      ...[...cautions, ...bandsCaution(sample, "Kaplan-Meier (KM mean, Median, P95)")].map(
        (text) => `${WARNING} ${text}`,
      ),
    ),
  ];
}

/** A group that cannot be read still shows how many results it has. */
function unreadRow(column: Column, rows: readonly number[], width: number, note: string): Row {
  const results = rows.filter((i) => column.status[i] === Status.result);
  const censored = results.filter((i) => column.lower[i] < column.upper[i]).length;
  const allRead = !rows.some((i) => column.status[i] === Status.problem);
  const counts = !allRead
    ? []
    : results.length > 0
      ? [results.length, censored, (100 * censored) / results.length]
      : [0, 0];
  return [...counts, ...new Array<string>(width - counts.length).fill(""), note];
}

function wholeColumn({ cells, status }: Column): { headings: string[]; groups: Group[] } {
  let end = cells.length;
  while (end > 0 && (status[end - 1] === Status.blank || status[end - 1] === Status.zero)) end--;
  const start = Number(status[0] === Status.heading);
  const rows = Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);
  return { headings: ["Group"], groups: rows.length > 0 ? [{ keys: ["All"], rows }] : [] };
}

export function summary(...[values, groups, limits, distribution, confidence]: Argument[]): Table {
  const choice = readFamilyOrAuto(distribution);
  const level = readConfidence(confidence);
  const column = readColumn(values, readBands(limits, undefined).limits);
  const ungrouped = !Array.isArray(groups) || groups.length <= 1 ? isOmitted(groups) : false;
  const grouping = ungrouped ? wholeColumn(column) : readGroups(groups, column);
  if (grouping.groups.length === 0) throw badInput("values holds no results. Select the cells with the results.");

  const headings = statisticHeadings(level);
  const table: Table = [[...grouping.headings, ...headings, "Note"]];
  repeat(grouping.groups.length, (i) => {
    const { keys, rows, mayBeBlank } = grouping.groups[i];
    const read = attempt(() => gather(column, rows));
    if (mayBeBlank && !(read instanceof Refusal)) read.notes.push(`${WARNING} ${MAY_BE_BLANK}`);
    if (read instanceof Refusal)
      table.push([...keys, ...unreadRow(column, rows, headings.length, `Not pooled. ${read.message}`)]);
    else if (read.sample.size > 0) table.push([...keys, ...statisticsOf(read, choice, level)]);
    else table.push([...keys, ...unreadRow(column, rows, headings.length, sentences("No results.", ...read.notes))]);
  });
  const fitted = choice === "auto" ? "the distribution with the lowest AIC" : `the ${choice.title} distribution`;
  return withFirstNote(
    table,
    sentences(
      `In every row, the mean is from ${fitted} with r* limits, and Median and P95 are Kaplan-Meier's.`,
      column.status[0] === Status.heading && `Left out the heading ${quoted(column.cells.at(0))}.`,
    ),
  );
}
