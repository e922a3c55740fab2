import Papa from "papaparse";
import type { Table } from "../cells/cell";
import { roundedText } from "../cells/wording";

export const FORMATS = ["table", "csv", "json"] as const;

/** A file's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function aligned(table: Table): string {
  const texts = table.map((row) =>
    row.map((cell) =>
      typeof cell === "string" ? printable(cell) : roundedText(cell, Number.isInteger(cell) && cell < 1e10 ? 10 : 6),
    ),
  );
  const columns = table[0].map((_, j) => ({
    width: texts.reduce((most, row) => Math.max(most, row[j].length), 0),
    numeric: table.some((row) => typeof row[j] === "number"),
  }));
  const pad = (text: string, j: number): string =>
    columns[j].numeric ? text.padStart(columns[j].width) : text.padEnd(columns[j].width);
  return texts.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function formatTable(table: Table, format: (typeof FORMATS)[number]): string {
  // Papa's own pattern misses text with a line break in it.
  if (format === "csv") return `${Papa.unparse(table, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, newline: "\n" })}\n`;
  if (format === "table") return `${aligned(table)}\n`;
  const [header, ...rows] = table;
  // A key column may be headed "n" or "Note" too, and the statistic keeps the plain name.
  const names = header.map((heading, j) =>
    header.lastIndexOf(heading) > j ? `${heading} (column ${j + 1})` : heading,
  );
  const records = rows.map((row) => Object.fromEntries(row.map((cell, j) => [names[j], cell === "" ? null : cell])));
  return `${JSON.stringify(records, null, 2)}\n`;
}
