// Awkward regressions, and a judge of their fits that shares none of the fitting code but the kernels.
const { logProbability } = require("../../src/core/families/probability");
const { Jet } = require("../../src/core/numerics/jet");
const { Random } = require("../../src/core/numerics/random");
const { Refusal, attempt } = require("../../src/core/refusal");
const { infer, regress } = require("../../src/core/relations/regression");
const { FAMILIES, gaussian, resultsOf } = require("./draw");
const { hasMaximum } = require("./existence-oracle");

function awkwardRegression(seed) {
  const random = new Random(seed);
  const pick = (...choices) => choices[random.index(choices.length)];
  const family = pick(...Object.values(FAMILIES));
  const n = pick(3, 4, 5, 6, 8, 10, 14, 20, 40, 80);
  const column = (draw) => Float64Array.from({ length: n }, draw);
  const effects = column(() => 0);
  const predictors = [];
  for (let j = pick(1, 1, 2, 2, 3, 4); j > 0; j--) {
    const kind = pick("plain", "plain", "whole", "skewed", "levels", "levels", pick("plain", "copy", "near copy"));
    let values = column(() => (kind === "whole" || kind === "levels" ? random.index(3) : gaussian(random)));
    if (kind === "skewed") values = values.map((x) => Math.exp(2 * x));
    const other = predictors.find(({ levels }) => !levels)?.plain;
    if (other && kind.endsWith("copy")) values = values.map((x, i) => 2 * other[i] + (kind === "copy" ? 0 : x / 100));
    const slope = pick(0, 0.5, -1, 3);
    values.forEach((x, i) => (effects[i] += slope * Math.min(x, 4)));
    const name = `x${predictors.length + 1}`;
    const present = [...new Set(values)];
    if (kind === "levels" && present.length > 1) {
      predictors.push({ name, levels: present.map(String), values: values.map((x) => present.indexOf(x)) });
    } else {
      const unit = 2 ** pick(0, 0, -30, 30);
      const offset = pick(0, 0, 2000);
      predictors.push({ name, plain: values, values: values.map((x) => (x + offset) * unit) });
    }
  }
  const [scatter, unit, digits] = [pick(0.02, 0.5, 1, 1, 3), pick(1, 1, 1e-9, 1e9), pick(2, 3, 15)];
  const rounded = (x) => Number((x * unit).toPrecision(digits));
  const logs = effects.map((effect) => effect + scatter * gaussian(random) + (random.uniform() < 0.01 ? 12 : 0));
  const ys = Array.from(logs, (t) => rounded(family.positive ? Math.exp(t) : t));
  const sorted = [...ys].sort((x, y) => x - y);
  const at = (share) => sorted[Math.floor(share * (n - 1))];
  const share = pick(0, 0.3, 0.5, 0.7, 0.9);
  const [low, high] = [at(share), at((1 + share) / 2)];
  const censor = pick(
    (y) => (y < low ? [-Infinity, low] : [y, y]),
    (y) => (y < low ? [-Infinity, low] : y < high ? [low, high] : [y, y]),
    (y) => (y < low ? [-Infinity, low] : y > high ? [high, Infinity] : [y, y]),
    (y) => (y < low ? [-Infinity, low] : y < high ? [low, high] : [high, Infinity]),
    (y, limit = at(random.uniform())) => (y < limit ? [-Infinity, limit] : [y, y]),
    (y, limit = at(random.uniform())) => (y < limit ? [-Infinity, limit] : [limit, Infinity]),
  );
  return { family, predictors, results: resultsOf(ys.map((y) => censor(y))) };
}

/** The design in plain units, and the ends on the family's axis. */
function plainProblem({ family, predictors, results }) {
  const axis = (x) => (family.positive ? (x > 0 ? Math.log(x) : -Infinity) : x);
  const rowOf = (i, field) =>
    predictors.flatMap((predictor) =>
      predictor.levels
        ? predictor.levels.slice(1).map((_, level) => Number(predictor.values[i] === level + 1))
        : [predictor[field][i]],
    );
  return Array.from(results.lower, (lower, i) => ({
    x: [1, ...rowOf(i, "values")],
    plain: [1, ...rowOf(i, "plain")],
    lower: axis(lower),
    upper: axis(results.upper[i]),
  }));
}

function logLikelihood(family, rows, locations, sigma) {
  const kernel = family.kernel(-Math.log(sigma));
  return rows.reduce((total, { lower, upper }, i) => {
    const [from, to] = [lower - locations[i], upper - locations[i]];
    if (lower < upper) return total + logProbability(kernel, from, to, upper - lower, new Jet()).value;
    return total + kernel.logDensity(from, new Jet()).value - (family.positive ? lower : 0);
  }, 0);
}

/** "fitted", "refused" with the message, or a fault in words. */
function judge(problem) {
  const { family, predictors, results } = problem;
  const regression = attempt(() => regress(results, predictors, family));
  const rows = plainProblem(problem);
  const exists = hasMaximum(family, rows);
  if (regression instanceof Refusal) {
    const isRight = !exists && !/converge/.test(regression.message);
    return { outcome: isRight ? "refused" : "wrongly refused", message: regression.message };
  }
  if (!exists) return { outcome: "wrongly fitted" };
  const { coefficients, scale, tests, overall } = infer(regression, 0.95);
  const sigma = scale?.value ?? 1;
  const locations = rows.map(({ x }) => x.reduce((sum, value, j) => sum + value * coefficients[j].value, 0));
  const top = logLikelihood(family, rows, locations, sigma);
  const slack = 1e-7 * (1 + Math.abs(top));
  if (!(Math.abs(top - regression.logLikelihood) < 10 * slack)) return { outcome: "another likelihood" };
  for (const step of [-0.1, -1e-3, 1e-3, 0.1]) {
    const moved = rows[0].plain.map((_, j) =>
      locations.map((location, i) => location + step * sigma * rows[i].plain[j]),
    );
    const heights = moved.map((there) => logLikelihood(family, rows, there, sigma));
    if (scale) heights.push(logLikelihood(family, rows, locations, sigma * (1 + step)));
    if (heights.some((height) => height > top + slack)) return { outcome: "no maximum" };
  }
  if ([...tests, overall, ...coefficients].some(({ p }) => !(p >= 0 && p <= 1))) return { outcome: "no test" };
  if (tests.some(({ chiSquare }) => chiSquare > overall.chiSquare * 1.0001 + 1e-3))
    return { outcome: "tests out of order" };
  if ([...coefficients, ...(scale ? [scale] : [])].some(({ lower, upper }) => !(lower < upper)))
    return { outcome: "no limit" };
  const disagrees = ({ lower, upper, p }) => Math.abs(p - 0.05) > 1e-3 && p < 0.05 !== (lower > 0 || upper < 0);
  return { outcome: coefficients.some(disagrees) ? "limits against the test" : "fitted" };
}

module.exports = { awkwardRegression, plainProblem, judge };
