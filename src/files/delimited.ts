import Papa from "papaparse";
import type { Cell } from "../cells/cell";
import { remembered } from "../cells/remembered";
import { pacer } from "../tables/pace";
import { isResult } from "../tables/layout";
import { badInput } from "../core/refusal";

/** A comma also marks decimals and stands in prose, so it comes last and must explain clearly more rows. */
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_JUDGED = 200;

/** The rows that split into the commonest number of fields, where that is more than one. */
function consistentRows(text: string, delimiter: string): { rows: number; fields: number } {
  const tally = new Map<number, number>();
  for (const { length } of Papa.parse<string[]>(text, { delimiter, preview: ROWS_JUDGED, skipEmptyLines: "greedy" })
    .data) {
    tally.set(length, (tally.get(length) ?? 0) + 1);
  }
  const single = tally.get(1) ?? 0;
  tally.delete(1);
  const split = [...tally.values()].reduce((total, count) => total + count, 0);
  const [fields, rows] = [...tally].reduce((best, next) => (next[1] > best[1] ? next : best), [1, 0]);
  return { rows: 4 * split < single ? 0 : rows, fields };
}

function chooseDelimiter(text: string): string {
  const lines = text
    .slice(0, 50_000)
    .split("\n")
    .slice(0, ROWS_JUDGED)
    .map((line) => line.trim())
    .filter(Boolean);
  const withDigits = lines.filter((line) => /^[^\p{L}]*\d/u.test(line));
  if (
    withDigits.some((line) => line.includes(",")) &&
    2 * withDigits.length >= lines.length - 2 &&
    withDigits.every(isResult)
  ) {
    // Every line is one number with a decimal comma, or two whole numbers. Only a heading can tell which.
    const heading = lines[lines.indexOf(withDigits[0]) - 1];
    if (heading === undefined && withDigits.every((line) => /^\d+,\d+$/.test(line))) {
      throw badInput(
        `A line such as "${withDigits[0]}" may be one number or two. Add a heading row, or name the delimiter.`,
      );
    }
    if (!heading?.replace(/"[^"]*"/g, "").includes(",")) return ";";
  }
  const splits = DELIMITERS.map((delimiter) => consistentRows(text, delimiter));
  const byComma = splits[splits.length - 1];
  // Decimal commas make at most one more field than the table has, so far more show that the comma separates.
  const isPlainly = splits
    .slice(0, -1)
    .every(({ rows, fields }) => rows < 0.7 * byComma.rows || (rows < byComma.rows && 2 * fields < byComma.fields));
  const scores = splits.map((split) => split.rows * (split === byComma ? 0.7 : 1));
  return isPlainly ? "," : DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** A number that no decimal mark could make another, written as JavaScript writes it. */
const PLAIN_NUMBER = /^(?:0|[1-9]\d{0,14})$|^(?:0|[1-9]\d{3,9})\.\d{0,16}[1-9]$|^[1-9]\d{0,2}\.(?:\d?|\d{3,16})[1-9]$/;
const CHUNK_LENGTH = 1 << 18;

/** A row for each record, empty ones too, so that a row's number is the one that a spreadsheet shows. */
export async function parseDelimited(original: string, given?: string): Promise<{ grid: Cell[][]; delimiter: string }> {
  const declared = /^"?sep=(.)"?\r?\n/i.exec(original);
  const text = original.slice(declared?.[0].length ?? 0).replace(/\r\n?/g, "\n");
  const delimiter = given ?? declared?.[1] ?? chooseDelimiter(text.slice(0, CHUNK_LENGTH));
  // A space between the delimiter and a quote would make the quote part of the field.
  const tidied =
    delimiter === "," || delimiter === ";"
      ? text.replace(new RegExp(`${delimiter} {1,8}"(?=[^"\\n]*"(?: *${delimiter}| *$))`, "gm"), `${delimiter}"`)
      : text;
  // Equal fields become one cell, which is what keeps a large file small. ="007" is how some exports keep a field as text.
  const cellOf = (field: string): Cell => {
    const trimmed = field.trim().replace(/^="(.*)"$/, "$1");
    return PLAIN_NUMBER.test(trimmed) ? Number(trimmed) : trimmed;
  };
  const readers: ((field: string) => Cell)[] = [];
  const grid: Cell[][] = [];
  const pause = pacer();
  for (let start = 0, length = CHUNK_LENGTH; start < tidied.length;) {
    const end = tidied.indexOf("\n", start + length) + 1 || tidied.length;
    const isLast = end === tidied.length;
    const { data, errors } = Papa.parse<string[]>(tidied.slice(start, isLast ? end : end - 1), {
      delimiter,
      newline: "\n",
    });
    const broken = errors.find(({ type }) => type === "Quotes");
    if (broken?.code === "MissingQuotes" && !isLast) {
      // The cut fell within a quoted field.
      length *= 2;
      continue;
    }
    if (broken)
      throw badInput(
        `Row ${grid.length + (broken.row ?? 0) + 1} has a quotation mark that does not close its field. Mend it, or save the file again from a spreadsheet.`,
      );
    for (const row of data) grid.push(row.map((field, column) => (readers[column] ??= remembered(cellOf))(field)));
    [start, length] = [end, CHUNK_LENGTH];
    await pause();
  }
  return { grid, delimiter };
}
