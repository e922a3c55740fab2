// A sheet's cells. The library places and styles them, but cannot store a formula with its result, an error, or
// formatted text. So it is given a number for each cell, which is then exchanged for the cell's contents.
import type { CellObject } from "write-excel-file/universal";
import type { Cell } from "../../cells/cell";
import { badInput } from "../../core/refusal";
import { addressOf, range } from "../../tables/area";
import { escaped } from "../html/markup";
import { type StoredSheet, forEachCell } from "./book";

const LONGEST = { text: 32_767, formula: 8192 };

/** The errors that a cell may hold with no further part to explain them. */
const ERRORS = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/;

/** A file writes a control character as _x000D_, so text that looks like that is escaped too. */
function cellText(text: string): string {
  const code = (sign: string): string => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return escaped(text.replace(/_(?=x[\da-f]{4}_)|[^\P{Cc}\t\n]/giu, code));
}

/** The rest of a cell's opening tag, and what follows it. */
function contentsOf(value: Cell, computed: boolean, formula = ""): string {
  const dynamic = formula && ' cm="1"';
  if (typeof value === "number") return `${dynamic}>${formula}<v>${value}</v>`;
  if (typeof value === "boolean") return ` t="b"${dynamic}>${formula}<v>${Number(value)}</v>`;
  const text = cellText(value ?? "");
  if (computed) return ` t="${ERRORS.test(text) ? "e" : "str"}"${dynamic}>${formula}<v>${text}</v>`;
  return ` t="inlineStr"><is><t xml:space="preserve">${text}</t></is>`;
}

/** `stored` holds the text of each of the sheet's formulas, as the file is to have it. */
export function cellsOf(
  sheet: StoredSheet,
  stored: readonly string[],
): { data: (CellObject | null)[][]; fillIn(xml: string): string } {
  const data: (CellObject | null)[][] = [];
  const contents: string[] = [];
  const cellAt = (row: number, column: number): CellObject => {
    while (data.length <= row) data.push([]);
    while (data[row].length <= column) data[row].push(null);
    return (data[row][column] ??= { type: Number });
  };
  const requireShort = (text: Cell, what: keyof typeof LONGEST, row: number, column: number): void => {
    if (typeof text === "string" && text.length > LONGEST[what])
      throw badInput(
        `The ${what} in ${addressOf(range(row, column))} of "${sheet.name}" is longer than Excel's limit of ${LONGEST[what]} characters.`,
      );
  };
  const put = (row: number, column: number, xml: string): void => {
    cellAt(row, column).value = contents.push(xml) - 1;
  };

  sheet.values.forEach((cells, row) =>
    cells.forEach((value, column) => {
      requireShort(value, "text", row, column);
      if (value !== "" && value !== null) put(row, column, contentsOf(value, false));
    }),
  );
  sheet.formulas.forEach(({ area }, i) => {
    requireShort(stored[i], "formula", area.top, area.left);
    const formula = `<f t="array" ref="${addressOf(area)}">${cellText(stored[i])}</f>`;
    forEachCell(area, (row, column) => {
      const isFirst = row === area.top && column === area.left;
      put(row, column, contentsOf(sheet.values[row]?.[column] ?? "", true, isFirst ? formula : ""));
    });
  });
  for (const [row, styles] of Object.entries(sheet.styleAt))
    for (const [column, style] of Object.entries(styles)) Object.assign(cellAt(+row, +column), sheet.styles[style]);
  // A row's height is written only where the row is.
  for (const row of Object.keys(sheet.rows)) while (data.length <= +row) data.push([]);

  return {
    data,
    fillIn: (xml) => xml.replace(/><v>(\d+)<\/v>/g, (_, index: string) => contents[+index]),
  };
}
