const { readSample } = require("../../src/cells/read-sample");
const { fit, mayReach } = require("../../src/core/estimation/fit");
const { skewedFits } = require("../../src/core/estimation/select");
const { lognormal, normal, weibull } = require("../../src/core/families");
const { quantile } = require("../../src/core/families/distribution");
const { Random } = require("../../src/core/numerics/random");
const { doubtsAbout, doubtsAboutComparing } = require("../../src/core/plausibility");
const { distribution } = require("../support/populations");

const sampleOf = (values) => readSample(values).sample;
const codes = (values, claim) => doubtsAbout(sampleOf(values), claim).map(({ code }) => code);
const times = (count, value) => new Array(count).fill(value);
const evenly = (truth, n) => Array.from({ length: n }, (_, i) => quantile(truth, (i + 0.5) / n));

const PLAIN = ["<2", "[2-4]", 5, 6, 7];

test("a mean is doubted on either side of its bounds", () => {
  expect(doubtsAbout(sampleOf(PLAIN), { mean: 3 })).toEqual([
    { code: "mean-outside-bounds", mean: 3, least: 4, most: 4.8 },
  ]);
  expect([3.5, 5.5, 6.5].map((mean) => codes(PLAIN, { mean }).length)).toEqual([0, 0, 1]);
});

test('a ">" result leaves the mean no upper bound', () => expect(codes([...PLAIN, ">8"], { mean: 9 })).toEqual([]));

test("a mean that is mostly the nondetects' share is said to be assumed", () =>
  expect(codes([...times(20, "<10"), 11, 12, 13], { mean: 7 })).toEqual(["mean-mostly-assumed"]));

test("a limit is doubted from a hundred times the largest result", () =>
  expect([699, 701, Infinity].map((upper) => codes(PLAIN, { upper }).length)).toEqual([0, 1, 1]));

test("one result that carries the mean is named, but not the largest of three", () => {
  expect(doubtsAbout(sampleOf([1, 2, 3, 94]), { mean: 25 })).toEqual([
    { code: "one-result-dominates", value: 94, share: 0.94 },
  ]);
  expect(codes([1, 2, 4], { mean: 7 / 3 })).toEqual([]);
});

test("a family is doubted only where another is clearly better", () => {
  const sample = sampleOf(evenly(distribution("lognormal", 0, 1), 100));
  const better = (family) => doubtsAbout(sample, { fit: fit(sample, family) })[0]?.better.name;
  expect([normal, weibull, lognormal].map(better)).toEqual(["lognormal", "lognormal", undefined]);
});

test("limits above the point in question are counted", () => {
  const sample = sampleOf([...times(6, "<10"), "<1", 2, 3, 12]);
  const at = (x) => doubtsAbout(sample, { points: [{ at: x, share: 0.2 }] });
  expect(at(5)).toEqual([{ code: "limits-hide-point", at: 5, hidden: 6, size: 10 }]);
  expect(at(10)).toEqual([]);
});

test("alpha typed as the confidence", () => expect(codes(PLAIN, { confidence: 0.05 })).toEqual(["low-confidence"]));

test("groups are doubted when their limits differ", () => {
  const count = (...groups) => doubtsAboutComparing(groups.map(sampleOf)).length;
  expect(count(["<1", 2, 7], ["<5", 6, 9])).toBe(1);
  expect(count([0.2, 2, 7], ["<5", 6, 9])).toBe(1);
  expect(count([8, 12, 17], ["<5", 6, 9], ["<5", "<5", 7])).toBe(0);
});

test("a rival family is given up early only where its whole fit would fall short", () => {
  const random = new Random(2);
  for (let i = 0; i < 600; i++) {
    const truth = distribution(["weibull", "lognormal", "gamma"][i % 3], 1, 0.3 + 3 * random.uniform());
    const limit = quantile(truth, 0.8 * random.uniform());
    const draws = Array.from({ length: 60 }, () => quantile(truth, random.uniform()));
    const sample = sampleOf(draws.map((x, j) => (x < limit * (1 + (j % 2)) ? `<${limit * (1 + (j % 2))}` : x)));
    for (const { family, peak } of sample.values.length >= 8 ? skewedFits(sample) : []) {
      const known = fit(sample, i % 2 ? normal : weibull);
      expect([-1e-3, 1e-3].map((more) => mayReach(known, family, peak.value + more))).toEqual([true, false]);
    }
  }
});
