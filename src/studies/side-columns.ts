// The columns that run beside the results, whatever their roles.
import { type Cell, isBlank } from "../../cells/cell";
import { dateOf } from "../../cells/dates";
import { foldedKey, shownKey } from "../../cells/groups";
import { type Role, columnLetters, columnsWith, headingOf } from "../../tables/layout";
import { dataRows } from "../../tables/sources";
import type { Understanding } from "../reading/understanding";
import type { Situation } from "../study";

export interface SideColumn {
  column: number;
  /** Unique in the table. */
  heading: string;
  role: Role;
  /** The distinct cells, as first spelled, and for each row of data the index of its own. */
  keys: (string | number)[];
  codes: Uint32Array;
  /** The index of the blank among the keys, or -1. */
  blank: number;
}

const known = new WeakMap<Understanding, SideColumn[]>();

/** Worked out once for a table, since a question's fields are asked for at every change. */
export function sideColumns(understanding: Understanding): SideColumn[] {
  if (!known.has(understanding))
    known.set(understanding, understanding.datasets[0]?.aligned ? read(understanding) : []);
  return known.get(understanding) as SideColumn[];
}

function read({ table: { grid, layout } }: Understanding): SideColumn[] {
  const rows = dataRows(grid, layout);
  const headings = new Set<string>();
  return columnsWith(layout, "analyte", "group", "date", "sampleType", "ignore").map((column) => {
    const keys: SideColumn["keys"] = [];
    const [byKey, byCell] = [new Map<string, number>(), new Map<Cell, number>()];
    const codes = Uint32Array.from(rows, (row) => {
      const cell = grid[row][column] ?? "";
      if (!byCell.has(cell)) {
        const key = foldedKey(cell);
        if (!byKey.has(key)) byKey.set(key, keys.push(shownKey(cell)) - 1);
        byCell.set(cell, byKey.get(key) as number);
      }
      return byCell.get(cell) as number;
    });
    const own = headingOf(grid, layout, column);
    const heading = isBlank(own) || headings.has(own) ? `${own || "Column"} ${columnLetters(column)}` : own;
    headings.add(heading);
    return { column, heading, role: layout.roles[column], keys, codes, blank: byKey.get("") ?? -1 };
  });
}

export function filledKeys({ keys, blank }: SideColumn): SideColumn["keys"] {
  return keys.filter((_, code) => code !== blank);
}

/** Excel's day numbers from 1927 to 2119. No year or sample number lies here. */
export function isDayNumber(value: unknown): value is number {
  return typeof value === "number" && value > 10_000 && value < 80_000;
}

const DAYS_FROM_1900_TO_1904 = 1462;

/** What to add to the workbook's day numbers to count from 1900. */
export function dayShift({ date1904 }: Pick<Situation, "date1904">): number {
  return date1904 ? DAYS_FROM_1900_TO_1904 : 0;
}

export function keyText(key: string | number, role: Role | undefined, situation: Situation): string {
  return role === "date" && isDayNumber(key)
    ? dateOf(key + dayShift(situation))
        .toISOString()
        .slice(0, 10)
    : String(key);
}

/** Numbers the rows so that two have the same number just if they had before, and agree in this column. */
export function refined(ids: readonly number[], rows: readonly number[], { codes, keys }: SideColumn): number[] {
  const numbers = new Map<number, number>();
  return rows.map((row, i) => {
    const pair = ids[i] * keys.length + codes[row];
    return numbers.get(pair) ?? (numbers.set(pair, numbers.size).get(pair) as number);
  });
}

export function sampleIds(rows: readonly number[], columns: readonly SideColumn[]): number[] {
  return columns.reduce(
    (ids, column) => refined(ids, rows, column),
    rows.map(() => 0),
  );
}

/** Of ids that count up from 0. */
export function distinctCount(ids: readonly number[]): number {
  return ids.reduce((most, id) => Math.max(most, id + 1), 0);
}
