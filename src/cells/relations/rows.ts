// Results read row for row beside their predictors, or beside a second variable.
import { badInput } from "../../core/refusal";
import type { Predictor, Results } from "../../core/relations/model";
import { namesText } from "../../core/relations/obstacles";
import { type Argument, cellsOf, isBlank, quoted, shapeOf } from "../cell";
import { type Column, Status, readColumn } from "../column";
import { foldedKey, shownKey } from "../groups";
import { readBands } from "../limits";
import { isHeading } from "../notation";
import { isOmitted } from "../options";
import { type ReadSample, gather, requireResults } from "../read-sample";
import { counted } from "../wording";
import { linesOf } from "./lines";
import { MAX_COLUMNS, inRows, picked, plainNumbers, readLevels, readPredictor } from "./predictors";

function indicesOf(codes: Uint8Array, wanted: number): Uint32Array {
  const indices = new Uint32Array(codes.length);
  return indices.subarray(0, listIndices(codes, wanted, indices));
}

function listIndices(codes: Uint8Array, wanted: number, indices: Uint32Array): number {
  let count = 0;
  for (let i = 0; i < codes.length; i++) if (codes[i] === wanted) indices[count++] = i;
  return count;
}

function markMissing(values: Float64Array, lacks: Uint8Array): void {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) lacks[i] = 1;
}

function resultsIn({ lower, upper }: Results, rows: Uint32Array): Results {
  return { lower: picked(lower, rows), upper: picked(upper, rows) };
}

export interface RegressionRows {
  results: Results;
  predictors: Predictor[];
  /** Of every result, also those that lack a predictor. */
  read: ReadSample;
  /** The results left out for a missing predictor. */
  incomplete: number;
}

/** `names` stand in for headings, and the predictors named in `classes` have levels even if those are numbers. */
export function readRegressionRows(
  ...[values, predictorRange, limits, givenNames, classes]: Argument[]
): RegressionRows {
  const column = readColumn(values, readBands(limits, undefined).limits);
  const read = gather(column);
  requireResults(read);
  const { length, width } = column.cells;
  const shape = shapeOf(predictorRange);
  const across = shape.rows !== length && shape.columns === length;
  const lines = linesOf(predictorRange, across);
  if ((width > 1 && width < length) || lines[0]?.length !== length) {
    throw badInput(
      `values has ${length} cells and predictors has ${counted(shape.rows, "row")}. Give one column of values, and a row of predictors for each.`,
    );
  }
  if (lines.length > MAX_COLUMNS) {
    throw badInput(`predictors has ${lines.length} columns, and the limit is ${MAX_COLUMNS}. Select fewer.`);
  }
  const hasHeading = column.status[0] === Status.heading;
  const withResult = indicesOf(column.status, Status.result);
  const given = isOmitted(givenNames) ? undefined : cellsOf(givenNames, "names");
  if (given && given.length !== lines.length) {
    throw badInput(`There are ${counted(given.length, "name")} and ${lines.length} predictors. Give a name for each.`);
  }
  const classNames = isOmitted(classes) ? [] : cellsOf(classes, "classes").filter((cell) => cell && !isBlank(cell));
  const names = new Set<string>();
  const numbers = plainNumbers(lines, withResult);
  const whole = lines.map((line, j) => {
    const first = given?.[j] ?? line.at(0);
    const isNamed =
      hasHeading || given ? !isBlank(first) && first !== 0 : column.status[0] !== Status.result && isHeading(first);
    let name = isNamed ? String(shownKey(first)) : `X${j + 1}`;
    if (names.has(name)) name += ` (${j + 1})`;
    names.add(name);
    const isClass = classNames.some((cell) => foldedKey(cell) === foldedKey(name));
    const values = isClass ? undefined : numbers[j];
    const predictor: Predictor = values
      ? { name, values }
      : (isClass ? readLevels : readPredictor)(line, name, withResult);
    if (predictor.values.every(Number.isNaN)) {
      throw badInput(`${namesText([name])} is blank or missing beside every result. Leave it out of predictors.`);
    }
    return predictor;
  });
  const unknown = classNames.find((cell) => !whole.some(({ name }) => foldedKey(name) === foldedKey(cell)));
  if (unknown)
    throw badInput(`classes has ${quoted(unknown)}, which is no predictor. Use any of ${namesText([...names])}.`);
  const lacks = new Uint8Array(withResult.length);
  for (const predictor of whole) markMissing(predictor.values, lacks);
  const complete = indicesOf(lacks, 0);
  if (complete.length === 0)
    throw badInput("No result has a value of every predictor. Leave out those with most gaps.");
  const predictors = whole.map((predictor) => inRows(predictor, complete));
  requireUsableLevels(predictors);
  const results = resultsIn(resultsIn(column, withResult), complete);
  return { results, predictors, read, incomplete: withResult.length - complete.length };
}

function requireUsableLevels(predictors: readonly Predictor[]): void {
  const columnsOf = ({ levels }: Predictor): number => (levels ? levels.length - 1 : 1);
  const total = predictors.reduce((sum, predictor) => sum + columnsOf(predictor), 0);
  if (total <= MAX_COLUMNS) return;
  const widest = predictors.reduce((most, next) => (columnsOf(next) > columnsOf(most) ? next : most));
  throw badInput(
    `${namesText([widest.name])} has ${columnsOf(widest) + 1} levels, which makes ${total} terms, and the limit is ${MAX_COLUMNS}. Merge levels, or leave it out.`,
  );
}

export interface Pairs {
  first: Results;
  second: Results;
  reads: ReadSample[];
  /** The rows left out for having one result and not the other. */
  unpaired: number;
}

export function readPairs(values1: Argument, values2: Argument, limits1: Argument, limits2: Argument): Pairs {
  const columns = [
    readColumn(values1, readBands(limits1, undefined).limits, "values1"),
    readColumn(values2, readBands(limits2, undefined).limits, "values2"),
  ];
  const [first, second] = columns;
  const { length } = first.cells;
  const isBlock = ({ cells }: Column): boolean => cells.width > 1 && cells.width < cells.length;
  if (length !== second.cells.length || (columns.some(isBlock) && first.cells.width !== second.cells.width)) {
    throw badInput(
      `values1 has ${length} cells and values2 has ${second.cells.length}, and pairs need one shape. Give two ranges that match row for row.`,
    );
  }
  const reads = columns.map((column) => gather(column));
  reads.forEach((read, i) => requireResults(read, columns[i].name));
  const counts = first.status.map(
    (own, i) => Number(own === Status.result) + Number(second.status[i] === Status.result),
  );
  if (counts[0] === 1 && columns.some(({ status }) => status[0] === Status.heading)) {
    throw badInput("One range starts with a heading and the other with a result. Select the same rows of both.");
  }
  const rows = indicesOf(counts, 2);
  if (rows.length === 0)
    throw badInput("No row has a result in both ranges. Put the two results of a pair in one row.");
  const unpaired = indicesOf(counts, 1).length;
  return { first: resultsIn(first, rows), second: resultsIn(second, rows), reads, unpaired };
}
