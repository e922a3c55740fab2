// A regression's data and its likelihood: t = x·β + σε, where t is the result on the family's axis.
import { intervalOnAxis } from "../estimation/likelihood";
import { normal } from "../families";
import { type Family, hasShape, toAxis } from "../families/family";
import { logProbability } from "../families/probability";
import { doubles } from "../numerics/doubles";
import { Jet } from "../numerics/jet";
import { PLAINLY_INDEPENDENT, type Vector, cholesky, mirror, zeros } from "./linear";
import { TabulatedKernel } from "./tabulated";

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
  columns: number;
  /** Row by row. */
  design: Float64Array;
  /** `lower` and `upper` are t - origin, and `width` their difference from before rounding. */
  origin: number;
  width: Float64Array;
  /** Added to the log-likelihood of t, it gives that of the results themselves. */
  jacobian: number;
  /** Measured rows that `condensed` has left with no residual, and so does not store. */
  exactRows: number;
}

export interface Coefficients {
  beta: Vector;
  sigma: number;
}

/**
 * The log-likelihood and its derivatives in a step (d, e) to β + d / (1 + e) and σ / (1 + e).
 * In those coordinates, which are Olsen's (1978), it is concave.
 */
export interface Derivatives extends Coefficients {
  value: number;
  slope: Vector;
  slopeE: number;
  /** Minus the second derivatives: in d twice (row by row), in d and e, and in e twice. */
  information: Vector;
  informationDE: Vector;
  informationEE: number;
}

/** The mean over the measured rows, and exactly their value where they have but one. */
function centreOf(values: Float64Array, { lower, upper }: Results): number {
  let [first, total, count] = [NaN, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (lower[i] !== upper[i]) continue;
    if (count++ === 0) first = values[i];
    total += values[i] - first;
  }
  return count > 0 ? first + total / count : (values.find(Number.isFinite) ?? 0);
}

function termsOf({ values, levels }: Predictor, predictor: number, results: Results): Term[] {
  if (levels) return levels.slice(1).map((_, i) => ({ predictor, level: i + 1, centre: 0, unit: 1 }));
  const centre = centreOf(values, results);
  let unit = 0;
  for (let i = 0; i < values.length; i++) unit += Math.abs(values[i] - centre) / values.length;
  return [{ predictor, centre, unit: unit || 1 }];
}

export function designValue({ level, centre, unit }: Term, value: number): number {
  return level === undefined ? (value - centre) / unit : Number(value === level);
}

export function modelOf(results: Results, predictors: readonly Predictor[], family: Family): Model {
  const size = results.lower.length;
  const [lower, upper, width] = [doubles(size), doubles(size), doubles(size)];
  let [measured, total] = [0, 0];
  for (let i = 0; i < size; i++) {
    if (results.lower[i] === results.upper[i]) {
      total += lower[i] = upper[i] = toAxis(family, results.lower[i]);
      measured++;
    } else {
      const interval = intervalOnAxis(family, { lower: results.lower[i], upper: results.upper[i], count: 1 });
      lower[i] = interval.lower;
      upper[i] = interval.upper;
      width[i] = interval.width;
    }
  }
  const origin = centreOf(upper, results);
  for (let i = 0; i < size; i++) {
    lower[i] -= origin;
    upper[i] -= origin;
  }
  const terms = predictors.flatMap((predictor, index) => termsOf(predictor, index, results));
  const columns = terms.length + 1;
  const design = doubles(size * columns);
  for (let i = 0; i < size; i++) design[i * columns] = 1;
  terms.forEach((term, j) => {
    const { values } = predictors[term.predictor];
    for (let i = 0; i < size; i++) design[i * columns + j + 1] = designValue(term, values[i]);
  });
  const jacobian = family.positive ? -total : 0;
  const hasScale = hasShape(family);
  return {
    family,
    hasScale,
    predictors,
    terms,
    size,
    measured,
    columns,
    design,
    lower,
    upper,
    width,
    origin,
    jacobian,
    exactRows: 0,
  };
}

