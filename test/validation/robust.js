const { fit } = require("../../src/core/estimation/fit");
const { lognormal, weibull } = require("../../src/core/families");
const { estimate } = require("../../src/core/inference/intervals");
const { measured } = require("../../src/core/inference/quantity");
const { mean, percentileInclusive } = require("../../src/core/numerics/descriptive");
const { Random } = require("../../src/core/numerics/random");
const { Refusal, attempt } = require("../../src/core/refusal");
const { blendOf } = require("../../src/core/robust/blend");
const { robustMeanLimits } = require("../../src/core/robust/mean");
const { RobustTails } = require("../../src/core/robust/tails");
const { folded, markdownTable, percent } = require("../support/markdown");
const { combinations } = require("./grid");
const { POPULATIONS, limitsAt, mixtureName, mixtureOf, reported } = require("./mixtures");

const PARTS = [
  ...POPULATIONS,
  [
    [0.9, ["lognormal", 0, 0.6]],
    [0.1, ["lognormal", 0.5, 1.2]],
  ],
];
const SIZES = [10, 30, 100];

/** Limits as shares of the population. */
const REPORTING = {
  "Nothing censored": [{ limits: [] }],
  "Two limits, 45%": [{ limits: [0.3] }, { limits: [0.6] }],
  "Bands, 75%": [{ limits: [0.4, 0.75] }],
  "20% below, 10% above": [{ limits: [0.2], ceiling: 0.9 }],
};

/** `intervals` gives, for one sample, a [truth, { lower, upper }] for each column. */
function studyOf(repetitions, columns, intervals) {
  function run({ parts, n, reporting }, seed) {
    const population = mixtureOf(parts);
    const sets = limitsAt(population.at, REPORTING[reporting]);
    const intervalsOf = intervals(population);
    const random = new Random(seed);
    const found = [];
    for (let i = 0; i < repetitions; i++) {
      const sample = reported(random, n, population.draw, sets);
      const one = attempt(() => intervalsOf(sample));
      if (!(one instanceof Refusal)) found.push(one);
    }
    return columns.map((_, j) => {
      const share = (holds) => found.filter((one) => holds(...one[j])).length / found.length;
      const spans = Float64Array.from(found, (one) => one[j][1].upper / one[j][0]).sort();
      return {
        tooLow: share((truth, { upper }) => !(upper >= truth)),
        tooHigh: share((truth, { lower }) => lower > truth),
        reach: percentileInclusive(spans, 0.5),
        declined: 1 - found.length / repetitions,
      };
    });
  }

  function render(results, jobs) {
    const covers = ({ tooLow, tooHigh }) => 1 - tooLow - tooHigh;
    const cells = (chosen) =>
      columns.map((_, j) => {
        const own = chosen.map((result) => result[j]);
        const reach = Float64Array.from(own, (one) => (Number.isNaN(one.reach) ? Infinity : one.reach)).sort()[
          own.length >> 1
        ];
        const figures = [percent(mean(own.map((one) => one.tooLow))), reach < 1000 ? reach.toFixed(2) : "∞"];
        return `${percent(mean(own.map(covers)))} (${figures.join(", ")})`;
      });
    const among = (label, test) => [label, ...cells(results.filter((_, i) => test(jobs[i])))];
    const summary = markdownTable(
      ["Average over", ...columns],
      [
        among("Every setting", () => true),
        ...PARTS.map((parts) => among(mixtureName(parts), (job) => job.parts === parts)),
        ...SIZES.map((n) => among(`n = ${n}`, (job) => job.n === n)),
        ...Object.keys(REPORTING).map((name) => among(name, (job) => job.reporting === name)),
        [
          "Settings under 92%",
          ...columns.map((_, j) => `${results.filter((r) => covers(r[j]) < 0.92).length} of ${jobs.length}`),
        ],
      ],
    );
    const rows = results.map((result, i) => {
      const { parts, n, reporting } = jobs[i];
      return [mixtureName(parts), n, reporting, ...cells([result]), percent(result[0].declined)];
    });
    const all = markdownTable(["Population", "n", "Reporting", ...columns, "Refused, %"], rows);
    return `${summary}\n\n${folded("Every setting", all)}`;
  }

  return { jobs: combinations({ parts: PARTS, n: SIZES, reporting: Object.keys(REPORTING) }), run, render };
}

const byFamily = (sample, family) =>
  estimate(fit(sample, family), [measured(family.mean)], { method: "rstar", confidence: 0.95 }).estimates[0];

module.exports = {
  "robust-mean": studyOf(1000, ["Robust", "Weibull", "Lognormal"], (population) => (sample) => [
    [population.mean, robustMeanLimits(blendOf(sample), 0.975)],
    ...[weibull, lognormal].map((family) => [population.mean, byFamily(sample, family)]),
  ]),
  "robust-tails": studyOf(500, ["Median", "P95", "P(X > P90)", "P(X > P99)", "UTL 95/95"], ({ at }) => {
    const [p50, p90, p95, p99] = [0.5, 0.9, 0.95, 0.99].map(at);
    return (sample) => {
      const tails = new RobustTails(blendOf(sample));
      return [
        [p50, tails.percentile(0.5, 0.975)],
        [p95, tails.percentile(0.95, 0.975)],
        [0.1, tails.exceedance(p90, 0.975)],
        [0.01, tails.exceedance(p99, 0.975)],
        [p95, { lower: 0, upper: tails.toleranceLimit(0.95, 0.95).value }],
      ];
    };
  }),
};
