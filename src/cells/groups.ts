// Rows sorted into groups by one or more key columns.
import { badInput } from "../core/refusal";
import { type Argument, type Cell, isBlank, shapeOf, viewOf } from "./cell";
import { type Column, Status } from "./column";
import { remembered } from "./remembered";

export interface Group {
  /** As first spelled, a cell for each key column. */
  keys: (string | number)[];
  rows: number[];
  /** A key is 0 in a column of names, where Excel may have put it for a blank. */
  mayBeBlank?: boolean;
}

export const BLANK_KEY = "(blank)";
export const MAY_BE_BLANK = "the group 0 may be rows with no group, since Excel can pass a blank as 0.";

/** Keys that differ only in letter case or spacing are one. */
export function foldedKey(cell: Cell): string {
  return isBlank(cell) ? "" : String(cell).normalize("NFKC").toLowerCase().replace(/\s+/g, "");
}

export function shownKey(cell: Cell): string | number {
  if (typeof cell === "number") return cell;
  return isBlank(cell) ? BLANK_KEY : String(cell).trim().replace(/\s+/g, " ");
}

/** Each blank takes the key above it. Where no cell is plainly blank, Excel has handed the blanks over as 0. */
export function filledDown(cells: readonly Cell[]): Cell[] {
  const zeroIsBlank = !cells.some(isBlank);
  let last: Cell = "";
  return cells.map((cell) => (isBlank(cell) || (cell === 0 && zeroIsBlank) ? last : (last = cell)));
}

/** Groups in order of first appearance, and the key columns' headings where `values` has one. */
export function readGroups(argument: Argument, column: Column): { headings: string[]; groups: Group[] } {
  const length = column.cells.length;
  const { rows, columns } = shapeOf(argument);
  const inOneRow = rows === 1 && columns === length && column.cells.width === length;
  const width = inOneRow ? 1 : columns;
  if (!inOneRow && (rows !== length || column.cells.width > 1)) {
    throw badInput(
      `values has ${length} cells and groups has ${rows} rows. Give one column of values, and a row of groups for each.`,
    );
  }
  // Each key column may be as long as the sheet, so the cap on a range's cells does not apply to them together.
  const flat = width === 1 ? viewOf(argument, "groups") : undefined;
  const keyAt = (row: number, j: number): Cell =>
    (flat ? flat.at(row) : (argument as readonly (readonly Cell[])[])[row][j]) ?? null;
  const keysOf = (row: number): Cell[] => Array.from({ length: width }, (_, j) => keyAt(row, j));

  const hasHeading = column.status[0] === Status.heading;
  const headings = keysOf(0).map((cell, j) =>
    hasHeading && !isBlank(cell) && cell !== 0 ? String(shownKey(cell)) : j === 0 ? "Group" : `Group ${j + 1}`,
  );
  // Most rows repeat an earlier one's keys, and so need no new text.
  const extended = remembered((id: string) => remembered((cell: Cell) => `${id} ${foldedKey(cell)}`));
  const groups = new Map<string, Group>();
  for (let row = Number(hasHeading); row < length; row++) {
    const noResult = column.status[row] === Status.blank || column.status[row] === Status.zero;
    if (noResult && keysOf(row).every((cell) => cell === 0 || isBlank(cell))) continue;
    let id = "";
    for (let j = 0; j < width; j++) id = extended(id)(keyAt(row, j));
    let group = groups.get(id);
    if (!group) groups.set(id, (group = { keys: keysOf(row).map(shownKey), rows: [] }));
    group.rows.push(row);
  }
  const found = [...groups.values()];
  const holdsNames = headings.map((_, j) => found.some(({ keys }) => typeof keys[j] === "string"));
  for (const group of found) group.mayBeBlank = group.keys.some((key, j) => key === 0 && holdsNames[j]);
  return { headings, groups: found };
}
