// The columns that run beside the results, whatever their roles.
import { type Cell, isBlank } from "../cells/cell";
import { dateOf } from "../cells/dates";
import { foldedKey, shownKey } from "../cells/groups";
import { DAYS_BEFORE_1904 } from "../cells/positions";
import { type Steps, atOnce } from "../core/steps";
import { paced } from "../tables/pace";
import { type Grid, type Role, columnLetters, columnsWith, headingOf } from "../tables/layout";
import { dataRows } from "../tables/sources";
import type { Understanding } from "./reading/understanding";
import type { Situation } from "./study";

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
  return known.get(understanding) ?? atOnce(reading(understanding));
}

/** Works them out ahead, with pauses in which a page can draw. */
export async function readSideColumns(understanding: Understanding): Promise<void> {
  if (!known.has(understanding)) await paced(reading(understanding));
}

function coded(grid: Grid, rows: readonly number[], column: number): Pick<SideColumn, "keys" | "codes" | "blank"> {
  const keys: SideColumn["keys"] = [];
  const [byKey, byCell] = [new Map<string, number>(), new Map<Cell, number>()];
  const codes = new Uint32Array(rows.length);
  rows.forEach((row, i) => {
    const cell = grid[row][column] ?? "";
    if (!byCell.has(cell)) {
      const key = foldedKey(cell);
      if (!byKey.has(key)) byKey.set(key, keys.push(shownKey(cell)) - 1);
      byCell.set(cell, byKey.get(key) as number);
    }
    codes[i] = byCell.get(cell) as number;
  });
  return { keys, codes, blank: byKey.get("") ?? -1 };
}

function* reading(understanding: Understanding): Steps<SideColumn[]> {
  const { grid, layout } = understanding.table;
  const rows = dataRows(grid, layout);
  const wanted = columnsWith(layout, "analyte", "group", "date", "sampleType", "ignore");
  const columns: SideColumn[] = [];
  for (const column of understanding.datasets[0]?.aligned ? wanted : []) {
    yield;
    const own = headingOf(grid, layout, column);
    const isTaken = isBlank(own) || columns.some(({ heading }) => heading === own);
    const heading = isTaken ? `${own || "Column"} ${columnLetters(column)}` : own;
    columns.push({ column, heading, role: layout.roles[column], ...coded(grid, rows, column) });
  }
  known.set(understanding, columns);
  return columns;
}

export function filledKeys({ keys, blank }: SideColumn): SideColumn["keys"] {
  return keys.filter((_, code) => code !== blank);
}

/** Excel's day numbers from 1927 to 2119. No year or sample number lies here. */
export function isDayNumber(value: unknown): value is number {
  return typeof value === "number" && value > 10_000 && value < 80_000;
}

/** What to add to the workbook's day numbers to count from 1900. */
export function dayShift({ date1904 }: Pick<Situation, "date1904">): number {
  return date1904 ? DAYS_BEFORE_1904 : 0;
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
