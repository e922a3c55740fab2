const { FAMILIES } = require("../../src/core/families");
const { intervalText } = require("../../src/cells/notation");
const { awkwardSample, checkSeeds } = require("../support/awkward");
const { formula, isClean, refusal } = require("../support/tables");

test("awkward samples get a true maximum or a correct refusal from every family", () => {
  const { outcomes, faults } = checkSeeds(0, 1000, 40);
  expect(faults).toEqual([]);
  expect(outcomes.maximum).toBeGreaterThan(4500);
});

test.each([22513, 26665])("so does a huge count in a very narrow interval (seed %i)", (seed) => {
  expect(checkSeeds(seed, seed + 1, 1).faults).toEqual([]);
});

test("every formula gives a clean table or a refusal on awkward samples", () => {
  const unclean = [];
  for (let seed = 0; seed < 90; seed++) {
    const { values, intervals, size } = awkwardSample(seed);
    if (size > 200) continue;
    const cells = [
      ...values,
      ...intervals.flatMap(({ lower, upper, count }) => new Array(count).fill(intervalText(lower, upper))),
    ];
    const { name } = FAMILIES[seed % FAMILIES.length];
    const calls = [
      ...["CENSMEAN.CI", "CENS.QQ", "CENS.ECDF", "CENS.COVARIANCE"].map((one) => [one, cells, null, null, name]),
      ...[
        "CENS.KM",
        "CENS.SELECT",
        "CENS.SUMMARY",
        "CENS.EXPTEST",
        "CENS.SUBSTITUTE",
        "CENS.READ",
        "CENSGAMMA.FIT",
      ].map((one) => [one, cells]),
      ...["CENS.UCL", "CENS.ROS"].map((one) => [one, cells, null, null, null, 39]),
      ["CENS.EXCEED", cells, 100 * (values[0] ?? 1), null, null, name],
      ["CENS.GOF", cells, null, null, name, 3],
      ["CENS.TREND", cells, cells.map((_, i) => i % 7)],
      ["CENS.COMPARE", cells.slice(0, size / 2), cells.slice(size / 2), null, null, null, name],
    ];
    for (const call of calls)
      if (Array.isArray(refusal(...call)) && !isClean(refusal(...call))) unclean.push([seed, call[0]]);
  }
  expect(unclean).toEqual([]);
});

test("one outlier does not stop the exponential short of its maximum", () => {
  const values = [...new Array(28).fill(4), 9000];
  expect(formula("CENS.MEAN", [...values, "<0.000001"], null, null, "exponential")).toBeNear(9112 / 30, 1e-8);
});

describe("whether a maximum exists", () => {
  test.each([
    [["<1", "<5"], /Every result is a nondetect/],
    [[">1", ">5"], /Every result is above/],
    [[2, 2, 2], /one and the same value/],
    [[0.3, 0.1 + 0.2], /one and the same value/],
    [[5, "<5", "<9"], /one and the same value/],
    [[7], /One result/],
    [["<1", "[1-3]", "[1-3]"], /exponential still fits/],
    [["<1", ">5"], /without end/],
  ])("the Weibull has none for %j", (values, why) => {
    expect(refusal("CENS.MEAN", values)).toMatch(/^#N\/A/);
    expect(refusal("CENS.MEAN", values)).toMatch(why);
  });

  test("the exponential has one for two adjacent bands, and it can be derived on paper", () => {
    // With bands (0, 1] and (1, 2] and q = exp(-1 / scale), the likelihood is (1 - q)^4 q, so q = 1/5.
    expect(formula("CENS.MEAN", "", [1, 2], [3, 1], "exponential")).toBeNear(1 / Math.log(5), 1e-10);
  });
});
