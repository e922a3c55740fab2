const fc = require("fast-check");
const { readSample } = require("../../src/cells/read-sample");
const { empiricalDistribution } = require("../../src/core/nonparametric/empirical");
const { normalQuantile } = require("../../src/core/numerics/normal");
const { Random } = require("../../src/core/numerics/random");
const { cell, firstNote, formula, refusal } = require("../support/tables");

describe("Kaplan-Meier, on paper", () => {
  // F is 1 at 8, 3/4 at 4 and 1/2 at 2, and half of that last share lies below 1.
  const VALUES = ["<1", 2, 4, 8];

  test("standard", () => {
    const table = formula("CENS.KM", VALUES);
    expect(cell(table, "Mean", "Estimate")).toBeNear(4, 1e-14);
    expect(cell(table, "Mean", "Std")).toBeNear(Math.sqrt(1.5 * (1 / 6 + 16 / 12)), 1e-14);
    expect(cell(table, "SD", "Estimate")).toBeNear(Math.sqrt(6), 1e-14);
    expect(["P25", "Median", "P75", "P95"].map((label) => cell(table, label, "Estimate"))).toEqual(["<1", 2, 4, 8]);
  });

  test("restricted", () =>
    expect(cell(formula("CENS.KM", VALUES, null, null, null, "restricted"), "Mean", "Estimate")).toBeNear(3.75, 1e-14));

  test("with no nondetects it is the ordinary mean and standard error", () => {
    const [, mean, error] = formula("CENS.KM", [1, 2, 3, 6])[1];
    expect([mean, error]).toEqual([expect.closeTo(3, 12), expect.closeTo(Math.sqrt(14 / 12), 12)]);
  });

  test("one detected value gives no standard error", () =>
    expect(formula("CENS.KM", ["<1", 3, 3])[1].slice(2, 5)).toEqual(["", "", ""]));

  test("a result above a limit is refused, with a pointer", () =>
    expect(refusal("CENS.KM", [1, 2, ">5"])).toMatch(/#VALUE!.*CENSMEAN\.CI/));
});

test("ROS puts a nondetect on the line through the detects", () => {
  // The detects plot at 5/9 and 7/9, and the nondetect at 1/6.
  const [z0, z1, z2] = [1 / 6, 5 / 9, 7 / 9].map(normalQuantile);
  const imputed = 2 * 4 ** ((z0 - z1) / (z2 - z1));
  const table = formula("CENS.ROS", ["<1", 2, 8, "<20"]);
  expect(cell(table, "Mean", "Estimate")).toBeNear((imputed + 10) / 3, 1e-12);
  expect(firstNote(table)).toMatch(/Dropped 1 nondetect/);
});

test("Turnbull's estimate, on paper", () => {
  // The likelihood is p² (1 - p), since the wide interval covers both cells.
  const { lower, upper, cumulative } = empiricalDistribution(readSample(["<2", "[1-2]", "[1-6]", ">4"]).sample);
  expect([lower, upper]).toEqual([
    [1, 4],
    [2, 6],
  ]);
  expect(cumulative[0]).toBeNear(2 / 3, 1e-6);
});

describe("the trend", () => {
  const row = fc.record({
    x: fc.integer({ min: 1, max: 8 }),
    y: fc.integer({ min: 1, max: 9 }),
    kind: fc.constantFrom("", "", "<", ">"),
  });

  test("tau counts the pairs whose order is certain", () => {
    const certainlyBelow = (p, q) =>
      p.kind !== ">" && q.kind !== "<" && (p.y < q.y || (p.y === q.y && p.kind + q.kind !== ""));
    const property = fc.property(fc.array(row, { minLength: 5, maxLength: 40 }), (rows) => {
      const table = refusal(
        "CENS.TREND",
        rows.map(({ y, kind }) => kind + y),
        rows.map(({ x }) => x),
      );
      fc.pre(Array.isArray(table));
      const score = rows
        .flatMap((p) => rows.map((q) => (certainlyBelow(p, q) ? Math.sign(q.x - p.x) : 0)))
        .reduce((sum, sign) => sum + sign);
      expect(table[1][1]).toBeNear(score / ((rows.length * (rows.length - 1)) / 2), 1e-12, 1);
    });
    fc.assert(property, { seed: 1 });
  });

  test("with no nondetects the slope is Theil and Sen's", () => {
    const random = new Random(2);
    const y = Array.from({ length: 12 }, (_, i) => 5 + 0.3 * i + 3 * random.uniform());
    const slopes = y
      .flatMap((first, i) => y.slice(i + 1).map((second, j) => (second - first) / (j + 1)))
      .sort((p, q) => p - q);
    expect(cell(formula("CENS.TREND", y, [...y.keys()]), "Slope", "Value")).toBeNear(
      (slopes[32] + slopes[33]) / 2,
      1e-9,
    );
  });

  test.each([1e-9, 1e9])("the line does not depend on the unit (%p)", (factor) => {
    const line = (f) =>
      formula(
        "CENS.TREND",
        [`<${2 * f}`, `<${2 * f}`, 2.4 * f, `<${3 * f}`, 3.1 * f, 2.9 * f, 4.4 * f, 5.6 * f],
        [1, 2, 3, 4, 5, 6, 7, 8],
      );
    for (const i of [3, 4]) expect(line(factor)[i][1] / factor).toBeNear(line(1)[i][1], 1e-8);
  });

  test.each([
    [[20231225, 20240105, 20240220, 20240601]],
    [["25/12/2023", "05/01/2024", "20/02/2024", "01/06/2024"]],
    [["12/25/2023", "1/5/2024", "2/20/2024", "6/1/2024"]],
    [["25-Dec-23", "05-Jan-24", "20-Feb-24", "01-Jun-24"]],
  ])("%j are dates", (dates) => {
    const trendBy = (x) => formula("CENS.TREND", [1, 2, 4, 9], x);
    expect(trendBy(dates)).toEqual(trendBy([45285, 45296, 45342, 45444]));
  });

  test("a blank date that arrives as 0 is left out and counted", () => {
    expect(firstNote(formula("CENS.TREND", [1, 2, 3, 4, 5], [45000, 0, 45060, "2023-07-01", 45200]))).toMatch(
      /4 results.*1 result with a blank or missing x/,
    );
  });
});

test("the nonparametric UTL is the largest of 59, and needs that many", () => {
  const values = (n) => Array.from({ length: n }, (_, i) => i + 1);
  expect(cell(formula("CENS.UTL", values(59)), "Nonparametric UTL", "Limit")).toBe(59);
  expect(cell(formula("CENS.UTL", values(93)), "Nonparametric UTL", "Limit")).toBe(92);
  expect(formula("CENS.UTL", values(58))[3]).toEqual(["Nonparametric UTL", "", expect.stringMatching(/at least 59/)]);
});
