// A file as the sheets that the preview is to show.
import { unzipSync } from "fflate";
import { MAX_FILE_BYTES, readFile } from "../files/read-file";
import type { Sheet } from "../files/xlsx";
import { type StoredBook, type StoredSheet, storedSheet } from "../report/xlsx/book";
import { readBook } from "../report/xlsx/read";
import { BeyondThePreview } from "../report/xlsx/read-sheet";
import { textOf } from "../tables/layout";

export interface Opened {
  /** It has `addIn` where it is a saved workbook, read whole. */
  book: StoredBook;
  /** What the user should know of how it was read. */
  remark: string;
}

const ROWS_MEASURED = 50;

function tableSheet({ name, grid }: Sheet, file: File): StoredSheet {
  const wanted = (name || file.name.replace(/\.\w+$/, "").slice(0, 27)).replace(/[\\/?*:[\]]|^'|'$/g, " ").trim();
  const widths = grid[0].map((_, j) =>
    Math.min(220, 24 + 7.5 * Math.max(6, ...grid.slice(0, ROWS_MEASURED).map((row) => textOf(row[j]).length))),
  );
  return {
    ...storedSheet(wanted || "Data", grid),
    columns: Object.fromEntries(widths.map((size, j) => [j, { size }])),
  };
}

/** Whatever is wrong with the archive, the reader of tables says it. */
function savedBook(bytes: Uint8Array, functions: string[]): StoredBook | BeyondThePreview | undefined {
  try {
    return readBook(unzipSync(bytes), functions);
  } catch (error) {
    return error instanceof BeyondThePreview ? error : undefined;
  }
}

export async function openFile(file: File, functions: string[]): Promise<Opened> {
  const bytes = new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer());
  const saved = savedBook(bytes, functions);
  if (saved && !(saved instanceof BeyondThePreview)) return { book: saved, remark: "" };
  const { sheets, assumedEncoding } = await readFile(bytes);
  const book = { sheets: sheets.map((sheet) => tableSheet(sheet, file)), activeSheet: 0, names: [] };
  if (saved) return { book, remark: `, as values only, since the preview cannot calculate with ${saved.message}` };
  return { book, remark: assumedEncoding ? `, as ${assumedEncoding} text` : "" };
}
