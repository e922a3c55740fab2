// Tells whether the data are still those that a report describes, with Excel's own functions alone.
// Each block of a column has a checksum, so an edit recalculates one small formula.
import type { Cell } from "../../cells/cell";
import { sum } from "../../core/numerics/descriptive";
import { type Steps, atOnce } from "../../core/steps";
import { onSheet } from "../../studies/formula-text";
import { type Place, type Rectangle, addressOf, range, shifted } from "../../tables/area";
import type { Grid } from "../../tables/layout";
import { LABELS } from "./marks";
import type { Workings } from "./workings";

export interface Watched {
  place: Place;
  grid: Grid;
  /** Of the grid. All where absent. */
  columns?: readonly number[];
}

interface Check {
  label: string;
  /** `texts` is the address of the cell that lists the block's texts. */
  formula(texts: string): string;

  value: number;
  texts?: string;
}

export const LAST_SHEET_ROW = 1_048_575;
const LAST_SHEET_COLUMN = 16_383;

/** How far under a table added rows are looked for. */
export const ROWS_AHEAD = 5000;

const BLOCK_ROWS = 1000;

/** A cell holds 32,767 characters, and FIND seeks up to 255. */
const LONGEST_LIST = 30_000;
const LONGEST_SOUGHT = 253;

/** Each row has its own weight, so moving a value counts. None is so light that an edit to it drowns in rounding. */
const FIRST_WEIGHT = 500;

/** Spreadsheets round differently. A change in about the sixth digit of one cell exceeds this. */
export const TOLERANCE = 1e-11;

/** How a block's cells become numbers: in a formula, and here. */
interface Coding {
  formula(cells: string, list: string): string;
  of(cell: Cell, places: ReadonlyMap<string, number>): number;
}

/** A text counts as its place in the block's list, and anything else as -1. */
const AS_TEXT: Coding = {
  formula: (cells, list) => `IFERROR(FIND("|"&${cells}&"|",${list}),-1)`,
  of: (cell, places) => (cell === "" ? 1 : (places.get(String(cell)) ?? -1)),
};

/** A number counts as its logarithm, so a trace is heard beside a million. A 0 differs from a blank. */
const AS_NUMBER: Coding = {
  formula: (cells) => `(IFERROR(ASINH(${cells}*1E+12),-2)+ISNUMBER(${cells}))`,
  of: (cell) => Math.asinh(Number(cell) * 1e12) + Number(typeof cell === "number"),
};

const isText = (cell: Cell): boolean => typeof cell === "string" && cell !== "";

const AS_EITHER: Coding = {
  formula: (cells, list) => `IF(ISTEXT(${cells}),${AS_TEXT.formula(cells, list)},${AS_NUMBER.formula(cells, list)})`,
  of: (cell, places) => (isText(cell) ? AS_TEXT : AS_NUMBER).of(cell, places),
};

/** The cheapest that tells these cells from any others. */
function codingFor(cells: readonly Cell[]): Coding {
  if (cells.every((cell) => typeof cell === "string")) return AS_TEXT;
  return cells.some((cell) => typeof cell === "string") ? AS_EITHER : AS_NUMBER;
}

interface Block {
  top: number;
  length: number;
  coding: Coding;
  value: number;
  texts: string;
}

function blockAt(grid: Grid, top: number, column: number): Block {
  const places = new Map<string, number>();
  const cells: Cell[] = [];
  // The list opens with the empty text, which a formula may give.
  let texts = "||";
  while (top + cells.length < grid.length && cells.length < BLOCK_ROWS && texts.length < LONGEST_LIST) {
    const cell = grid[top + cells.length][column] ?? "";
    cells.push(cell);
    if (typeof cell !== "string" || cell === "" || cell.length > LONGEST_SOUGHT || places.has(cell)) continue;
    places.set(cell, texts.length);
    texts += `${cell}|`;
  }
  const coding = codingFor(cells);
  const value = sum(cells.map((cell, i) => (FIRST_WEIGHT + i) * coding.of(cell, places)));
  return { top, length: cells.length, coding, value, texts };
}

