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

/** The cells of an argument, row by row. `name` is the argument's name, for the refusal of an oversized range. */
export function cellsOf(argument: Argument, name: string): readonly Cell[] {
  if (argument === undefined || argument === null) return [];
  if (typeof argument !== "object") return [argument];
  const { rows, columns } = shapeOf(argument);
  if (rows * columns > MAX_CELLS) {
    throw badInput(`${name} has ${rows * columns} cells, and the limit is 1,048,576. Select a smaller range.`);
  }
  if (!Array.isArray(argument[0])) return argument as readonly Cell[];
  const grid = argument as readonly (readonly Cell[])[];
  const cells = new Array<Cell>(rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) cells[at++] = grid[row][column] ?? null;
  }
  return cells;
}

/** Where the cell with this index in `cellsOf` stands, in words: "cell 3 of values". */
export function positionOf(index: number, columns: number, name: string): string {
  if (columns <= 1) return `cell ${index + 1} of ${name}`;
  return `row ${Math.floor(index / columns) + 1}, column ${(index % columns) + 1} of ${name}`;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

const MAX_QUOTED = 40;

/** A cell's text for a message, cut so that the cause and the remedy still fit. */
export function quoted(cell: Cell): string {
  const text = String(cell).trim();
  return `"${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}"`;
}
