const { kaplanMeierUcls, suggestedUcl } = require("../../src/core/inference/upper-confidence");
const { mean, percentileInclusive } = require("../../src/core/numerics/descriptive");
const { Random } = require("../../src/core/numerics/random");
const { Refusal, attempt } = require("../../src/core/refusal");
const { folded, markdownTable, percent } = require("../support/markdown");
const { combinations } = require("./grid");
const { POPULATIONS, mixtureName, mixtureOf, reported } = require("./mixtures");

const REPETITIONS = 2000;

const SIZES = [10, 20, 50, 100];
const RULES = ["Suggested", "KM t", "KM Chebyshev"];

function run({ parts, n, censored }, seed) {
  const { mean: trueMean, at, draw } = mixtureOf(parts);
  const sets = censored > 0 ? [-0.1, 0.1].map((shift) => ({ limits: [at(censored + shift)] })) : [{ limits: [] }];
  const random = new Random(seed);
  const found = RULES.map(() => []);
  for (let i = 0; i < REPETITIONS; i++) {
    const sample = reported(random, n, draw, sets);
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
