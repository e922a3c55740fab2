// Where one table ends and another starts.
import { type Cell, isBlank } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { isHeading } from "../cells/notation";
import { glanceAt } from "./evidence";
import { type Grid, type Layout, filledCells, isEmptyRow, isResult, textOf } from "./layout";
import { isUnit, labelOf } from "./rows";

type Rows = Omit<Layout, "roles">;

const ROWS_JUDGED = 20;

export function repeatsHeader(grid: Grid, { headerRow }: Rows, row: number): boolean {
  return (
    grid[headerRow]?.every(
      (cell, column) => cell === grid[row][column] || textOf(cell) === textOf(grid[row][column]),
    ) ?? false
  );
}

/** The row of the lone title just above a header, or -1. */
export function titleAbove(grid: Grid, header: number): number {
  let row = header - 1;
  while (row >= 0 && isEmptyRow(grid[row])) row--;
  const cells = filledCells(grid[row] ?? []);
  return cells.length === 1 && !isResult(cells[0]) ? row : -1;
}

const isValue = (cell: Cell): boolean => typeof cell === "number" || glanceAt(cell).kind === "censored";

/** The rows that head numbers with other words than the header's. */
export function otherHeaders(grid: Grid, layout: Rows): number[] {
  const { headerRow, firstRow, lastRow } = layout;
  const top = grid.slice(firstRow, firstRow + ROWS_JUDGED);
  const holdsNumber = (row: number, column: number): boolean =>
    !Number.isNaN(glanceAt(grid[row]?.[column] ?? null).number);
  const numeric = [...(grid[headerRow] ?? []).keys()].filter((column) =>
    top.slice(0, 3).some((_, i) => holdsNumber(firstRow + i, column)),
  );
  const found: number[] = [];
  for (let row = firstRow + 1; row < lastRow; row++) {
    const cells = grid[row];
    // The columns of results first, since they settle most rows.
    if (numeric.some((column) => isValue(cells[column] ?? null)) || cells.some(isValue)) continue;
    const headed = numeric.filter((column) => isHeading(cells[column] ?? null) && !isUnit(cells[column]));
    // One word under one column may be a remark such as "dry", unless the row is set off from those above.
    const setOff =
      filledCells(grid[row - 1]).length <= 1 && filledCells(cells).length > 1 && filledCells(cells).every(isHeading);
    const varied = new Set(headed.map((column) => cells[column])).size >= Math.max(2, numeric.length / 2);
    const heads = headed.some((column) => holdsNumber(row + 1, column) || holdsNumber(row + 2, column));
    if (heads && (setOff || varied) && !repeatsHeader(grid, layout, row) && !labelOf(cells)) found.push(row);
  }
  return found;
}

/** Where the header comes again under a title of its own, or -1. */
export function repeatedTableRow(grid: Grid, layout: Rows): number {
  const titleOf = (row: number): string => grid[row]?.map(textOf).join("") ?? "";
  const first = titleOf(titleAbove(grid, layout.headerRow));
  const column = grid[layout.headerRow]?.findIndex((cell) => !isBlank(cell)) ?? -1;
  for (let row = layout.firstRow; row <= layout.lastRow && column >= 0; row++) {
    if (grid[row][column] !== grid[layout.headerRow][column] || !repeatsHeader(grid, layout, row)) continue;
    const title = titleAbove(grid, row);
    if (title > layout.firstRow && titleOf(title) !== first) return title;
  }
  return -1;
}

/** Where, after an empty column, the table's first heading comes again over other cells. Undefined where it does not. */
export function tableBeside(grid: Grid, { headerRow, firstRow, lastRow }: Rows): number | undefined {
  const headings = (grid[headerRow] ?? []).map(foldedKey);
  const first = headings.findIndex(Boolean);
  const rows = grid.slice(firstRow, Math.min(lastRow + 1, firstRow + 200));
  const start = headings.findIndex(
    (heading, column) =>
      column > first + 2 &&
      heading === headings[first] &&
      headings[column - 1] === "" &&
      rows.every((row) => isBlank(row[column - 1])) &&
      rows.some((row) => textOf(row[column]) !== textOf(row[first]) && !isResult(row[first])),
  );
  return start < 0 ? undefined : start;
}
