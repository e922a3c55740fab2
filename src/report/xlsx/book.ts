// A workbook as an xlsx file holds it. Rows and columns count from 0, and sizes are in pixels.
import type { CellObject } from "write-excel-file/universal";
import type { Cell } from "../../cells/cell";
import type { Rectangle } from "../../tables/area";

export const SIDES = ["left", "right", "top", "bottom"] as const;

/** In the words of the library that writes it. */
export type CellStyle = Omit<CellObject, "value" | "type" | "height" | "span" | "columnSpan" | "rowSpan">;

export interface StoredFormula {
  /** As it is typed, with its "=". */
  formula: string;
  /** It stands in the first cell, and spills over the others. */
  area: Rectangle;
}

export interface StoredPicture {
  title: string;
  /** A data address. */
  source: string;
  row: number;
  column: number;
  offsetX: number;
  offsetY: number;
  width: number;
  height: number;
}

/** One page across. Without `rows`, it goes on to the last that is filled. */
export interface PrintSetup {
  columns: number;
  rows?: number;
  portrait?: boolean;
  titles?: { top: number; bottom: number };
  /** The rows that start a page. */
  breaks?: number[];
}

/** A row or a column. */
export interface Track {
  size?: number;
  hidden?: boolean;
}

export interface StoredSheet {
  name: string;
  /** With the formulas' last results. A row may be short, but none is missing. */
  values: Cell[][];
  /** By row and column, an index into `styles`. Most are missing. */
  styleAt: Record<number, Record<number, number>>;
  styles: CellStyle[];
  formulas: StoredFormula[];
  merges: Rectangle[];
  rows: Record<number, Track>;
  columns: Record<number, Track>;
  pictures: StoredPicture[];
  frozen: { rows: number; columns: number };
  gridlines: boolean;
  hidden?: boolean;
  print?: PrintSetup;
}

export interface StoredBook {
  sheets: StoredSheet[];
  activeSheet: number;
  /** `sheet` is set where only that one knows the name. */
  names: { name: string; formula: string; sheet?: number }[];
  /** Absent from a workbook of values. */
  addIn?: {
    /** How Excel is expected to have got the add-in. */
    store: "sideloaded" | "central";
    functions: string[];
    settings: unknown;
  };
}

export const PIXELS_PER_CHARACTER = 7;
export const POINTS_PER_PIXEL = 0.75;

export function storedSheet(name: string, values: Cell[][] = []): StoredSheet {
  const empty = { styleAt: {}, styles: [], formulas: [], merges: [], rows: {}, columns: {}, pictures: [] };
  return { name, values, ...empty, frozen: { rows: 0, columns: 0 }, gridlines: true };
}

export function setValue({ values }: StoredSheet, row: number, column: number, value: Cell): void {
  while (values.length <= row) values.push([]);
  while (values[row].length < column) values[row].push("");
  values[row][column] = value;
}

/** Gives a cell its style, and keeps each style once. */
export function stylerOf(sheet: StoredSheet): (row: number, column: number, style: CellStyle) => void {
  const known = new Map<string, number>();
  return (row, column, style) => {
    const key = JSON.stringify(style);
    if (key === "{}") return;
    if (!known.has(key)) known.set(key, sheet.styles.push(JSON.parse(key)) - 1);
    (sheet.styleAt[row] ??= {})[column] = known.get(key) as number;
  };
}

export function forEachCell(
  { top, left, bottom, right }: Rectangle,
  visit: (row: number, column: number) => void,
): void {
  for (let row = top; row <= bottom; row++) for (let column = left; column <= right; column++) visit(row, column);
}
