// The page's side of the worker that reads and writes files.
import type { Cell } from "../cells/cell";
import { remembered } from "../cells/remembered";
import type { StoredBook } from "../report/xlsx/book";
import type { Reply, Request } from "./file-worker";
import type { Opened } from "./open-file";

export const FUNCTION_NAMES = FUNCTION_REFERENCE.map(({ name }) => name);

function perform<Result>(request: Request, onRows?: (sheet: number, rows: Cell[][]) => void): Promise<Result> {
  const worker = new Worker(`files.${BUILD.id}.js`);
  return new Promise<Result>((done, failed) => {
    worker.onerror = () => failed(new Error("The preview could not load a part of itself. Check the connection."));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("failure" in data) failed(new Error(data.failure));
      else if ("result" in data) done(data.result as Result);
      else onRows?.(data.sheet, data.rows);
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

export async function readInWorker(file: File): Promise<Opened> {
  const parts: Cell[][][][] = [];
  // Each cell arrives with its own copy of its text, which every collection of garbage would have to walk.
  const shared = remembered((text: string) => text);
  const opened = await perform<Opened>({ open: file, functions: FUNCTION_NAMES }, (sheet, rows) => {
    for (const row of rows) row.forEach((cell, j) => typeof cell === "string" && (row[j] = shared(cell)));
    (parts[sheet] ??= []).push(rows);
  });
  opened.book.sheets.forEach((sheet, i) => (sheet.values = parts[i].flat()));
  return opened;
}

export function writeInWorker(book: StoredBook): Promise<Blob> {
  return perform({ save: book });
}
