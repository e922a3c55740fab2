import { badInput } from "../core/refusal";

export type Cell = string | number | boolean | null;

/** A formula's argument: a range as rows of cells, a flat list (a column), a single cell, or nothing. */
export type Argument = readonly (readonly Cell[])[] | readonly Cell[] | Cell | undefined;

/** A result that can spill: rectangular, and only text and finite numbers. */
export type Table = (string | number)[][];

export const MAX_CELLS = 1_048_576;

/** The rows and columns of an argument. */
export function shapeOf(argument: Argument): { rows: number; columns: number } {
  if (argument === undefined || argument === null) return { rows: 0, columns: 0 };
  if (typeof argument !== "object") return { rows: 1, columns: 1 };
  const first = argument[0];
  return { rows: argument.length, columns: Array.isArray(first) ? first.length : 1 };
}

/** The cells of an argument, row by row, without a copy. */
export interface Cells {
  length: number;
  width: number;
  at(index: number): Cell;
}

/** `name` is the argument's name, for the refusal of an oversized range. */
export function viewOf(argument: Argument, name: string): Cells {
  const { rows, columns: width } = shapeOf(argument);
  const length = rows * width;
  if (length > MAX_CELLS) {
    throw badInput(`${name} has ${length} cells, and the limit is 1,048,576. Select a smaller range.`);
  }
  const list = (Array.isArray(argument) ? argument : [argument]) as readonly Cell[];
  if (!Array.isArray(list[0])) return { length, width, at: (index) => list[index] ?? null };
  const grid = argument as readonly (readonly Cell[])[];
  if (width === 1) return { length, width, at: (index) => grid[index].at(0) ?? null };
  return { length, width, at: (index) => grid[Math.floor(index / width)]?.at(index % width) ?? null };
}

export function cellsOf(argument: Argument, name: string): Cell[] {
  if (argument === undefined || argument === null) return [];
  const { length, at } = viewOf(argument, name);
  const cells = new Array<Cell>(length);
  for (let i = 0; i < length; i++) cells[i] = at(i);
  return cells;
}

/** Where the cell with this index in `cellsOf` stands, in words: "cell 3 of values". */
export function positionOf(index: number, columns: number, name: string): string {
  if (columns <= 1) return `cell ${index + 1} of ${name}`;
  return `row ${Math.floor(index / columns) + 1}, column ${(index % columns) + 1} of ${name}`;
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  // Most text starts with a visible ASCII character, and trimming is slow.
  const first = cell.length > 0 ? cell.charCodeAt(0) : 0;
  return !(first > 32 && first < 127) && cell.trim() === "";
}

/** Stands for a formula that a file holds without its value, as scripts often write them. */
export const NOT_CALCULATED = "#NOT CALCULATED";

const ERROR_VALUE = /^#(?:N\/[AD]$|DIV\/|[A-Z/0]+[!?]$)/;

/** An error such as #N/A or #REF!, which arrives as its text. */
export function isErrorValue(cell: Cell): boolean {
  return cell === NOT_CALCULATED || (typeof cell === "string" && ERROR_VALUE.test(cell));
}

const MAX_QUOTED = 40;

/** A cell's text for a message, cut so that the cause and the remedy still fit. */
export function quoted(cell: Cell): string {
  const text = String(cell).trim();
  return `"${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}"`;
}
