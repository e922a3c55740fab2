// The dates or other numbers at which results stand.
import type { Series } from "../core/nonparametric/trend";
import { badInput } from "../core/refusal";
import { type Argument, cellsOf, isBlank, viewOf } from "./cell";
import { type Column, Status, describeCell } from "./column";
import { dateOrderOf, parseDate, parseDigitDate } from "./dates";
import { numberIn, readCell } from "./notation";
import { styleOf } from "./number-text";

/** Where every other x is at least this and within a factor of two, they are years or dates, and a 0 is a blank cell. */
const SMALLEST_YEAR = 1000;

/** Excel's day numbers from 1927 to 2119. No year or sample number lies here. */
const DAY_NUMBERS = [10_000, 80_000];
const YEARS = [1900, 2200];

export const DAYS_IN_YEAR = 365.25;

/** What a workbook that counts from 1904 takes off each day number. */
export const DAYS_BEFORE_1904 = 1462;

/** What positions stand for, judged by their size. */
export type TimeScale = "dates" | "years" | "other";

export function timeScaleOf(positions: Float64Array): TimeScale {
  const allWithin = ([from, to]: number[]): boolean => !positions.some((at) => at < from || at > to);
  return allWithin(DAY_NUMBERS) ? "dates" : allWithin(YEARS) ? "years" : "other";
}

/** The x of each result, and NaN where it is blank or the row holds no result. Dates count from 1900. */
export function positionsOf(x: Argument, { status }: Column, date1904 = false): Float64Array {
  const cells = viewOf(x, "x");
  if (cells.length !== status.length) {
    throw badInput(`values has ${status.length} cells and x has ${cells.length}. Give an x for each value.`);
  }
  const style = styleOf(() => cellsOf(x, "x"));
  const order = dateOrderOf(cells);
  const positionAt = (i: number): number => {
    const cell = cells.at(i);
    if (status[i] !== Status.result || isBlank(cell)) return NaN;
    if (date1904 && typeof cell === "number" && cell > DAY_NUMBERS[0] && cell < DAY_NUMBERS[1])
      return cell + DAYS_BEFORE_1904;
    const position = (typeof cell === "string" && parseDate(cell, order)) || numberIn(cell, style);
    if (!Number.isNaN(position) || readCell(cell, style).kind === "missing") return position;
    throw badInput(
      `${describeCell({ cells, name: "x" }, i)} is not a number or a clear date. Use real dates, or write them as 2024-03-01; 01/03/2024 could be January or March.`,
    );
  };
  const positions = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) positions[i] = positionAt(i);
  const first = positions.reduce((least, position) => Math.min(least, position || Infinity), Infinity);
  const areYearsOrDates = first >= SMALLEST_YEAR && !positions.some((position) => position > 2 * first);
  if (areYearsOrDates) for (let i = 0; i < cells.length; i++) positions[i] ||= NaN;
  const areDigitDates = positions.every((position) => Number.isNaN(position) || parseDigitDate(position) > 0);
  return areDigitDates ? positions.map(parseDigitDate) : positions;
}

/** The rows that have a position. It overwrites its arguments, since a full column leaves no room for copies. */
export function seriesOf(positions: Float64Array, { lower, upper }: Column): Series {
  let kept = 0;
  positions.forEach((position, i) => {
    if (Number.isNaN(position)) return;
    positions[kept] = position;
    lower[kept] = lower[i];
    upper[kept++] = upper[i];
  });
  return { x: positions.subarray(0, kept), lower: lower.subarray(0, kept), upper: upper.subarray(0, kept) };
}
