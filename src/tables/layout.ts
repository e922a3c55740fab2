import { type Cell, isBlank } from "../cells/cell";
import { readCell } from "../cells/notation";

/** A table as people receive it, with blanks kept apart from zeros. Rows may differ in length. */
export type Grid = readonly (readonly Cell[])[];

/** Stored in workbooks, so a role is never renamed. */
export const ROLES = {
  result: "Result",
  flag: "Flag or qualifier",
  lod: "LOD",
  loq: "LOQ or reporting limit",
  unit: "Unit",
  analyte: "Analyte",
  group: "Group",
  date: "Date",
  standard: "Standard",
  sampleType: "Sample type",
  limitUnit: "Unit of the limit",
  limitType: "Kind of limit",
  countBelowLod: "Count below LOD",
  countBelowLoq: "Count from LOD to LOQ",
  countMeasured: "Count measured",
  ignore: "Not used",
} as const;
export type Role = keyof typeof ROLES;

/** Rows and columns count from 0 within the grid. */
export interface Layout {
  /** -1 where there is none. */
  headerRow: number;
  firstRow: number;
  lastRow: number;
  roles: Role[];
  /** In a wide table, the rows that hold each column's limits, unit and standard. */
  lodRow?: number;
  loqRow?: number;
  unitRow?: number;
  standardRow?: number;
}

export function widthOf(grid: Grid): number {
  return grid.reduce((width, row) => Math.max(width, row.length), 0);
}

export function textOf(cell: Cell | undefined): string {
  return isBlank(cell) ? "" : String(cell).trim().replace(/\s+/g, " ");
}

export function filledCells(cells: readonly Cell[]): Cell[] {
  return cells.filter((cell) => !isBlank(cell));
}

export function isEmptyRow(row: readonly Cell[]): boolean {
  return row.every(isBlank);
}

/** A number, a limit, or a label such as ND. */
export function isResult(cell: Cell | undefined): boolean {
  const { kind } = readCell(cell ?? null, () => "point");
  return kind !== "blank" && kind !== "missing" && kind !== "unreadable" && kind !== "reversed";
}

export function isCensoredResult(cell: Cell): boolean {
  return (
    typeof cell === "string" &&
    ["below", "above", "nondetect", "unquantified"].includes(readCell(cell, () => "point").kind)
  );
}

export function columnsWith({ roles }: Layout, ...wanted: Role[]): number[] {
  return roles.flatMap((role, column) => (wanted.includes(role) ? [column] : []));
}

export function columnCells(
  grid: Grid,
  { firstRow, lastRow }: Pick<Layout, "firstRow" | "lastRow">,
  column: number,
): Cell[] {
  return grid.slice(firstRow, lastRow + 1).map((row) => row[column] ?? null);
}

/** 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** A heading that spans two rows stands in the upper one. A title, which fills one cell of its row, is no heading. */
export function headingOf(grid: Grid, { headerRow }: Pick<Layout, "headerRow">, column: number): string {
  const above = grid[headerRow - 1] ?? [];
  return textOf(grid[headerRow]?.[column]) || (filledCells(above).length > 1 ? textOf(above[column]) : "");
}
