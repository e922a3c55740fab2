// Reads and writes files away from the page, which a large one would freeze.
import type { StoredBook } from "../report/xlsx/book";
import { writeBook } from "../report/xlsx/write";
import { type Opened, openFile } from "./open-file";
import { type Rows, rowMessages, withRows, withoutRows } from "./row-messages";

/** Either way, a book's rows go ahead of it. */
export type Request = { open: File; functions: string[] } | { save: StoredBook };

export type Reply = Rows | { result: Opened | Blob } | { failure: string };

const send = (reply: Reply): void => self.postMessage(reply);

const received: Rows[] = [];

async function perform(request: Request): Promise<Opened | Blob> {
  if ("save" in request) return writeBook(withRows(request.save, received));
  const opened = await openFile(request.open, request.functions);
  for (const rows of rowMessages(opened.book)) send(rows);
  return { ...opened, book: withoutRows(opened.book) };
}

self.onmessage = ({ data }: MessageEvent<Request | Rows>) =>
  "rows" in data
    ? received.push(data)
    : perform(data).then(
        (result) => send({ result }),
        ({ message }: Error) => send({ failure: message }),
      );
