// The kinds of file that `censkit report` writes.
import { sentences } from "../cells/wording";
import { reportPage } from "../report/html/page";
import { buildValuesReport } from "../report/sheet/build";
import { bookOf } from "../report/xlsx/from-plan";
import { writeBook } from "../report/xlsx/write";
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
  ".html": async (report) => reportPage({ ...report, document: await emptyDocument() }),
  async ".xlsx"({ study, situation: { choices }, source, date, format }) {
    const { picturesOf } = await import("./pictures");
    const pictures = await picturesOf(study.charts, format, await emptyDocument());
    // The data are in another file, so no sheet of this one is named.
    const named = { ...study, subject: sentences(study.subject, source && `Data: ${source}.`) };
    const plan = buildValuesReport({ name: "Report", study: named, choices, source: undefined, pictures, date });
    return new Uint8Array(await (await writeBook(bookOf(plan))).arrayBuffer());
  },
};
