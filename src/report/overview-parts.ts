// An overview that is too wide for paper, in parts that stand one under another.
import type { Overview } from "../studies/study";

export const MOST_COLUMNS = 10;

/** The size of even parts that are no larger than `most`. */
export function partSize(count: number, most: number): number {
  return Math.max(1, Math.ceil(count / Math.ceil(count / most)) || 0);
}

export function partsAcross({ columns, rows }: Overview): Pick<Overview, "columns" | "rows">[] {
  const size = partSize(columns.length, MOST_COLUMNS);
  return Array.from({ length: Math.ceil(columns.length / size) }, (_, i) => ({
    columns: columns.slice(i * size, (i + 1) * size),
    rows: rows.map(({ label, cells }) => ({ label, cells: cells.slice(i * size, (i + 1) * size) })),
  }));
}
