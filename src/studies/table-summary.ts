// CENS.SUMMARY over every dataset of a table, for the command.
import type { Table } from "../cells/cell";
import { Refusal } from "../core/refusal";
import { type Grid, type Layout, columnsWith, headingOf } from "../tables/layout";
import type { Dataset } from "./reading/datasets";

export function keyColumnsOf(layout: Layout, dataset: Dataset): number[] {
  return dataset.aligned ? columnsWith(layout, "analyte", "group") : [];
}

/** One table from each dataset's CENS.SUMMARY, under the source's own headings. */
export function mergeSummaries(
  grid: Grid,
  layout: Layout,
  parts: readonly { dataset: Dataset; table: Table | Refusal }[],
): Table {
  const model = parts.find(({ table }) => !(table instanceof Refusal));
  if (!model || model.table instanceof Refusal) throw parts[0].table;
  const keys = keyColumnsOf(layout, model.dataset);
  const named = parts.length > 1 || keys.length === 0;
  const statistics = model.table[0].slice(Math.max(1, keys.length));
  const headings = keys.map((column, i) => headingOf(grid, layout, column) || `Group ${i + 1}`);
  const rows = parts.flatMap(({ dataset: { name, unit }, table }) => {
    const label = named ? [unit ? `${name} (${unit})` : name] : [];
    if (table instanceof Refusal)
      return [[...label, ...[...keys, ...statistics].slice(1).map(() => ""), table.message]];
    return table.slice(1).map((row) => [...label, ...row.slice(keys.length > 0 ? 0 : 1)]);
  });
  return [[...(named ? ["Results"] : []), ...headings, ...statistics], ...rows];
}
