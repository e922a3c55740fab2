const { fit } = require("../../src/core/estimation/fit");
const { quantile } = require("../../src/core/families/distribution");
const { EXPONENTIAL_TESTS, exponentialTests } = require("../../src/core/inference/exponential-test");
const { FIT_TESTS, goodnessOfFit } = require("../../src/core/inference/goodness-of-fit");
const { TWO_SAMPLE_TESTS, likelihoodRatio, twoSampleTests } = require("../../src/core/inference/two-sample");
const { rankTest } = require("../../src/core/nonparametric/rank-tests");
const { trend } = require("../../src/core/nonparametric/trend");
const { attempt } = require("../../src/core/refusal");
const { simulator } = require("../../src/core/sample/resample");
const { bandsOf, pool } = require("../../src/core/sample/sample");
const { simulatePower } = require("../../src/core/simulation/power");
const { markdownTable, percent } = require("../support/markdown");
const { designFor, distribution } = require("../support/populations");
const { chunks, combinations, nameOf } = require("./grid");

const REPETITIONS = 2000;
const WEIBULL = ["weibull", 1, 1.5];
const simulated = (random) => ({ resamples: 39, seed: random.index(2 ** 31) });

/** The limits fall as x grows, as a laboratory's do over the years. */
function flatSeries({ truth, design, n, random }) {
  const series = { x: new Float64Array(n), lower: new Float64Array(n), upper: new Float64Array(n) };
  for (let i = 0; i < n; i++) {
    const y = quantile(truth, random.uniform());
    const band = bandsOf(design[Math.floor(((n - 1 - i) * design.length) / n)].limits).find(({ upper }) => y < upper);
    [series.x[i], series.lower[i], series.upper[i]] = [i, band?.lower ?? y, band?.upper ?? y];
  }
  return series;
}

function fourGroups({ draw, truth }) {
  const samples = [draw(), draw(), draw(), draw()];
  const ratio = () =>
    likelihoodRatio(
      samples.map((sample) => fit(sample, truth.family)),
      fit(pool(samples), truth.family),
    );
  return [attempt(ratio), attempt(() => rankTest(samples, "peto"))];
}

const compare = (resampling) => (s) =>
  twoSampleTests([s.draw(), s.draw()], s.truth.family, "expected", resampling?.(s.random));
const exptest = (resampling) => (s) => exponentialTests(s.draw(), "expected", resampling?.(s.random));
const gof = (s) => goodnessOfFit(fit(s.draw(), s.truth.family), simulated(s.random));

const FORMULAS = [
  ["CENS.EXPTEST, asymptotic", ["exponential", 1], EXPONENTIAL_TESTS, exptest()],
  ["CENS.EXPTEST, simulated", ["exponential", 1], EXPONENTIAL_TESTS, exptest(simulated)],
  ["CENS.COMPARE, asymptotic", WEIBULL, TWO_SAMPLE_TESTS, compare()],
  ["CENS.COMPARE, simulated", WEIBULL, TWO_SAMPLE_TESTS, compare(simulated)],
  ...[WEIBULL, ["exponential", 1], ["lognormal", 0, 1], ["gamma", 1, 2], ["genexp", 1, 2], ["normal", 10, 2]].map(
    (population) => ["CENS.GOF", population, FIT_TESTS, gof],
  ),
  ["CENS.GROUPS, four groups", WEIBULL, ["Likelihood ratio", "Peto-Peto"], fourGroups],
  ["CENS.TREND", WEIBULL, ["Kendall"], (s) => [trend(flatSeries(s))]],
];

const SETTINGS = [
  [12, "two limits"],
  [12, "limit varies"],
  [30, "one limit"],
  [50, "two limits"],
  [50, "limit varies"],
];

function run({ formula, setting: [n, censoring] }, seed) {
  const [, population, labels, tests] = FORMULAS[formula];
  const truth = distribution(...population);
  const design = designFor(truth, censoring, 0.5);
  const sampler = simulator(truth, design, n);
  return simulatePower({ alpha: 0.05, repetitions: REPETITIONS, seed }, labels.length, (random) =>
    attempt(() => tests({ truth, design, n, random, draw: () => sampler(random) })),
  );
}

function cell({ rejected, used }) {
  if (used < REPETITIONS / 2) return "too few cells";
  return rejected / used > 0.065 ? `**${percent(rejected / used)}**` : percent(rejected / used);
}

function render(results) {
  const rows = chunks(results, SETTINGS.length).flatMap((settings, i) => {
    const [name, population, labels] = FORMULAS[i];
    return labels.map((label, j) => [
      j === 0 ? `${name}; ${nameOf(population)}` : "",
      label,
      ...settings.map((powers) => cell(powers[j])),
    ]);
  });
  return markdownTable(
    ["Formula; population", "Test", ...SETTINGS.map(([n, censoring]) => `n = ${n}, ${censoring}`)],
    rows,
  );
}

module.exports = { sizes: { jobs: combinations({ formula: [...FORMULAS.keys()], setting: SETTINGS }), run, render } };
