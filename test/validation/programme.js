// How often the verdicts of CENS.SCREEN and CENS.CONTRAST are wrong, and how often with no warning.
const { find } = require("../../src/analyses");
const { intervalText } = require("../../src/cells/notation");
const { quantile } = require("../../src/core/families/distribution");
const { rankTest } = require("../../src/core/nonparametric/rank-tests");
const { mean } = require("../../src/core/numerics/descriptive");
const { normalQuantile } = require("../../src/core/numerics/normal");
const { Random } = require("../../src/core/numerics/random");
const { geometricRatio } = require("../../src/core/programme/ratio");
const { verdictOn } = require("../../src/core/programme/verdict");
const { attempt, given } = require("../../src/core/refusal");
const { markdownTable, percent } = require("../support/markdown");
const { distribution } = require("../support/populations");
const { combinations, gridTable } = require("./grid");
const { POPULATIONS, limitsAt, mixtureName, mixtureOf, reported } = require("./mixtures");

/** Limits as shares of the population. */
const REPORTING = {
  "Nothing censored": [{ limits: [] }],
  "Two limits, 45%": [{ limits: [0.3] }, { limits: [0.6] }],
  "Bands, 75%": [{ limits: [0.4, 0.75] }],
  "One limit, 85%": [{ limits: [0.85] }],
};

function cellsOf({ values, intervals }) {
  return [...values, ...intervals.flatMap(({ lower, upper, count }) => Array(count).fill(intervalText(lower, upper)))];
}

const bears = ({ cautions }, ...kinds) => cautions.some(({ kind }) => kinds.includes(kind));

const SERIES = 500;
const SIZES = [3, 6, 12, 40];

/** With the standard at the true mean, both Exceeds and Complies are as wrong as they can be. */
function runScreen({ parts, reporting, n }, seed) {
  const population = mixtureOf(parts);
  const [sets, p95] = [limitsAt(population.at, REPORTING[reporting]), population.at(0.95)];
  const random = new Random(seed);
  const shares = { exceeds: 0, calmExceeds: 0, complies: 0, calm: 0, despiteTail: 0 };
  for (let i = 0; i < SERIES; i++) {
    const sample = reported(random, n, population.draw, sets);
    const [row] = find("CENS.SCREEN", [cellsOf(sample), null, population.mean]).rows;
    const { verdict, mean: limits } = row.screened;
    shares.exceeds += (verdict === "Exceeds") / SERIES;
    shares.calmExceeds += (verdict === "Exceeds" && !bears(row, "exceedsByAssumption")) / SERIES;
    shares.complies += (verdict === "Complies") / SERIES;
    shares.calm += (verdict === "Complies" && !bears(row, "compliesOnFew", "limitsAboveStandard")) / SERIES;
    shares.despiteTail += (verdictOn(sample, p95, given(limits)) === "Complies") / SERIES;
  }
  return shares;
}

function renderScreen(results, jobs) {
  const row = (label, holds) => {
    const chosen = results.filter((_, i) => holds(jobs[i]));
    const cell = (name) => {
      const shares = chosen.map((result) => result[name]);
      return `${percent(mean(shares))} (${percent(Math.max(...shares))})`;
    };
    return [label, ...["exceeds", "calmExceeds", "complies", "calm", "despiteTail"].map(cell)];
  };
  return markdownTable(
    [
      "Average (worst) over",
      "Exceeds",
      "Exceeds, unwarned",
      "Complies",
      "Complies, unwarned",
      "Complies, with 5% above",
    ],
    [
      row("Every setting", () => true),
      ...SIZES.map((n) => row(`n = ${n}`, (job) => job.n === n)),
      ...Object.keys(REPORTING).map((name) => row(name, (job) => job.reporting === name)),
      ...POPULATIONS.map((parts) => row(mixtureName(parts), (job) => job.parts === parts)),
    ],
  );
}

const DEPENDENT_SERIES = 1000;

/** Lognormal results of a steady site, each correlated with the one before. */
function runDependent({ correlation, n }, seed) {
  const random = new Random(seed);
  const dates = Array.from({ length: n }, (_, i) => 44_000 + 91 * i);
  const shares = { exceeds: 0, calmExceeds: 0, trend: 0, calmTrend: 0 };
  for (let i = 0; i < DEPENDENT_SERIES; i++) {
    let z = normalQuantile(random.uniform());
    const values = dates.map(() => {
      z = correlation * z + Math.sqrt(1 - correlation ** 2) * normalQuantile(random.uniform());
      return z < -0.5 ? `<${Math.exp(-0.25)}` : Math.exp(z / 2);
    });
    const [row] = find("CENS.SCREEN", [values, null, Math.exp(1 / 8), dates]).rows;
    const hasTrend = /Rising|Falling/.test(row.screened.trend.direction);
    shares.exceeds += (row.screened.verdict === "Exceeds") / DEPENDENT_SERIES;
    shares.calmExceeds += (row.screened.verdict === "Exceeds" && !bears(row, "exceedsOnSerial")) / DEPENDENT_SERIES;
    shares.trend += hasTrend / DEPENDENT_SERIES;
    shares.calmTrend += (hasTrend && !bears(row, "serialResults")) / DEPENDENT_SERIES;
  }
  return shares;
}

