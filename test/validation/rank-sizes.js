const { quantile } = require("../../src/core/families/distribution");
const { rankTest } = require("../../src/core/nonparametric/rank-tests");
const { Random } = require("../../src/core/numerics/random");
const { Refusal, attempt } = require("../../src/core/refusal");
const { percent } = require("../support/markdown");
const { distribution } = require("../support/populations");
const { combinations, gridTable } = require("./grid");
const { limitsAt, reported } = require("./mixtures");

const REPETITIONS = 2000;
const TRUTH = distribution("lognormal", 0, 1);

/** For each group, the sets of limits that its rows draw from, as shares of the population. A set may end in a ceiling. */
const REPORTING = {
  "The same bands": [[{ limits: [0.3, 0.7] }], [{ limits: [0.3, 0.7] }]],
  "Different bands": [[{ limits: [0.1, 0.4] }], [{ limits: [0.3, 0.7] }]],
  "Different bands, heavy censoring": [[{ limits: [0.5, 0.8] }], [{ limits: [0.7, 0.9] }]],
  "Bands against measured values": [[{ limits: [] }], [{ limits: [0.4, 0.8] }]],
  "Bands that vary by row": [
    [{ limits: [0.1, 0.3] }, { limits: [0.2, 0.5] }],
    [{ limits: [0.2, 0.5] }, { limits: [0.4, 0.8] }],
  ],
  "Different upper limits": [[{ limits: [0.2], ceiling: 0.95 }], [{ limits: [0.2], ceiling: 0.6 }]],
  "Three laboratories": [[{ limits: [0.1, 0.4] }], [{ limits: [0.3, 0.7] }], [{ limits: [0.5], ceiling: 0.9 }]],
};
const COLUMNS = [
  { sizes: [8, 8], ratio: 1 },
  { sizes: [30, 30], ratio: 1 },
  { sizes: [10, 60], ratio: 1 },
  { sizes: [60, 10], ratio: 1 },
  { sizes: [100, 100], ratio: 1 },
  { sizes: [30, 30], ratio: 2 },
];

function run({ reporting, column: { sizes, ratio } }, seed) {
  const random = new Random(seed);
  const groups = REPORTING[reporting].map((sets, g) => ({
    size: sizes[g % 2],
    draw: () => (g === 1 ? ratio : 1) * quantile(TRUTH, random.uniform()),
    sets: limitsAt((share) => quantile(TRUTH, share), sets),
  }));
  const rejected = [0, 0];
  for (let i = 0; i < REPETITIONS; i++) {
    const samples = groups.map(({ size, draw, sets }) => reported(random, size, draw, sets));
    ["peto", "gehan"].forEach((weights, j) => {
      const outcome = attempt(() => rankTest(samples, weights));
      if (!(outcome instanceof Refusal) && outcome.p <= 0.05) rejected[j] += 1 / REPETITIONS;
    });
  }
  return rejected;
}

function render(results, jobs) {
  return gridTable(results, jobs, {
    heads: ["Reporting"],
    lead: ({ reporting }) => [reporting],
    columns: COLUMNS.map(({ sizes, ratio }) => `${ratio === 1 ? "Size" : "Power"}, ${sizes.join(" and ")}`),
    cell: (rejected) => rejected.map((share) => percent(share)).join(" / "),
  });
}

module.exports = {
  "rank-sizes": { jobs: combinations({ reporting: Object.keys(REPORTING), column: COLUMNS }), run, render },
};
