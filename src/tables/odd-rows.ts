// Rows among the results that may be something else: statistics, guidelines, controls, or the start of another table.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { remembered } from "../cells/remembered";
import { tallied } from "../core/numerics/lists";
import { type Grid, type Layout, columnsWith, filledCells, isCensoredResult, isResult } from "./layout";
import type { Answers, Question } from "./questions";
import { isUnit, labelOf } from "./rows";
import { repeatsHeader } from "./second-table";
import { dataRows } from "./sources";
import { labelOfRow, mayLabelOtherRow } from "./vocabulary";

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
  const numbered = role === "ignore" || role === "date" ? rows.filter((row) => /\d/.test(String(labelAt(row)))) : [];
  const samplesAreNumbered = numbered.length >= Math.max(3, rows.length / 2);
  let counts: Map<Cell, number> | undefined;
  const countOf = (label: Cell): number => (counts ??= tallied(rows.map(labelAt))).get(label) ?? 0;
  const dates = columnsWith(layout, "date");

  const isSuspect = remembered(
    (label: string): boolean =>
      !/^\S*\d\S*$/.test(label) &&
      (label.trim() === "" ||
        label === grid[layout.headerRow]?.[column] ||
        /^[-([]/.test(label) ||
        isUnit(label) ||
        labelOfRow(label) !== undefined ||
        mayLabelOtherRow(label)),
  );

  /** "skip" where that is plain, and "ask" where it is not. */
  const verdict = (row: number, at: number): "skip" | "ask" | undefined => {
    const label = labelAt(row);
    const atAnEdge = Math.min(at, rows.length - 1 - at) < ROWS_AT_AN_EDGE;
    if (typeof label !== "string" || !(atAnEdge ? !/^\S*\d\S*$/.test(label) : isSuspect(label))) return undefined;
    if (repeatsHeader(grid, layout, row)) return isBlank(label) ? undefined : "skip";
    const isTitle = filledCells(grid[row]).length < 2;
    if (
      isTitle ||
      role === "result" ||
      role === "flag" ||
      role === "sampleType" ||
      countOf(label) > Math.max(1, rows.length / 4)
    )
      return undefined;
    const known = labelOf(grid[row]);
    if (known && !isBlank(label))
      return (known === "other" || known === "standard") && (role === "ignore" || role === "date") ? "skip" : "ask";
    if (role !== "analyte" && mayLabelOtherRow(label)) return "ask";
    // Limits often stand unlabelled under the units.
    const isNameless =
      isBlank(label) &&
      countOf(label) === 1 &&
      grid[row].every((cell, at) => isBlank(cell) || layout.roles[at] === "result");
    if (isNameless && atAnEdge && rows.length > 2 && layout.roles.indexOf("result") > column + 1) return "ask";
    if (!samplesAreNumbered || !atAnEdge || /\d/.test(label) || grid[row].some(isCensoredResult)) return undefined;
    if (isBlank(label) && countOf(label) !== 1) return undefined;
    const undated = grid[row].some(isResult) && dates.some((date) => isBlank(grid[row][date]));
    return undated || topsTheRest(grid, layout, row, numbered) ? "ask" : undefined;
  };

  const questions = new Map<string, Question>();
  const answered = Object.keys(answers).some((id) => id.startsWith(ROW_QUESTION));
  const idOf = remembered((label: Cell) => ROW_QUESTION + foldedKey(label));
  rows.forEach((row, at) => {
    const found = questions.size < MAX_ROW_QUESTIONS ? verdict(row, at) : undefined;
    const id = found || answered ? idOf(labelAt(row)) : "";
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
