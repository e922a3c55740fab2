// The widths, digits and alignment of a formula's table.
import type { Table } from "../../cells/cell";
import { range } from "../../tables/area";
import type { SheetPlan } from "../sheet-plan";
import { ROW_HEIGHT, STYLES, heightOf, textWidth } from "./styles";

const NARROWEST = 48;
const NUMBER_WIDTH = 72;
const WIDEST_LABEL = 230;
const SHORT_HEADING = 10;
export const NOTE_WIDTH = 330;

const DIGITS = 4;
const SCIENTIFIC = "0.000E+00";
/** It shows no "<", since our own reader refuses a workbook whose formats do. */
const P_VALUE = "[<0.0001]0.0E+00;0.0000";

export function hasNotes([header]: Table): boolean {
  return header.length > 1 && header.at(-1) === "Note";
}

/** The number of columns before the notes. */
export function bodyWidth(table: Table): number {
  return table[0].length - Number(hasNotes(table));
}

/** Four digits of the value as it is now. If the live value shrinks tenfold, General takes over, so it never shows as 0. */
function digitsFor(value: number): string {
  const size = Math.abs(Number(value.toPrecision(DIGITS)));
  if (size === 0) return "General";
  if (size < 1e-4 || size >= 1e7) return SCIENTIFIC;
  const decade = Math.min(DIGITS - 1, Math.floor(Math.log10(size)));
  const pattern = (0).toFixed(DIGITS - 1 - decade);
  const tenth = (10 ** (decade - 1)).toFixed(Math.max(0, 1 - decade));
  return value < 0 ? `[<=-${tenth}]-${pattern};General` : `[>=${tenth}]${pattern};General`;
}

const isWhole = (cell: string | number): boolean =>
  typeof cell === "string" || (Number.isInteger(cell) && Math.abs(cell) < 1e10);

const isShort = (cell: string | number): boolean => isWhole(cell) || Number(Number(cell).toPrecision(DIGITS)) === cell;

/** The columns that name a row. */
export function keyCount([header, ...rows]: Table): number {
  return Math.max(Number(rows.some(([label]) => typeof label === "string")), header.lastIndexOf("n"));
}

/** Keys, counts and a summary's columns of reported results are shown as they are. */
export function numberFormatsOf(table: Table): string[][] {
  const [header] = table;
  const keys = keyCount(table);
  const isAsGiven = header.includes("n") ? isShort : isWhole;
  const plainColumns = header.map((_, j) => table.every((row) => isAsGiven(row[j])));
  return table.map((row) => {
    const isCount = keys === 1 && row.every(isWhole) && row.filter((cell) => typeof cell === "number").length === 1;
    return row.map((cell, j) => {
      if (typeof cell === "string") return "General";
      const label = String(header[j] === "Value" ? row[0] : header[j]);
      if (/\bdate\b/i.test(label) && cell > 10_000) return "yyyy-mm-dd";
      if (j < keys) return "General";
      if (/\bp-value$/i.test(label)) return P_VALUE;
      return plainColumns[j] || isCount ? "General" : digitsFor(cell);
    });
  });
}

/** Of the columns before the notes. A long heading may wrap between its words. */
export function widthsOf(table: Table): number[] {
  const formats = numberFormatsOf(table);
  return table[0].slice(0, bodyWidth(table)).map((heading, j) => {
    const words = String(heading).length <= SHORT_HEADING ? [String(heading)] : String(heading).split(" ");
    let width = Math.max(NARROWEST, ...words.map((word) => 18 + textWidth(word, STYLES.header)));
    for (let i = 1; i < table.length; i++) {
      const [cell, format] = [table[i][j], formats[i][j]];
      const shown =
        format === "General" ? String(cell) : format.includes("E+") || format.includes("y") ? "-0.000E+000" : "";
      const isSmall = typeof cell === "number" && format !== "General" && Math.abs(cell) < 0.01;
      width = Math.max(width, shown || !cell ? 26 + textWidth(shown) : NUMBER_WIDTH + (isSmall ? 16 : 0));
    }
    return Math.ceil(Math.min(WIDEST_LABEL, width));
  });
}

/** `widths` has the notes' width last. */
export function rowHeightsOf(table: Table, widths: readonly number[]): number[] {
  const body = bodyWidth(table);
  return table.map((cells, i) => {
    const styleOf = (j: number): object => (i === 0 ? STYLES.header : j < body ? STYLES.plain : STYLES.quiet);
    const heights = cells.map((cell, j) => (typeof cell === "string" ? heightOf(cell, widths[j], styleOf(j)) : 0));
    return Math.max(ROW_HEIGHT, ...heights);
  });
}

/** For a table that starts in the first column, and whose notes end in the column `right`. */
export function tableStyles(table: Table, top: number, right: number): SheetPlan["styles"] {
  const [body, keys, bottom] = [bodyWidth(table), keyCount(table), top + table.length - 1];
  const rows = table.slice(1);
  const isText = (j: number): boolean =>
    j < keys ||
    (rows.some((row) => row[j] !== "") && rows.every(({ [j]: cell }) => !/^([<>[]?-?\d|unbounded)/.test(String(cell))));
  const styles: SheetPlan["styles"] = [
    { area: range(top, 0, top, right), style: STYLES.header },
    { area: range(top, 0, bottom, right), style: { ...STYLES.body, wrap: true } },
    { area: range(top, 0, bottom, table[0].length - 1), style: { numberFormats: numberFormatsOf(table) } },
  ];
  for (let j = 0; j < table[0].length; j++) {
    const isLeft = j >= body || isText(j);
    styles.push({
      area: range(top, j, bottom, j),
      style: { align: isLeft ? "left" : "right", indent: isLeft && j >= keys },
    });
  }
  if (hasNotes(table) && rows.length > 0)
    styles.push({ area: range(top + 1, body, bottom, body), style: STYLES.quiet });
  return styles;
}
