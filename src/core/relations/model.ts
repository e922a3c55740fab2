// A regression's data: t = x·β + σε, where t is the result on the family's axis.
import { intervalOnAxis } from "../estimation/likelihood";
import { normal } from "../families";
import { type Family, hasShape, toAxis } from "../families/family";
import { doubles, reused } from "../numerics/doubles";
import { Design, totalOver } from "./design";
import { PLAINLY_INDEPENDENT, type Vector, cholesky, zeros } from "./linear";

/** A row for each result. A measured value has lower = upper, and a nondetect's lower end is -Infinity. */
export interface Results {
  lower: Float64Array;
  upper: Float64Array;
}

/** With `levels`, each value is the index of its row's level, and the first level is the reference. */
export interface Predictor {
  name: string;
  values: Float64Array;
  levels?: readonly string[];
}

/** A column of the design: (value - centre) / unit for a number, and 0 or 1 for a level. */
export interface Term {
  predictor: number;
  level?: number;
  centre: number;
  unit: number;
}

export interface Model extends Results {
  family: Family;
  /** Otherwise σ stays as it starts. */
  hasScale: boolean;
  predictors: readonly Predictor[];
  /** The columns after the intercept's. */
  terms: readonly Term[];
  size: number;
  measured: number;
  measuredRows: Int32Array;
  censoredRows: Int32Array;
  columns: number;
  design: Design;
  /** `lower` and `upper` are t - origin, and `width` their difference from before rounding. */
  origin: number;
  width: Float64Array;
  /** Added to the log-likelihood of t, it gives that of the results themselves. */
  jacobian: number;
  /** How many results each measured row stands for, which is 1 until the model is `condensed`. */
  measuredCount: number;
}

export interface Coefficients {
  beta: Vector;
  sigma: number;
}

/** The rows in which two columns are equal, and the others. */
export function splitRows(x: Float64Array, y: Float64Array): { equal: Int32Array; unequal: Int32Array } {
  const rows = new Int32Array(x.length);
  const count = dealRows(x, y, rows);
  return { equal: rows.subarray(0, count), unequal: rows.subarray(count).reverse() };
}

/** Each row is written at both ends and kept at one, since a branch is guessed wrongly half the time. */
function dealRows(x: Float64Array, y: Float64Array, rows: Int32Array): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    rows[count] = rows[rows.length - 1 - i + count] = i;
    count += Number(x[i] === y[i]);
  }
  return count;
}

// A long loop ends its function, which is otherwise compiled before its last lines have run, and then thrown away.

function meanDistance(values: Float64Array, centre: number): number {
  const share = 1 / values.length;
  let distance = 0;
  for (let i = 0; i < values.length; i++) distance += Math.abs(values[i] - centre) * share;
  return distance;
}

/** The mean over the measured rows, and exactly their value where they have but one. */
function centreOf(values: Float64Array, measuredRows: Int32Array): number {
  if (measuredRows.length === 0) return values.find(Number.isFinite) ?? 0;
  const first = values[measuredRows[0]];
  return first + totalOver(values, measuredRows, first) / measuredRows.length;
}

function termsOf({ values, levels }: Predictor, predictor: number, measuredRows: Int32Array): Term[] {
  if (levels) return levels.slice(1).map((_, i) => ({ predictor, level: i + 1, centre: 0, unit: 1 }));
  const centre = centreOf(values, measuredRows);
  return [{ predictor, centre, unit: meanDistance(values, centre) || 1 }];
}

export function designValue({ level, centre, unit }: Term, value: number): number {
  return level === undefined ? (value - centre) / unit : Number(value === level);
}

function columnOf({ level, centre, unit }: Term, values: Float64Array): Float64Array {
  const column = doubles(values.length);
  if (level === undefined) for (let i = 0; i < values.length; i++) column[i] = (values[i] - centre) / unit;
  else for (let i = 0; i < values.length; i++) if (values[i] === level) column[i] = 1;
  return column;
}

function subtract(values: Float64Array, origin: number): void {
  for (let i = 0; i < values.length; i++) values[i] -= origin;
}

type OnAxis = Pick<Model, "lower" | "upper" | "width">;

/** Gives the total of their t. */
function placeMeasured(family: Family, values: Float64Array, rows: Int32Array, { lower, upper }: OnAxis): number {
  let total = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    total += lower[i] = upper[i] = toAxis(family, values[i]);
  }
  return total;
}

