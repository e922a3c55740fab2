const { FAMILIES } = require("../../src/core/families");
const { fit } = require("../../src/core/estimation/fit");
const { hasShape, valueOf } = require("../../src/core/families/family");
const { readSample } = require("../../src/cells/read-sample");
const { formatter, parseTyped } = require("../../src/studies/numbers");
const { disguiseOf, tableAround } = require("../../src/taskpane/load-table");
const { histogramOf } = require("../../src/studies/charts/histogram");
const { withMeanAndCv } = require("../../src/studies/questions/plan");
const { GALAXOLIDE } = require("../support/tables");

test("the table around the cursor takes in its title and empty rows, and not its neighbours", () => {
  const grid = ["T....", ".....", "xx.o.", "x..o.", ".....", "xx...", ".....", ".....", ".....", "oo..."].map((row) =>
    [...row].map((cell) => (cell === "." ? "" : cell)),
  );
  expect(tableAround(grid, 3, 0)).toEqual(expect.objectContaining({ top: 0, left: 0, bottom: 5, right: 1 }));
});

test("a date or a sign in a number format is noticed", () => {
  expect(["d-mmm", "m/d/yyyy", '"<"0.00', "\\<0.0"].filter((format) => !disguiseOf(format))).toEqual([]);
  expect(["0.00", "0.00E+00", '0.0" mg/L"', "[Red][<0]0.0;0", "#,##0_m"].filter(disguiseOf)).toEqual([]);
});

test("typed numbers follow the locale, and a doubtful one is refused", () => {
  expect(["0,5", "0.5", "1,234", "1.234", " ", "5 mg"].map((text) => parseTyped(text, ","))).toEqual([
    0.5,
    0.5,
    1.234,
    NaN,
    undefined,
    NaN,
  ]);
  expect(["1.234", "1,234"].map((text) => parseTyped(text, "."))).toEqual([1.234, NaN]);
  expect([21.48, 123456.7, 0.0000001234, "<0.5"].map((value) => formatter(",")(value))).toEqual([
    "21,5",
    "123457",
    "1,23e-7",
    "<0,5",
  ]);
});

test.each([[GALAXOLIDE], [[["<1", "<3", 2, 2.5, 4, 9, ">12"]]]])(
  "a histogram's bars have an area of 1 (%#)",
  (args) => {
    const { bars } = histogramOf(fit(readSample(...args).sample, FAMILIES[0]), "");
    expect(bars.reduce((area, { from, to, height }) => area + (to - from) * height, 0)).toBeNear(1, 1e-3);
  },
);

test.each(FAMILIES.filter(hasShape))("a plan's $name distribution has the mean and spread asked for", (family) => {
  const found = withMeanAndCv(family, 20, 0.6);
  expect(valueOf(family.mean, found)).toBeNear(20, 1e-9);
  expect(valueOf(family.sd, found)).toBeNear(12, 1e-9);
});
