// Questions whose answers change the layout: a second table, and a column in doubt.
import { isBlank, quoted } from "../cells/cell";
import { withRole } from "./corrections";
import {
  type Doubt,
  type Grid,
  type Layout,
  type Role,
  columnName,
  distinctCells,
  filledCells,
  headingOf,
} from "./layout";
import { type Answers, COLUMN_QUESTION, type Question } from "./questions";
import { repeatedTableRow } from "./second-table";

const ROLE_ANSWERS: Partial<Record<Role, string>> = {
  result: "Results",
  flag: "Flags",
  lod: "Detection limits",
  loq: "Quantitation or reporting limits",
  standard: "Standards",
  analyte: "Analytes",
  group: "Sites or other groups, to be kept apart",
  ignore: "Something else; do not use it",
};

function columnQuestion(grid: Grid, layout: Layout, { column, roles, why }: Doubt, answers: Answers): Question {
  const examples = filledCells(distinctCells(grid, layout, column, 4))
    .slice(0, 3)
    .map(quoted);
  const id = COLUMN_QUESTION + column;
  return {
    id,
    subject: headingOf(grid, layout, column),
    text: `What does ${columnName(grid, layout, column)} hold, with ${examples.join(", ")}? ${why}`,
    choices: roles.map((role) => [role, ROLE_ANSWERS[role] ?? role]),
    answer: roles.find((role) => role === answers[id]),
  };
}

function belowQuestion(grid: Grid, row: number, answers: Answers): Question {
  return {
    id: "tables",
    text: `Another table starts at ${quoted(grid[row].find((cell) => !isBlank(cell)) ?? "")}. Do its columns hold the same kind of result as the first's?`,
    choices: [
      ["pool", "Yes; read them as one"],
      ["first", "No; read only the first table"],
    ],
    answer: answers.tables,
  };
}

function besideQuestion(grid: Grid, layout: Layout, column: number, answers: Answers): Question {
  return {
    id: "beside",
    text: `Another table stands beside the first, from the second ${quoted(headingOf(grid, layout, column))} on. Which should be read?`,
    choices: [
      ["left", "The left one"],
      ["right", "The right one"],
    ],
    answer: answers.beside,
  };
}

export function settleStructure(
  grid: Grid,
  detected: Layout,
  answers: Answers,
): { layout: Layout; questions: Question[] } {
  const { secondTableRow = Infinity, secondTableColumn } = detected.judgement ?? {};
  const repeated = repeatedTableRow(grid, detected);
  const second = Math.min(secondTableRow, repeated < 0 ? Infinity : repeated);
  const questions: Question[] = second <= detected.lastRow ? [belowQuestion(grid, second, answers)] : [];
  let layout = questions.length > 0 && answers.tables === "first" ? { ...detected, lastRow: second - 1 } : detected;
  if (secondTableColumn !== undefined) {
    questions.push(besideQuestion(grid, layout, secondTableColumn, answers));
    for (const column of layout.roles.keys())
      if (column >= secondTableColumn !== (answers.beside === "right")) layout = withRole(layout, column, "ignore");
  }
  for (const doubt of layout.judgement?.doubts ?? []) {
    const question = columnQuestion(grid, layout, doubt, answers);
    questions.push(question);
    if (question.answer) layout = withRole(layout, doubt.column, question.answer as Role);
  }
  return { layout, questions };
}
