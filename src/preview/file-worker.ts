// Reads and writes files away from the page, which a large one would freeze.
import type { Cell } from "../cells/cell";
import type { StoredBook } from "../report/xlsx/book";
import { writeBook } from "../report/xlsx/write";
import { type Opened, openFile } from "./open-file";

export type Request = { open: File; functions: string[] } | { save: StoredBook };

export type Reply = { sheet: number; rows: Cell[][] } | { result: Opened | Blob } | { failure: string };

/** The page unpacks each message at one go. */
const CELLS_IN_A_MESSAGE = 20_000;

const send = (reply: Reply): void => self.postMessage(reply);

async function perform(request: Request): Promise<Opened | Blob> {
  if ("save" in request) return writeBook(request.save);
  const opened = await openFile(request.open, request.functions);
  opened.book.sheets.forEach(({ values }, sheet) => {
    let [rows, cells]: [Cell[][], number] = [[], 0];
    for (const row of values.splice(0)) {
      rows.push(row);
      if ((cells += row.length + 1) < CELLS_IN_A_MESSAGE) continue;
      send({ sheet, rows });
      [rows, cells] = [[], 0];
    }
    send({ sheet, rows });
  });
  return opened;
}

self.onmessage = ({ data }: MessageEvent<Request>) =>
  perform(data).then(
    (result) => send({ result }),
    ({ message }: Error) => send({ failure: message }),
  );