/** x·β for one row. */
export function locationOf({ design, columns }: Model, row: number, beta: Vector): number {
  let location = 0;
  for (let j = 0, at = row * columns; j < columns; j++, at++) location += design[at] * beta[j];
  return location;
}

/** Sums of products of the design's columns, with t as a last column, over the measured rows or the others. */
export function crossProducts(model: Model, measured: boolean): number[] {
  const { size, columns, design, lower, upper, width } = model;
  const order = columns + 1;
  const products = zeros(order * order);
  for (let i = 0, start = 0; i < size; i++, start += columns) {
    if ((width[i] === 0) !== measured) continue;
    const t = lower[i] === -Infinity ? upper[i] : upper[i] === Infinity ? lower[i] : (lower[i] + upper[i]) / 2;
    for (let j = 0; j < columns; j++) {
      const x = design[start + j];
      if (x === 0) continue;
      for (let k = 0; k <= j; k++) products[j * order + k] += x * design[start + k];
      products[columns * order + j] += x * t;
    }
    products[order * order - 1] += t * t;
  }
  return mirror(products, order);
}

/**
 * The same likelihood in fewer rows. Normal errors make it depend on the measured rows only through their
 * cross-products, so the rows of those products' Cholesky factor can stand for them all.
 */
export function condensed(model: Model, ofMeasured: Vector): Model {
  const { size, measured, columns, family } = model;
  const order = columns + 1;
  const factor = family.kernel === normal.kernel && cholesky(ofMeasured, order, PLAINLY_INDEPENDENT);
  if (!factor) return model;
  const rows = order + size - measured;
  const [lower, upper, width, design] = [doubles(rows), doubles(rows), doubles(rows), doubles(rows * columns)];
  for (let row = 0; row < order; row++) {
    lower[row] = upper[row] = factor[columns * order + row];
    for (let j = 0; j < columns; j++) design[row * columns + j] = factor[j * order + row];
  }
  for (let i = 0, row = order; i < size; i++) {
    if (model.width[i] === 0) continue;
    for (let j = 0; j < columns; j++) design[row * columns + j] = model.design[i * columns + j];
    lower[row] = model.lower[i];
    upper[row] = model.upper[i];
    width[row++] = model.width[i];
  }
  return { ...model, lower, upper, width, design, exactRows: measured - order };
}

const term = new Jet();

export function evaluate(model: Model, { beta, sigma }: Coefficients): Derivatives {
  const { columns, design, lower, upper, width, exactRows } = model;
  const kernel = new TabulatedKernel(model.family, sigma);
  const [slope, informationDE, information] = [zeros(columns), zeros(columns), zeros(columns * columns)];
  kernel.logDensity(0, term);
  let value = exactRows * term.value;
  let slopeE = exactRows * term.b;
  let informationEE = exactRows * (term.b - term.bb);
  for (let i = 0, start = 0; i < width.length; i++, start += columns) {
    const location = locationOf(model, i, beta);
    if (lower[i] === -Infinity) kernel.logCdf(upper[i] - location, term);
    else if (width[i] === 0) kernel.logDensity(lower[i] - location, term);
    else logProbability(kernel, lower[i] - location, upper[i] - location, width[i], term);
    const { a, aa } = term;
    const cross = a - term.ab;
    value += term.value;
    slopeE += term.b;
    informationEE += term.b - term.bb;
    for (let j = 0; j < columns; j++) {
      const x = design[start + j];
      if (x === 0) continue;
      slope[j] += a * x;
      informationDE[j] += cross * x;
      const weighted = aa * x;
      for (let k = 0, at = j * columns; k <= j; k++, at++) information[at] -= weighted * design[start + k];
    }
  }
  mirror(information, columns);
  return { beta, sigma, value, slope, slopeE, information, informationDE, informationEE };
}
