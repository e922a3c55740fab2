// Writes an analysis's report into the workbook.
import { type ValuesInputs, buildReport, buildValuesReport } from "../report/sheet/build";
import { inspectReport } from "../report/sheet/inspect";
import { plainFormulas, watchedIn } from "../report/sheet/live";
import { reportName } from "../report/sheet/names";
import { faultIn } from "../report/sheet/read-back";
import { summingAhead } from "../report/sheet/watch";
import { writeSheets } from "../report/sheet/write";
import type { Picture } from "../report/sheet-plan";
import { type Workbook, freeName } from "../report/workbook";
import type { Format } from "../studies/numbers";
import type { Study } from "../studies/study";
import { paced, pacer, turn } from "../tables/pace";
import type { Analysis } from "./analysis";
import { pictureOf } from "./picture";

export interface Commission {
  workbook: Workbook;
  analysis: Analysis;
  study: Study;
  format: Format;
}

async function inputsOf({ analysis, study, format }: Commission): Promise<Omit<ValuesInputs, "name">> {
  const pictures: Picture[] = [];
  // Bringing the analysis up to date may just have held the page.
  await turn();
  const pause = pacer();
  for (const chart of study.charts) {
    pictures.push(await pictureOf(chart, format));
    await pause();
  }
  return { study, choices: analysis.choices, source: analysis.table?.place, pictures, date: new Date() };
}

/** A sheet of the user's own may have taken the name of one that was deleted. */
async function sheetsStillOurs(workbook: Workbook, { report, annexes = [] }: Analysis): Promise<string[]> {
  const ours: string[] = [];
  for (const sheet of await workbook.sheetNames())
    if ((sheet === report || annexes.includes(sheet)) && (await inspectReport(workbook, sheet))) ours.push(sheet);
  return ours;
}

/** With `inPlace`, over the analysis's own report. `readBack` gives what is wrong with the sheets, if anything. */
export async function writeLiveReport(
  commission: Commission,
  inPlace: boolean,
): Promise<{ report: string; annexes: string[]; readBack(): Promise<string | undefined> }> {
  const { workbook, analysis } = commission;
  const own = inPlace ? await sheetsStillOurs(workbook, analysis) : [];
  const taken = (await workbook.sheetNames()).filter((sheet) => !own.includes(sheet));
  const pause = pacer();
  const inputs = await inputsOf(commission);
  if (analysis.understanding) await paced(summingAhead(watchedIn(commission.study, analysis.understanding)));
  await pause();
  const plan = buildReport({
    ...inputs,
    name: own.find((sheet) => sheet === analysis.report) ?? freeName([...taken, ...own], reportName(analysis)),
    taken,
    understanding: analysis.understanding,
    isOpenBelow: analysis.footing?.openBelow,
    excelTable: analysis.table && (await workbook.tableAt(analysis.table.place)),
    hasCharts: workbook.hasCharts,
    hasHstack: workbook.hasHstack,
    hasSpillReferences: workbook.hasSpillReferences,
  });
  await pause();
  await writeSheets(workbook, plan, own);
  const annexes = (plan.annexes ?? []).map(({ name }) => name);
  return { report: plan.name, annexes, readBack: () => faultIn(workbook, plan) };
}

/** Returns the name of its first sheet. */
export async function writeValuesReport(commission: Commission): Promise<string> {
  const { workbook, analysis, study } = commission;
  const taken = await workbook.sheetNames();
  const name = freeName(taken, reportName(analysis), " (values)");
  const formulas = plainFormulas(study, analysis.understanding);
  await writeSheets(workbook, buildValuesReport({ ...(await inputsOf(commission)), name, taken, formulas }));
  return name;
}