/** By grid, and then by column. */
const knownBlocks = new WeakMap<Grid, Block[][]>();

function* summing(grid: Grid, column: number): Steps<Block[]> {
  const known = knownBlocks.get(grid) ?? [];
  knownBlocks.set(grid, known);
  if (known[column]) return known[column];
  const blocks: Block[] = [];
  for (let top = 0; top < grid.length; top += blocks[blocks.length - 1].length) {
    blocks.push(blockAt(grid, top, column));
    yield;
  }
  return (known[column] = blocks);
}

function columnsOf({ grid, columns }: Watched): readonly number[] {
  return columns ?? [...grid[0].keys()];
}

/** Works the checksums out a little at a time, so that laying out the report does not hold up the page. */
export function* summingAhead(tables: readonly Watched[]): Steps {
  for (const table of tables) for (const column of columnsOf(table)) yield* summing(table.grid, column);
}

function checksums({ place, grid }: Watched, column: number): Check[] {
  return atOnce(summing(grid, column)).map(({ top, length, coding, value, texts }) => {
    const area = shifted(range(top, column, top + length - 1, column), place.area);
    const at = onSheet(place.sheet, addressOf(area, "$"));
    const offset = FIRST_WEIGHT - area.top - 1;
    const weight = `(ROW(${at})${offset < 0 ? "" : "+"}${offset})`;
    const formula = (list: string): string => `SUMPRODUCT(${weight}*${coding.formula(at, list)})`;
    return { label: `${place.sheet}, ${addressOf(area)}`, formula, value, texts };
  });
}

/** Each count starts on the table's own edge, so that it also takes in a row or column that is inserted next to it. */
function countsAround({ place: { sheet, area }, grid }: Watched): Check[] {
  const count = (label: string, cells: Rectangle, edge: readonly Cell[]): Check => ({
    label: `${sheet}, ${label}`,
    formula: () => `COUNTA(${onSheet(sheet, addressOf(cells, "$"))})`,
    value: edge.filter((cell) => (cell ?? "") !== "").length,
  });
  const head = grid.slice(0, 20);
  const below = { ...area, top: area.bottom, bottom: Math.min(LAST_SHEET_ROW, area.bottom + ROWS_AHEAD) };
  const beside = range(area.top, area.right, area.top + head.length - 1, Math.min(LAST_SHEET_COLUMN, area.right + 1));
  return [
    count("added rows", below, grid[grid.length - 1]),
    count(
      "added columns",
      beside,
      head.map((row) => row[area.right - area.left]),
    ),
  ];
}

/** Returns the address of the cell that is TRUE while nothing has changed, and the sums as they are now and as they were. */
export function addWatch(workings: Workings, tables: readonly Watched[]): { current: string; sums: Rectangle } {
  const checks = tables.flatMap((table) => [
    ...countsAround(table),
    ...columnsOf(table).flatMap((column) => checksums(table, column)),
  ]);
  const { row, column } = workings.reserve("Checksums of the data", 4);
  const cellsOf = (offset: number): string =>
    addressOf(range(row + 1, column + offset, row + checks.length, column + offset), "$");
  workings.plan.constants.push({
    row,
    column,
    values: [
      ["Cells", "Now", "When written", "Their texts", " "],
      // The space keeps a long list from running on over the next columns.
      ...checks.map(({ label, value, texts }) => [label, "", value, texts ?? "", " "]),
    ],
  });
  checks.forEach(({ formula }, i) =>
    workings.put(row + 1 + i, column + 1, formula(addressOf(range(row + 1 + i, column + 3), "$"))),
  );
  const [now, then] = [cellsOf(1), cellsOf(2)];
  const formula = `IFERROR(SUMPRODUCT(1*(ABS(${now}-${then})>${String(TOLERANCE).toUpperCase()}*ABS(${then})))=0,FALSE)`;
  return {
    current: workings.labelled(LABELS.current, { formula }),
    sums: range(row + 1, column + 1, row + checks.length, column + 2),
  };
}
