// A table as the user's answers leave it, with every question about it.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { filledDown, foldedKey } from "../cells/groups";
import { remembered } from "../cells/remembered";
import { type Steps, atOnce } from "../core/steps";
import { checksIn } from "./check-rows";
import { namesOnlyFirstRows } from "./evidence";
import { unmarkedFills } from "./fill-values";
import { flagQuestions } from "./flag-questions";
import { type Grid, type Layout, columnCells, columnsWith, headingOf } from "./layout";
import { ROW_QUESTION, labelColumn, rowQuestions } from "./odd-rows";
import type { Answers, Question } from "./questions";
import { otherHeaders, titleAbove } from "./second-table";
import { dataRows, resultSources } from "./sources";
import { settleStructure } from "./structure-questions";
import { surveyOf } from "./survey";
import { valueQuestions } from "./value-questions";

/** What was done to a grid before its ranges were evaluated, and so must be done by the formula. */
export interface Preparation {
  /** The rows with one of these labels in this column are emptied. */
  skipped?: { column: number; labels: Cell[] };
  /** The same for other columns, such as the sample type's. */
  excluded?: { column: number; labels: Cell[] }[];
  /** The columns whose names are filled down. */
  filled?: readonly number[];
}

/** Every cell value that empties its row, with the column that holds it. */
export function emptyingLabels({ skipped, excluded = [] }: Preparation): { column: number; label: Cell }[] {
  return [...(skipped ? [skipped] : []), ...excluded].flatMap(({ column, labels }) =>
    labels.map((label) => ({ column, label })),
  );
}

export interface Prepared {
  /** With skipped rows emptied and names filled down. A formula does the same by `preparation`. */
  grid: Grid;
  layout: Layout;
  preparation: Preparation;
  skippedRows: number[];
  questions: Question[];
  warnings: string[];
}

function blankNamesQuestion(heading: string, answers: Answers): Question {
  return {
    id: "blank-names",
    text: `Many cells under ${quoted(heading)} are blank. What does a blank there mean?`,
    choices: [
      ["above", "The same as above"],
      ["none", "It is not known"],
    ],
    answer: answers["blank-names"],
  };
}

/** The labels of the titles and headings of further tables that are read with the first. */
function headingLabels(grid: Grid, layout: Layout, column: number): string[] {
  if (!(Number(layout.judgement?.secondTableRow) <= layout.lastRow)) return [];
  const rows = otherHeaders(grid, layout).flatMap((row) => [row, titleAbove(grid, row)]);
  return rows.filter((row) => row >= 0).map((row) => foldedKey(grid[row][column]));
}

/** `hasTypedLimit` is whether the user has given an LOD or an LOQ, which blank results could be below. */
export function* preparing(original: Grid, detected: Layout, answers: Answers, hasTypedLimit = false): Steps<Prepared> {
  const { layout, questions: ofStructure } = settleStructure(original, detected, answers);
  const ofRows = rowQuestions(original, layout, answers);
  yield;
  const column = labelColumn(original, layout);
  const skipped = new Set([
    ...ofRows.flatMap(({ id, answer }) => (answer === "skip" ? [id.slice(ROW_QUESTION.length)] : [])),
    ...headingLabels(original, layout, column),
  ]);
  const isSkipped = remembered((label: Cell) => skipped.has(foldedKey(label)));
  const checks = checksIn(original, layout, answers);
  const excluded = checks.flatMap(({ column, label, question }) =>
    question.answer === "skip" ? [{ column, labels: [label] }] : [],
  );
  const skippedRows = (skipped.size + excluded.length > 0 ? dataRows(original, layout) : []).filter(
    (row) =>
      isSkipped(original[row][column]) || excluded.some(({ column, labels }) => original[row][column] === labels[0]),
  );
  const labels = [...new Set(skippedRows.map((row) => original[row][column] ?? ""))].filter(isSkipped);
  const grid = [...original];
  for (const row of skippedRows) grid[row] = [];

  const rows = dataRows(grid, layout);
  const sparse = columnsWith(layout, "analyte", "group", "date").filter(
    (key) =>
      rows.some((row) => (grid[row][key] ?? "") === "" || grid[row][key] === " ") &&
      namesOnlyFirstRows(rows.map((row) => grid[row][key] ?? null)),
  );
  const filled = answers["blank-names"] === "above" ? sparse : [];
  for (const key of filled) {
    filledDown(columnCells(grid, layout, key)).forEach((cell, i) => {
      grid[layout.firstRow + i] = Object.assign([...grid[layout.firstRow + i]], { [key]: cell });
    });
  }
  // What the cells mean is asked once it is known which cells are results.
  const settled = ofStructure.every(({ id, answer }) => answer !== undefined || (id !== "tables" && id !== "beside"));
  const ofFlags = settled ? flagQuestions(grid, layout, answers) : [];
  yield;
  const survey = settled ? yield* surveyOf(grid, layout, resultSources(grid, layout), ofFlags) : undefined;
  return {
    grid,
    layout,
    skippedRows,
    preparation: { skipped: labels.length > 0 ? { column, labels } : undefined, excluded, filled },
    questions: [
      ...ofStructure,
      ...(settled ? ofRows : []),
      ...checks.map(({ question }) => question),
      ...(sparse.length > 0 && settled ? [blankNamesQuestion(headingOf(grid, layout, sparse[0]), answers)] : []),
      ...ofFlags,
      ...(survey ? valueQuestions(grid, layout, answers, ofFlags, survey, hasTypedLimit) : []),
    ],
    warnings: survey ? unmarkedFills(grid, layout, survey) : [],
  };
}

export function prepare(...inputs: Parameters<typeof preparing>): Prepared {
  return atOnce(preparing(...inputs));
}

/** What was left out, as a sentence, or "". */
export function describeSkipped(preparation: Preparation): string {
  const names = emptyingLabels(preparation).map(({ label }) => (isBlank(label) ? "with no label" : quoted(label)));
  return names.length > 0 ? `These rows are left out: ${names.join(", ")}.` : "";
}
