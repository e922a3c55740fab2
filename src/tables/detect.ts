// Reads a table's layout. Headings propose roles, the data judge the whole reading, and what stays in doubt is recorded.
import { type Steps, atOnce } from "../core/steps";
import { bindFlags, bindLimits, withFlaggedOthers } from "./binding";
import { takeAsCertificate } from "./certificate";
import { setAsideStatistics } from "./derived";
import { Draft } from "./draft";
import { type Evidence, evidenceOfColumns } from "./evidence";
import { findFlags, findRemarks, isSure, keepOneBinaryFlag } from "./find-flags";
import { chooseKeys } from "./keys";
import { type Grid, type Judgement, type Layout, type Role, widthOf } from "./layout";
import { judgeLimits, takeLowerLimit } from "./limits";
import { measurementsIn } from "./measurements";
import { giveOwnRoles, holdsYears } from "./own-roles";
import { paced } from "./pace";
import { propose, recognise } from "./recognise";
import { chooseResults, leadsAmong } from "./results";
import { findHeaderRow, findRows } from "./rows";
import { otherHeaders, tableBeside, titleAbove } from "./second-table";
import { countRoleOfHeading, wordsOf } from "./vocabulary";

type Rows = Omit<Layout, "roles">;

/** A table that gives the limits, and how many results fell below, between and above them. */
function takeAsCounts(draft: Draft): boolean {
  const { columns } = draft;
  const hasLimits = columns.some(
    ({ named, heading, numeric }) => (named === "lod" || named === "loq") && numeric && !countRoleOfHeading(heading),
  );
  const roles = columns.map(({ heading, distinct }) =>
    distinct.every((cell) => Number.isInteger(Number(cell))) ? countRoleOfHeading(heading) : undefined,
  );
  if (!hasLimits || !roles.includes("countBelowLod") || columns.some(({ named }) => named === "result")) return false;
  columns.forEach((column, i) => roles[i] && draft.give(column, roles[i]));
  return true;
}

/** Where each row is a sample by itself, its keys only name it. */
function nameRows(draft: Draft): void {
  const open = draft.having(undefined).filter(({ numeric }) => !numeric);
  const analyte = open.find(({ named }) => named === "analyte") ?? open.find(({ named }) => !named);
  if (analyte && draft.having("analyte").length === 0) draft.give(analyte, "analyte");
  for (const column of open.filter(({ named }) => named === "site" || named === "subdivision"))
    draft.give(column, "group");
}

/** Lower is better: the sampling date over a year, a later date, or a month. */
function dateRank(column: Evidence): number {
  const { heading, numeric, distinct, documented } = column;
  const words = wordsOf(heading);
  if (documented) return -1;
  if (numeric && distinct.every((cell) => Number(cell) <= 31)) return 3;
  return /analy|prep|receiv|report|extract/.test(words)
    ? 2
    : Number(/\b(year|jahr)\b/.test(words) || holdsYears(column));
}

/** An export may have several dates, and for one result several limits and units. */
function keepOne(draft: Draft, role: Role, rank: (column: Evidence) => number = () => 0): void {
  const [, ...spare] = draft.having(role).sort((x, y) => rank(x) - rank(y));
  for (const column of spare) draft.give(column, "ignore", "has the same role as a column that is used");
}

