const { cdf, quantile } = require("../../src/core/families/distribution");
const { valueOf } = require("../../src/core/families/family");
const { kaplanMeierUcls, suggestedUcl } = require("../../src/core/inference/upper-confidence");
const { mean, percentileInclusive } = require("../../src/core/numerics/descriptive");
const { Random } = require("../../src/core/numerics/random");
const { findIncreasingRoot } = require("../../src/core/numerics/roots");
const { Refusal, attempt } = require("../../src/core/refusal");
const { makeSample } = require("../../src/core/sample/sample");
const { folded, markdownTable, percent } = require("../support/markdown");
const { distribution } = require("../support/populations");
const { combinations, nameOf } = require("./grid");

const REPETITIONS = 2000;

/** Each is a list of [share, population]. */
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
const SIZES = [10, 20, 50, 100];
const RULES = ["Suggested", "KM t", "KM Chebyshev"];

function run({ parts, n, censored }, seed) {
  const mixture = parts.map(([share, population]) => ({ share, truth: distribution(...population) }));
  const expectation = (f) => mixture.reduce((sum, { share, truth }) => sum + share * f(truth), 0);
  const trueMean = expectation((truth) => valueOf(truth.family.mean, truth));
  const at = (p) =>
    Math.exp(findIncreasingRoot((t) => expectation((truth) => cdf(truth, Math.exp(t))) - p, 0, 1, 1e-12));
  const limits = censored > 0 ? [at(censored - 0.1), at(censored + 0.1)] : [0];
  const random = new Random(seed);
  const found = RULES.map(() => []);
  for (let i = 0; i < REPETITIONS; i++) {
    const [values, intervals] = [[], []];
    for (let j = 0; j < n; j++) {
      const x = quantile(mixture[Number(random.uniform() > mixture[0].share)].truth, random.uniform());
      const upper = limits[random.index(limits.length)];
      if (x < upper) intervals.push({ lower: -Infinity, upper, count: 1 });
      else values.push(x);
    }
    const sample = makeSample(Float64Array.from(values), intervals);
    const suggested = attempt(() => suggestedUcl(sample, 0.95));
    if (suggested instanceof Refusal) continue;
    const { t, chebyshev } = kaplanMeierUcls(sample, 0.95);
    [suggested, t, chebyshev].forEach(({ limit }, rule) => found[rule].push(limit / trueMean - 1));
  }
  return found.map((excesses) => ({
    coverage: excesses.filter((excess) => excess >= 0).length / excesses.length,
    excess: percentileInclusive(Float64Array.from(excesses).sort(), 0.5),
    declined: 1 - excesses.length / REPETITIONS,
  }));
}

const mixtureName = (parts) =>
  parts.map(([share, population]) => (share < 1 ? `${share} ` : "") + nameOf(population)).join(" + ");

function render(results, jobs) {
  const cells = (chosen) =>
    RULES.map(
      (_, rule) =>
        `${percent(mean(chosen.map((r) => r[rule].coverage)))} (${Math.round(100 * mean(chosen.map((r) => r[rule].excess)))})`,
    );
  const among = (label, test) => [label, ...cells(results.filter((_, i) => test(jobs[i])))];
  const summary = markdownTable(
    ["Average over", ...RULES],
    [
      among("Every setting", () => true),
      ...POPULATIONS.map((parts) => among(mixtureName(parts), (job) => job.parts === parts)),
      ...SIZES.map((n) => among(`n = ${n}`, (job) => job.n === n)),
    ],
  );
  const rows = results.map((result, i) => [
    mixtureName(jobs[i].parts),
    jobs[i].n,
    100 * jobs[i].censored,
    ...cells([result]),
    percent(result[0].declined),
  ]);
  return `${summary}\n\n${folded("Every setting", markdownTable(["Population", "n", "% censored", ...RULES, "No suggestion, %"], rows))}`;
}

module.exports = {
  ucl: { jobs: combinations({ parts: POPULATIONS, n: SIZES, censored: [0, 0.3, 0.7] }), run, render },
};
