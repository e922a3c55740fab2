const { lognormal, weibull } = require("../../src/core/families");
const { normalCdf, normalLogCdf } = require("../../src/core/numerics/normal");
const { Jet } = require("../../src/core/numerics/jet");
const { Random } = require("../../src/core/numerics/random");
const { BivariateLikelihood } = require("../../src/core/relations/bivariate");
const { betaCdf, chanceOfHeads } = require("../../src/core/relations/incomplete-beta");
const { kendallCorrelation } = require("../../src/core/relations/kendall");
const { pairedTests } = require("../../src/core/relations/paired");
const { logRectangle } = require("../../src/core/relations/rectangle");
const { regress } = require("../../src/core/relations/regression");
const { partOf, sumOf } = require("../../src/core/relations/sum");
const { TabulatedKernel } = require("../../src/core/relations/tabulated");
const { awkwardRegression, judge } = require("./awkward");
const { resultsOf } = require("./draw");

const ND = -Infinity;
const mixedRow = (random) => {
  const x = 1 + random.index(6);
  return [
    [x, x],
    [x, x],
    [ND, x],
    [x, x + 2],
    [x, Infinity],
  ][random.index(5)];
};
const mixed = (n, random) => Array.from({ length: n }, () => mixedRow(random));

test("an awkward regression gives a true maximum or a correct refusal", () => {
  const outcomes = Array.from({ length: 200 }, (_, i) => judge(awkwardRegression(i + 1)).outcome);
  expect([...new Set(outcomes)].sort()).toEqual(["fitted", "refused"]);
});

test("a maximum may exist through the nondetects alone", () => {
  const x = [{ name: "Depth", values: Float64Array.of(1, 2, 2, 2, 3) }];
  const rows = [
    [ND, 1],
    [2, 2],
    [3, 3],
    [5, 5],
    [ND, 1],
  ];
  expect(regress(resultsOf(rows), x, lognormal).top.beta[1]).toBeCloseTo(0, 8);
  x[0].values[0] = 3;
  expect(() => regress(resultsOf(rows), x, lognormal)).toThrow(/one side of "Depth" there are only nondetects/);
});

test.each([lognormal, weibull])("the $name tails are interpolated to within rounding", (family) => {
  const [exact, tabulated] = [family.kernel(Math.log(2)), new TabulatedKernel(family, 0.5)];
  const worst = { value: 0, a: 0, b: 0, aa: 0, ab: 0, bb: 0 };
  for (let u = -4.5; u < 4.5; u += 0.00317) {
    for (const tail of ["logCdf", "logSurvival"]) {
      const [wanted, got] = [exact, tabulated].map((kernel) => kernel[tail](u, new Jet()));
      for (const part in worst)
        worst[part] = Math.max(worst[part], Math.abs(got[part] - wanted[part]) / (1 + Math.abs(wanted[part])));
    }
  }
  expect(worst.value).toBeLessThan(1e-13);
  expect(Math.max(worst.a, worst.b)).toBeLessThan(1e-10);
  expect(Math.max(worst.aa, worst.ab, worst.bb)).toBeLessThan(1e-7);
});

test("the incomplete beta function has its closed forms", () => {
  expect(betaCdf(0.3, 0.5, 0.5)).toBeCloseTo((2 / Math.PI) * Math.asin(Math.sqrt(0.3)), 13);
  expect(betaCdf(0.9, 7.5, 1)).toBeCloseTo(0.9 ** 7.5, 13);
  expect(chanceOfHeads(200, 200) * 2 ** 200).toBeCloseTo(1, 10);
  expect(chanceOfHeads(500_001, 1_000_001)).toBeCloseTo(0.5, 8);
});

