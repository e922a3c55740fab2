// The one reader of CSV and xlsx files, for the command line and the preview.
import { isEmptyRow } from "../tables/layout";
import { badInput } from "../core/refusal";
import { decode } from "./decode";
import { parseDelimited } from "./delimited";
import { type DecimalMark, requireClearPoints, withNumbers } from "./numbers";
import { type Sheet, readWorkbook } from "./xlsx";

export interface FileOptions {
  encoding?: string;
  delimiter?: string;
  decimal?: DecimalMark;
}

export interface FileContents {
  /** A CSV file has one, with no name. Empty sheets are left out. */
  sheets: Sheet[];
  delimited: boolean;
  assumedEncoding?: string;
}

export const MAX_FILE_BYTES = 100_000_000;

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

export async function readFile(bytes: Uint8Array, options: FileOptions = {}): Promise<FileContents> {
  if (bytes.length > MAX_FILE_BYTES) throw badInput("The file is larger than the limit of 100 MB. Split it.");
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw badInput("The file is an old .xls workbook, or has a password. Save it as a plain xlsx or CSV file.");
  if (startsWith(bytes, 0x1f, 0x8b)) throw badInput("The file is compressed with gzip. Unpack it first.");
  const decoded = startsWith(bytes, 0x50, 0x4b, 3, 4) ? undefined : decode(new Uint8Array(bytes), options.encoding);
  const text = decoded && parseDelimited(decoded.text, options.delimiter);
  if (text?.delimiter === ";" && !options.decimal) requireClearPoints(text.grid);
  const all = text ? [{ name: "", grid: text.grid }] : await readWorkbook(bytes);
  const sheets = all
    .filter(({ grid }) => !grid.every(isEmptyRow))
    .map(({ name, grid }) => ({ name, grid: withNumbers(grid, options.decimal) }));
  if (sheets.length === 0) throw badInput("The file is empty. Choose a file with a table of results.");
  return { sheets, delimited: decoded !== undefined, assumedEncoding: decoded?.assumed };
}
