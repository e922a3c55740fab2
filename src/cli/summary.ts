import { type Command, Option } from "commander";
import { SUMMARY } from "../analyses/summary";
import type { Cell, Table } from "../cells/cell";
import { ESTIMATE_CHOICES } from "../cells/options";
import { remembered } from "../cells/remembered";
import { Refusal, attempt, badInput, given } from "../core/refusal";
import { typedLimits } from "../studies/reading/datasets";
import { keyColumnsOf, mergeSummaries } from "../studies/table-summary";
import type { Grid } from "../tables/layout";
import { dataRows } from "../tables/sources";
import { FORMATS, formatTable } from "./format";
import { describeProblem, readTable, remarksOn } from "./read-table";
import { type TableFlags, number, withTableFlags } from "./table-flags";

export interface SummaryFlags extends TableFlags {
  distribution?: string;
  confidence?: number;
}

/** The rows of a group share one list of keys, since a list for each would take as much memory as the table. */
function keysOf(grid: Grid, rows: readonly number[], columns: readonly number[]): Cell[][] {
  const extended = remembered((keys: Cell[]) => remembered((cell: Cell) => [...keys, cell]));
  const none: Cell[] = [];
  return rows.map((row) => {
    let keys = none;
    for (let j = 0; j < columns.length; j++) keys = extended(keys)(grid[row][columns[j]] ?? "");
    return keys;
  });
}

/** `remark` is told how the file was read. */
export async function summariseFile(
  path: string,
  flags: SummaryFlags,
  remark = (text: string): void => console.error(text),
): Promise<Table> {
  const file = await readTable(path, flags);
  for (const text of remarksOn(file)) remark(text);
  const { understanding, choices } = file;
  const { table, datasets, problems } = understanding;
  const { grid, layout } = table;
  // Empty and skipped rows are taken out, so that they do not show up as results left out.
  const rows = dataRows(grid, layout);
  const keyColumns = keyColumnsOf(layout, datasets[0]);
  const keys = keyColumns.length > 0 ? keysOf(grid, rows, keyColumns) : undefined;
  const findings = understanding.cells.map((cells, i) => {
    if (cells instanceof Refusal) return cells;
    const whole = !datasets[i].aligned || rows.length > layout.lastRow - layout.firstRow;
    const values = whole ? cells : rows.map((row) => (cells as Cell[])[row - layout.firstRow]);
    return attempt(() => SUMMARY.find(values, keys, typedLimits(choices), flags.distribution, flags.confidence));
  });
  const read = findings.flatMap((found) => given(found)?.groups ?? []).some(({ counts }) => counts);
  if (problems.length > 0 && !read) throw badInput(`No group could be read. ${describeProblem(problems[0], true)}`);
  const parts = findings.map((found, i) => ({
    dataset: datasets[i],
    table: found instanceof Refusal ? found : (SUMMARY.view(found) as Table),
  }));
  return mergeSummaries(grid, layout, parts);
}

export function addSummaryCommand(program: Command): void {
  const command = program
    .command("summary")
    .description("Print the CENS.SUMMARY table of a CSV or xlsx file. A column is named by its heading or its letter.")
    .argument("<file>")
    .addOption(
      new Option("--format <format>", "table has six significant digits; the others have all")
        .choices(FORMATS)
        .default("table"),
    )
    .addOption(
      new Option("--distribution <name>", "the distribution for the mean (default: weibull)").choices(ESTIMATE_CHOICES),
    )
    .option("--confidence <level>", "such as 0.95 (default) or 90", number);
  withTableFlags(command).action(async (file: string, flags: SummaryFlags & { format: (typeof FORMATS)[number] }) => {
    process.stdout.write(formatTable(await summariseFile(file, flags), flags.format));
  });
}
