// An analysis as the pane holds it, and how it is brought up to date with the workbook.
import { inspectReport } from "../report/sheet/inspect";
import { reportName } from "../report/sheet/names";
import type { Workbook } from "../report/workbook";
import { type Choices, DEFAULT_CHOICES } from "../studies/choices";
import type { SideTable } from "../studies/formula-tree";
import { untidinessOf } from "../studies/programme/tidying";
import { likeliestQuestion, obstacleTo, questionNamed } from "../studies/questions";
import { type SourceTable, fingerprintOf } from "../studies/reading/source-table";
import { type Understanding, activeFilters, understand } from "../studies/reading/understanding";
import { readSideColumns } from "../studies/side-columns";
import { pacer } from "../tables/pace";
import { findSelected, followTable, savedSourceOf } from "./follow-table";
import { obstacleIn } from "./obstacle";
import type { Footing, SavedAnalysis } from "./saved-analysis";
import { loadSideTables } from "../report/side-tables";

export interface Analysis {
  table?: SourceTable;
  footing?: Footing;
  understanding: Understanding | undefined;
  sideTables?: readonly SideTable[];
  date1904?: boolean;
  choices: Choices;
  /** The sheet of its live report, and those of that report's long tables. */
  report?: string;
  annexes?: string[];
}

export interface Resumed {
  analysis: Analysis;
  changed: boolean;
  /** The step that needs the user before the question can be answered again, and why. */
  halt?: { step: "data" | "question"; text: string };
}

/** Every field is named, so that it replaces all of the analysis before it. */
export const NO_ANALYSIS: Analysis = {
  table: undefined,
  footing: undefined,
  understanding: undefined,
  sideTables: undefined,
  date1904: undefined,
  choices: DEFAULT_CHOICES,
  report: undefined,
  annexes: undefined,
};

/** With what the questions will ask of the table worked out, so that showing them does not hold up the page. */
export async function understandAhead(table: SourceTable, choices: Choices): Promise<Understanding> {
  const pause = pacer();
  const understanding = await understand(table, choices);
  await pause();
  await readSideColumns(understanding);
  await pause();
  untidinessOf(understanding);
  await pause();
  return understanding;
}

async function surroundings(workbook: Workbook, table: SourceTable): Promise<Partial<Analysis>> {
  return { sideTables: await loadSideTables(workbook, table.place.sheet), date1904: await workbook.date1904() };
}

/** The selected table, with the question that it likeliest raises. */
export async function startAnalysis(workbook: Workbook): Promise<Analysis> {
  const found = await findSelected(workbook);
  if (!found) return NO_ANALYSIS;
  const understanding = await understandAhead(found.table, DEFAULT_CHOICES);
  const analysis = { ...NO_ANALYSIS, ...found, ...(await surroundings(workbook, found.table)), understanding };
  if (understanding.datasets.length === 0) return analysis;
  return { ...analysis, choices: { ...DEFAULT_CHOICES, question: likeliestQuestion(analysis) } };
}

export function toSaved(analysis: Analysis): SavedAnalysis {
  const { table, footing, understanding, choices, report, annexes } = analysis;
  // The analyte that is picked for being first must stay picked when another sorts before it.
  const picked = understanding ? activeFilters(understanding, choices).map(({ column, key }) => [column, key]) : [];
  return {
    source: table && footing && savedSourceOf({ table, footing }),
    choices: { ...choices, filters: { ...choices.filters, ...Object.fromEntries(picked) } },
    about: canBeAsked(analysis) ? reportName(analysis) : undefined,
    report,
    annexes,
  };
}

function canBeAsked({ understanding, choices }: Analysis): boolean {
  return understanding ? !obstacleIn(understanding, choices) : Boolean(questionNamed(choices.question).needsNoData);
}

/** The choices that name no column, analyte or unit. */
function generalChoices({ question, distribution, method, confidence, percentile, resamples, seed }: Choices): Choices {
  return { ...DEFAULT_CHOICES, question, distribution, method, confidence, percentile, resamples, seed };
}

function haltOf(analysis: Analysis, { about }: SavedAnalysis, change: string | undefined): Resumed["halt"] {
  if (change === "columns")
    return {
      step: "data",
      text: "The table's columns have changed, so it was read afresh. Check it, and choose again.",
    };
  if (change === "roles" || !canBeAsked(analysis))
    return { step: "data", text: "The table has changed since it was read. Check it, and go on." };
  if (obstacleTo(analysis) || (about !== undefined && reportName(analysis) !== about))
    return {
      step: "question",
      text: "The table has changed, and these choices may no longer pick the same results. Check them.",
    };
  return undefined;
}

/** Reads the workbook again for a saved analysis. `known` is that analysis as the pane holds it, if it does. */
export async function resume(workbook: Workbook, saved: SavedAnalysis, known?: Analysis): Promise<Resumed> {
  const { source, report, annexes } = saved;
  if (!source)
    return { analysis: known ?? { ...NO_ANALYSIS, choices: saved.choices, report, annexes }, changed: false };
  const { table, footing, change } = await followTable(workbook, source, report, known !== undefined);
  const around = await surroundings(workbook, table);
  const stateOf = ({ table: read, sideTables = [] }: Partial<Analysis>): string =>
    JSON.stringify([
      read?.place,
      read?.disguised.length,
      sideTables.map(({ place, grid }) => [place, fingerprintOf(grid)]),
    ]);
  if (known && !change && stateOf(known) === stateOf({ table, ...around })) return { analysis: known, changed: false };

  const isAnother = change === "columns";
  const choices = isAnother ? generalChoices(saved.choices) : saved.choices;
  const understanding = await understandAhead(table, choices);
  const analysis = {
    ...NO_ANALYSIS,
    table,
    footing,
    ...around,
    understanding,
    choices,
    ...(!isAnother && { report, annexes }),
  };
  const changed = change !== undefined || known !== undefined;
  return { analysis, changed, halt: changed ? haltOf(analysis, saved, change) : undefined };
}

/** Those whose sheets are still there, under their present names. */
export async function presentReports(
  workbook: Workbook,
  reports: readonly SavedAnalysis[],
): Promise<Map<string, string>> {
  const sheets = await workbook.sheetNames();
  const written = reports.flatMap(({ report }) => report ?? []);
  const names = new Map(written.filter((name) => sheets.includes(name)).map((name) => [name, name]));
  for (const sheet of sheets) {
    if (names.size === written.length || written.includes(sheet)) continue;
    const { writtenAs } = (await inspectReport(workbook, sheet)) ?? {};
    if (writtenAs && written.includes(writtenAs) && !names.has(writtenAs)) names.set(writtenAs, sheet);
  }
  return names;
}
