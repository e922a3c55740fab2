// What a column's heading and cells show about it.
import { type Cell, isBlank } from "../cells/cell";
import { foldedFlag, selfEvidentMeaning, truthOf } from "../cells/flags";
import { readCell } from "../cells/notation";
import { type Role, filledCells, isCensoredResult, isResult } from "./layout";
import { roleOfHeading } from "./vocabulary";

export interface Evidence {
  heading: string;
  named: Role | undefined;
  cells: Cell[];
  /** Of the cells that are neither blank nor NA. */
  distinct: Cell[];
  filled: number;
  numeric: boolean;
  censored: boolean;
  binary: boolean;
}

/** Enough cells to judge a column by. */
export const CELLS_JUDGED = 2000;

export function evidenceOf(heading: string, cells: Cell[]): Evidence {
  const seen = new Map<Cell, number>();
  for (const cell of cells) if (seen.size < CELLS_JUDGED || seen.has(cell)) seen.set(cell, (seen.get(cell) ?? 0) + 1);
  // A header that is repeated after a page break says nothing of the column.
  seen.delete(heading);
  const distinct = [...seen.keys()].filter(
    (cell) => !isBlank(cell) && readCell(cell, () => "point").kind !== "missing",
  );
  const count = (some: Cell[]): number => some.reduce<number>((total, cell) => total + (seen.get(cell) ?? 0), 0);
  return {
    heading,
    cells,
    distinct,
    named: roleOfHeading(heading),
    filled: count(distinct),
    numeric: distinct.length > 0 && 2 * count(distinct.filter(isResult)) >= count(distinct),
    censored: distinct.some(isCensoredResult),
    binary: distinct.length > 0 && distinct.every((cell) => truthOf(foldedFlag(cell)) !== undefined),
  };
}

export function holdsNumbers({ distinct }: Evidence): boolean {
  return distinct.some((cell) => isResult(cell) && /\d/.test(String(cell)));
}

export function holdsCensoringFlags(column: Evidence): boolean {
  const meanings = column.distinct.map((cell) => selfEvidentMeaning(foldedFlag(cell)));
  const known = meanings.filter(Boolean);
  return (
    !holdsNumbers(column) &&
    2 * known.length >= meanings.length &&
    known.some((meaning) => meaning !== "detected" && meaning !== "missing")
  );
}

/** A few small whole numbers, such as the French remark codes 1, 2 and 10. */
export function holdsCodes({ distinct }: Evidence): boolean {
  return distinct.length <= 6 && distinct.every((cell) => /^\d\d?$/.test(String(cell)));
}

export function countsUp({ distinct, filled }: Evidence): boolean {
  return (
    distinct.length > 2 && distinct.length === filled && distinct.every((cell, i) => cell === Number(distinct[0]) + i)
  );
}

/** A name stands only on the first of its rows, as merged cells leave it. */
export function namesOnlyFirstRows(cells: readonly Cell[]): boolean {
  return (
    !isBlank(cells[0]) &&
    3 * filledCells(cells).length <= 2 * cells.length &&
    cells.every((cell, i) => isBlank(cell) || cell !== cells[i - 1])
  );
}
