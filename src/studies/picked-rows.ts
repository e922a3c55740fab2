import type { Cell } from "../cells/cell";
import { BLANK_KEY, foldedKey } from "../cells/groups";
import { isEmptyRow } from "../tables/layout";
import type { Understanding } from "./reading/understanding";

/** The rows of the table that have every one of these keys. */
export function pickedRows(
  { table: { grid, layout } }: Understanding,
  filters: readonly { column: number; key: string | number }[],
): (readonly Cell[])[] {
  return filters.reduce(
    (kept, { column, key }) => {
      const wanted = key === BLANK_KEY ? "" : foldedKey(key);
      const matching = new Set(
        [...new Set(kept.map((row) => row[column]))].filter((cell) => foldedKey(cell) === wanted),
      );
      return kept.filter((row) => matching.has(row[column]));
    },
    grid.slice(layout.firstRow, layout.lastRow + 1).filter((row) => !isEmptyRow(row)),
  );
}