function placeCensored(family: Family, results: Results, rows: Int32Array, { lower, upper, width }: OnAxis): void {
  // Most rows repeat the limit of the last.
  let last = -1;
  let interval = { lower: NaN, upper: NaN, width: NaN };
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    if (last < 0 || results.lower[i] !== results.lower[last] || results.upper[i] !== results.upper[last]) {
      interval = intervalOnAxis(family, { lower: results.lower[i], upper: results.upper[i], count: 1 });
      last = i;
    }
    lower[i] = interval.lower;
    upper[i] = interval.upper;
    width[i] = interval.width;
  }
}

export function modelOf(results: Results, predictors: readonly Predictor[], family: Family): Model {
  const size = results.lower.length;
  const { equal: measuredRows, unequal: censoredRows } = splitRows(results.lower, results.upper);
  const onAxis = { lower: doubles(size), upper: doubles(size), width: doubles(size) };
  const total = placeMeasured(family, results.lower, measuredRows, onAxis);
  placeCensored(family, results, censoredRows, onAxis);
  const { lower, upper, width } = onAxis;
  const origin = centreOf(upper, measuredRows);
  subtract(lower, origin);
  subtract(upper, origin);
  const terms = predictors.flatMap((predictor, index) => termsOf(predictor, index, measuredRows));
  const slopes = terms.map((term) => columnOf(term, predictors[term.predictor].values));
  return {
    family,
    hasScale: hasShape(family),
    predictors,
    terms,
    size,
    measured: measuredRows.length,
    measuredRows,
    censoredRows,
    columns: terms.length + 1,
    design: new Design(slopes, size),
    lower,
    upper,
    width,
    origin,
    jacobian: family.positive ? -total : 0,
    measuredCount: 1,
  };
}

const standIns = reused(doubles);
const ones = reused((size) => doubles(size).fill(1));

/** Puts each of these rows at its limit, or at the middle of its band. Gives the sum of their squares. */
function placeStandIns({ lower, upper }: Model, rows: Int32Array, ts: Float64Array): number {
  let squares = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    ts[i] = lower[i] === -Infinity ? upper[i] : upper[i] === Infinity ? lower[i] : (lower[i] + upper[i]) / 2;
    squares += ts[i] * ts[i];
  }
  return squares;
}

/** Sums of products of the design's columns, with t as a last column, over these rows. */
export function crossProducts(model: Model, rows: Int32Array): number[] {
  const { columns, design } = model;
  const ts = standIns(model.size);
  const squares = placeStandIns(model, rows, ts);
  const inRows = new Design(design.columns, model.size, rows);
  const products = inRows.products(ones(model.size));
  const withT = inRows.total(ts);
  const order = columns + 1;
  const bordered = zeros(order * order);
  for (let j = 0; j < columns; j++) {
    for (let k = 0; k < columns; k++) bordered[j * order + k] = products[j * columns + k];
    bordered[j * order + columns] = bordered[columns * order + j] = withT[j];
  }
  bordered[order * order - 1] = squares;
  return bordered;
}

function copyRows(from: Float64Array, rows: Int32Array, to: Float64Array, start: number): Float64Array {
  for (let at = 0; at < rows.length; at++) to[start + at] = from[rows[at]];
  return to;
}

/**
 * The same likelihood in fewer rows. Normal errors make it depend on the measured rows only through their
 * cross-products. Pairs of rows about their mean, one along each later row of the Cholesky factor, have the same.
 */
export function condensed(model: Model, ofMeasured: Vector): Model {
  const { measured, censoredRows, columns, family } = model;
  const order = columns + 1;
  const pairs = columns;
  // The pairs fill every column, so with many levels they cost more than the sparse rows that they replace.
  const pays = measured > columns * columns;
  const factor = pays && family.kernel === normal.kernel && cholesky(ofMeasured, order, PLAINLY_INDEPENDENT);
  if (!factor) return model;
  const size = 2 * pairs + censoredRows.length;
  const shortened = (values: Float64Array, j: number): Float64Array => {
    const short = doubles(size);
    const mean = ofMeasured[j] / measured;
    for (let pair = 0; pair < pairs; pair++) {
      const reach = Math.sqrt(pairs / measured) * factor[j * order + pair + 1];
      short[2 * pair] = mean - reach;
      short[2 * pair + 1] = mean + reach;
    }
    return copyRows(values, censoredRows, short, 2 * pairs);
  };
  return {
    ...model,
    lower: shortened(model.lower, columns),
    upper: shortened(model.upper, columns),
    width: copyRows(model.width, censoredRows, doubles(size), 2 * pairs),
    design: new Design(
      model.design.columns.map((values, j) => shortened(values, j + 1)),
      size,
    ),
    measuredCount: measured / (2 * pairs),
  };
}
