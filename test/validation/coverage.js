const { METHODS, isBootstrap } = require("../../src/core/inference/intervals");
const { exceedance, measured, percentile } = require("../../src/core/inference/quantity");
const { quantile } = require("../../src/core/families/distribution");
const { simulator } = require("../../src/core/sample/resample");
const { simulateCoverage } = require("../../src/core/simulation/coverage");
const { folded, markdownTable, percent } = require("../support/markdown");
const { CENSORING_KINDS, designFor, distribution } = require("../support/populations");
const { combinations, gridTable, nameOf } = require("./grid");

const POPULATIONS = [
  ["weibull", 1, 0.5],
  ["weibull", 1, 3],
  ["exponential", 1],
  ["lognormal", 0, 0.5],
  ["lognormal", 0, 1.5],
  ["gamma", 1, 0.5],
  ["gamma", 1, 4],
  ["genexp", 1, 0.5],
  ["genexp", 1, 2.5],
  ["normal", 10, 2],
];
const SKEWED_AND_NOT = [POPULATIONS[0], POPULATIONS[1], POPULATIONS[4], POPULATIONS[5], POPULATIONS[9]];

const QUANTITIES = {
  Mean: (truth) => measured(truth.family.mean),
  P95: () => percentile(0.95),
  "P(X > P90)": (truth) => exceedance(quantile(truth, 0.9)),
  "Second parameter": (truth) => measured(truth.family.parameters[1]),
};

function run({ population, censoring, setting: [n, share], method = "rstar", quantity = "Mean" }, seed) {
  const truth = distribution(...population);
  const drawAny = simulator(truth, designFor(truth, censoring, share), n);
  const draw = (random) => {
    for (;;) {
      const sample = drawAny(random);
      if (sample.values.length > 0) return sample;
    }
  };
  const repetitions = isBootstrap(method) ? 2000 : 5000;
  const [found] = simulateCoverage({
    truth,
    draw,
    quantities: [QUANTITIES[quantity](truth)],
    method,
    confidence: 0.95,
    repetitions,
    seed,
  });
  return { ...found, repetitions };
}

const misses = ({ coverage, upperTooLow }) => coverage < 0.935 || upperTooLow > 0.04;

function cell(result) {
  const text = `${percent(result.coverage)} (${percent(result.upperTooLow)})`;
  return misses(result) ? `**${text}**` : text;
}

const settingName = ([n, share]) => `n = ${n}, ${100 * share}%`;

function settingsTable(settings) {
  const lead = ({ population, censoring }) => [nameOf(population), censoring];
  return (results, jobs) =>
    gridTable(results, jobs, { heads: ["Population", "Limits"], lead, columns: settings.map(settingName), cell });
}

const PROMISED = [
  [12, 0.3],
  [12, 0.5],
  [12, 0.7],
  [30, 0.7],
  [100, 0.7],
];

const BEYOND = [
  [3, 0.3],
  [5, 0.5],
  [8, 0.5],
  [12, 0.8],
  [12, 0.9],
  [30, 0.8],
  [30, 0.9],
  [100, 0.9],
];

function familySummary(results, jobs) {
  const families = [...new Set(POPULATIONS.map(([family]) => family))];
  const rows = families.map((family) => {
    const own = results.filter((_, i) => jobs[i].population[0] === family);
    const range = (pick) => `${percent(Math.min(...own.map(pick)))} to ${percent(Math.max(...own.map(pick)))}`;
    const unanswered = ({ used, repetitions }) => 1 - used / repetitions;
    return [
      family,
      own.length,
      range((r) => r.coverage),
      range((r) => r.upperTooLow),
      own.filter(misses).length,
      range((r) => r.fellBack),
      range(unanswered),
    ];
  });
  return markdownTable(
    ["Family", "Settings", "Coverage, %", "Upper too low, %", "Misses", "Fell back to profile, %", "No interval, %"],
    rows,
  );
}

const METHOD_SIZES = [12, 40, 200, 1000];

module.exports = {
  coverage: {
    jobs: combinations({ population: POPULATIONS, censoring: CENSORING_KINDS, setting: PROMISED }),
    run,
    render: (results, jobs) =>
      `${familySummary(results, jobs)}\n\n${folded("Every setting", settingsTable(PROMISED)(results, jobs))}`,
  },
  beyond: {
    jobs: combinations({ population: SKEWED_AND_NOT, censoring: ["one limit", "two limits"], setting: BEYOND }),
    run,
    render: settingsTable(BEYOND),
  },
  methods: {
    jobs: combinations({
      population: [POPULATIONS[0]],
      censoring: ["two limits"],
      method: METHODS,
      setting: METHOD_SIZES.map((n) => [n, 0.5]),
    }),
    run,
    render: (results, jobs) =>
      gridTable(results, jobs, {
        heads: ["Method"],
        lead: ({ method }) => [method],
        columns: METHOD_SIZES.map((n) => `n = ${n}`),
        cell,
      }),
  },
  quantities: {
    jobs: combinations({
      population: SKEWED_AND_NOT,
      censoring: ["one limit", "limit varies"],
      setting: [[12, 0.5]],
      quantity: Object.keys(QUANTITIES).slice(1),
    }),
    run,
    render: (results, jobs) =>
      gridTable(results, jobs, {
        heads: ["Population", "Limits"],
        lead: (job) => [nameOf(job.population), job.censoring],
        columns: Object.keys(QUANTITIES).slice(1),
        cell,
      }),
  },
};
