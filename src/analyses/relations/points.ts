// The rows that a finding carries for its plots.
import type { Results } from "../../core/relations/model";

/** A measured value has equal ends. */
export type Ends = [lower: number, upper: number];

const MOST_DRAWN = 1500;

/** Every row, or evenly spaced ones where there are too many to draw. */
export function drawnRows(size: number): number[] {
  const count = Math.min(size, MOST_DRAWN);
  const rows = [];
  for (let i = 0; i < count; i++) rows.push(Math.floor((i * size) / count));
  return rows;
}

export function endsAt({ lower, upper }: Results, row: number): Ends {
  return [lower[row], upper[row]];
}
