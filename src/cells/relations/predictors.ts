// The `predictors` of a regression, and the `at` of a prediction.
import { doubles } from "../../core/numerics/doubles";
import { badInput } from "../../core/refusal";
import type { Predictor } from "../../core/relations/model";
import { namesText } from "../../core/relations/obstacles";
import { type Argument, type Cell, type Cells, isBlank, isErrorValue, quoted, shapeOf } from "../cell";
import { dateOrderOf, parseDate } from "../dates";
import { foldedKey, shownKey } from "../groups";
import { isHeading, readCell } from "../notation";
import { styleOf } from "../number-text";
import { linesOf } from "./lines";

/** Of the range, and of the design once each level has its own. */
export const MAX_COLUMNS = 100;

/** Among names, NS and NT may be a province or no-till, so only these mark a missing one. */
const MISSING_NAME = /^(?:n\/?a|-+|)$/;

/**
 * Reads a line's cells as numbers or dates: NaN for a missing one, and undefined for anything else.
 * With `takesUnit`, numbers may carry the unit of the first that has one.
 */
function numberReader(line: Cells, takesUnit = false): (cell: Cell) => number | undefined {
  const style = styleOf(() => Array.from({ length: line.length - 1 }, (_, i) => line.at(i + 1)));
  let order: [ReturnType<typeof dateOrderOf>] | undefined;
  let unit: string | undefined = takesUnit ? undefined : "";
  return (cell) => {
    const reading = readCell(cell, style);
    if (reading.kind === "zero") return 0;
    if (reading.kind === "blank" || reading.kind === "missing") return NaN;
    if (reading.kind === "measured" && (!reading.unit || reading.unit === (unit ??= reading.unit)))
      return reading.value;
    return (typeof cell === "string" && parseDate(cell, (order ??= [dateOrderOf(line)])[0])) || undefined;
  };
}

/** Text that was meant as a quantity, such as 1,234 or 01/03/2024, and so must not pass for a level. */
function isQuantity(cell: Cell): boolean {
  const { kind } = readCell(cell, () => "unknown");
  const isDate = typeof cell === "string" && parseDate(cell, "day") > 0;
  return isDate || kind === "ambiguous" || (kind === "measured" && /\d\s|\d\W*$/.test(String(cell)));
}

function whyNoNumber(cell: Cell): string {
  if (isErrorValue(cell)) return "is an error value. Mend the formula in that cell, or write NA.";
  const { kind } = readCell(cell, () => "unknown");
  return ["below", "above", "nondetect", "unquantified"].includes(kind)
    ? "is censored, and a predictor must be known. See CENS.CORREL, or turn the column into named classes."
    : "is not a number in the unit of the rest, or a clear date. Correct it, or write NA. For classes, start every cell with a letter.";
}

/** Rows read in every line before the next are, so that each row of the range is fetched from memory once. */
const SPAN = 256;

/** False at the first cell that is not a number. */
function copySpan(line: Cells, rows: Uint32Array, from: number, values: Float64Array): boolean {
  for (let i = from, to = Math.min(from + SPAN, rows.length); i < to; i++) {
    const cell = line.at(rows[i]);
    if (typeof cell !== "number" || !Number.isFinite(cell)) return false;
    values[i] = cell;
  }
  return true;
}

/** The values of each line that holds nothing but numbers in these rows, as most do. */
export function plainNumbers(lines: readonly Cells[], rows: Uint32Array): (Float64Array | undefined)[] {
  const found: (Float64Array | undefined)[] = lines.map(() => doubles(rows.length));
  for (let from = 0; from < rows.length; from += SPAN) {
    found.forEach((values, j) => {
      if (values && !copySpan(lines[j], rows, from, values)) found[j] = undefined;
    });
  }
  return found;
}

/** The predictor in the given rows of a line: numbers, or levels where most cells are words. NaN is missing. */
export function readPredictor(line: Cells, name: string, rows: Uint32Array): Predictor {
  const values = doubles(rows.length);
  const asNumber = numberReader(line, true);
  const memo = new Map<Cell, { value: number | undefined; quantity: boolean }>();
  let [quantities, words, firstOdd] = [0, 0, -1];
  for (let i = 0; i < rows.length; i++) {
    const cell = line.at(rows[i]);
    if (typeof cell === "number" && Number.isFinite(cell)) {
      values[i] = cell;
      if (cell !== 0) quantities++;
      continue;
    }
    let read = memo.get(cell);
    if (!read) {
      if (isErrorValue(cell)) throw cellRefusal(line, name, rows[i]);
      const value = asNumber(cell);
      read = { value, quantity: value === undefined ? isQuantity(cell) : !Number.isNaN(value) };
      if (memo.size <= 10 * MAX_COLUMNS) memo.set(cell, read);
    }
    values[i] = read.value ?? NaN;
    if (read.quantity) quantities++;
    else if (read.value === undefined) words++;
    if (read.value === undefined && firstOdd < 0) firstOdd = rows[i];
  }
  if (firstOdd < 0) return { name, values };
  if (quantities >= words) throw cellRefusal(line, name, firstOdd);
  const predictor = readLevels(line, name, rows);
  // Classes such as <10, 10-20 and >20 are levels, but a column of results that are mostly nondetects is not.
  if (quantities > 0 && whyNoNumber(line.at(firstOdd)).startsWith("is censored"))
    throw cellRefusal(line, name, firstOdd);
  return predictor;
}

