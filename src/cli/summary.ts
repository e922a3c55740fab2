import { readFileSync, statSync } from "node:fs";
import { type Problem, problemsIn } from "../studies/reading/problems";
import { calculateInPlace } from "../studies/formula-tree";
import { mergeSummaries, summaryExpression } from "../studies/table-summary";
import { type Table, isBlank, quoted } from "../cells/cell";
import { datasetsOf, typedLimits } from "../studies/reading/datasets";
import { detectLayout } from "../tables/detect";
import { evaluate } from "../studies/formula-tree";
import { type Grid, type Layout, columnLetters, isEmptyRow } from "../tables/layout";
import { type Prepared, describeSkipped, prepare } from "../tables/prepare";
import { counted } from "../cells/wording";
import { Refusal, badInput } from "../core/refusal";
import { type FileContents, type FileOptions, MAX_FILE_BYTES, readFile } from "../files/read-file";
import { printable } from "./format";
import {
  type LayoutFlags,
  answersFrom,
  asFlagRequest,
  describeRoles,
  limitFlag,
  withNamedColumns,
} from "./layout-flags";

export interface SummaryFlags extends LayoutFlags, FileOptions {
  sheet?: string;
  headerRow?: number;
  toUnit?: string;
  omitProblems?: boolean;
  distribution?: string;
  confidence?: number;
}

const PROBLEMS_LISTED = 10;

function bytesOf(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory()) throw badInput(`There is no file ${path}.`);
  if (stats.size > MAX_FILE_BYTES) throw badInput("The file is larger than the limit of 100 MB. Split it.");
  return readFileSync(path);
}

function chooseSheet({ sheets }: FileContents, wanted: string | undefined): Grid {
  const holdsResults = ({ grid }: { grid: Grid }): boolean =>
    detectLayout(grid).roles.some((role) => role === "result" || role === "countBelowLod");
  const candidates =
    wanted === undefined
      ? sheets.length > 1
        ? sheets.filter(holdsResults)
        : sheets
      : sheets.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (candidates.length === 1) return candidates[0].grid;
  throw badInput(
    `Which sheet holds the results? Answer with --sheet and one of: ${sheets.map(({ name }) => quoted(name)).join(", ")}.`,
  );
}

/** An unquoted decimal comma or a stray separator moves every later field of its row. */
function requireFieldsUnderHeadings(
  grid: Grid,
  { headerRow, firstRow, lastRow }: Layout,
  lineOf: readonly number[],
): void {
  if (headerRow < 0) return;
  const lastFilled = (row: number): number => grid[row]?.findLastIndex((cell) => !isBlank(cell)) ?? -1;
  const lastHeading = Math.max(lastFilled(headerRow), lastFilled(headerRow - 1));
  for (let row = firstRow; row <= lastRow; row++) {
    if (lastFilled(row) <= lastHeading) continue;
    throw badInput(
      `Row ${lineOf[row]} has more fields than the header. Put quotes around any field that holds the separator, such as a decimal comma, or check --delimiter and --header-row.`,
    );
  }
}

/** Empty and skipped rows are taken out, so that they do not show up as results left out. */
function tableIn(sheet: Grid, flags: SummaryFlags): Prepared & { lineOf: number[] } {
  if (flags.headerRow !== undefined && flags.headerRow !== 0 && !sheet[flags.headerRow - 1])
    throw badInput(`--header-row: the table has no row ${flags.headerRow}.`);
  const detected = detectLayout(sheet, flags.headerRow === undefined ? undefined : flags.headerRow - 1);
  const kept = [...sheet.keys()].filter(
    (row) => row < detected.firstRow || row > detected.lastRow || !isEmptyRow(sheet[row]),
  );
  const grid = kept.map((row) => sheet[row]);
  const layout = withNamedColumns(
    grid,
    kept.length < sheet.length ? detectLayout(grid, detected.headerRow) : detected,
    flags,
  );
  const prepared = prepare(grid, layout, answersFrom(flags, layout));
  const skipped = new Set(prepared.skippedRows);
  const stands = (_: unknown, row: number): boolean => !skipped.has(row);
  return {
    ...prepared,
    grid: prepared.grid.filter(stands),
    layout: { ...prepared.layout, lastRow: prepared.layout.lastRow - skipped.size },
    lineOf: kept.filter(stands).map((row) => row + 1),
  };
}

