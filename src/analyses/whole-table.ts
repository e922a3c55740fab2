// What the wizard and the command line both do with a detected table.
import { type Argument, type Table, quoted } from "../cells/cell";
import { joinRows } from "../cells/join";
import { type Dataset, keyRange } from "../cells/layout/datasets";
import { type Calculate, type Expression, call, evaluate, sideBySide } from "../cells/layout/expression";
import { type Grid, type Layout, columnsWith, headingOf } from "../cells/layout/layout";

import { Refusal, attempt } from "../core/refusal";
import { type FormulaName, runAnalysis } from ".";
import { joinInputOf } from "./data";

export const calculateInPlace: Calculate = async (name, args) => runAnalysis(name as FormulaName, args);

/** `reason` completes a sentence that starts with the cell's address. Rows and columns are the grid's. */
export interface Problem {
  row: number;
  column: number;
  reason: string;
  /** Typing a limit would mend it. */
  lacksLimit: boolean;
}

export async function problemsIn({ origin }: Dataset, grid: Grid): Promise<Problem[]> {
  if (!origin) return [];
  const { top, left, right } = origin.results;
  const args: Argument[] = await Promise.all(
    origin.joinArguments.map((argument) => evaluate(argument, grid, calculateInPlace)),
  );
  const joined = attempt(() => joinRows(joinInputOf(...args)));
  if (joined instanceof Refusal)
    return [
      { row: top, column: left, reason: `starts a column that cannot be read. ${joined.message}`, lacksLimit: false },
    ];
  const problems: Problem[] = [];
  for (let i = 0; i < joined.cells.length; i++) {
    const row = joined.rowAt(i);
    if (row.kind !== "problem" && row.kind !== "label" && i >= joined.start) continue;
    const fault = row.kind === "label" ? "and has no limit. Give the LOD or LOQ." : "which is not a result.";
    const reason = row.kind === "problem" ? row.reason : `holds ${quoted(joined.cells.at(i))}, ${fault}`;
    const at = right > left ? { row: top, column: left + i } : { row: top + i, column: left };
    problems.push({ ...at, reason, lacksLimit: /has no limit/.test(reason) });
  }
  return problems;
}

export function keyColumnsOf(layout: Layout, dataset: Dataset): number[] {
  return dataset.aligned ? columnsWith(layout, "analyte", "group") : [];
}

export interface SummaryOptions {
  limits?: readonly number[];
  distribution?: string;
  confidence?: number;
}

export function summaryExpression(
  grid: Grid,
  layout: Layout,
  dataset: Dataset,
  { limits, distribution, confidence }: SummaryOptions,
): Expression {
  const keys = keyColumnsOf(layout, dataset).map((column) => keyRange(grid, layout, column));
  return call("CENS.SUMMARY", dataset.values, sideBySide(keys), limits, distribution, confidence);
}

/** One table from each dataset's CENS.SUMMARY, under the source's own headings. */
export function mergeSummaries(
  grid: Grid,
  layout: Layout,
  parts: readonly { dataset: Dataset; table: Table | Refusal }[],
): Table {
  const model = parts.find(({ table }) => !(table instanceof Refusal));
  if (!model || model.table instanceof Refusal) throw parts[0].table;
  const keys = keyColumnsOf(layout, model.dataset);
  const named = parts.length > 1 || keys.length === 0;
  const statistics = model.table[0].slice(Math.max(1, keys.length));
  const headings = keys.map((column, i) => headingOf(grid, layout, column) || `Group ${i + 1}`);
  const rows = parts.flatMap(({ dataset: { name, unit }, table }) => {
    const label = named ? [unit ? `${name} (${unit})` : name] : [];
    if (table instanceof Refusal)
      return [[...label, ...[...keys, ...statistics].slice(1).map(() => ""), table.message]];
    return table.slice(1).map((row) => [...label, ...row.slice(keys.length > 0 ? 0 : 1)]);
  });
  return [[...(named ? ["Results"] : []), ...headings, ...statistics], ...rows];
}
