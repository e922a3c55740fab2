// From a file and its flags to what the wizard would understand of it.
import { readFileSync, statSync } from "node:fs";
import { isBlank, quoted } from "../cells/cell";
import { counted } from "../cells/wording";
import { badInput } from "../core/refusal";
import { type FileContents, MAX_FILE_BYTES, readFile } from "../files/read-file";
import { type Choices, DEFAULT_CHOICES } from "../studies/choices";
import type { Problem } from "../studies/reading/problems";
import { type Understanding, understand } from "../studies/reading/understanding";
import { addressOf, range } from "../tables/area";
import { detectLayout } from "../tables/detect";
import { type Grid, type Layout, widthOf } from "../tables/layout";
import { describeSkipped } from "../tables/prepare";
import type { Sheet } from "../files/xlsx";
import { printable } from "./format";
import { answersFrom, asFlagRequest, describeRoles, limitFlag, withNamedColumns } from "./layout-flags";
import type { TableFlags } from "./table-flags";

export interface ReadTable {
  /** Its grid is the whole sheet, from A1. A CSV file's sheet is named "Data". */
  understanding: Understanding;
  /** The defaults, with the answers, limits and unit that the flags give. */
  choices: Choices;
}

const PROBLEMS_LISTED = 10;

function bytesOf(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory()) throw badInput(`There is no file ${path}.`);
  if (stats.size > MAX_FILE_BYTES) throw badInput("The file is larger than the limit of 100 MB. Split it.");
  return readFileSync(path);
}

function chooseSheet({ sheets }: FileContents, wanted: string | undefined): Sheet {
  const holdsResults = ({ grid }: { grid: Grid }): boolean =>
    detectLayout(grid).roles.some((role) => role === "result" || role === "countBelowLod");
  const candidates =
    wanted === undefined
      ? sheets.length > 1
        ? sheets.filter(holdsResults)
        : sheets
      : sheets.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (candidates.length === 1) return candidates[0];
  throw badInput(
    `Which sheet holds the results? Answer with --sheet and one of: ${sheets.map(({ name }) => quoted(name)).join(", ")}.`,
  );
}

/** An unquoted decimal comma or a stray separator moves every later field of its row. */
function requireFieldsUnderHeadings(grid: Grid, { headerRow, firstRow, lastRow }: Layout): void {
  if (headerRow < 0) return;
  const lastFilled = (row: number): number => grid[row]?.findLastIndex((cell) => !isBlank(cell)) ?? -1;
  const lastHeading = Math.max(lastFilled(headerRow), lastFilled(headerRow - 1));
  for (let row = firstRow; row <= lastRow; row++) {
    if (lastFilled(row) <= lastHeading) continue;
    throw badInput(
      `Row ${row + 1} has more fields than the header. Put quotes around any field that holds the separator, such as a decimal comma, or check --delimiter and --header-row.`,
    );
  }
}

export function describeProblem({ row, column, reason }: Problem): string {
  return printable(`Cell ${addressOf(range(row, column))} ${reason}`);
}

function requireAnswers({ datasets, questions, problems, table: { layout } }: Understanding, flags: TableFlags): void {
  if (datasets.length === 0)
    throw badInput("No column of results was found. Name it with --result, and check --header-row and --delimiter.");
  const open = questions.filter(({ answer }) => answer === undefined);
  if (open.length > 0) throw badInput(open.map((question) => printable(asFlagRequest(question))).join("\n"));
  const ambiguous = problems.find(({ reason }) => reason.includes("is ambiguous"));
  if (ambiguous) throw badInput(`${describeProblem(ambiguous)} Or answer with --decimal point|comma.`);
  const unlimited = problems.find(({ lacksLimit }) => lacksLimit);
  const hasLimits =
    layout.roles.some((role) => role === "lod" || role === "loq") || (layout.lodRow ?? layout.loqRow) !== undefined;
  if (unlimited && !hasLimits && !flags.omitProblems)
    throw badInput(`${describeProblem(unlimited)} Answer with --lod, and --loq if there is one.`);
}

/** Throws the open questions, each with the flag that answers it. `remark` is told how the file was read. */
export async function readTable(
  path: string,
  flags: TableFlags,
  remark: (text: string) => void = (text) => console.error(text),
): Promise<ReadTable> {
  const contents = await readFile(bytesOf(path), {
    ...flags,
    delimiter: flags.delimiter?.replace(/^(tab|\\t)$/, "\t"),
  });
  const { name, grid } = chooseSheet(contents, flags.sheet);
  if (flags.headerRow !== undefined && flags.headerRow !== 0 && !grid[flags.headerRow - 1])
    throw badInput(`--header-row: the table has no row ${flags.headerRow}.`);
  const detected = detectLayout(grid, flags.headerRow === undefined ? undefined : flags.headerRow - 1);
  const layout = withNamedColumns(grid, detected, flags);
  const choices: Choices = {
    ...DEFAULT_CHOICES,
    answers: answersFrom(flags, layout),
    lod: limitFlag(flags.lod),
    loq: limitFlag(flags.loq),
    toUnit: flags.toUnit,
    omitProblems: flags.omitProblems ?? false,
  };
  const place = { sheet: name || "Data", area: range(0, 0, grid.length - 1, widthOf(grid) - 1) };
  const understanding = await understand({ place, grid, layout, disguised: [] }, choices);
  const { table, preparation, problems } = understanding;
  if (contents.delimited) requireFieldsUnderHeadings(table.grid, table.layout);
  requireAnswers(understanding, flags);

  remark(printable(`Read rows ${layout.firstRow + 1} to ${table.layout.lastRow + 1}: ${describeRoles(grid, layout)}.`));
  if (describeSkipped(preparation)) remark(printable(describeSkipped(preparation)));
  if (contents.assumedEncoding)
    remark(`The file is not UTF-8, and was read as ${contents.assumedEncoding}. If names look wrong, give --encoding.`);
  if (problems.length > 0) {
    const consequence = flags.omitProblems
      ? "Such rows are left out."
      : "A group with such a row gets no statistics; --omit-problems leaves such rows out.";
    remark(`${counted(problems.length, "row")} cannot be read. ${consequence}`);
    for (const problem of problems.slice(0, PROBLEMS_LISTED)) remark(`  ${describeProblem(problem)}`);
  }
  return { understanding, choices };
}
