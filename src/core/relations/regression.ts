// Censored regression by maximum likelihood: the fit, its coefficients and tests, and its predictions.
import { type Family, fromAxis, valueOf } from "../families/family";
import { logOddsAt } from "../families/probability";
import { doubles } from "../numerics/doubles";
import { mapped } from "../numerics/lists";
import { logit } from "../numerics/log-space";
import { repeat } from "../progress";
import { noEstimate } from "../refusal";
import { Calibration } from "./calibration";
import { type Quantity, type Top, climb, valueAt } from "./climb";
import { evaluate } from "./evaluate";
import { findObstacle } from "./existence";
import { type Vector, dot, plus, solverOf, submatrix, zeros } from "./linear";
import {
  type Coefficients,
  type Model,
  type Predictor,
  type Results,
  condensed,
  crossProducts,
  designValue,
  modelOf,
} from "./model";
import { explainObstacle } from "./obstacles";
import { likelihoodRatio, profileLimit } from "./profile";

export interface Regression {
  model: Model;
  /** The model to evaluate. */
  short: Model;
  top: Top;
  /** x·β of each row, at the top. */
  locations: Float64Array;
  calibration: Calibration;
  /** Of the results themselves, so that families compare. */
  logLikelihood: number;
  aic: number;
}

/** The maximum-likelihood fit, or a refusal. The family is one in which t has a location and a scale. */
export function regress(results: Results, predictors: readonly Predictor[], family: Family): Regression {
  const model = modelOf(results, predictors, family);
  const ofMeasured = crossProducts(model, model.measuredRows);
  const ofAll = plus(ofMeasured, 1, crossProducts(model, model.censoredRows));
  if (!Number.isFinite(ofAll.reduce((total, x) => total + Math.abs(x), 0))) {
    throw noEstimate("The numbers are too large to fit. Check the data for slips, or use a larger unit.");
  }
  const obstacle = findObstacle(model, ofMeasured, ofAll);
  if (obstacle) throw noEstimate(explainObstacle(obstacle, model));
  const short = condensed(model, ofMeasured);
  const locations = doubles(model.size);
  const top = climb(short, evaluate(short, leastSquaresStart(model, ofAll, locations)));
  if (!top) {
    throw noEstimate(
      `The ${family.title} regression did not converge. Check the data for slips, or choose another distribution.`,
    );
  }
  const logLikelihood = top.value + model.jacobian;
  const aic = 2 * (model.columns + Number(model.hasScale) - logLikelihood);
  model.design.locations(top.beta, locations);
  return { model, short, top, locations, calibration: new Calibration(model, top), logLikelihood, aic };
}

/** The sum of squared residuals, with each censored result at its upper limit if it has one. */
function squaresAbout(locations: Float64Array, { lower, upper }: Model): number {
  let squares = 0;
  for (let i = 0; i < locations.length; i++) {
    const residual = (upper[i] < Infinity ? upper[i] : lower[i]) - locations[i];
    squares += residual * residual;
  }
  return squares;
}

/** The first row whose end is furthest above its location, or with a `side` of -1 below it. */
function furthestRow(ends: Float64Array, locations: Float64Array, side: number): number {
  let row = 0;
  let furthest = side * (ends[0] - locations[0]);
  for (let i = 1; i < ends.length; i++) {
    const distance = side * (ends[i] - locations[i]);
    row = distance > furthest ? i : row;
    furthest = distance > furthest ? distance : furthest;
  }
  return row;
}

/** Least squares with each censored result at its limit, widened until no result is far up a Weibull's sharp tail. */
function leastSquaresStart(model: Model, products: Vector, locations: Float64Array): Coefficients {
  const { columns, size, lower } = model;
  const everyColumn = Array.from({ length: columns }, (_, j) => j);
  const solve = solverOf(submatrix(products, columns + 1, everyColumn), columns);
  const beta = solve?.(products.slice(columns * (columns + 1))) ?? zeros(columns);
  model.design.locations(beta, locations);
  const row = furthestRow(lower, locations, 1);
  const highest = Math.max(0, lower[row] - locations[row]);
  const reach = Math.log(size) + 2;
  if (model.hasScale)
    return { beta, sigma: Math.max(Math.sqrt(squaresAbout(locations, model) / size), highest / reach) };
  beta[0] += Math.max(0, highest - reach);
  return { beta, sigma: 1 };
}

/** A limit is ±Infinity where the data set none, and NaN where the search failed. */
export interface Bounded {
  value: number;
  standardError: number;
  lower: number;
  upper: number;
}

export interface RatioTest {
  chiSquare: number;
  df: number;
  p: number;
}

export interface Inference {
  /** The intercept, then one for each of the model's terms, in the predictors' own units. */
  coefficients: (Bounded & { p: number })[];
  /** Undefined for the exponential. */
  scale: Bounded | undefined;
  overall: RatioTest;
  /** One for each predictor. */
  tests: RatioTest[];
}