/** `remark` is told how the file was read. */
export async function summariseFile(path: string, flags: SummaryFlags, remark: (text: string) => void): Promise<Table> {
  const contents = await readFile(bytesOf(path), {
    ...flags,
    delimiter: flags.delimiter?.replace(/^(tab|\\t)$/, "\t"),
  });
  const sheet = chooseSheet(contents, flags.sheet);
  const { grid, layout, questions, preparation, lineOf } = tableIn(sheet, flags);
  if (contents.delimited) requireFieldsUnderHeadings(grid, layout, lineOf);

  const reading = {
    questions,
    lod: limitFlag(flags.lod),
    loq: limitFlag(flags.loq),
    toUnit: flags.toUnit,
    omitProblems: flags.omitProblems,
  };
  const datasets = datasetsOf(grid, layout, reading);
  if (datasets.length === 0)
    throw badInput("No column of results was found. Name it with --result, and check --header-row and --delimiter.");
  const open = questions.filter(({ answer }) => answer === undefined);
  if (open.length > 0) throw badInput(open.map((question) => printable(asFlagRequest(question))).join("\n"));

  const problems = (await Promise.all(datasets.map((dataset) => problemsIn(dataset, grid)))).flat();
  const describe = ({ row, column, reason }: Problem): string =>
    printable(`Cell ${columnLetters(column)}${lineOf[row]} ${reason}`);
  const ambiguous = problems.find(({ reason }) => reason.includes("is ambiguous"));
  if (ambiguous) throw badInput(`${describe(ambiguous)} Or answer with --decimal point|comma.`);
  const unlimited = problems.find(({ lacksLimit }) => lacksLimit);
  const hasLimits =
    layout.roles.some((role) => role === "lod" || role === "loq") || (layout.lodRow ?? layout.loqRow) !== undefined;
  if (unlimited && !hasLimits && !flags.omitProblems)
    throw badInput(`${describe(unlimited)} Answer with --lod, and --loq if there is one.`);

  remark(
    printable(`Read rows ${lineOf[layout.firstRow]} to ${lineOf[layout.lastRow]}: ${describeRoles(grid, layout)}.`),
  );
  if (preparation.skipped) remark(printable(describeSkipped(preparation)));
  if (contents.assumedEncoding)
    remark(`The file is not UTF-8, and was read as ${contents.assumedEncoding}. If names look wrong, give --encoding.`);
  if (problems.length > 0) {
    const consequence = flags.omitProblems
      ? "Such rows are left out."
      : "A group with such a row gets no statistics; --omit-problems leaves such rows out.";
    remark(`${counted(problems.length, "row")} cannot be read. ${consequence}`);
    for (const problem of problems.slice(0, PROBLEMS_LISTED)) remark(`  ${describe(problem)}`);
  }

  const parts = [];
  for (const dataset of datasets) {
    const expression = summaryExpression(grid, layout, dataset, { ...flags, limits: typedLimits(reading) });
    const table = await evaluate(expression, grid, calculateInPlace).catch((error: unknown) =>
      error instanceof Refusal ? error : Promise.reject(error),
    );
    parts.push({ dataset, table: table as Table | Refusal });
  }
  const table = mergeSummaries(grid, layout, parts);
  const counts = table[0].lastIndexOf("n");
  if (problems.length > 0 && table.slice(1).every((row) => row[counts] === ""))
    throw badInput(`No group could be read. ${describe(problems[0])}`);
  return table;
}
