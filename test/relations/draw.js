// Seeded samples for the tests and the validation of the relations.
const { exponential, lognormal, normal, weibull } = require("../../src/core/families");
const { logit } = require("../../src/core/numerics/log-space");
const { normalQuantile } = require("../../src/core/numerics/normal");

const FAMILIES = { lognormal, weibull, exponential, normal };

const gaussian = (random) => normalQuantile(random.uniform());
const errorOf = (family, random) => family.kernel(0).quantile(logit(random.uniform()));

/** From [lower, upper] pairs. */
function resultsOf(rows) {
  return { lower: Float64Array.from(rows, (row) => row[0]), upper: Float64Array.from(rows, (row) => row[1]) };
}

const below = (limit) => (x) => (x < limit ? [-Infinity, limit] : [x, x]);

/** Three predictors: a normal one, a uniform one and one of two levels. The intercept is 0 and σ is 1. */
function regressionPopulation(family, slopes, random) {
  const row = () => {
    const x = [gaussian(random), Math.sqrt(12) * (random.uniform() - 0.5), Number(random.uniform() < 0.5)];
    const t = x.reduce((sum, value, j) => sum + value * slopes[j], errorOf(family, random));
    return { x, y: family.positive ? Math.exp(t) : t };
  };
  const many = Float64Array.from({ length: 20_000 }, () => row().y).sort();
  return {
    quantile: (share) => (share > 0 ? many[Math.floor(share * many.length)] : -Infinity),
    draw(n, censor) {
      const rows = Array.from({ length: n }, row);
      const predictors = [0, 1, 2].map((j) => ({
        name: `x${j + 1}`,
        values: Float64Array.from(rows, ({ x }) => x[j]),
      }));
      return { results: resultsOf(rows.map(({ y }, i) => censor(y, i))), predictors };
    },
  };
}

module.exports = { FAMILIES, gaussian, errorOf, resultsOf, below, regressionPopulation };
