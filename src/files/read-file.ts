// The one reader of CSV and xlsx files, for the command line and the preview.
import { strFromU8, unzipSync } from "fflate";
import readXlsx from "read-excel-file/universal";
import type { Cell } from "../cells/cell";
import { isEmptyRow } from "../cells/layout/layout";
import { hidesCensoring } from "../cells/number-format";
import { Refusal, badInput } from "../core/refusal";
import { decode } from "./decode";
import { parseDelimited } from "./delimited";
import { type DecimalMark, requireClearPoints, withNumbers } from "./numbers";

export interface FileOptions {
  encoding?: string;
  delimiter?: string;
  decimal?: DecimalMark;
}

export interface FileContents {
  /** A CSV file has one, with no name. Empty sheets are left out. */
  sheets: { name: string; grid: Cell[][] }[];
  delimited: boolean;
  assumedEncoding?: string;
}

export const MAX_FILE_BYTES = 100_000_000;
const MAX_UNPACKED_BYTES = 500_000_000;

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

function requireHonestFormats(bytes: Uint8Array): void {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize }) => ((unpacked += originalSize), name === "xl/styles.xml"),
  });
  if (unpacked > MAX_UNPACKED_BYTES)
    throw badInput("The workbook unpacks to more than the limit of 500 MB. Save the one sheet as CSV.");
  const codes = strFromU8(files["xl/styles.xml"] ?? new Uint8Array()).match(/formatCode="[^"]*"/g) ?? [];
  if (codes.some((code) => hidesCensoring(code.replace(/^formatCode=|&quot;/g, "").replace(/&[lg]t;/g, "<")))) {
    throw badInput(
      'The workbook shows "<", ">" or a qualifier through a number format, so its cells hide which results are censored. Save the sheet as CSV, which keeps the signs.',
    );
  }
}

/** A date becomes text, so that one in a column of results is refused and not taken for a number. */
function plainCell(cell: unknown): Cell {
  if (cell instanceof Date) return cell.toISOString().slice(0, 19).replace("T00:00:00", "");
  return typeof cell === "string" ? cell.trim() : ((cell ?? "") as Cell);
}

async function readWorkbook(bytes: Uint8Array): Promise<FileContents["sheets"]> {
  try {
    requireHonestFormats(bytes);
    const sheets = await readXlsx(bytes.slice().buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, grid: data.map((row) => row.map(plainCell)) }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw badInput(
      `The file is not a readable xlsx workbook (${(error as Error).message}). Save it again as xlsx or CSV.`,
    );
  }
}

export async function readFile(bytes: Uint8Array, options: FileOptions = {}): Promise<FileContents> {
  if (bytes.length > MAX_FILE_BYTES) throw badInput("The file is larger than the limit of 100 MB. Split it.");
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw badInput("The file is an old .xls workbook, or has a password. Save it as a plain xlsx or CSV file.");
  if (startsWith(bytes, 0x1f, 0x8b)) throw badInput("The file is compressed with gzip. Unpack it first.");
  const decoded = startsWith(bytes, 0x50, 0x4b, 3, 4) ? undefined : decode(new Uint8Array(bytes), options.encoding);
  const text = decoded && parseDelimited(decoded.text, options.delimiter);
  if (text?.delimiter === ";" && !options.decimal) requireClearPoints(text.grid);
  const all = text ? [{ name: "", grid: text.grid }] : await readWorkbook(new Uint8Array(bytes));
  const sheets = all
    .filter(({ grid }) => !grid.every(isEmptyRow))
    .map(({ name, grid }) => ({ name, grid: withNumbers(grid, options.decimal) }));
  if (sheets.length === 0) throw badInput("The file is empty. Choose a file with a table of results.");
  return { sheets, delimited: decoded !== undefined, assumedEncoding: decoded?.assumed };
}
