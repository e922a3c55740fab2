// The kinds of file that `censkit report` writes.
import { reportPage } from "../report/html/page";
import type { Format } from "../studies/numbers";
import type { Situation, Study } from "../studies/study";

interface Report {
  study: Study;
  situation: Situation;
  source: string | undefined;
  date: Date;
  format: Format;
}

/** Loaded only here, so that the other commands start quickly. */
async function emptyDocument(): Promise<Document> {
  const { parseHTML } = await import("linkedom/worker");
  return parseHTML("<html></html>").document;
}

export const REPORT_WRITERS: Record<string, (report: Report) => Promise<string | Uint8Array>> = {
  ".html": async ({ situation: { choices }, ...report }) =>
    reportPage({ ...report, choices, account: [], document: await emptyDocument() }),
};
