// A table as the user's answers leave it, with every question about it.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { filledDown, foldedKey } from "../cells/groups";
import { namesOnlyFirstRows } from "./evidence";
import { type Grid, type Layout, columnCells, columnsWith, headingOf } from "./layout";
import { ROW_QUESTION, labelColumn, rowQuestions, secondTableRow } from "./odd-rows";
import { type Answers, type Question, questionsAbout } from "./questions";
import { dataRows } from "./sources";

/** What was done to a grid before its ranges were evaluated, and so must be done by the formula. */
export interface Preparation {
  /** The rows with one of these labels in this column are emptied. */
  skipped?: { column: number; labels: Cell[] };
  /** The columns whose names are filled down. */
  filled?: readonly number[];
}

export interface Prepared {
  /** With skipped rows emptied and names filled down. A formula does the same by `preparation`. */
  grid: Grid;
  layout: Layout;
  preparation: Preparation;
  skippedRows: number[];
  questions: Question[];
}

function secondTableQuestion(title: readonly Cell[], answers: Answers): Question {
  return {
    id: "tables",
    text: `Another table starts under the title ${quoted(title.find((cell) => !isBlank(cell)) ?? "")}. Does it hold the same kind of result?`,
    choices: [
      ["pool", "Yes; read them as one"],
      ["first", "No; read only the first table"],
    ],
    answer: answers.tables,
  };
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

export function prepare(original: Grid, detected: Layout, answers: Answers): Prepared {
  const second = secondTableRow(original, detected);
  const layout = second >= 0 && answers.tables === "first" ? { ...detected, lastRow: second - 1 } : detected;
  const ofRows = rowQuestions(original, layout, answers);
  const column = labelColumn(original, layout);
  const skipped = new Set(
    ofRows.flatMap(({ id, answer }) => (answer === "skip" ? [id.slice(ROW_QUESTION.length)] : [])),
  );
  const skippedRows =
    skipped.size > 0 ? dataRows(original, layout).filter((row) => skipped.has(foldedKey(original[row][column]))) : [];
  const grid = [...original];
  for (const row of skippedRows) grid[row] = [];

  const rows = dataRows(grid, layout);
  const sparse = columnsWith(layout, "analyte", "group", "date").filter((key) =>
    namesOnlyFirstRows(rows.map((row) => grid[row][key] ?? null)),
  );
  const filled = answers["blank-names"] === "above" ? sparse : [];
  for (const key of filled) {
    filledDown(columnCells(grid, layout, key)).forEach((cell, i) => {
      grid[layout.firstRow + i] = Object.assign([...grid[layout.firstRow + i]], { [key]: cell });
    });
  }
  const labels = [...new Set(skippedRows.map((row) => original[row][column] ?? ""))];
  return {
    grid,
    layout,
    skippedRows,
    preparation: { skipped: labels.length > 0 ? { column, labels } : undefined, filled },
    questions: [
      ...(second >= 0 ? [secondTableQuestion(original[second], answers)] : []),
      ...ofRows,
      ...(sparse.length > 0 ? [blankNamesQuestion(headingOf(grid, layout, sparse[0]), answers)] : []),
      ...questionsAbout(grid, layout, answers),
    ],
  };
}

/** What was left out, as a sentence, or "". */
export function describeSkipped({ skipped }: Preparation): string {
  const names = skipped?.labels.map((label) => (isBlank(label) ? "with no label" : quoted(label)));
  return names ? `These rows are left out: ${names.join(", ")}.` : "";
}
