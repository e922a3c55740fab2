const { normalQuantile } = require("../../src/core/numerics/normal");
const { Random } = require("../../src/core/numerics/random");
const { attempt, given } = require("../../src/core/refusal");
const { lognormalCorrelation } = require("../../src/core/relations/correlation");
const { kendallCorrelation } = require("../../src/core/relations/kendall");
const { pairedTests } = require("../../src/core/relations/paired");
const { infer, predictor, regress } = require("../../src/core/relations/regression");
const { awkwardRegression, judge } = require("../relations/awkward");
const { FAMILIES, below, gaussian, regressionPopulation, resultsOf } = require("../relations/draw");
const { markdownTable, percent } = require("../support/markdown");

const REPETITIONS = 4000;
const Z = normalQuantile(0.975);

/** The share of trials in which each condition holds. A trial that gives undefined is refused, and not counted. */
function shares(repetitions, trial) {
  const outcomes = Array.from({ length: repetitions }, trial).filter(Boolean);
  const holds = outcomes[0].map((_, j) => outcomes.filter((outcome) => outcome[j]).length / outcomes.length);
  return [1 - outcomes.length / repetitions, ...holds].map(percent);
}

const covers = ({ lower, upper }, truth) => lower <= truth && truth <= upper;

/** Each takes the population's quantile function. */
const CENSORING = {
  none: () => below(-Infinity),
  "50%": (quantile) => below(quantile(0.5)),
  "80%": (quantile) => below(quantile(0.8)),
  "50%, in bands": (quantile) => (y) =>
    y >= quantile(0.25) && y < quantile(0.5) ? [quantile(0.25), quantile(0.5)] : below(quantile(0.25))(y),
  "50%, three limits": (quantile) => (y, i) => below(quantile([0.3, 0.5, 0.7][i % 3]))(y),
};

const regressionJobs = (effects) =>
  ["lognormal", "weibull", "exponential"].flatMap((family) =>
    [
      [20, "none"],
      [20, "50%"],
      [20, "50%, in bands"],
      [20, "50%, three limits"],
      [50, "50%"],
      [50, "80%"],
    ].flatMap(([n, censoring]) =>
      (n === 20 && censoring === "50%" ? effects : effects.slice(0, 1)).map((effect) => ({
        family,
        n,
        censoring,
        effect,
      })),
    ),
  );

function regressionTrials({ family, n, censoring }, slopes, seed, conditions) {
  const population = regressionPopulation(FAMILIES[family], slopes, new Random(seed));
  const censor = CENSORING[censoring](population.quantile);
  return shares(REPETITIONS, () => {
    const { results, predictors } = population.draw(n, censor);
    const regression = given(attempt(() => regress(results, predictors, FAMILIES[family])));
    return regression && conditions(regression, infer(regression, 0.95));
  });
}

function pairs(n, rho, censors, random) {
  const z = Array.from({ length: n }, () => gaussian(random));
  const other = z.map((x) => rho * x + Math.sqrt(1 - rho * rho) * gaussian(random));
  return [z, other].map((logs, j) => resultsOf(logs.map((t, i) => censors[j](Math.exp(t), i))));
}

const standardQuantile = (share) => Math.exp(normalQuantile(share));
const PAIR_CENSORING = {
  ...Object.fromEntries(
    Object.entries(CENSORING).map(([name, make]) => [name, [make(standardQuantile), make(standardQuantile)]]),
  ),
  "20% and 60%": [below(standardQuantile(0.2)), below(standardQuantile(0.6))],
};
const pairJobs = [10, 20, 50].flatMap((n) =>
  Object.keys(PAIR_CENSORING)
    .filter((censoring) => censoring !== "80%" || n === 50)
    .map((censoring) => ({ n, censoring })),
);

const tableOf = (header) => (results, jobs) =>
  markdownTable(
    header,
    jobs.map((job, i) => [...Object.values(job), ...results[i]]),
  );
