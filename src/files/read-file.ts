// The one reader of CSV and xlsx files, for the command line and the preview.
import { isEmptyRow } from "../tables/layout";
import { badInput } from "../core/refusal";
import { decode } from "./decode";
import { parseDelimited } from "./delimited";
import { type DecimalMark, settleNumbers } from "./numbers";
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
  /** The workbook counts its days from 1904. Its dates arrive as text, which is right either way. */
  date1904: boolean;
}

export const MAX_FILE_BYTES = 100_000_000;

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

async function readText(
  bytes: Uint8Array,
  options: FileOptions,
): Promise<Omit<FileContents, "delimited"> & { delimiter: string }> {
  const { text, assumed } = decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length), options.encoding);
  const { grid, delimiter } = await parseDelimited(text, options);
  return { sheets: [{ name: "", grid }], delimiter, assumedEncoding: assumed, date1904: false };
}

export async function readFile(bytes: Uint8Array, options: FileOptions = {}): Promise<FileContents> {
  if (bytes.length > MAX_FILE_BYTES) throw badInput("The file is larger than the limit of 100 MB. Split it.");
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw badInput("The file is an old .xls workbook, or has a password. Save it as a plain xlsx or CSV file.");
  if (startsWith(bytes, 0x1f, 0x8b)) throw badInput("The file is compressed with gzip. Unpack it first.");
  const {
    sheets: all,
    delimiter,
    ...found
  } = startsWith(bytes, 0x50, 0x4b, 3, 4)
    ? { ...(await readWorkbook(bytes)), delimiter: undefined }
    : await readText(bytes, options);
  const sheets = all.filter(({ grid }) => !grid.every(isEmptyRow));
  if (sheets.length === 0) throw badInput("The file is empty. Choose a file with a table of results.");
  for (const { grid } of sheets) await settleNumbers(grid, delimiter, options.decimal);
  return { ...found, sheets, delimited: delimiter !== undefined };
}
