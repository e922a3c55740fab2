// Populations for the methods that must work when the family is unknown.
const { cdf, quantile } = require("../../src/core/families/distribution");
const { valueOf } = require("../../src/core/families/family");
const { findIncreasingRoot } = require("../../src/core/numerics/roots");
const { makeSample } = require("../../src/core/sample/sample");
const { distribution } = require("../support/populations");
const { nameOf } = require("./grid");

/** Each is a list of one or two [share, population]. */
const POPULATIONS = [
  ...[0.5, 1, 2].map((sd) => [[1, ["lognormal", 0, sd]]]),
  ...[0.5, 2].map((shape) => [[1, ["gamma", 1, shape]]]),
  ...[0.7, 1.5].map((shape) => [[1, ["weibull", 1, shape]]]),
  [
    [0.9, ["lognormal", 0, 0.5]],
    [0.1, ["lognormal", 2.3, 0.5]],
  ],
  [
    [0.7, ["gamma", 1, 2]],
    [0.3, ["weibull", 12, 1.5]],
  ],
];

/** Its mean, its quantile function `at`, and a draw from it. */
function mixtureOf(parts) {
  const mixture = parts.map(([share, population]) => ({ share, truth: distribution(...population) }));
  const expectation = (f) => mixture.reduce((sum, { share, truth }) => sum + share * f(truth), 0);
  return {
    mean: expectation((truth) => valueOf(truth.family.mean, truth)),
    at: (p) => Math.exp(findIncreasingRoot((t) => expectation((truth) => cdf(truth, Math.exp(t))) - p, 0, 1, 1e-12)),
    draw: (random) => quantile(mixture[Number(random.uniform() > mixture[0].share)].truth, random.uniform()),
  };
}

const mixtureName = (parts) =>
  parts.map(([share, population]) => (share < 1 ? `${share} ` : "") + nameOf(population)).join(" + ");

/** `size` results as a laboratory reports them. Each row takes one of the `sets` of limits, which may have a ceiling. */
function reported(random, size, draw, sets) {
  const [values, intervals] = [[], []];
  for (let i = 0; i < size; i++) {
    const x = draw(random);
    const { limits, ceiling } = sets[random.index(sets.length)];
    const band = limits.findIndex((limit) => x < limit);
    if (band >= 0) intervals.push({ lower: limits[band - 1] ?? -Infinity, upper: limits[band], count: 1 });
    else if (x > ceiling) intervals.push({ lower: ceiling, upper: Infinity, count: 1 });
    else values.push(x);
  }
  return makeSample(Float64Array.from(values), intervals);
}

/** Sets of limits that are given as shares of a population, in its unit. */
function limitsAt(at, sets) {
  return sets.map(({ limits, ceiling }) => ({ limits: limits.map(at), ceiling: ceiling ? at(ceiling) : Infinity }));
}

module.exports = { POPULATIONS, limitsAt, mixtureName, mixtureOf, reported };
