import { type Command, Option } from "commander";
import type { Table } from "../cells/cell";
import { DISTRIBUTION_CHOICES } from "../cells/options";
import { Refusal, badInput } from "../core/refusal";
import { calculateInPlace, evaluate } from "../studies/formula-tree";
import { datasetsOf, typedLimits } from "../studies/reading/datasets";
import { mergeSummaries, summaryExpression } from "../studies/table-summary";
import { isEmptyRow } from "../tables/layout";
import { FORMATS, formatTable } from "./format";
import { describeProblem, readTable } from "./read-table";
import { type TableFlags, number, withTableFlags } from "./table-flags";

export interface SummaryFlags extends TableFlags {
  distribution?: string;
  confidence?: number;
}

/** `remark` is told how the file was read. */
export async function summariseFile(
  path: string,
  flags: SummaryFlags,
  remark?: (text: string) => void,
): Promise<Table> {
  const { understanding, choices } = await readTable(path, flags, remark);
  const { table: whole, questions, problems } = understanding;
  // Empty and skipped rows are taken out, so that they do not show up as results left out.
  const { firstRow, lastRow } = whole.layout;
  const grid = whole.grid.filter((row, i) => i < firstRow || (i <= lastRow && !isEmptyRow(row)));
  const layout = { ...whole.layout, lastRow: grid.length - 1 };
  grid.push(...whole.grid.slice(lastRow + 1).slice(0, 100));
  for (const kind of ["lodRow", "loqRow", "unitRow", "standardRow"] as const)
    if ((layout[kind] ?? 0) > lastRow) layout[kind] = (layout[kind] ?? 0) - lastRow + layout.lastRow;

  const parts = [];
  for (const dataset of datasetsOf(grid, layout, { ...choices, questions })) {
    const expression = summaryExpression(grid, layout, dataset, { ...flags, limits: typedLimits(choices) });
    const table = await evaluate(expression, grid, calculateInPlace).catch((error: unknown) =>
      error instanceof Refusal ? error : Promise.reject(error),
    );
    parts.push({ dataset, table: table as Table | Refusal });
  }
  const table = mergeSummaries(grid, layout, parts);
  const counts = table[0].lastIndexOf("n");
  if (problems.length > 0 && table.slice(1).every((row) => row[counts] === ""))
    throw badInput(`No group could be read. ${describeProblem(problems[0])}`);
  return table;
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
      new Option("--distribution <name>", "the distribution for the mean (default: weibull)").choices(
        DISTRIBUTION_CHOICES,
      ),
    )
    .option("--confidence <level>", "such as 0.95 (default) or 90", number);
  withTableFlags(command).action(async (file: string, flags: SummaryFlags & { format: (typeof FORMATS)[number] }) => {
    process.stdout.write(formatTable(await summariseFile(file, flags), flags.format));
  });
}
