// The dates or other numbers at which results stand.
import { badInput } from "../core/refusal";
import { type Argument, cellsOf, isBlank, viewOf } from "./cell";
import { type Column, Status, describeCell } from "./column";
import { dateOrderOf, parseDate, parseDigitDate } from "./dates";
import { numberIn, readCell } from "./notation";
import { styleOf } from "./number-text";

/** Where every other x is at least this and within a factor of two, they are years or dates, and a 0 is a blank cell. */
const SMALLEST_YEAR = 1000;

/** The x of each result, and NaN where it is blank or the row holds no result. */
export function positionsOf(x: Argument, { status }: Column): Float64Array {
  const cells = viewOf(x, "x");
  if (cells.length !== status.length) {
    throw badInput(`values has ${status.length} cells and x has ${cells.length}. Give an x for each value.`);
  }
  const style = styleOf(() => cellsOf(x, "x"));
  const order = dateOrderOf(cells);
  const positionAt = (i: number): number => {
    const cell = cells.at(i);
    if (status[i] !== Status.result || isBlank(cell)) return NaN;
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
