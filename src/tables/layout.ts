import { type Cell, isBlank, quoted } from "../cells/cell";
import { readCell } from "../cells/notation";
import { remembered } from "../cells/remembered";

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
  /** Absent from a layout that an earlier release stored, which is then read as that release read it. */
  judgement?: Judgement;
}

/** A column whose role neither its heading nor the data settle. */
export interface Doubt {
  column: number;
  /** What it may be. */
  roles: Role[];
  /** A sentence on what speaks for it. */
  why: string;
}

/** What detection found beyond the roles. Stored in workbooks, so a field is never renamed. */
export interface Judgement {
  /** The name of the export format. */
  format?: string;
  /** Why a column is not used, or why it has a role that its heading does not name. Completes "It …". */
  reasons: Record<number, string>;
  doubts: Doubt[];
  /** The results that a column of flags or limits belongs to. */
  serves: Record<number, number[]>;
  /** The groups that part different things, such as muscle and liver, and so outlast a change of site. */
  subdivisions: number[];
  /** The row at which a second table starts under other headings. */
  secondTableRow?: number;
  /** The column at which a second table starts beside the first. */
  secondTableColumn?: number;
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

const readsAsResult = remembered((cell: Cell): boolean => {
  const { kind } = readCell(cell, () => "point");
  return kind !== "blank" && kind !== "missing" && kind !== "unreadable" && kind !== "reversed";
});

/** A number, a limit, or a label such as ND. */
export function isResult(cell: Cell | undefined): boolean {
  return typeof cell === "number" ? Number.isFinite(cell) : readsAsResult(cell ?? null);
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
  const cells = new Array<Cell>(Math.max(0, lastRow - firstRow + 1));
  for (let i = 0; i < cells.length; i++) cells[i] = grid[firstRow + i]?.[column] ?? null;
  return cells;
}

/** In order of first appearance, and no more than `most`. */
export function distinctCells(
  grid: Grid,
  { firstRow, lastRow }: Pick<Layout, "firstRow" | "lastRow">,
  column: number,
  most = Infinity,
): Cell[] {
  const seen = new Set<Cell>();
  let last: Cell | undefined;
  for (let row = firstRow; row <= lastRow && seen.size < most; row++) {
    const cell = grid[row]?.[column] ?? null;
    if (cell !== last) seen.add((last = cell));
  }
  return [...seen];
}

/** 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** A heading that spans two rows stands in the upper one. A title, which fills one cell of its row, is no heading. */
export function headingOf(
  grid: Grid,
  { headerRow, unitRow }: Pick<Layout, "headerRow" | "unitRow">,
  column: number,
): string {
  const [own, above] = [textOf(grid[headerRow]?.[column]), grid[headerRow - 1] ?? []];
  // The header gives the results' units, under their names.
  if (unitRow === headerRow && column > 0) return textOf(above[column]) || own;
  return own || (filledCells(above).length > 1 ? textOf(above[column]) : "");
}

/** A column for a message. Its letter is unknown here, since the grid may start anywhere on the sheet. */
export function columnName(grid: Grid, layout: Pick<Layout, "headerRow" | "unitRow">, column: number): string {
  const heading = headingOf(grid, layout, column);
  return heading ? `the column ${quoted(heading)}` : `column ${column + 1} of the table`;
}