function cellRefusal(line: Cells, name: string, row: number): Error {
  return badInput(`Cell ${row + 1} of ${namesText([name])}, ${quoted(line.at(row))}, ${whyNoNumber(line.at(row))}`);
}

function levelKey(cell: Cell): string | undefined {
  const key = foldedKey(cell);
  return MISSING_NAME.test(key) ? undefined : key;
}

export function readLevels(line: Cells, name: string, rows: Uint32Array): Predictor {
  const areNames = rows.some((row) => typeof line.at(row) === "string" && levelKey(line.at(row)) !== undefined);
  const values = doubles(rows.length);
  const levels: string[] = [];
  const byKey = new Map<string, number>();
  const byCell = new Map<Cell, number>();
  rows.forEach((row, i) => {
    const cell = line.at(row);
    if (!byCell.has(cell)) {
      if (isErrorValue(cell)) throw cellRefusal(line, name, row);
      // Among names a 0 is a blank, as Excel on the desktop hands it over.
      const key = cell === 0 && areNames ? undefined : levelKey(cell);
      if (key !== undefined && !byKey.has(key)) byKey.set(key, levels.push(String(shownKey(cell))) - 1);
      byCell.set(cell, key === undefined ? NaN : (byKey.get(key) as number));
    }
    values[i] = byCell.get(cell) as number;
  });
  return { name, values, levels };
}

/** The predictor in some of its rows, with only the levels found there, in the order of the alphabet. */
export function inRows(predictor: Predictor, kept: Uint32Array): Predictor {
  const { levels } = predictor;
  const values = picked(predictor.values, kept);
  if (!levels) return { ...predictor, values };
  const present = [...new Set(values)].sort(
    (x, y) => Number(levels[x]) - Number(levels[y]) || levels[x].localeCompare(levels[y], "en"),
  );
  const renumbered = new Map(present.map((level, i) => [level, i]));
  return {
    ...predictor,
    levels: present.map((level) => levels[level]),
    values: values.map((level) => renumbered.get(level) as number),
  };
}

/** The rows are ascending. Where they have no gap, the result shares the memory of `values`. */
export function picked(values: Float64Array, rows: Uint32Array): Float64Array {
  if (rows[rows.length - 1] === rows[0] + rows.length - 1) return values.subarray(rows[0], rows[0] + rows.length);
  const part = doubles(rows.length);
  for (let i = 0; i < rows.length; i++) part[i] = values[rows[i]];
  return part;
}

/** For each row of `at`, a value of each predictor, or why there is none. A heading row may give the columns in any order. */
export function readSettings(at: Argument, predictors: readonly Predictor[]): (number[] | string)[] {
  const { rows, columns } = shapeOf(at);
  if (rows === 0) throw badInput("at is missing. Give a row with a value for each predictor.");
  let lines = linesOf(at, columns !== predictors.length && rows === predictors.length);
  const named = predictors.map(({ name }) => lines.find((line) => foldedKey(line.at(0)) === foldedKey(name)));
  const hasHeading = named.every((line) => line && isHeading(line.at(0))) && lines[0].length > 1;
  if (hasHeading) lines = named as Cells[];
  if (lines.length !== predictors.length) {
    throw badInput(
      `at has ${columns} columns and there are ${predictors.length} predictors. Give a column for each, in their order.`,
    );
  }
  const readers = predictors.map(({ name, levels }, j) => {
    const [asNumber, keys] = [numberReader(lines[j]), levels?.map(foldedKey)];
    return (cell: Cell): number | string => {
      const value = keys ? keys.indexOf(levelKey(cell) ?? "") : asNumber(cell);
      if (isBlank(cell) || Number.isNaN(value)) return `${namesText([name])} is missing.`;
      if (value === undefined) return `${quoted(cell)} ${whyNoNumber(cell)}`;
      if (!levels || value >= 0) return value;
      return `${quoted(cell)} is no level of ${namesText([name])}, which has ${namesText(levels)}.`;
    };
  });
  return Array.from({ length: lines[0].length - Number(hasHeading) }, (_, i) => {
    const setting = readers.map((read, j) => read(lines[j].at(i + Number(hasHeading))));
    return setting.find((value) => typeof value === "string") ?? (setting as number[]);
  });
}
