// Rows among the results that may be something else: statistics, guidelines, controls, or the start of another table.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import {
  type Grid,
  type Layout,
  columnsWith,
  filledCells,
  isCensoredResult,
  isEmptyRow,
  isResult,
  textOf,
} from "./layout";
import type { Answers, Question } from "./questions";
import { labelOf } from "./rows";
import { dataRows } from "./sources";
import { mayLabelOtherRow } from "./vocabulary";

export const ROW_QUESTION = "row:";

/** Each label lengthens every formula of a report. */
const MAX_ROW_QUESTIONS = 12;
const ROWS_AT_AN_EDGE = 4;

/** The column whose cell names a row. */
export function labelColumn(grid: Grid, { firstRow, lastRow, roles }: Layout): number {
  const rows = grid.slice(firstRow, Math.min(lastRow + 1, firstRow + 100));
  return Math.max(
    0,
    roles.findIndex((_, column) => rows.some((row) => !isBlank(row[column]))),
  );
}

function repeatsHeader(grid: Grid, { headerRow }: Layout, row: number): boolean {
  return grid[headerRow]?.every((cell, column) => textOf(cell) === textOf(grid[row][column])) ?? false;
}

/** The row of the lone title just above a header, or -1. */
function titleAbove(grid: Grid, header: number): number {
  let row = header - 1;
  while (row >= 0 && isEmptyRow(grid[row])) row--;
  const cells = filledCells(grid[row] ?? []);
  return cells.length === 1 && !isResult(cells[0]) ? row : -1;
}

/** Where the header comes again under a title of its own, or -1. */
export function secondTableRow(grid: Grid, layout: Layout): number {
  const titleOf = (row: number): string => grid[row]?.map(textOf).join("") ?? "";
  const first = titleOf(titleAbove(grid, layout.headerRow));
  const titles = dataRows(grid, layout).flatMap((row) =>
    repeatsHeader(grid, layout, row) ? [titleAbove(grid, row)] : [],
  );
  return titles.find((row) => row > layout.firstRow && titleOf(row) !== first) ?? -1;
}

/** Whether a row tops every column of results, as a guideline or a sum does. */
function topsTheRest(grid: Grid, layout: Layout, row: number, others: readonly number[]): boolean {
  const columns = columnsWith(layout, "result").filter((column) => typeof grid[row][column] === "number");
  const tops = (column: number): boolean =>
    others.every((other) => !(Number(grid[other][column]) >= Number(grid[row][column])));
  return columns.length > 0 && columns.every(tops);
}

export function rowQuestions(grid: Grid, layout: Layout, answers: Answers): Question[] {
  const column = labelColumn(grid, layout);
  const role = layout.roles[column];
  const rows = dataRows(grid, layout);
  const labelAt = (row: number): Cell => grid[row][column] ?? "";
  const numbered = rows.filter((row) => /\d/.test(String(labelAt(row))));
  const samplesAreNumbered = (role === "ignore" || role === "date") && numbered.length >= Math.max(3, rows.length / 2);
  const counts = new Map<Cell, number>();
  for (const row of rows) counts.set(labelAt(row), (counts.get(labelAt(row)) ?? 0) + 1);
  const dates = columnsWith(layout, "date");

  /** "skip" where that is plain, and "ask" where it is not. */
  const verdict = (row: number, at: number): "skip" | "ask" | undefined => {
    const label = labelAt(row);
    if (typeof label !== "string" || /^\S*\d\S*$/.test(label)) return undefined;
    if (repeatsHeader(grid, layout, row)) return isBlank(label) ? undefined : "skip";
    const isTitle = filledCells(grid[row]).length < 2;
    if (isTitle || role === "result" || role === "flag" || (counts.get(label) ?? 0) > Math.max(1, rows.length / 4))
      return undefined;
    const known = labelOf(grid[row]);
    if (known && !isBlank(label))
      return (known === "other" || known === "standard") && (role === "ignore" || role === "date") ? "skip" : "ask";
    if (role !== "analyte" && mayLabelOtherRow(label)) return "ask";
    const atAnEdge = Math.min(at, rows.length - 1 - at) < ROWS_AT_AN_EDGE;
    if (!samplesAreNumbered || !atAnEdge || /\d/.test(label) || grid[row].some(isCensoredResult)) return undefined;
    if (isBlank(label) && counts.get(label) !== 1) return undefined;
    const undated = grid[row].some(isResult) && dates.some((date) => isBlank(grid[row][date]));
    return undated || topsTheRest(grid, layout, row, numbered) ? "ask" : undefined;
  };

  const questions = new Map<string, Question>();
  const answered = Object.keys(answers).some((id) => id.startsWith(ROW_QUESTION));
  rows.forEach((row, at) => {
    const found = questions.size < MAX_ROW_QUESTIONS ? verdict(row, at) : undefined;
    const id = found || answered ? ROW_QUESTION + foldedKey(labelAt(row)) : "";
    if (!found && !(id in answers)) return;
    questions.set(id, {
      id,
      text: `What is the row ${isBlank(labelAt(row)) ? "with no label" : quoted(labelAt(row))}?`,
      choices: [
        ["keep", "A sample's results"],
        ["skip", "Something else; leave it out"],
      ],
      answer: answers[id] ?? (found === "skip" ? found : undefined),
    });
  });
  return [...questions.values()];
}
