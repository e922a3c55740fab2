// A table as the user's answers leave it, with every question about it.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { filledDown, foldedKey } from "../cells/groups";
import { namesOnlyFirstRows } from "./evidence";
import { type Grid, type Layout, columnCells, columnsWith, headingOf } from "./layout";
import { ROW_QUESTION, labelColumn, rowQuestions, secondTableRow } from "./odd-rows";
import { type Answers, type Question, questionsAbout } from "./questions";
import { isCheck, sampleKindOf } from "./sample-types";
import { dataRows } from "./sources";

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

/** Blanks and spikes are left out unless the user keeps them. */
function checksIn(grid: Grid, layout: Layout, answers: Answers): { column: number; label: Cell; question: Question }[] {
  return columnsWith(layout, "sampleType").flatMap((column) =>
    [...new Set(columnCells(grid, layout, column))]
      .filter((label) => isCheck(sampleKindOf(label)))
      .map((label) => {
        const id = ROW_QUESTION + foldedKey(label);
        const choices: Question["choices"] = [
          ["keep", "Samples' results"],
          ["skip", "Blanks, spikes or other checks; leave them out"],
        ];
        const text = `What are the rows of the type ${quoted(label)}?`;
        return { column, label, question: { id, text, choices, answer: answers[id] ?? "skip" } };
      }),
  );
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
  const labels = [...new Set(skippedRows.map((row) => original[row][column] ?? ""))];
  const checks = checksIn(original, layout, answers);
  const excluded = checks.flatMap(({ column, label, question }) =>
    question.answer === "skip" ? [{ column, labels: [label] }] : [],
  );
  for (let row = layout.firstRow; row <= layout.lastRow && excluded.length > 0; row++)
    if (excluded.some(({ column, labels }) => original[row][column] === labels[0])) skippedRows.push(row);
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
  return {
    grid,
    layout,
    skippedRows,
    preparation: { skipped: labels.length > 0 ? { column, labels } : undefined, excluded, filled },
    questions: [
      ...(second >= 0 ? [secondTableQuestion(original[second], answers)] : []),
      ...ofRows,
      ...checks.map(({ question }) => question),
      ...(sparse.length > 0 ? [blankNamesQuestion(headingOf(grid, layout, sparse[0]), answers)] : []),
      ...questionsAbout(grid, layout, answers),
    ],
  };
}

/** What was left out, as a sentence, or "". */
export function describeSkipped(preparation: Preparation): string {
  const names = emptyingLabels(preparation).map(({ label }) => (isBlank(label) ? "with no label" : quoted(label)));
  return names.length > 0 ? `These rows are left out: ${names.join(", ")}.` : "";
}
