import Papa from "papaparse";
import type { Cell } from "../cells/cell";
import { remembered } from "../cells/remembered";
import { badInput } from "../core/refusal";
import { pacer } from "../tables/pace";
import { chooseDelimiter } from "./delimiter";

/** A number that no decimal mark could make another, written as JavaScript writes it. */
const PLAIN_NUMBER = /^(?:0|[1-9]\d{0,14})$|^(?:0|[1-9]\d{3,9})\.\d{0,16}[1-9]$|^[1-9]\d{0,2}\.(?:\d?|\d{3,16})[1-9]$/;
/** The same where the decimal mark is known to be a point, so that 1.234 is no thousand. */
const NUMBER_WITH_POINT = /^(?:0|[1-9]\d{0,14})$|^(?:0|[1-9]\d{0,9})\.\d{0,16}[1-9]$/;
const CHUNK_LENGTH = 1 << 18;

type FieldReader = (field: string, column: number) => Cell;

/** Equal fields become one cell, which is what keeps a large file small. ="007" is how some exports keep a field as text. */
function fieldReader(number: RegExp): FieldReader {
  const cellOf = (field: string): Cell => {
    const trimmed = field.trim().replace(/^="(.*)"$/, "$1");
    return number.test(trimmed) ? Number(trimmed) : trimmed;
  };
  const readers: ((field: string) => Cell)[] = [];
  // Results seldom recur, and are quicker read than looked up.
  return (field, column) =>
    field.length > 1 && field.charCodeAt(1) === 46 && number.test(field)
      ? Number(field)
      : (readers[column] ??= remembered(cellOf))(field);
}

/** Lines with no quotation mark, which are most of a large file, go straight into the grid. */
function addPlainLines(grid: Cell[][], lines: string, delimiter: string, read: FieldReader): void {
  const row: Cell[] = [""];
  let next = lines.indexOf(delimiter);
  for (let start = 0; start <= lines.length;) {
    const end = (lines.indexOf("\n", start) + 1 || lines.length + 1) - 1;
    let column = 0;
    for (; next >= 0 && next < end; next = lines.indexOf(delimiter, start)) {
      row[column] = read(lines.slice(start, next), column++);
      start = next + delimiter.length;
    }
    row[column] = read(lines.slice(start, end), column);
    grid.push(row.slice(0, column + 1));
    start = end + 1;
  }
}

/** False where the text ends within a quoted field, and more may follow. */
function addQuotedLines(grid: Cell[][], lines: string, delimiter: string, read: FieldReader, isLast: boolean): boolean {
  // A space between the delimiter and a quote would make the quote part of the field.
  const tidied =
    delimiter === "," || delimiter === ";"
      ? lines.replace(new RegExp(`${delimiter} {1,8}"(?=[^"\\n]*"(?: *${delimiter}| *$))`, "gm"), `${delimiter}"`)
      : lines;
  const { data, errors } = Papa.parse<string[]>(tidied, { delimiter, newline: "\n" });
  const broken = errors.find(({ type }) => type === "Quotes");
  if (broken?.code === "MissingQuotes" && !isLast) return false;
  if (broken)
    throw badInput(
      `Row ${grid.length + (broken.row ?? 0) + 1} has a quotation mark that does not close its field. Mend it, or save the file again from a spreadsheet.`,
    );
  for (const row of data) grid.push(row.map(read));
  return true;
}

/** A row for each record, empty ones too, so that a row's number is the one that a spreadsheet shows. */
export async function parseDelimited(
  original: string,
  { delimiter: given, decimal }: { delimiter?: string; decimal?: string } = {},
): Promise<{ grid: Cell[][]; delimiter: string }> {
  const declared = /^"?sep=(.)"?\r?\n/i.exec(original);
  const text = original.slice(declared?.[0].length ?? 0).replace(/\r\n?/g, "\n");
  const delimiter = given || declared?.[1] || chooseDelimiter(text.slice(0, CHUNK_LENGTH));
  // Between commas, a decimal comma would need quotes.
  const hasPoints = delimiter === "," && decimal !== "comma" && !text.includes('"');
  const read = fieldReader(hasPoints ? NUMBER_WITH_POINT : PLAIN_NUMBER);
  const grid: Cell[][] = [];
  const pause = pacer();
  for (let start = 0, length = CHUNK_LENGTH; start < text.length;) {
    const end = text.indexOf("\n", start + length) + 1 || text.length;
    const isLast = end === text.length;
    const lines = text.slice(start, isLast ? end : end - 1);
    if (!lines.includes('"')) addPlainLines(grid, lines, delimiter, read);
    else if (!addQuotedLines(grid, lines, delimiter, read, isLast)) {
      length *= 2;
      continue;
    }
    [start, length] = [end, CHUNK_LENGTH];
    await pause();
  }
  return { grid, delimiter };
}
