// The results that a sum runs over, with their weights.
import { badInput } from "../../core/refusal";
import { type Part, partOf } from "../../core/relations/sum";
import { type Argument, isBlank, quoted, shapeOf, viewOf } from "../cell";
import { type Column, Status, describeCell, readColumn } from "../column";
import { type Group, readGroups, shownKey } from "../groups";
import { readBands } from "../limits";
import { numberIn } from "../notation";
import { styleOf } from "../number-text";
import { isAbsent, linesOf } from "./lines";

export interface Summands {
  column: Column;
  /** The cells before the first result: a heading, or a row of them. */
  start: number;
  /** Throws where the weight of this cell is unusable. Undefined where none is given. */
  weightAt: ((index: number) => number) | undefined;
}

export function readSummands(values: Argument, weights: Argument, limits: Argument): Summands {
  const column = readColumn(values, readBands(limits, undefined).limits);
  const { length, width } = column.cells;
  const start = column.status[0] === Status.heading ? (width < length ? width : 1) : 0;
  const cells = viewOf(weights, "weights");
  if (isAbsent(weights)) return { column, start, weightAt: undefined };
  if (![1, width, length].includes(cells.length)) {
    throw badInput(
      `values has ${length} cells and weights has ${cells.length}. Give a weight for each result, or for each column of results.`,
    );
  }
  const style = styleOf(() => Array.from({ length: cells.length }, (_, i) => cells.at(i)).slice(Number(start === 1)));
  const weightAt = (index: number): number => {
    const cell = cells.at(index % cells.length);
    const weight = numberIn(cell, style);
    if (weight >= 0) return weight;
    throw badInput(
      `${describeCell(column, index)} has ${isBlank(cell) ? "no weight" : `the weight ${quoted(cell)}`}. Give a positive number, or 0 to leave the result out.`,
    );
  };
  return { column, start, weightAt };
}

export interface Parts {
  parts: Part[];
  /** The cells with no result, and the results with a weight of 0. */
  missing: number;
  weightless: number;
  unit: string;
}

/** Refuses at the first cell that is a problem. */
export function partsIn({ column, weightAt }: Summands, indices: readonly number[]): Parts {
  const { status, lower, upper, units } = column;
  const found: Parts = { parts: [], missing: 0, weightless: 0, unit: "" };
  for (const i of indices) {
    if (status[i] === Status.problem) throw badInput(column.explain(i));
    if (status[i] !== Status.result) {
      found.missing++;
      continue;
    }
    const weight = weightAt?.(i) ?? 1;
    if (weight === 0) {
      found.weightless++;
      continue;
    }
    if (lower[i] === -Infinity && upper[i] <= 0) {
      throw badInput(`${describeCell(column, i)} has a limit of 0 or less. Write a nondetect with its real limit.`);
    }
    found.unit ||= units?.[i] ?? "";
    if (units?.[i] && units[i] !== found.unit) {
      throw badInput(
        `${describeCell(column, i)} has another unit than ${found.unit}. Convert all results to one unit.`,
      );
    }
    found.parts.push(partOf(lower[i], upper[i], weight));
  }
  return found;
}

export function cellsOfRow({ column }: Summands, row: number): number[] {
  return Array.from({ length: column.cells.width }, (_, j) => row * column.cells.width + j);
}

export function holdsNothing({ column }: Summands, index: number): boolean {
  return column.status[index] === Status.blank || column.status[index] === Status.zero;
}

/** The `rows` of each group are indices of cells. In a block of values, a row of keys stands for its whole row. */
export function readSumGroups(summands: Summands, groups: Argument): { headings: string[]; groups: Group[] } {
  const { column, start } = summands;
  const { length, width } = column.cells;
  const shape = shapeOf(groups);
  if (isAbsent(groups)) {
    let end = length;
    while (end > start && holdsNothing(summands, end - 1)) end--;
    const rows = Array.from({ length: end - start }, (_, i) => start + i);
    return { headings: ["Group"], groups: [{ keys: ["All"], rows }] };
  }
  if (width === 1 || (width === length && shape.columns === length)) return readGroups(groups, column);
  const height = length / width;
  const status = Uint8Array.from({ length: height }, (_, row) => {
    if (row === 0 && start === width) return Status.heading;
    return cellsOfRow(summands, row).every((i) => holdsNothing(summands, i)) ? Status.blank : Status.result;
  });
  const keysAcross = shape.rows === 1 && shape.columns === height;
  if (!keysAcross && shape.rows !== height) {
    throw badInput(`values has ${height} rows and groups has ${shape.rows}. Give a row of groups for each.`);
  }
  const cells = { ...column.cells, length: height, width: keysAcross ? height : 1 };
  const read = readGroups(groups, { ...column, cells, status });
  for (const group of read.groups)
    group.rows = group.rows.flatMap((row) => cellsOfRow(summands, row).filter((i) => i >= start));
  return read;
}

/** A group for each row that holds anything, whether or not another has the same keys. With no keys, its number. */
export function readRowKeys(summands: Summands, keys: Argument): { headings: string[]; groups: Group[] } {
  const { start, column } = summands;
  const height = column.cells.length / column.cells.width;
  const lines = isAbsent(keys) ? [] : linesOf(keys, shapeOf(keys).rows !== height);
  if (lines.some(({ length }) => length !== height)) {
    throw badInput(`values has ${height} rows and groups has ${shapeOf(keys).rows}. Give a row of groups for each.`);
  }
  const keysOf = (row: number): Group["keys"] =>
    lines.length > 0 ? lines.map((line) => shownKey(line.at(row))) : [row + 1];
  const groups = Array.from({ length: height || 0 }, (_, row) => ({
    keys: keysOf(row),
    rows: cellsOfRow(summands, row).filter((i) => i >= start),
  })).filter(({ rows }) => !rows.every((i) => holdsNothing(summands, i) || column.status[i] === Status.missing));
  const headings = lines.map((line, j) =>
    start === column.cells.width ? String(shownKey(line.at(0))) : `Group${j > 0 ? ` ${j + 1}` : ""}`,
  );
  return { headings: lines.length > 0 ? headings : ["Row"], groups };
}
