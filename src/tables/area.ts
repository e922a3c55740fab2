// Rectangles of cells, and their addresses.
import type { Cell } from "../cells/cell";
import { type Grid, columnLetters } from "./layout";

/** Both ends are included, and count from 0. */
export interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface RangeExpression extends Rectangle {
  kind: "range";
  /** Excel can hand a blank over as 0. Set this where the difference matters. */
  keepBlanks?: boolean;
}

export function range(top: number, left: number, bottom = top, right = left): RangeExpression {
  return { kind: "range", top, left, bottom, right };
}

export function cellsIn(grid: Grid, { top, left, bottom, right }: Rectangle): Cell[][] {
  return grid.slice(top, bottom + 1).map((row) => {
    const cells = new Array<Cell>(Math.max(0, right - left + 1));
    for (let j = 0; j < cells.length; j++) cells[j] = row[left + j] ?? "";
    return cells;
  });
}

export function addressOf({ top, left, bottom, right }: Rectangle, lock = ""): string {
  const corner = (row: number, column: number): string => `${lock}${columnLetters(column)}${lock}${row + 1}`;
  return top === bottom && left === right ? corner(top, left) : `${corner(top, left)}:${corner(bottom, right)}`;
}

export function shifted(area: Rectangle, { top, left }: { top: number; left: number }): Rectangle {
  return { top: area.top + top, left: area.left + left, bottom: area.bottom + top, right: area.right + left };
}

export interface Place {
  sheet: string;
  area: Rectangle;
}
