// The papers' tables, through the formulas that a user would type.
const { runAnalysis } = require("../../src/analyses");
const { quantile } = require("../../src/core/families/distribution");
const PRINTED = require("../reference/printed-tables.json");
const { folded, markdownTable } = require("../support/markdown");
const { distribution } = require("../support/populations");
const { chunks, combinations, nameOf } = require("./grid");

const REPETITIONS = 5000;
const SIZES = [10, 30, 100];
const SCHEMES = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const KINDS = ["S", "D", "T"];

/** Table 2.1, whose quantiles are rounded to two decimals. */
function limitsOf(shape, scheme, count) {
  const shares = Array.from({ length: count }, (_, i) => Math.round((10 * scheme * (i + 1)) / count) / 100);
  return shares.map((p) => quantile(distribution("weibull", 1, shape), p));
}

const COLUMNS = SIZES.flatMap((n) => KINDS.map((kind) => `${n} ${kind}`));
const WEIBULL_GRID = { scheme: SCHEMES, n: SIZES, count: [1, 2, 3] };

/** `tables` have a `title`, and `cells` of [ours, printed] in rows of `columns.length`. */
function sideBySide(tables) {
  const summary = tables.map(({ title, cells, digits }) => {
    const gaps = cells.map(([ours, printed]) => Math.abs(ours - printed)).sort((x, y) => x - y);
    const gapText = (gap) => (Number.isFinite(gap) ? gap.toFixed(digits + 1) : "none");
    return [
      title,
      cells.length,
      gapText(gaps[gaps.length >> 1]),
      gapText(gaps[Math.floor(0.9 * gaps.length)]),
      gapText(gaps.at(-1)),
    ];
  });
  const details = tables.map(
    ({ title, cells, digits, columns = COLUMNS, rows = SCHEMES.map((scheme) => `c${scheme}`) }) => {
      const body = chunks(cells, columns.length).map((row, i) => [
        rows[i],
        ...row.map((pair) => pair.map((x) => x.toFixed(digits)).join(" / ")),
      ]);
      return folded(`${title}: ours / printed`, markdownTable(["", ...columns], body));
    },
  );
  return [markdownTable(["Table", "Cells", "Median gap", "90th percentile", "Largest gap"], summary), ...details].join(
    "\n\n",
  );
}

const variances = {
  jobs: combinations({ shape: [0.5, 1.5], ...WEIBULL_GRID }),
  run({ shape, scheme, n, count }) {
    const table = runAnalysis("CENS.PLAN", ["weibull", [1, shape], limitsOf(shape, scheme, count), n, "published"]);
    return [table[1][2], table[2][2]].map((error) => n * error ** 2);
  },
  render(results) {
    const pairs = (from, parameter, printed) => printed.flat().map((value, i) => [results[from + i][parameter], value]);
    const ge = PRINTED["GE 6.4"].map((printed, i) => {
      const limit = i > 0 ? [quantile(distribution("genexp", 2, 2.5), i / 10)] : null;
      const table = runAnalysis("CENS.PLAN", ["genexp", [2, 2.5], limit, 1]);
      return [
        [table[2][2] ** 2, printed[0]],
        [table[1][2] ** 2, printed[1]],
      ];
    });
    return sideBySide([
      { title: "2.4, variance of the scale, shape 0.5", digits: 3, cells: pairs(0, 0, PRINTED["2.4"].slice(0, 9)) },
      { title: "2.4, variance of the scale, shape 1.5", digits: 3, cells: pairs(81, 0, PRINTED["2.4"].slice(9)) },
      { title: "2.6, variance of the shape", digits: 3, cells: pairs(81, 1, PRINTED["2.6"]) },
      {
        title: "GE 6.4, variances",
        digits: 3,
        cells: ge.flat(),
        columns: ["Shape", "Rate"],
        rows: ge.map((_, i) => `${10 * i}%`),
      },
    ]);
  },
};

const simulations = {
  jobs: combinations(WEIBULL_GRID),
  run: ({ scheme, n, count }, seed) =>
    runAnalysis("CENS.SIMULATE", [
      "weibull",
      [1, 1.5],
      limitsOf(1.5, scheme, count),
      n,
      "published",
      null,
      REPETITIONS,
      seed,
    ]).slice(1, 3),
  render(results, jobs) {
    const tables = ["scale", "shape"].flatMap((name, parameter) => {
      const table = (title, column, digits, printed) => ({
        title,
        digits,
        cells: jobs.map((job, i) => [results[i][parameter][column], printed(job, SIZES.indexOf(job.n))]),
      });
      const estimate = (at) => (job, size) =>
        PRINTED["2.2"][9 * parameter + job.scheme - 1][2 * (3 * size + job.count - 1) + at];
      const number = parameter === 0 ? "2.7" : "2.8";
      const interval = (at) => (job, size) => PRINTED[number][9 * size + job.scheme - 1][3 * (job.count - 1) + at];
      return [
        table(`2.2, average ${name}`, 2, 2, estimate(0)),
        table(`2.2, MSE of the ${name}`, 3, 3, estimate(1)),
        table(`${number}, average lower limit of the ${name}`, 4, 3, interval(0)),
        table(`${number}, average upper limit of the ${name}`, 5, 3, interval(1)),
        table(`${number}, coverage of the ${name}`, 6, 3, interval(2)),
      ];
    });
    return sideBySide(tables);
  },
};

const WEIBULLS = [
  ["weibull", 1, 0.5],
  ["weibull", 1, 2],
];
const LOGNORMALS = [
  ["lognormal", 0, 0.5],
  ["lognormal", 0, 2],
];
const GAMMAS = [
  ["gamma", 0.5, 0.5],
  ["gamma", 0.5, 2],
];
const POWER_TABLES = [
  ["4.1", "weibull", [...WEIBULLS, ...LOGNORMALS, ...GAMMAS]],
  ["4.2", "lognormal", [...LOGNORMALS, ...WEIBULLS, ...GAMMAS]],
  ["4.3", "gamma", [...GAMMAS, ...LOGNORMALS, ...WEIBULLS]],
];
const POWER_GRID = { n: [30, 100], share: [0.1, 0.3, 0.5, 0.7] };
const STATISTICS = ["KS", "CM", "AD"];

const powers = {
  jobs: POWER_TABLES.flatMap(([, against, population]) =>
    combinations({ against: [against], population, ...POWER_GRID }),
  ),
  run({ against, population: [family, ...parameters], n, share }, seed) {
    const limits = [share / 2, share].map((p) => quantile(distribution(family, ...parameters), p));
    return runAnalysis("CENS.POWER", ["gof", family, parameters, limits, n, against, 0.05, REPETITIONS, seed])
      .slice(1)
      .map((row) => row[1]);
  },
  render(results) {
    const columns = combinations(POWER_GRID).map(({ n, share }) => `${n}, ${100 * share}%`);
    const tables = POWER_TABLES.map(([number, against, populations], t) => ({
      title: `${number}, power of the tests for the ${against}`,
      digits: 3,
      columns,
      rows: populations.flatMap((population) => STATISTICS.map((statistic) => `${nameOf(population)} ${statistic}`)),
      cells: PRINTED[number].flatMap((row, i) =>
        row.map((printed, j) => [results[48 * t + 8 * Math.floor(i / 3) + j][i % 3], printed]),
      ),
    }));
    return sideBySide(tables);
  },
};

module.exports = { variances, simulations, powers };