function* judgeResults(draft: Draft, rows: Rows): Steps {
  const hasHeader = rows.headerRow >= 0;
  findFlags(
    draft,
    measurementsIn(draft, hasHeader).filter(({ binary }) => !binary),
  );
  yield;
  const measurements = measurementsIn(draft, hasHeader);
  if (takeAsCertificate(draft, measurements)) {
    for (const column of measurements) draft.give(column, "result");
    setAsideStatistics(draft, true);
    nameRows(draft);
    bindFlags(draft, measurements, new Map(), false);
    bindLimits(draft, measurements, new Map());
    return;
  }
  yield* chooseKeys(draft, leadsAmong(draft, measurements));
  yield;
  // Within an analyte, a flag shows far more plainly than across them all.
  if (!draft.having("flag").some((flag) => isSure(flag, draft)))
    findFlags(
      draft,
      draft.having(undefined).filter((column) => measurements.includes(column)),
    );
  const leads = leadsAmong(
    draft,
    draft.having(undefined).filter((column) => measurements.includes(column)),
  );
  const spare = draft.having(undefined).filter((column) => measurements.includes(column) && column !== leads[0]);
  if (leads.length === 1 && (rows.lodRow ?? rows.loqRow) === undefined) judgeLimits(draft, leads[0], spare);
  const copies = chooseResults(draft, measurements);
  const results = draft.having("result");
  if (results.length === 1 && results[0] !== leads[0]) judgeLimits(draft, results[0], spare);
  yield;
  findRemarks(draft);
  const withCopies = draft.columns.filter((column) => results.includes(column) || copies.has(column));
  bindFlags(draft, withFlaggedOthers(draft, withCopies), copies);
  if (results.length > 1) bindLimits(draft, withCopies, copies);
  if (results.length !== 1) return;
  const distance = ({ index, documented }: Evidence): number => (documented ? 0 : Math.abs(index - results[0].index));
  takeLowerLimit(draft, results[0]);
  for (const role of ["lod", "loq", "standard"] as const) keepOne(draft, role);
  keepOne(draft, "unit", (column) => (column.named === "unit" ? 0 : 1000) + distance(column));
  keepOneBinaryFlag(draft, results[0]);
}

function* judge(grid: Grid, rows: Rows, judgement: Judgement, left: number, right: number): Steps<Role[]> {
  const columns = yield* evidenceOfColumns(grid, rows, left, right);
  const format = recognise(columns.map(({ heading }) => heading));
  if (format) {
    judgement.format = format.name;
    propose(format, columns);
  }
  const draft = new Draft(columns, format, judgement);
  const isCountTable = takeAsCounts(draft);
  giveOwnRoles(draft, (rows.lodRow ?? rows.loqRow) !== undefined);
  keepOne(draft, "date", dateRank);
  for (const role of ["limitUnit", "limitType", "sampleType"] as const) keepOne(draft, role);
  if (isCountTable) nameRows(draft);
  else yield* judgeResults(draft, rows);
  for (const column of draft.having(undefined))
    if (column.distinct.length === 1) judgement.reasons[column.index] = "holds one value throughout";
  return columns.map((column) => draft.roleOf(column) ?? "ignore");
}

function* detection(grid: Grid, headerRow = findHeaderRow(grid)): Steps<Layout> {
  yield;
  const rows = findRows(grid, headerRow);
  const judgement: Judgement = { reasons: {}, doubts: [], serves: {}, subdivisions: [] };
  const [header] = otherHeaders(grid, rows);
  if (header !== undefined)
    judgement.secondTableRow = titleAbove(grid, header) > rows.firstRow ? titleAbove(grid, header) : header;
  const first = { ...rows, lastRow: (judgement.secondTableRow ?? rows.lastRow + 1) - 1 };
  const [beside, width] = [tableBeside(grid, first), widthOf(grid)];
  if (beside !== undefined) judgement.secondTableColumn = beside;
  const roles = yield* judge(grid, first, judgement, 0, beside ?? width);
  if (beside !== undefined) roles.push(...(yield* judge(grid, first, judgement, beside, width)));
  return { ...rows, roles, judgement };
}

/** `headerRow` overrides the detected one; -1 says that there is none. */
export function detectLayout(grid: Grid, headerRow?: number): Layout {
  return atOnce(detection(grid, headerRow));
}

/** The same, with pauses in which a page can draw. */
export function detectLayoutPaced(grid: Grid, headerRow?: number): Promise<Layout> {
  return paced(detection(grid, headerRow));
}
