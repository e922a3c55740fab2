// The cells of a table that cannot be read as results.
import { joinInputOf } from "../../analyses/data";
import { type Argument, quoted } from "../../cells/cell";
import { joinRows } from "../../cells/join";
import { Refusal, attempt } from "../../core/refusal";
import type { Grid } from "../../tables/layout";
import { calculateInPlace, evaluate } from "../formula-tree";
import type { Dataset } from "./datasets";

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
