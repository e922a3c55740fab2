// From a file and its flags to what the wizard would understand of it.
import { readFileSync, statSync } from "node:fs";
import { type Cell, isBlank, quoted } from "../cells/cell";
import { counted, sentences } from "../cells/wording";
import { badInput } from "../core/refusal";
import { type FileContents, MAX_FILE_BYTES, readFile } from "../files/read-file";
import { type Choices, DEFAULT_CHOICES } from "../studies/choices";
import type { Problem } from "../studies/reading/problems";
import { type Understanding, understand } from "../studies/reading/understanding";
import { addressOf, range } from "../tables/area";
import { detectLayout } from "../tables/detect";
import { type Grid, type Layout, columnsWith, widthOf } from "../tables/layout";
import type { Sheet } from "../files/xlsx";
import { printable } from "./format";
import { answersFrom, asFlagRequest, limitFlag, withNamedColumns } from "./layout-flags";
import type { TableFlags } from "./table-flags";

export interface ReadTable {
  /** Its grid is the whole sheet, from A1. A CSV file's sheet is named "Data". */
  understanding: Understanding;
  /** The defaults, with the answers, limits and unit that the flags give. */
  choices: Choices;
  /** The sheets of an xlsx file that were not read. */
  otherSheets: Sheet[];
  date1904: boolean;
  /** What to tell the user after the account of the columns. */
  remarks: string[];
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

/**
 * An unquoted decimal comma or a stray separator moves every later field of its row. A few such rows are problems, whose
 * results are struck out. Many show that the file is split wrongly.
 */
function strikeOutShiftedRows(grid: Cell[][], layout: Layout): Problem[] {
  const { headerRow, firstRow } = layout;
  const lastRow = (layout.judgement?.secondTableRow ?? layout.lastRow + 1) - 1;
  const lastFilled = (row: number): number => grid[row]?.findLastIndex((cell) => !isBlank(cell)) ?? -1;
  const lastHeading = Math.max(lastFilled(headerRow), lastFilled(headerRow - 1));
  const rows: number[] = [];
  for (let row = firstRow; row <= lastRow && headerRow >= 0 && lastHeading < grid[row].length - 1; row++)
    if (lastFilled(row) > lastHeading) rows.push(row);
  const results = columnsWith(layout, "result");
  const remedy = "Put quotes around any field that holds the separator, such as a decimal comma";
  if (rows.length > 0 && (results.length === 0 || 5 * rows.length > lastRow - firstRow + 1))
    throw badInput(
      `Row ${rows[0] + 1} has more fields than the header. ${remedy}, or check --delimiter and --header-row.`,
    );
  const reason = `is in a row with more fields than the header. ${remedy}.`;
  return rows.flatMap((row) =>
    results.map((column) => {
      grid[row][column] = "#SHIFTED!";
      return { row, column, reason, lacksLimit: false };
    }),
  );
}

export function describeProblem({ row, column, reason, lacksLimit }: Problem, withRemedy = false): string {
  const remedy = withRemedy && lacksLimit && "Answer with --lod, and --loq if there is one.";
  return printable(sentences(`Cell ${addressOf(range(row, column))} ${reason}`, remedy));
}

function requireAnswers({ datasets, questions, problems, table, cells }: Understanding, flags: TableFlags): void {
  const open = questions.filter(({ answer }) => answer === undefined);
  // One flag answers for all the columns of 0 and 1.
  const asked = open.filter(
    ({ id }, i) => !id.startsWith("binary") || open.findIndex((other) => other.id.startsWith("binary")) === i,
  );
  if (open.length > 0) throw badInput(asked.map((question) => printable(asFlagRequest(question))).join("\n"));
  if (datasets.length === 0)
    throw badInput("No column of results was found. Name it with --result, and check --header-row and --delimiter.");
  const ambiguous = problems.find(({ reason }) => reason.includes("is ambiguous"));
  if (ambiguous) throw badInput(`${describeProblem(ambiguous)} Or answer with --decimal point|comma.`);
  // Where no nondetect has a limit, that is how the table is written, and no slip in one row.
  const unlimited = problems.filter(({ lacksLimit }) => lacksLimit);
  const { roles, lodRow, loqRow } = table.layout;
  if (
    unlimited.length < 2 ||
    flags.omitProblems ||
    roles.includes("lod") ||
    roles.includes("loq") ||
    (lodRow ?? loqRow) !== undefined
  )
    return;
  const someLimit = cells.some(
    (values) => Array.isArray(values) && values.flat().some((cell) => /^< ?[\d.]/.test(String(cell))),
  );
  if (!someLimit) throw badInput(describeProblem(unlimited[0], true));
}

/** Throws the open questions, each with the flag that answers it. */
export async function readTable(path: string, flags: TableFlags): Promise<ReadTable> {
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
  const shifted = contents.delimited ? strikeOutShiftedRows(grid, layout) : [];
  const place = { sheet: name || "Data", area: range(0, 0, grid.length - 1, widthOf(grid) - 1) };
  const understanding = await understand({ place, grid, layout, disguised: [] }, choices);
  const { problems, description, warnings } = understanding;
  for (const problem of shifted.length > 0 ? problems : [])
    Object.assign(
      problem,
      shifted.find(({ row, column }) => row === problem.row && column === problem.column),
    );
  requireAnswers(understanding, flags);

  const remarks = [description, ...warnings.map((sentence) => `Warning: ${sentence}`)].map(printable);
  if (contents.assumedEncoding)
    remarks.push(
      `The file is not UTF-8, and was read as ${contents.assumedEncoding}. If names look wrong, give --encoding.`,
    );
  if (problems.length > 0) {
    const consequence = flags.omitProblems
      ? "Such rows are left out."
      : "A group with such a row gets no statistics; --omit-problems leaves such rows out.";
    const remedy =
      problems.some(({ lacksLimit }) => lacksLimit) && "--lod and --loq give limits where the table has none.";
    remarks.push(sentences(`${counted(problems.length, "row")} cannot be read.`, consequence, remedy));
    for (const problem of problems.slice(0, PROBLEMS_LISTED)) remarks.push(`  ${describeProblem(problem)}`);
  }
  const otherSheets = contents.sheets.filter((sheet) => sheet.grid !== grid);
  if (otherSheets.length > 0)
    remarks.push(
      printable(
        `Only the sheet ${quoted(name)} is read, and not ${otherSheets.map((sheet) => quoted(sheet.name)).join(", ")}.`,
      ),
    );
  return { understanding, choices, otherSheets, date1904: contents.date1904, remarks };
}

/** How the file was read. A question that reads further columns has an account of its own. */
export function remarksOn(
  { understanding, remarks }: ReadTable,
  account: readonly string[] = understanding.account,
): string[] {
  return [...account.map(printable), ...remarks];
}