const TRUTH = distribution("lognormal", 0, 1);
const draw = (random) => quantile(TRUTH, random.uniform());

/** The reference's limits, and then the other site's. */
const PAIRS = {
  ...Object.fromEntries(Object.entries(REPORTING).map(([name, sets]) => [name, [sets, sets]])),
  "Limits at 70% and at 30%": [[{ limits: [0.7] }], [{ limits: [0.3] }]],
};
const PAIR_SIZES = [
  [4, 4],
  [8, 8],
  [20, 20],
  [8, 40],
  [40, 4],
  [40, 10],
];

function pairOf(random, { reporting, sizes }) {
  const at = (share) => quantile(TRUTH, share);
  return PAIRS[reporting].map((sets, side) => reported(random, sizes[side], draw, limitsAt(at, sets)));
}

const [TABLES, ANALYTES] = [1000, 10];

/** No analyte differs, so a table with any Higher is wrong. */
function runContrast(job, seed) {
  const random = new Random(seed);
  const shares = { any: 0, calm: 0 };
  for (let i = 0; i < TABLES; i++) {
    const pairs = Array.from({ length: ANALYTES }, () => pairOf(random, job));
    // The ratios are slow, and most tables can be cleared without them.
    const pValues = pairs.flatMap((pair) => given(attempt(() => rankTest(pair, "peto")))?.p ?? []);
    if (!(Math.min(...pValues) * pValues.length < 0.05)) continue;
    const rows = pairs.flatMap((pair, analyte) =>
      pair.flatMap((sample, side) => cellsOf(sample).map((cell) => [cell, "AB"[side], analyte + 1])),
    );
    const [values, sites, analytes] = [0, 1, 2].map((j) => rows.map((row) => row[j]));
    const higher = find("CENS.CONTRAST", [values, sites, "A", analytes]).rows.filter(
      ({ contrasted }) => contrasted.verdict === "Higher",
    );
    shares.any += (higher.length > 0) / TABLES;
    shares.calm += higher.some((row) => !bears(row, "verdictOnFew")) / TABLES;
  }
  return shares;
}

const RATIOS = 1000;

function runRatio(job, seed) {
  const random = new Random(seed);
  const found = Array.from({ length: RATIOS }, () => {
    const [reference, other] = pairOf(random, job);
    return given(attempt(() => geometricRatio(other, reference, 0.95))) ?? [];
  }).flat();
  return mean(found.map(({ lower, upper }) => Number(lower <= 1 && upper >= 1)));
}

const pairJobs = combinations({ reporting: Object.keys(PAIRS), sizes: PAIR_SIZES });
const pairTable = (cell) => (results, jobs) =>
  gridTable(results, jobs, {
    heads: ["Reporting"],
    lead: ({ reporting }) => [reporting],
    columns: PAIR_SIZES.map((sizes) => sizes.join(" and ")),
    cell,
  });

module.exports = {
  screen: {
    jobs: combinations({ parts: POPULATIONS, reporting: Object.keys(REPORTING), n: SIZES }),
    run: runScreen,
    render: renderScreen,
  },
  "screen-dependent": {
    jobs: combinations({ correlation: [0, 0.3, 0.6], n: [12, 40] }),
    run: runDependent,
    render: (results, jobs) =>
      gridTable(results, jobs, {
        heads: ["Correlation"],
        lead: ({ correlation }) => [correlation],
        columns: ["n = 12", "n = 40"],
        cell: ({ exceeds, calmExceeds, trend, calmTrend }) =>
          `${percent(exceeds)} (${percent(calmExceeds)}) / ${percent(trend)} (${percent(calmTrend)})`,
      }),
  },
  contrast: {
    jobs: pairJobs,
    run: runContrast,
    render: pairTable(({ any, calm }) => `${percent(any)} (${percent(calm)})`),
  },
  "contrast-ratio": { jobs: pairJobs, run: runRatio, render: pairTable(percent) },
};
