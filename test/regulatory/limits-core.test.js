const { readSample } = require("../../src/cells/read-sample");
const { tQuantile } = require("../../src/core/numerics/student");
const { categoryChances } = require("../../src/core/regulatory/exposure-categories");
const { landLimit } = require("../../src/core/regulatory/land");
const { adjustedLevel } = require("../../src/core/regulatory/proucl");
const { predictionFactor, predictionRank, rankConfidence } = require("../../src/core/regulatory/retesting");
const { makeSample } = require("../../src/core/sample/sample");

const future = (pass, of, comparisons = 1, meanOf = 1, firstSuffices = false) => ({
  plan: { pass, of, firstSuffices },
  comparisons,
  meanOf,
});

describe("the prediction factor", () => {
  test.each([2, 3, 10, 1000, 1e6])("of one result, or one mean, is Student's at n = %i", (n) => {
    expect(predictionFactor(n, 0.95, future(1, 1))).toBeCloseTo(tQuantile(0.95, n - 1) * Math.sqrt(1 + 1 / n), 6);
    expect(predictionFactor(n, 0.99, future(1, 1, 1, 9))).toBeCloseTo(
      tQuantile(0.99, n - 1) * Math.sqrt(1 / 9 + 1 / n),
      5,
    );
  });

  // By SciPy's adaptive quadrature over s, and Gauss-Hermite over the mean.
  test.each([
    [3, 0.99, future(1, 2, 50), 13.88070536],
    [8, 0.95, future(2, 2, 10, 2, true), 1.754711785],
    [200, 0.999, future(2, 3, 100, 1, true), 2.234722134],
  ])("with retests, at n = %i and %f", (n, confidence, plan, expected) =>
    expect(predictionFactor(n, confidence, plan)).toBeCloseTo(expected, 5),
  );
});

describe("a rank as a prediction limit", () => {
  test.each([1, 19, 5000])("has the confidence that counting orders gives, at n = %i", (n) => {
    expect(rankConfidence(n, n, future(1, 1, 7))).toBeCloseTo(n / (n + 7), 10);
    expect(rankConfidence(n, n, future(1, 2))).toBeCloseTo(1 - 2 / ((n + 1) * (n + 2)), 10);
    expect(rankConfidence(1, n, future(1, 1))).toBeCloseTo(1 / (n + 1), 10);
  });

  test("is the lowest that is enough, or names the size that would be", () => {
    expect(predictionRank(39, 0.95, future(1, 1)).rank).toBe(38);
    expect(predictionRank(18, 0.95, future(1, 1))).toEqual({ achieved: expect.closeTo(18 / 19, 10), needed: 19 });
  });
});

describe("the categories' probabilities", () => {
  const sampleOf = (values) => readSample(values.map((value) => [value])).sample;

  // By SciPy, on a grid of 40,001 means and 701 SDs.
  test.each([
    [[0.021, "<0.01", 0.034, 0.015, "<0.01", 0.048], 0.1, [0, 0, 0.2145, 0.4365, 0.349]],
    [["<0.05", "<0.05", "<0.05"], 0.1, [0.7436, 0.1246, 0.0841, 0.0248, 0.0229]],
    [[3], 10, [0.0002, 0.0041, 0.1978, 0.2798, 0.5182]],
  ])("of %j", (values, oel, expected) =>
    expect(categoryChances(sampleOf(values), oel)).toEqual(expected.map((chance) => expect.closeTo(chance, 3))),
  );

  test("find a narrow peak", () => {
    const values = Float64Array.from({ length: 100_000 }, (_, i) => (i % 2 ? 0.2 : 0.21));
    expect(categoryChances(makeSample(values, []), 1)).toEqual([0, 0, 1, 0, 0]);
  });
});

test("Land's limit has the H of his tables, and tends to Cox's", () => {
  const h = (sd, n) => ((Math.log(landLimit(0, sd, n, 0.95)) - (sd * sd) / 2) * Math.sqrt(n - 1)) / sd;
  expect(h(1, 10)).toBeCloseTo(3.103, 2);
  expect(h(1, 3)).toBeCloseTo(13.05, 1);
  expect(h(2, 1e7)).toBeCloseTo(1.6449 * Math.sqrt(3), 2);
});

test("the gamma's adjusted level runs through its table to the plain level", () => {
  expect([5, 15, 40, 80].map((n) => adjustedLevel(n, 0.95))).toEqual(
    [0.0086, 0.03235, 0.044, 0.047].map((level) => expect.closeTo(level, 12)),
  );
  expect(() => adjustedLevel(4, 0.95)).toThrow(/too few/);
  expect(() => adjustedLevel(5, 0.99)).toThrow(/too few/);
  expect(() => adjustedLevel(20, 0.8)).toThrow(/tabled only/);
});
