// What a column's heading and cells show about it.
import { type Cell, isBlank, isErrorValue } from "../cells/cell";
import { foldedFlag, selfEvidentMeaning, truthOf } from "../cells/flags";
import { readCell } from "../cells/notation";
import { remembered } from "../cells/remembered";
import type { Steps } from "../core/steps";
import { type Grid, type Layout, columnCells, distinctCells, filledCells, headingOf, isEmptyRow } from "./layout";
import { type Partition, partitionOf } from "./partition";
import { trailingUnit, unitOfColumn } from "./heading-units";
import { type Proposal, proposalOf } from "./vocabulary";

export interface Evidence {
  index: number;
  heading: string;
  /** From the heading or the row of units, or "". */
  unit: string;
  named: Proposal | undefined;
  /** The proposal is a known format's. */
  documented?: boolean;
  /** Of the rows that are judged. */
  cells: Cell[];
  /** The number in each of `cells`, which for "<2" is 2, or NaN. */
  numbers: Float64Array;
  /** Whether each of `cells` is censored by its own notation. */
  marked: boolean[];
  /** Of all rows, as far as there are few, and without blanks, errors and NA. */
  distinct: Cell[];
  /** How many of `cells` are such values. */
  filled: number;
  numeric: boolean;
  censored: boolean;
  binary: boolean;
  /** Numeric, with neither decimals nor censoring. */
  whole: boolean;
  /** The judged rows by their cell. */
  levels(): Partition;
  /** All rows by their cell. */
  allLevels(): Partition;
}

type Rows = Omit<Layout, "roles">;

const CELLS_JUDGED = 100_000;
const ROWS_JUDGED = { least: 320, most: 2400 };
const STRETCHES = 16;
const FEW_VALUES = 300;

function rowsWanted(width: number): number {
  return Math.max(ROWS_JUDGED.least, Math.min(ROWS_JUDGED.most, CELLS_JUDGED / width));
}

/** All the rows of a small table. Of a large one, stretches from top to bottom, which keep a sample's rows together. */
export function judgedRows(grid: Grid, { firstRow, lastRow }: Rows, width: number): number[] {
  const height = lastRow - firstRow + 1;
  const wanted = rowsWanted(width);
  const [stretches, length] = height <= wanted ? [1, height] : [STRETCHES, Math.floor(wanted / STRETCHES)];
  const rows: number[] = [];
  for (let stretch = 0; stretch < stretches; stretch++) {
    const start = firstRow + Math.floor((stretch * (height - length)) / Math.max(1, stretches - 1));
    for (let row = start; row < start + length; row++) if (!isEmptyRow(grid[row])) rows.push(row);
  }
  return rows;
}

interface Glance {
  kind: "none" | "text" | "measured" | "censored";
  number: number;
}

const glanceAtText = remembered((cell: Cell): Glance => {
  const reading = readCell(cell, () => "point");
  const number = "value" in reading ? reading.value : "upper" in reading ? reading.upper : NaN;
  if (reading.kind === "blank" || reading.kind === "missing" || isErrorValue(cell)) return { kind: "none", number };
  if (reading.kind === "unreadable" || reading.kind === "reversed") return { kind: "text", number };
  return { kind: reading.kind === "measured" || reading.kind === "ambiguous" ? "measured" : "censored", number };
});

export function glanceAt(cell: Cell): Glance {
  return typeof cell === "number" ? { kind: "measured", number: cell } : glanceAtText(cell);
}

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

function evidenceOf(grid: Grid, layout: Rows, rows: readonly number[], width: number, index: number): Evidence {
  const heading = headingOf(grid, layout, index);
  // A header that is repeated after a page break says nothing of the column.
  const cellAt = (row: number): Cell => (grid[row][index] === heading ? null : (grid[row][index] ?? null));
  const cells = rows.map(cellAt);
  const glances = cells.map(glanceAt);
  const seen = new Set(cells);
  const sampled = layout.lastRow - layout.firstRow >= rowsWanted(width);
  // A rare flag may stand in no judged row.
  if (seen.size < FEW_VALUES && layout.lastRow - layout.firstRow >= ROWS_JUDGED.least)
    for (const cell of distinctCells(grid, layout, index, FEW_VALUES)) seen.add(cell);
  const distinct = [...seen].filter((cell) => cell !== heading && glanceAt(cell).kind !== "none");
  const given = glances.filter(({ kind }) => kind !== "none");
  const voters = given.length > 0 ? given : distinct.map(glanceAt);
  const readable = voters.filter(({ kind }) => kind !== "text").length;
  const unit = unitOfColumn(grid, layout, index) || trailingUnit(heading);
  // Under a unit, numbers in an unknown notation are results that cannot be read, and no names.
  const nearly = unit ? distinct.filter((cell) => /^\W{0,2}\d[\d.,]*\W{0,2}$/.test(String(cell))).length : 0;
  const numeric = voters.length > 0 && (2 * readable >= voters.length || 2 * nearly > distinct.length);
  const censored = distinct.some((cell) => glanceAt(cell).kind === "censored");
  const levels = once(() => partitionOf(cells));
  return {
    index,
    heading,
    unit,
    named: proposalOf(heading),
    cells,
    numbers: Float64Array.from(glances, ({ number }) => number),
    marked: glances.map(({ kind }) => kind === "censored"),
    distinct,
    filled: given.length,
    numeric,
    censored,
    binary: distinct.length > 0 && distinct.every((cell) => truthOf(foldedFlag(cell)) !== undefined),
    whole: numeric && !censored && distinct.every((cell) => !(glanceAt(cell).number % 1)),
    levels,
    allLevels: sampled ? once(() => partitionOf(columnCells(grid, layout, index))) : levels,
  };
}

export function* evidenceOfColumns(grid: Grid, layout: Rows, left: number, right: number): Steps<Evidence[]> {
  const rows = judgedRows(grid, layout, right - left);
  const columns: Evidence[] = [];
  for (let column = left; column < right; column++) {
    columns.push(evidenceOf(grid, layout, rows, right - left, column));
    yield;
  }
  return columns;
}

export function holdsNumbers({ distinct }: Evidence): boolean {
  return distinct.some((cell) => !Number.isNaN(glanceAt(cell).number));
}

export function holdsCensoringFlags(column: Evidence): boolean {
  if (holdsNumbers(column)) return false;
  const meanings = column.distinct.map((cell) => selfEvidentMeaning(foldedFlag(cell)));
  const known = meanings.filter(Boolean);
  const signed = column.distinct.includes("<") && meanings.length <= 12;
  return (
    (signed || 2 * known.length >= meanings.length) &&
    known.some((meaning) => meaning !== "detected" && meaning !== "missing")
  );
}

/** A few small whole numbers, such as the French remark codes 1, 2 and 10. */
export function holdsCodes({ distinct }: Evidence): boolean {
  return distinct.length <= 6 && distinct.every((cell) => /^\d\d?$/.test(String(cell)));
}

/** Whether nearly all of a column's values are text of this form. */
export function holds({ distinct }: Evidence, form: (text: string) => boolean): boolean {
  const some = distinct.slice(0, 50);
  return some.length > 0 && some.filter((cell) => form(String(cell).trim())).length >= 0.9 * some.length;
}

/** A name stands only on the first of its rows, as merged cells leave it. */
export function namesOnlyFirstRows(cells: readonly Cell[]): boolean {
  return (
    !isBlank(cells[0]) &&
    cells.every((cell, i) => cell !== cells[i - 1] || isBlank(cell)) &&
    3 * filledCells(cells).length <= 2 * cells.length
  );
}
