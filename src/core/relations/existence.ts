// Whether a regression's likelihood has a maximum. Being concave, it has one unless it never falls along some line.
import { Matrix, QrDecomposition } from "ml-matrix";
import { logProbability } from "../families/probability";
import { Jet } from "../numerics/jet";
import { climb } from "./climb";
import { shareHalfSpace } from "./cone";
import { evaluate } from "./evaluate";
import { type Vector, dot, nullSpace, submatrix, zeros } from "./linear";
import type { Model } from "./model";

/** `predictors` are indices, and are the fewest that make the obstacle. */
export type Obstacle =
  | { kind: "one-sided"; side: "below" | "above" }
  | { kind: "one-sided-levels"; side: "below" | "above"; predictor: number; levels: number[] }
  | { kind: "collinear" | "separated"; predictors: number[] }
  | { kind: "too-few" | "exact" | "endless-spread" };

function columnsOf({ terms }: Model, predictors: readonly number[]): number[] {
  return [0, ...terms.flatMap(({ predictor }, j) => (predictors.includes(predictor) ? [j + 1] : []))];
}

/** `ofMeasured` and `ofAll` are cross-products. */
export function findObstacle(model: Model, ofMeasured: Vector, ofAll: Vector): Obstacle | undefined {
  const { columns, size, lower, upper, hasScale } = model;
  const everyPredictor = model.predictors.map((_, i) => i);
  const everyColumn = [...columnsOf(model, everyPredictor), ...(hasScale ? [columns] : [])];
  const free = (products: Vector, kept: number[]): number[][] =>
    nullSpace(submatrix(products, columns + 1, kept), kept.length);
  const oneLevel = model.predictors.findIndex(({ levels }) => levels?.length === 1);
  if (oneLevel >= 0) return { kind: "collinear", predictors: [oneLevel] };
  // As a rule the measured values alone fix every parameter.
  if (free(ofMeasured, everyColumn).length === 0) return undefined;

  if (lower.every((end) => end === -Infinity)) return { kind: "one-sided", side: "below" };
  if (upper.every((end) => end === Infinity)) return { kind: "one-sided", side: "above" };
  if (size < everyColumn.length) return { kind: "too-few" };
  const neverFalls = (kept: number[]): boolean => hasRisingLine(model, kept, free(ofMeasured, kept));
  const fewest = (holds: (kept: number[]) => boolean): number[] =>
    everyPredictor.reduceRight((needed, candidate) => {
      const others = needed.filter((predictor) => predictor !== candidate);
      return holds(columnsOf(model, others)) ? others : needed;
    }, everyPredictor);
  const isCollinear = (kept: number[]): boolean => free(ofAll, kept).length > 0;
  if (isCollinear(columnsOf(model, everyPredictor))) return { kind: "collinear", predictors: fewest(isCollinear) };
  const levels = oneSidedLevels(model);
  if (levels) return levels;
  if (neverFalls(columnsOf(model, everyPredictor))) return { kind: "separated", predictors: fewest(neverFalls) };
  if (!hasScale) return undefined;
  if (neverFalls(everyColumn)) return { kind: "exact" };
  return spreadsWithoutEnd(model) ? { kind: "endless-spread" } : undefined;
}

function oneSidedLevels({ predictors, lower, upper }: Model): Obstacle | undefined {
  for (const [predictor, { values, levels }] of predictors.entries()) {
    if (!levels) continue;
    for (const [side, ends] of [["below", lower] as const, ["above", upper] as const]) {
      const isHeld = levels.map(() => false);
      ends.forEach((end, i) => (isHeld[values[i]] ||= Number.isFinite(end)));
      const loose = isHeld.flatMap((held, level) => (held ? [] : [level]));
      if (loose.length > 0) return { kind: "one-sided-levels", side, predictor, levels: loose };
    }
  }
  return undefined;
}

/** A share of its parts this small is what rounding leaves of a 0. */
const CANCELLED = 1e-7;

/**
 * Whether some mix of the `free` directions, which move no measured value's residual, moves no end of an interval
 * inward. Where t is among the `kept` columns, its weight is the rise of 1/σ, which may not be negative.
 */
function hasRisingLine(model: Model, kept: readonly number[], free: readonly number[][]): boolean {
  if (free.length === 0) return false;
  const { size, columns, design, lower, upper, width } = model;
  const finiteEnds = [...lower, ...upper].filter(Number.isFinite);
  const unitOfT = finiteEnds.reduce((sum, end) => sum + Math.abs(end), 0) / finiteEnds.length || 1;
  const directions = orthonormal(free.map((v) => v.map((x, j) => (kept[j] === columns ? x * unitOfT : x))));
  const conditions: number[][] = [];
  const demand = (row: number[], sign: number): void => {
    const moves = directions.map((direction) => sign * dot(direction, row));
    const length = Math.sqrt(dot(moves, moves));
    if (length > CANCELLED * Math.sqrt(dot(row, row))) conditions.push(moves.map((move) => move / length));
  };
  for (let i = 0; i < size; i++) {
    if (width[i] === 0) continue;
    const rowAt = (end: number): number[] =>
      kept.map((j) => (j === 0 ? 1 : j < columns ? design.columns[j - 1][i] : end / unitOfT));
    if (lower[i] > -Infinity) demand(rowAt(lower[i]), -1);
    if (upper[i] < Infinity) demand(rowAt(upper[i]), 1);
  }
  const riseOfPrecision = kept.map((j) => Number(j === columns));
  demand(riseOfPrecision, 1);
  return shareHalfSpace(conditions);
}

function orthonormal(vectors: number[][]): number[][] {
  return new QrDecomposition(new Matrix(vectors).transpose()).orthogonalMatrix.transpose().to2DArray();
}

/** With open intervals only, the fit is a binary regression in which the limit's coefficient, 1/σ, must be positive. */
function spreadsWithoutEnd(model: Model): boolean {
  if (model.width.some(Number.isFinite)) return false;
  const atZero = (ends: Float64Array): Float64Array => ends.map((end) => (Number.isFinite(end) ? 0 : end));
  const binary = { ...model, lower: atZero(model.lower), upper: atZero(model.upper), hasScale: false };
  const top = climb(binary, evaluate(binary, { beta: zeros(model.columns), sigma: 1 }));
  if (!top) return false;
  const kernel = model.family.kernel(0);
  let [slope, parts] = [0, 0];
  for (const [i, location] of model.design.locations(top.beta).entries()) {
    const { a } = logProbability(kernel, binary.lower[i] - location, binary.upper[i] - location, Infinity, new Jet());
    const part = -a * (model.lower[i] > -Infinity ? model.lower[i] : model.upper[i]);
    slope += part;
    parts += Math.abs(part);
  }
  return slope <= CANCELLED * parts;
}
