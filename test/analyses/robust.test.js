// The distribution "robust", as each formula shows it.
const { GALAXOLIDE, cell, firstNote, formula, isClean, refusal } = require("../support/tables");

const times = (count, value) => new Array(count).fill(value);
const meanOf = (values, ...rest) => formula("CENSMEAN.CI", values, null, null, "robust", ...rest);
const PLAIN = [12.1, "<5", 7.9, "<2", 16.9, 21.6, "<5", 9.5, 45.9, 3.3, 6.3, 11.9];

test("the mean, its single number and its summary row agree, and are quiet on a plain sample", () => {
  const [, mean, , lower, upper, note] = meanOf(PLAIN)[1];
  expect(mean).toBeGreaterThan(135.4 / 12);
  expect(mean).toBeLessThan(147.4 / 12);
  expect(formula("CENS.MEAN", PLAIN, null, null, "robust")).toBe(mean);
  expect(formula("CENS.SUMMARY", PLAIN, null, null, "robust")[1].slice(6, 9)).toEqual([mean, lower, upper]);
  expect(note).toMatch(/^Robust(?!.*Warning)/);
});

test("bands given as counts are the same as bands written out", () => {
  const written = [...GALAXOLIDE[0], ...times(3, "<8.9488"), ...times(23, "[8.9488-29.8294]")];
  const table = formula("CENSMEAN.CI", ...GALAXOLIDE, "robust");
  expect(table).toEqual(meanOf(written));
  expect(cell(table, "Mean", "Estimate")).toBeNear(21, 0.03);
});

test("a result above the range counts for more than its limit, with a warning", () => {
  const table = meanOf([10, 20, 30, 40, 60, ">80"]);
  expect(cell(table, "Mean", "Estimate")).toBeGreaterThan(40);
  expect(firstNote(table)).toMatch(/1 result above the range/);
});

test("where nothing can be estimated, the refusal gives the bounds", () => {
  const refused = (values) => refusal("CENSMEAN.CI", values, null, null, "robust");
  expect(refused(["<1", "<1", "<4"])).toMatch(/#N\/A Every result is a nondetect.* is below 2\./);
  expect(refused(["<1", "<1", "<1", 0.6])).toMatch(/#N\/A .* between 0.15 and 0.9\./);
  expect(refused([1, 2, -3])).toMatch(/#VALUE! .*negative.*normal/);
});

test("another method is refused", () =>
  expect(refusal("CENSMEAN.CI", PLAIN, null, null, "robust", null, "wald")).toMatch(/#VALUE!.*Leave method out/));

test("a formula that needs one family does not take it", () =>
  expect(refusal("CENS.GOF", PLAIN, null, null, "robust")).toMatch(/#VALUE! "robust" is not a choice/));

test("a percentile's limit says when it lies beyond the results", () => {
  const table = formula("CENSPERCENTILE.CI", PLAIN, [0.5, 0.95], null, null, "robust");
  expect(cell(table, "P50", "Upper")).toBe(16.9);
  expect(cell(table, "P95", "Upper")).toBeGreaterThan(45.9);
  expect(table.slice(1).map((row) => /beyond the largest/.test(row.at(-1)))).toEqual([false, true]);
});

test("the UTL is the nonparametric one where that exists", () => {
  const values = Array.from({ length: 100 }, (_, i) => (i < 30 ? "<31" : i + 1));
  const table = formula("CENS.UTL", values, null, null, "robust");
  expect(cell(table, "UTL", "Limit")).toBe(cell(table, "Nonparametric UTL", "Limit"));
});

test.each([
  ["one detect", [...times(19, "<1"), 5]],
  ["two detects", [...times(8, "<1"), 1.1, 300]],
  ["limits far above the detects", [...times(9, "<1000"), 0.1, 0.2, 0.4, 0.3]],
  ["one huge result", ["<1", 2, 3, 4, 5, 1e9]],
  ["two results", [1, 2]],
  ["bands alone", ["<1", "<1", "[1-2]", "[2-5]", "[2-5]"]],
  ["overlapping intervals", ["<3", "[1-5]", "[2-8]", 4, 6, ">7", ">20"]],
])("%s: every limit holds its estimate, and widens with the confidence", (_, values) => {
  for (const [name, ...asked] of [
    ["CENSMEAN.CI"],
    ["CENSPERCENTILE.CI", [0.1, 0.5, 0.95]],
    ["CENS.EXCEED", [0.5, 4, 50]],
  ]) {
    const tables = [0.5, 0.8, 0.95, 0.99].map((level) => formula(name, values, ...asked, null, null, "robust", level));
    expect(tables.every(isClean)).toBe(true);
    for (let row = 1; row < tables[0].length; row++) {
      const column = (at) => tables.map((table) => (table[row][at] === "unbounded" ? Infinity : table[row][at]));
      const chain = [...column(3).reverse(), tables[0][row][1], ...column(4)];
      expect(chain.every((x, i) => typeof x === "number" && !(x < chain[i - 1]))).toBe(true);
    }
  }
});