const REGRESSION_SETTING = ["Errors", "n", "Censored", "Effect", "Refused"];
const BATCH = 1000;

module.exports = {
  "regression-coverage": {
    jobs: regressionJobs([0.5, 0, 1.5]),
    run(job, seed) {
      const truths = [0, job.effect, -job.effect, job.effect];
      const median = Math.exp(job.effect + FAMILIES[job.family].kernel(0).quantile(0));
      return regressionTrials(job, truths.slice(1), seed, (regression, { coefficients, scale }) => [
        ...coefficients.map((coefficient, j) => covers(coefficient, truths[j])),
        covers(predictor(regression, 0.95)([1, 0, 0]), median),
        !scale || covers(scale, 1),
        Math.abs(coefficients[2].value - truths[2]) <= Z * coefficients[2].standardError,
      ]).map((share, j) => (j === 6 && job.family === "exponential" ? "" : share));
    },
    render: tableOf([
      ...REGRESSION_SETTING,
      "Intercept",
      "Normal x",
      "Uniform x",
      "Class",
      "Median",
      "Scale",
      "Wald, uniform x",
    ]),
  },
  "regression-sizes": {
    jobs: regressionJobs([0]),
    run: (job, seed) =>
      regressionTrials(job, [0, 0, 0], 100 + seed, (_, { overall, tests }) =>
        [overall, ...tests].map(({ p }) => p <= 0.05),
      ),
    render: tableOf([...REGRESSION_SETTING, "All three", "Normal x", "Uniform x", "Class"]),
  },
  "paired-sizes": {
    jobs: pairJobs,
    run({ n, censoring }, seed) {
      const random = new Random(seed);
      return shares(REPETITIONS, () => {
        const tests = pairedTests(...pairs(n, 0.6, PAIR_CENSORING[censoring], random));
        return tests && [tests.prenticeWilcoxon.p, tests.signP, tests.fongP].map((p) => p <= 0.05);
      });
    },
    render: tableOf(["Pairs", "Censored", "Refused", "Prentice-Wilcoxon", "Sign", "Sign, Fong"]),
  },
  "correlation-sizes": {
    jobs: pairJobs,
    run({ n, censoring }, seed) {
      const random = new Random(seed);
      const draw = (rho) => pairs(n, rho, PAIR_CENSORING[censoring], random);
      const rhoOf = (rho) => given(attempt(() => lognormalCorrelation(...draw(rho), 0.95)));
      const shareOf = (repetitions, find, holds) =>
        shares(repetitions, (_, __, found = find()) => found && [holds(found)]);
      return [
        shareOf(
          REPETITIONS,
          () => kendallCorrelation(...draw(0)),
          ({ p }) => p <= 0.05,
        )[1],
        ...shareOf(
          REPETITIONS / 2,
          () => rhoOf(0),
          ({ p }) => p <= 0.05,
        ),
        shareOf(
          REPETITIONS / 2,
          () => rhoOf(0.6),
          (found) => covers(found, 0.6),
        )[1],
      ];
    },
    render: tableOf(["Pairs", "Censored", "Size, Kendall", "Rho refused", "Size, rho", "Coverage of rho = 0.6"]),
  },
  "awkward-regressions": {
    jobs: Array.from({ length: 20 }, (_, i) => i * BATCH),
    run: (from) => Array.from({ length: BATCH }, (_, i) => judge(awkwardRegression(from + i + 1)).outcome),
    render(results) {
      const outcomes = results.flat();
      const count = (...wanted) => outcomes.filter((outcome) => wanted.includes(outcome)).length;
      const counts = [count("fitted"), count("no limit"), count("refused")];
      return markdownTable(
        [
          "A maximum, with all limits and tests",
          "A maximum, with a limit left blank",
          "Refused: no maximum exists",
          "Faults",
        ],
        [[...counts, outcomes.length - counts.reduce((sum, x) => sum + x)].map((x) => x.toLocaleString("en-US"))],
      );
    },
  },
};
