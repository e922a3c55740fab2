// Figures printed in Fusek and Michálek (2019), Fusek (2024) and Paschkeová (2014), to their last digit.
const { GALAXOLIDE, cell, formula } = require("../support/tables");
const PRINTED = require("./printed-tables.json");

const rounded = (table, label, digits) =>
  ["Estimate", "Lower", "Upper"].map((heading) => cell(table, label, heading).toFixed(digits));

test("galaxolide, with the published information", () => {
  const table = formula("CENSWEIBULL.FIT", ...GALAXOLIDE, null, "published");
  expect(rounded(table, "Scale", 2)).toEqual(["23.98", "17.91", "30.05"]);
  expect(rounded(table, "Shape", 2)).toEqual(["1.61", "1.10", "2.12"]);
  expect(rounded(table, "Mean", 3)).toEqual(["21.482", "16.238", "26.726"]);
});

test("galaxolide, with the observed information", () => {
  expect(rounded(formula("CENSWEIBULL.FIT", ...GALAXOLIDE, null, "wald-observed"), "Shape", 2)).toEqual([
    "1.61",
    "1.17",
    "2.06",
  ]);
});

test("Table 5.3, galaxolide by midpoints", () => {
  expect(rounded(formula("CENS.SUBSTITUTE", ...GALAXOLIDE), "Midpoint", 3)).toEqual(["21.923", "16.991", "26.855"]);
});

test("Table 5.4, traseolide above and below the plant", () => {
  const table = formula("CENS.COMPARE", "", "", [1.11, 3.68], [24, 6], [22, 8], "exponential", "published");
  expect(table.slice(1, 6).map((row) => row[3].toFixed(2))).toEqual(["0.58", "0.58", "0.57", "0.58", "0.55"]);
});

const SETTINGS = [1, 5, 9].flatMap((scheme) =>
  [10, 30, 100].flatMap((n, size) => [1, 2].map((count) => [scheme, n, count, 3 * size + count - 1])),
);

test.each(SETTINGS)("Tables 2.4 and 2.6, scheme %i, n = %i, %i limits", (scheme, n, count, column) => {
  const limits = formula("CENS.INV", [scheme / 20, scheme / 10].slice(2 - count), "weibull", [1, 1.5]);
  const table = formula("CENS.PLAN", "weibull", [1, 1.5], limits, n, "published");
  expect(Math.abs(n * table[1][2] ** 2 - PRINTED["2.4"][8 + scheme][column])).toBeLessThan(0.0006);
  expect(Math.abs(n * table[2][2] ** 2 - PRINTED["2.6"][scheme - 1][column])).toBeLessThan(0.0006);
});

test("the published information tends to the expected one", () => {
  const variance = (n, information) =>
    n * formula("CENS.PLAN", "weibull", [1, 1.5], Math.LN10 ** (2 / 3), n, information)[1][2] ** 2;
  expect(variance(10, "expected")).toBeCloseTo(3.635, 3);
  for (const n of [20_000, 40_000, 1e9])
    expect(variance(n, "published")).toBeNear(variance(n, "expected"), 12 / n + 1e-7);
});

test("the generalized exponential's variances with no censoring, Table 6.4", () => {
  const table = formula("CENS.PLAN", "genexp", [2, 2.5], null, 1);
  expect(table[2][2] ** 2).toBeNear(PRINTED["GE 6.4"][0][0], 1e-3);
  expect(table[1][2] ** 2).toBeNear(PRINTED["GE 6.4"][0][1], 1e-3);
});
