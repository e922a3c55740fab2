// A formula finds something, and its cell table is one view of that finding.
import type { Argument, Table } from "../cells/cell";
import { withFirstNote } from "../cells/tables";
import { type Caution, warningsOf } from "./cautions";

export type Result = Table | number;

/** A finding is plain data, with no function or class in it, since it may come from a worker. */
export interface Finding {
  /** Sentences on what was left out. */
  notes: string[];
  cautions: Caution[];
}

export interface Formula<Found> {
  find(...args: Argument[]): Found;
  view(found: Found): Result;
  /** Whether it belongs in a worker even on few cells, because it resamples, iterates or makes much from little. */
  heavy?: boolean | ((args: readonly Argument[]) => boolean);
  /** Other formulas nest it, so a report makes the same call many times, and even a large one is worth keeping. */
  nested?: boolean;
  /** It costs less to compute again than to look up. */
  cheap?: boolean;
}

/** For a formula that only reshapes or computes cells, and so finds nothing but them. */
export function plainFormula<Cells extends Result>(
  find: (...args: Argument[]) => Cells,
  heavy = false,
): Formula<Cells> {
  return { find, view: (cells) => cells, heavy, nested: true };
}

/** Puts the description at the start of the first row's note, and the cautions at its end. */
export function noted(table: Table, description: string, cautions: readonly Caution[] = []): Table {
  return withFirstNote(table, description, warningsOf(cautions));
}