test("a rectangle's chance is right in the middle and far out", () => {
  for (const rho of [-0.9999, -0.5, 0, 0.8, 0.9999]) {
    expect(Math.exp(logRectangle([ND, 0], [ND, 0], rho))).toBeCloseTo(0.25 + Math.asin(rho) / (2 * Math.PI), 12);
    const parts = [
      [ND, -9],
      [-9, -6],
      [-6, 7],
      [7, Infinity],
    ].map((y) => logRectangle([ND, -7], y, rho));
    expect(Math.log(parts.reduce((sum, part) => sum + Math.exp(part), 0))).toBeCloseTo(normalLogCdf(-7), 7);
  }
  expect(logRectangle([ND, -20], [1, 2], 0)).toBeCloseTo(normalLogCdf(-20) + Math.log(normalCdf(2) - normalCdf(1)), 7);
});

test("the bivariate likelihood's slopes are those of its values", () => {
  const random = new Random(1);
  const likelihood = new BivariateLikelihood(resultsOf(mixed(60, random)), resultsOf(mixed(60, random)));
  const point = [1.5, 1.2, 0.5, 0.4, 0.6];
  const moved = (j, step) => likelihood.evaluate(point.map((x, k) => x + (k === j ? step : 0))).value;
  likelihood
    .evaluate(point)
    .slope.forEach((slope, j) => expect(slope).toBeCloseTo((moved(j, 1e-5) - moved(j, -1e-5)) / 2e-5, 5));
});

test("Kendall's tau counts the pairs that are in a certain order in both variables", () => {
  const random = new Random(2);
  const [x, y] = [mixed(70, random), mixed(70, random)];
  const order = (a, b) => Number(a[0] >= b[1]) - Number(b[0] >= a[1]);
  let score = 0;
  for (let i = 0; i < 70; i++) for (let j = 0; j < i; j++) score += order(x[i], x[j]) * order(y[i], y[j]);
  expect(kendallCorrelation(resultsOf(x), resultsOf(y)).tau).toBeCloseTo(score / 2415, 14);
});

test("the paired tests match a case worked on paper", () => {
  // The last pair evens out to <9 twice. From the top the curve is 4/5, 3/5 and 2/5, so D is 0.4 and 0.4.
  const tests = pairedTests(
    resultsOf([
      [4, 4],
      [2, 2],
      [ND, 9],
    ]),
    resultsOf([
      [3, 3],
      [ND, 1],
      [5, 5],
    ]),
  );
  expect(tests).toMatchObject({ higher: 2, lower: 0, tied: 1 });
  expect(tests.prenticeWilcoxon.statistic).toBeCloseTo(Math.SQRT2, 12);
  expect(tests.signP).toBeCloseTo(0.5, 12);
  expect(tests.fongP).toBeCloseTo(4 / 7, 12);
});

test("swapping the two results of every pair turns z round, with bands and > too", () => {
  const random = new Random(3);
  const [x, y] = [resultsOf(mixed(50, random)), resultsOf(mixed(50, random))];
  const z = pairedTests(x, y).prenticeWilcoxon.statistic;
  expect(z).not.toBe(0);
  expect(pairedTests(y, x).prenticeWilcoxon.statistic).toBeCloseTo(-z, 12);
});

test("the Kaplan-Meier sum counts the highest nondetect, and stays within the bounds", () => {
  // <8 stands at 8, and <3 is shared between the 2 and the lowest limit.
  const sum = sumOf([partOf(ND, 1, 1), partOf(20, 20, 0.1), partOf(ND, 3, 1), partOf(ND, 4, 2)]);
  expect(sum).toEqual({ detects: 1, lower: 2, middle: 8, upper: 14, kaplanMeier: 12.5 });
  const random = new Random(4);
  for (let i = 0; i < 300; i++) {
    const rows = [[3, 3], ...mixed(6, random).filter((row) => row[1] < Infinity)];
    const { lower, kaplanMeier, upper } = sumOf(rows.map((row) => partOf(...row, 0.1)));
    expect(kaplanMeier).toBeGreaterThanOrEqual(lower);
    expect(kaplanMeier).toBeLessThanOrEqual(upper);
  }
});
