import type { Place } from "../../tables/area";
import type { Grid, Layout } from "../../tables/layout";
import type { Problem } from "./problems";

export interface SourceTable {
  place: Place;
  grid: Grid;
  layout: Layout;
  /** Results that the sheet shows as something other than the number they hold. */
  disguised: Problem[];
  /** How many rows of results a filter or the user has hidden. */
  hiddenRows?: number;
}

/** Tells whether a table is still the one that was analysed. It is stored in workbooks, so the method stays. */
export function fingerprintOf(grid: Grid): number {
  let hash = 0x811c9dc5;
  for (const row of grid) {
    const text = `${row.join("\t")}\n`;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  }
  return hash >>> 0;
}
