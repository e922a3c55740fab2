// The page's side of the worker that reads and writes files.
import { remembered } from "../cells/remembered";
import type { StoredBook } from "../report/xlsx/book";
import { pacer } from "../tables/pace";
import type { Reply, Request } from "./file-worker";
import type { Opened } from "./open-file";
import { type Rows, rowMessages, withRows, withoutRows } from "./row-messages";

export const FUNCTION_NAMES = FUNCTION_REFERENCE.map(({ name }) => name);

function perform<Result>(messages: (Request | Rows)[], onRows?: (rows: Rows) => void): Promise<Result> {
  const worker = new Worker(`files.${BUILD.id}.js`);
  const post = async (): Promise<void> => {
    const pause = pacer();
    for (const message of messages) {
      worker.postMessage(message);
      await pause();
    }
  };
  return new Promise<Result>((done, failed) => {
    worker.onerror = () => failed(new Error("The preview could not load a part of itself. Check the connection."));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("failure" in data) failed(new Error(data.failure));
      else if ("result" in data) done(data.result as Result);
      else onRows?.(data);
    };
    post().catch(failed);
  }).finally(() => worker.terminate());
}

export async function readInWorker(file: File): Promise<Opened> {
  const received: Rows[] = [];
  // Each cell arrives with its own copy of its text, which every collection of garbage would have to walk.
  const shared = remembered((text: string) => text);
  const opened = await perform<Opened>([{ open: file, functions: FUNCTION_NAMES }], (message) => {
    for (const row of message.rows) row.forEach((cell, j) => typeof cell === "string" && (row[j] = shared(cell)));
    received.push(message);
  });
  return { ...opened, book: withRows(opened.book, received) };
}

export function writeInWorker(book: StoredBook): Promise<Blob> {
  return perform([...rowMessages(book), { save: withoutRows(book) }]);
}
