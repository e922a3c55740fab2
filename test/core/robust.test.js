const { readSample } = require("../../src/cells/read-sample");
const { density } = require("../../src/core/families/distribution");
const { shareUpperLimit } = require("../../src/core/numerics/binomial");
const { Random } = require("../../src/core/numerics/random");
const { blendOf } = require("../../src/core/robust/blend");
const { expectedValues } = require("../../src/core/robust/expected-values");
const { robustMean, robustMeanLimits } = require("../../src/core/robust/mean");
const { RobustTails } = require("../../src/core/robust/tails");
const { fixedDesign } = require("../../src/core/sample/design");
const { simulator } = require("../../src/core/sample/resample");
const { standardDeviation, mean } = require("../../src/core/numerics/descriptive");
const { distribution } = require("../support/populations");
require("../support/tables");

const blend = (...args) => blendOf(readSample(...args).sample);
const times = (count, value) => new Array(count).fill(value);
const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);

test.each([
  ["lognormal", 0.3, 1.2],
  ["gamma", 2, 1.7],
  ["weibull", 2, 1.4],
])("a censored result's expected value under the %s is the integral's", (...population) => {
  const truth = distribution(...population);
  const integral = (from, to) => {
    const xs = upTo(20_000).map((i) => from + ((to - from) * (i - 0.5)) / 20_000);
    return mean(xs.map((x) => x * density(truth, x))) / mean(xs.map((x) => density(truth, x)));
  };
  const [below, band, above] = expectedValues(truth, [
    { lower: -Infinity, upper: 1, count: 1 },
    { lower: 1, upper: 3, count: 1 },
    { lower: 3, upper: Infinity, count: 1 },
  ]);
  expect(below).toBeNear(integral(0, 1), 1e-5);
  expect(band).toBeNear(integral(1, 3), 1e-5);
  expect(above).toBeNear(integral(3, population[0] === "lognormal" ? 1000 : 60), 1e-3);
});

describe("the robust mean", () => {
  test("with nothing censored is the ordinary mean and standard error", () => {
    const { value, standardError } = robustMeanLimits(blend([1, 2, 3, 6]), 0.975);
    expect([value, standardError]).toEqual([expect.closeTo(3, 12), expect.closeTo(Math.sqrt(14 / 12), 12)]);
  });

  test("keeps a huge result, which a fit would shrink", () => {
    const found = robustMean(blend([...times(4, "<1"), 1.2, 2, 3, 4, 5, 984.8]));
    expect(found).toBeGreaterThan(100);
    expect(found).toBeLessThan(100.4);
  });

  test("has the standard error that repeated samples show", () => {
    const draw = simulator(distribution("gamma", 1, 2), fixedDesign([1, 2.5]), 200);
    const random = new Random(1);
    const found = upTo(300).map(() => robustMeanLimits(blendOf(draw(random)), 0.975));
    const ratio = mean(found.map((one) => one.standardError)) / standardDeviation(found.map((one) => one.value));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
  });

  test("from two detects trusts no fit: its limits reach the bounds, and stay near the data", () => {
    const { lower, upper } = robustMeanLimits(blend([...times(18, "<10"), 10.1, 10.2]), 0.95);
    expect(lower).toBeLessThan(20.3 / 20);
    expect(upper).toBeGreaterThanOrEqual(200.3 / 20);
    const skewed = robustMeanLimits(blend([...times(18, "<1"), 3, 400]), 0.975);
    expect(skewed.upper).toBeLessThan(3 * 400);
  });

  test("of a few close results with none censored stays close to them", () =>
    expect(robustMeanLimits(blend([61, 61, 62]), 0.975).upper).toBeLessThan(65));

  test("of results mostly above the range keeps its lower limit near that range", () =>
    expect(robustMeanLimits(blend([3, ...times(4, ">10")]), 0.975).lower).toBeGreaterThan(5));

  test("does not depend on the unit", () => {
    const limitsIn = (unit) =>
      robustMeanLimits(blend([`<${2 * unit}`, `<${5 * unit}`, ...[3, 6, 9, 20].map((x) => x * unit)]), 0.975);
    for (const key of ["value", "standardError", "lower", "upper"])
      expect(limitsIn(1e-9)[key] / limitsIn(1)[key] / 1e-9).toBeNear(1, 1e-4);
  });

  test("refuses a sample of nondetects", () =>
    expect(() => blend(times(5, "<1"))).toThrow(/Every result is a nondetect/));
});

describe("robust percentiles and exceedances", () => {
  test("Clopper and Pearson's limit is R's qbeta", () => {
    expect(shareUpperLimit(0, 20, 0.95)).toBeNear(1 - 0.05 ** (1 / 20), 1e-10);
    expect(shareUpperLimit(3, 10, 0.975)).toBeNear(0.65245285006, 1e-9);
    expect(shareUpperLimit(2.5, 7.25, 0.9)).toBeNear(0.6441660635563, 1e-9);
    expect(shareUpperLimit(50_000, 1e6, 0.975)).toBeNear(0.05042896936846, 1e-9);
  });

  test("within the results the limits are order statistics", () => {
    expect(new RobustTails(blend(upTo(25))).percentile(0.5, 0.975)).toMatchObject({ value: 13, lower: 8, upper: 18 });
    expect(new RobustTails(blend(upTo(59))).toleranceLimit(0.95, 0.95)).toEqual({ value: 59, extrapolated: false });
    expect(new RobustTails(blend(upTo(39))).predictionLimit(0.95)).toEqual({ value: 38, extrapolated: false });
  });

  test("beyond them the limit carries on from the largest", () => {
    const { value, extrapolated } = new RobustTails(blend([...upTo(19), 5000])).toleranceLimit(0.95, 0.95);
    expect(extrapolated).toBe(true);
    expect(value).toBeGreaterThan(5000);
  });

  test("a limit is unbounded where the tail is guesswork", () => {
    const limitOf = (values) => new RobustTails(blend(values)).toleranceLimit(0.95, 0.95).value;
    expect(limitOf([...times(8, "<1"), 2, 3])).toBe(Infinity);
    expect(limitOf(["<1", "<1", 2, 40, 9000])).toBe(Infinity);
  });

  test("an exceedance has the binomial limits of its count", () => {
    const { value, upper } = new RobustTails(blend(["<2", "<2", ...upTo(10).slice(2)])).exceedance(7.5, 0.975);
    expect(upper).toBeNear(0.65245285006, 1e-9);
    expect(Math.abs(value - 3.5 / 11)).toBeLessThanOrEqual(0.5 / 11 + 1e-12);
  });

  test("a percentile among the nondetects is known only to be below their limit", () => {
    const found = new RobustTails(blend([...times(40, "<1"), 2, 3, 5, 9])).percentile(0.5, 0.975);
    expect(found).toMatchObject({ lower: 0, upper: 1 });
  });

  test("limits above every detect add no confidence", () => {
    const upperOf = (extra) => new RobustTails(blend([...upTo(10), ...extra])).exceedance(10, 0.95).upper;
    expect(upperOf(times(30, "<100"))).toBeNear(upperOf([]), 1e-12);
  });
});
