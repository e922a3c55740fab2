// Rows that check the laboratory, and say nothing of the site: blanks, spikes, surrogates and rejected results.
import { type Cell, quoted } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { type Grid, type Layout, columnsWith, distinctCells, filledCells, headingOf } from "./layout";
import { ROW_QUESTION } from "./odd-rows";
import type { Answers, Question } from "./questions";
import { columnsHeaded, formatOf } from "./recognise";
import { isCheck, sampleKindOf } from "./sample-types";

const MOST_TYPES = 200;

const CHOICES: Question["choices"] = [
  ["keep", "Results of samples"],
  ["skip", "Blanks, spikes or other checks; leave them out"],
];

interface Check {
  column: number;
  label: Cell;
  /** Undefined where the label may as well be a sample's. */
  assumed?: "skip";
}

/** In a column that tells samples from checks, a label that is neither could be either. A known format lists its checks. */
function checksByType(grid: Grid, layout: Layout, column: number): Check[] {
  const labels = filledCells(distinctCells(grid, layout, column, MOST_TYPES));
  const kinds = labels.map(sampleKindOf);
  const asks = layout.judgement && !formatOf(layout) && kinds.includes("sample") && kinds.some(isCheck);
  return labels.flatMap((label, i): Check[] =>
    isCheck(kinds[i]) ? [{ column, label, assumed: "skip" }] : asks && !kinds[i] ? [{ column, label }] : [],
  );
}

function checksByFormat(grid: Grid, layout: Layout, headings: readonly string[]): Check[] {
  return Object.entries(formatOf(layout)?.checks ?? {}).flatMap(([heading, values]) =>
    columnsHeaded(heading, headings).flatMap((column) =>
      distinctCells(grid, layout, column, MOST_TYPES)
        .filter((label) => values.toLowerCase().split(" ").includes(foldedKey(label)))
        .map((label): Check => ({ column, label, assumed: "skip" })),
    ),
  );
}

/** Each is left out unless the user keeps it. */
export function checksIn(grid: Grid, layout: Layout, answers: Answers): (Check & { question: Question })[] {
  const headings = layout.roles.map((_, column) => headingOf(grid, layout, column));
  return [
    ...columnsWith(layout, "sampleType").flatMap((column) => checksByType(grid, layout, column)),
    ...checksByFormat(grid, layout, headings),
  ].map((check) => {
    const id = ROW_QUESTION + foldedKey(check.label);
    const text = `What are the rows with ${quoted(check.label)} under ${quoted(headings[check.column])}?`;
    return { ...check, question: { id, text, choices: CHOICES, answer: answers[id] ?? check.assumed } };
  });
}