function bounded({ short, top }: Regression, quantity: Quantity, roots: number[], unit = 1, shift = 0): Bounded {
  const lower = profileLimit(short, top, quantity, roots[0]) / unit + shift;
  const upper = profileLimit(short, top, quantity, roots[1]) / unit + shift;
  const standardError = top.near.standardError(quantity) / unit;
  return { value: valueAt(quantity, top) / unit + shift, standardError, lower, upper };
}

function ratioTest({ short, top, calibration }: Regression, held: Quantity[], values = zeros(held.length)): RatioTest {
  const chiSquare = likelihoodRatio(short, top, held, values);
  return { chiSquare, df: held.length, p: Number.isNaN(chiSquare) ? NaN : calibration.pValue(chiSquare, held.length) };
}

function designRow({ terms }: Model, values: Vector): number[] {
  const row = zeros(terms.length + 1).fill(1);
  terms.forEach((term, j) => (row[j + 1] = designValue(term, values[term.predictor])));
  return row;
}

export function infer(regression: Regression, confidence: number): Inference {
  const { model, calibration } = regression;
  const { terms, predictors, columns, origin } = model;
  const root = calibration.root(confidence);
  const intercept = { weights: designRow(model, zeros(predictors.length)), sigmas: 0 };
  const slopes = mapped(terms, (_, j) => ({ weights: zeros(columns).fill(1, j + 1, j + 2), sigmas: 0 }));
  const coefficients = [
    { ...bounded(regression, intercept, [-root, root], 1, origin), p: ratioTest(regression, [intercept], [-origin]).p },
  ];
  const alone: RatioTest[] = [];
  repeat(terms.length, (j) => {
    alone.push(ratioTest(regression, [slopes[j]]));
    coefficients.push({ ...bounded(regression, slopes[j], [-root, root], terms[j].unit), p: alone[j].p });
  });
  const tests = predictors.map((_, index) => {
    const own = slopes.filter((_, j) => terms[j].predictor === index);
    return own.length === 1 ? alone[slopes.indexOf(own[0])] : ratioTest(regression, own);
  });
  return {
    coefficients,
    scale: model.hasScale ? bounded(regression, { sigmas: 1 }, calibration.scaleRoots(confidence)) : undefined,
    overall: tests.length === 1 ? tests[0] : ratioTest(regression, slopes),
    tests,
  };
}

export interface Prediction {
  median: number;
  /** Confidence limits of the median. */
  lower: number;
  upper: number;
  mean: number;
  p95: number;
}

/** Predicts the results for one value of each predictor. */
export function predictor(regression: Regression, confidence: number): (values: Vector) => Prediction {
  const { model, top, calibration } = regression;
  const { family, origin } = model;
  const root = calibration.root(confidence);
  const [middle, high] = [0.5, 0.95].map((p) => family.kernel(0).quantile(logit(p)));
  return (values) => {
    const weights = designRow(model, values);
    const location = origin + dot(weights, top.beta);
    const { value, lower, upper } = bounded(regression, { weights, sigmas: middle }, [-root, root], 1, origin);
    return {
      median: fromAxis(family, value),
      lower: fromAxis(family, lower),
      upper: fromAxis(family, upper),
      mean: valueOf(family.mean, { a: location, b: -Math.log(top.sigma) }),
      p95: fromAxis(family, location + high * top.sigma),
    };
  };
}

/** Gives the fitted median of any row. */
export function fittedMedians({ model, top, locations }: Regression): (row: number) => number {
  const shift = model.origin + top.sigma * model.family.kernel(0).quantile(0);
  return (row) => fromAxis(model.family, shift + locations[row]);
}

/** The result that is least likely under the fit, with the chance of one as far out on its side. */
export function farthestResult({ model, top, locations }: Regression): {
  row: number;
  isHigh: boolean;
  chance: number;
} {
  const { lower, upper, family } = model;
  const highRow = furthestRow(lower, locations, 1);
  const lowRow = furthestRow(upper, locations, -1);
  const kernel = family.kernel(-Math.log(top.sigma));
  const above = -logOddsAt(kernel, lower[highRow] - locations[highRow]);
  const below = logOddsAt(kernel, upper[lowRow] - locations[lowRow]);
  const chance = 1 / (1 + Math.exp(-Math.min(above, below)));
  return { row: above < below ? highRow : lowRow, isHigh: above < below, chance };
}

/** For each term, how many times its variance is what it would be with no other term. */
export function varianceInflations({ model, top }: Regression): number[] {
  const { columns } = model;
  const { information } = top.near.here;
  const solve = solverOf(information, columns);
  return model.terms.map((_, term) => {
    const j = term + 1;
    const alone = information[j * columns + j] - information[j] ** 2 / information[0];
    return (solve?.(zeros(columns).fill(1, j, j + 1))[j] ?? NaN) * alone;
  });
}
