import { type Steps, atOnce } from "../../core/steps";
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

/** A grid does not change once it is read, and a large one takes long to go through. */
const fingerprints = new WeakMap<Grid, number>();

/** Tells whether a table is still the one that was analysed. It is stored in workbooks, so the method stays. */
export function* fingerprinting(grid: Grid): Steps<number> {
  const known = fingerprints.get(grid);
  if (known !== undefined) return known;
  let hash = 0x811c9dc5;
  for (let row = 0; row < grid.length; row++) {
    hash = hashedOn(hash, `${grid[row].join("\t")}\n`);
    if (row % 1000 === 0) yield;
  }
  fingerprints.set(grid, hash >>> 0);
  return hash >>> 0;
}

function hashedOn(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

export function fingerprintOf(grid: Grid): number {
  return atOnce(fingerprinting(grid));
}
