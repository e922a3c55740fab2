// What can make a regression that has a maximum mislead all the same.
import { exponential, lognormal, weibull } from "../../core/families";
import { given, attempt } from "../../core/refusal";
import type { Predictor, Results } from "../../core/relations/model";
import { type Regression, farthestResult, regress, varianceInflations } from "../../core/relations/regression";
import { type Caution, caution, cautionsAmong } from "../cautions";

const MEASURED_PER_COEFFICIENT = 2;
const FEWEST_IN_LEVEL = 3;
const ENTANGLED = 10;

/** Among this many rows, no one row holds most of a predictor's variation by chance. */
const ROWS_TO_SHOW_A_FAR_ONE = 12;
const SHARE_OF_A_FAR_ROW = 0.7;

/** The chance, in the whole sample, of a result as far out. */
const IMPLAUSIBLE = 0.002;
const CLEARLY_BETTER_AIC = 10;

export interface Spread {
  least: number;
  most: number;
  zeros: number;
  /** The zeros lie further from the other values than those do from each other, as blanks among dates would. */
  zerosStandApart: boolean;
  /** The value that holds most of the sum of squares, if one does. */
  far: number | undefined;
}

/** The range of the values that are not 0, and sums about the first value. */
function tallyOf(values: Float64Array): Record<"low" | "high" | "zeros" | "total" | "squares", number> {
  const tally = { low: Infinity, high: -Infinity, zeros: 0, total: -0, squares: -0 };
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    tally.total += value - values[0];
    tally.squares += (value - values[0]) * (value - values[0]);
    if (value === 0) tally.zeros++;
    else {
      if (value < tally.low) tally.low = value;
      if (value > tally.high) tally.high = value;
    }
  }
  return tally;
}

export function spreadOf(values: Float64Array): Spread {
  const { low, high, zeros, total, squares } = tallyOf(values);
  const [least, most] = zeros > 0 ? [Math.min(0, low), Math.max(0, high)] : [low, high];
  const mean = values[0] + total / values.length;
  const extreme = most - mean > mean - least ? most : least;
  const share = (extreme - mean) ** 2 / (squares - total ** 2 / values.length);
  const far = values.length >= ROWS_TO_SHOW_A_FAR_ONE && share > SHARE_OF_A_FAR_ROW ? extreme : undefined;
  return { least, most, zeros, far, zerosStandApart: zeros > 0 && low < high && low > high - low };
}

function predictorCautions({ name, values, levels }: Predictor, spread: Spread, { lower, upper }: Results): Caution[] {
  if (!levels) {
    return cautionsAmong(
      spread.zerosStandApart && caution("zerosMayBeBlank", { name, zeros: spread.zeros }),
      !spread.zerosStandApart && spread.far !== undefined && caution("farPredictor", { name, value: spread.far }),
    );
  }
  const measured = levels.map(() => 0);
  for (let i = 0; i < values.length; i++) measured[values[i]] += Number(Number.isFinite(upper[i] - lower[i]));
  const sparse = levels.filter((_, level) => measured[level] < FEWEST_IN_LEVEL);
  return cautionsAmong(sparse.length > 0 && caution("sparseLevels", { name, levels: sparse }));
}

/** The default is not second-guessed here, since that would double its time. */
function betterFamily({ model, aic }: Regression, results: Results): Caution | undefined {
  const rivals = model.family === lognormal ? [] : model.family === exponential ? [lognormal, weibull] : [lognormal];
  const [best] = rivals
    .flatMap((family) => given(attempt(() => regress(results, model.predictors, family))) ?? [])
    .sort((x, y) => x.aic - y.aic);
  const gain = aic - best?.aic;
  // The exponential fixes the scatter, and its tests fail with a far smaller misfit than the others' do.
  const enough = model.hasScale ? CLEARLY_BETTER_AIC : 2;
  return gain > enough ? caution("betterRegression", { title: best.model.family.title, gain }) : undefined;
}

function countFinite(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) count += Number(values[i] < Infinity);
  return count;
}

export function regressionCautions(
  regression: Regression,
  results: Results,
  spreads: readonly Spread[],
  isPositive: boolean,
): Caution[] {
  const { size, width, columns, predictors, terms } = regression.model;
  // A band holds the fit from both sides, as a measured value does.
  const measured = countFinite(width);
  const inflations = varianceInflations(regression);
  const entangled = terms.filter(({ level }, j) => level === undefined && inflations[j] > ENTANGLED);
  const far = farthestResult(regression);
  const { lower, upper } = results;
  return cautionsAmong(
    measured < MEASURED_PER_COEFFICIENT * columns && caution("fewPerCoefficient", { measured, coefficients: columns }),
    ...predictors.flatMap((predictor, j) => predictorCautions(predictor, spreads[j], results)),
    far.chance * size < IMPLAUSIBLE && caution("farResult", { value: (far.isHigh ? lower : upper)[far.row] }),
    isPositive && betterFamily(regression, results),
    entangled.length > 0 &&
      caution("entangledPredictors", { names: entangled.map(({ predictor }) => predictors[predictor].name) }),
  );
}
