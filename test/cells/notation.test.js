const fc = require("fast-check");
const { readColumn } = require("../../src/cells/column");
const { parseDate } = require("../../src/cells/dates");
const { intervalText, isHeading, readCell } = require("../../src/cells/notation");
const { formula, isClean } = require("../support/tables");

const read = (cell) => readCell(cell, () => "unknown");

test.each([
  [
    "measured",
    1.5,
    [
      "1.5",
      "1,5",
      " 1.5 ",
      "15E-1",
      "0,15e1",
      "+1.5",
      "1.5 J",
      "1.5j",
      "１．５",
      "1.5 J+",
      "1.5 mg/L",
      "1.5µg/kg dw",
      "1.5 J mg/L",
      "1.5 %",
      "1.5 U/L",
    ],
  ],
  ["measured", 1234.5, ["1,234.5", "1.234,5", "1 234,5", "1'234.5", "1\u00a0234.5"]],
  [
    "below",
    0.5,
    [
      "<0.5",
      "< 0,5",
      "<=0.5",
      "≤0.5",
      "<.5",
      "ND<0.5",
      "nd < 0.5",
      "ND (0.5)",
      "n.d. (<0.5)",
      "0.5 U",
      "0.5UJ",
      "0.5 mg/L U",
      "<0.5 µg/L",
      "<5e-1",
    ],
  ],
  ["above", 100, [">100", ">= 100", "≥100", "> 1e2 MPN/100mL"]],
])("%s %p", (kind, value, spellings) => {
  for (const text of spellings) expect([text, read(text)]).toMatchObject([text, { kind, value }]);
});

test.each([
  ["nondetect", ["ND", "n.d.", "N.N.", "bdl", "<LOD", "< MDL", "<DL", "Not detected", "NOT  DETECTED"]],
  ["unquantified", ["<LOQ", "< rl", "BQL", "BLQ", "BPQL", "DNQ", "Trace"]],
  ["missing", ["NA", "N/A", "n.a.", "NS", "-", "–"]],
  ["blank", ["", "  ", null]],
  ["ambiguous", ["1,234", "<12,345"]],
  [
    "unreadable",
    [
      "2.O5",
      "5 K",
      "5 R",
      "1.2.3",
      "<",
      "2020-01-05",
      "1/2",
      "5 ± 1",
      "3 mg/L ± 1",
      "1 mg/L or 2",
      ">5 U",
      "1e999",
      "0x10",
      "10³",
      "Infinity",
      "1 2",
      true,
      NaN,
    ],
  ],
])("%s", (kind, spellings) => {
  for (const text of spellings) expect([text, read(text).kind]).toEqual([text, kind]);
});

test.each([
  ["1-5", 1, 5],
  ["1 – 5", 1, 5],
  ["[1-5]", 1, 5],
  ["(0,5-1,5] mg/L", 0.5, 1.5],
  ["1e-3-2e-3", 0.001, 0.002],
  ["[-3--1]", -3, -1],
])("the interval %s", (text, lower, upper) => {
  expect(read(text)).toMatchObject({ kind: "between", lower, upper });
});

test.each([
  [["1,234", "2,5"], 1.234],
  [["1,234", "<0.5"], 1234],
  [["1,234", "2,345,678"], 1234],
  [["1.234", "2.345,6"], 1234],
  [["1.234", 2.5], 1.234],
])("the other cells settle %j", (cells, value) => expect(readColumn(cells, []).lower[0]).toBe(value));

test.each([[["1,234", 2.5]], [["1,234", "2,5", "3.5"]], [["1.234", "2,5"]]])("nothing settles %j", (cells) => {
  expect(readColumn(cells, []).explain(0)).toMatch(/ambiguous/);
});

test("a heading is told from a damaged result", () => {
  expect(["Lead", "2,4-D", "1,1,1-TCE", "137Cs", "NO3 (mg/L)", "Ндс"].filter((text) => !isHeading(text))).toEqual([]);
  expect(["2.O5", "O.5", "<LO", "5 K", "5K", "#N/A", "ND?", "1,234", "<5"].filter(isHeading)).toEqual([]);
});

test("an interval that we write reads back exactly, whatever stands beside it", () => {
  const number = fc.oneof(
    fc.double({ min: 1e-300, max: 1e300, noNaN: true }),
    fc.integer({ min: 1, max: 999_999 }).map((x) => x / 1000),
  );
  const property = fc.property(number, number, fc.constantFrom("2,5", "2.5", 1), (lower, upper, neighbour) => {
    fc.pre(lower < upper);
    const column = readColumn([intervalText(lower, upper), neighbour], []);
    expect([column.lower[0], column.upper[0]]).toEqual([lower, upper]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("any text gets a reading, and CENS.READ a clean table", () => {
  const piece = fc.constantFrom(..."0123456789.,-–<>=≤[]() eE+'UJ/{}", "ND", "mg/L", "000", "\n");
  const text = fc.oneof(fc.string({ unit: piece, maxLength: 14 }), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 8 }), (cells) => isClean(formula("CENS.READ", cells, [1, 2]))),
    { seed: 2, numRuns: 4000 },
  );
});

test("a long run of one pattern is refused, and does not hang a regular expression", () => {
  for (const unit of ["1", "1,", "1.", "1 ", "111 ", " ", "<", "1-", "(", "a/"]) {
    for (const length of [119, 32_767])
      expect(read(`${unit.repeat(length).slice(0, length - 1)}!`).kind).toBe("unreadable");
  }
});

test("dates are read only where they have one meaning", () => {
  expect(
    ["2024-03-01", "01.03.2024", "2024-03-01T12:00", "01/03/2024", "2024-02-30"].map((text) => parseDate(text)),
  ).toEqual([45352, 45352, 45352.5, NaN, NaN]);
});

test("the quick ways through a plain cell read it as the general one does", () => {
  const number = fc.constantFrom("0", "7", "1000", "0.125", "2.5", "1.234", "1.2340", "12345.678", "1,5", "007");
  const word = fc.constantFrom(..."mg/L µg/kg μg/l ppm u U j uj b nd e5 e to dw N 100 000 % {x} * - < / .".split(" "));
  const words = fc.array(fc.tuple(word, fc.constantFrom("", " ", "  ")), { maxLength: 4 });
  const style = fc.constantFrom("unknown", "point", "comma", "comma-grouped");
  const property = fc.property(fc.constantFrom("", "<"), number, words, style, (sign, digits, tail, decimals) => {
    const text = `${sign}${digits} ${tail.flat().join("")}`.trim();
    // No quick way takes a leading space.
    expect(readCell(text, () => decimals)).toEqual(readCell(` ${text}`, () => decimals));
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
