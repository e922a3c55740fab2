// Columns that are worked out from others, and so are no results of their own.
import { decimalsOf } from "../cells/fill";
import { remembered } from "../cells/remembered";
import type { Evidence } from "./evidence";
import { wordsOf } from "./vocabulary";

const ROWS_COMPARED = 200;
const LONGEST_RUN = 8;

const halfStepOf = remembered((value: number): number => 0.5 * 10 ** -decimalsOf(value));

function rowsWithNumbers(...columns: Evidence[]): number[] {
  const rows: number[] = [];
  for (let row = 0; row < columns[0].numbers.length && rows.length < ROWS_COMPARED; row++)
    if (columns.every(({ numbers }) => numbers[row] > 0)) rows.push(row);
  return rows;
}

/** The factor that takes every value of `x` to that of `y`, within rounding. Where the headings lead one to expect it, few rows do. */
export function factorBetween(x: Evidence, y: Evidence, expected: boolean): number | undefined {
  const rows = rowsWithNumbers(x, y).filter((row) => !x.marked[row] && !y.marked[row]);
  const pairs = rows.map((row) => {
    const [from, to] = [x.numbers[row], y.numbers[row]];
    return { from, ratio: to / from, slack: halfStepOf(from) / from + halfStepOf(to) / to };
  });
  // Only numbers with enough digits can show a factor.
  const sharp = pairs.sort((a, b) => a.slack - b.slack);
  if (new Set(pairs.map(({ from }) => from)).size < (expected ? 2 : 4) || (!expected && sharp[2].slack > 0.05))
    return undefined;
  const { ratio: factor, slack: least } = sharp[0];
  const agreeing = pairs.filter(({ ratio, slack }) => Math.abs(ratio / factor - 1) <= 1.1 * (slack + least) + 0.001);
  const froms = pairs.map(({ from }) => from);
  const isExact = agreeing.length >= 0.98 * pairs.length && (expected || Math.max(...froms) >= 2 * Math.min(...froms));
  return isExact ? factor : undefined;
}

function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function deviationOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
}

const STATISTICS: [reason: string, of: (values: number[]) => number][] = [
  ["is an average of other columns", meanOf],
  ["is a standard deviation of other columns", deviationOf],
  ["is a standard deviation of other columns", (values) => (100 * deviationOf(values)) / meanOf(values)],
];

function follows(column: Evidence, parts: Evidence[], statistic: (values: number[]) => number): boolean {
  const rows = rowsWithNumbers(column, ...parts).filter((row) => parts.every(({ marked }) => !marked[row]));
  const telling = rows.filter((row) => parts.some(({ numbers }) => numbers[row] !== parts[0].numbers[row]));
  const agrees = (row: number): boolean => {
    const value = column.numbers[row];
    const slack = Math.min(1.01 * halfStepOf(value), 0.5 * value);
    return Math.abs(statistic(parts.map(({ numbers }) => numbers[row])) - value) <= slack;
  };
  // Close replicates agree with their mean by chance, so some rows must show more than rounding.
  const sharp = telling.filter(
    (row) => deviationOf(parts.map(({ numbers }) => numbers[row])) > 2 * halfStepOf(column.numbers[row]),
  );
  return telling.length >= 4 && sharp.length >= 3 && telling.filter(agrees).length >= 0.9 * telling.length;
}

export function namesStatistic(heading: string): boolean {
  return /\b(avg|average|mean|median|mittel(wert)?|moyenne|sd|stdev|std|stddev|rsd|cv|sem|deviation|min(imum)?|max(imum)?)\b/.test(
    wordsOf(heading),
  );
}

/** Why a column is a statistic of the samples just before it, or undefined. */
export function statisticIn(column: Evidence, samples: readonly Evidence[]): string | undefined {
  const before = samples.filter(({ index }) => index < column.index);
  const lengths = Array.from({ length: Math.min(LONGEST_RUN, before.length) - 1 }, (_, i) => i + 2);
  for (const length of new Set([...lengths, Math.max(2, before.length)])) {
    const found = before.length >= length && STATISTICS.find(([, of]) => follows(column, before.slice(-length), of));
    if (found) return found[0];
  }
  return undefined;
}
