import { type Argument, type Cell, type Cells, shapeOf } from "../cell";
import { isOmitted } from "../options";

/** A range's columns, or its rows. Each may be as long as the sheet, so the cap on a range's cells is not for them together. */
export function linesOf(argument: Argument, across = false): Cells[] {
  const { rows, columns } = shapeOf(argument);
  const list = (Array.isArray(argument) ? argument : [argument]) as readonly Cell[];
  const grid = (Array.isArray(list[0]) ? list : list.map((cell) => [cell])) as readonly (readonly Cell[])[];
  return Array.from({ length: across ? rows : columns }, (_, j) => ({
    length: across ? columns : rows,
    width: 1,
    at: across ? (i: number) => grid[j].at(i) ?? null : (i: number) => grid[i].at(j) ?? null,
  }));
}

/** For an optional range, in which blanks and zeros have a meaning of their own. */
export function isAbsent(argument: Argument): boolean {
  const { rows, columns } = shapeOf(argument);
  return rows * columns <= 1 && isOmitted(argument);
}
