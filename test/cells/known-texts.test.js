jest.mock("../../src/cells/notation", () => {
  const real = jest.requireActual("../../src/cells/notation");
  return { ...real, readCell: jest.fn(real.readCell) };
});
const { runAnalysis } = require("../../src/analyses");
const { readCell } = require("../../src/cells/notation");
const { readSample } = require("../../src/cells/read-sample");

const texts = (length, unit) =>
  Array.from({ length }, (_, i) => `${i % 5 ? "" : "<"}${(1 + i / 1e4).toFixed(5)} ${unit}`);

function parsesIn(work) {
  readCell.mockClear();
  work();
  return readCell.mock.calls.length;
}

test("the formulas over one long column parse each of its texts once between them", () => {
  const values = texts(3000, "mg/L");
  const groups = values.map((_, i) => `Well ${i % 3}`);
  const parses = parsesIn(() => {
    for (const name of ["CENS.MEAN", "CENS.KM", "CENS.READ"]) runAnalysis(name, [structuredClone(values)]);
    runAnalysis("CENS.SUMMARY", [structuredClone(values), groups]);
  });
  expect(parses).toBe(3000);
});

test("after an edit, only the new text is parsed", () => {
  const values = texts(3000, "ng/L");
  readSample(values);
  let read;
  expect(parsesIn(() => (read = readSample(values.with(7, "99 ng/L"))))).toBe(1);
  expect(Math.max(...read.sample.values)).toBe(99);
});

test("a text whose meaning turns on its range is read anew in a range of another decimal style", () => {
  const largest = (...values) => Math.max(...readSample(values).sample.values);
  for (let round = 0; round < 2; round++) {
    expect(largest("1,234 mg/L", "0.5 mg/L")).toBe(1234);
    expect(largest("1,234 mg/L", "0,5 mg/L")).toBe(1.234);
    expect(() => largest("1,234 mg/L", "2 mg/L")).toThrow("is ambiguous");
  }
});

test("a known text takes the limits of each call", () => {
  const intervals = (limits) => readSample(["<2", 5], limits).sample.intervals.filter(({ count }) => count > 0);
  expect(intervals([1, 2])).toMatchObject([{ lower: 1, upper: 2 }]);
  expect(intervals(undefined)).toMatchObject([{ lower: -Infinity, upper: 2 }]);
});

test("a column with more texts than are kept is read whole, and leaves room for the next", () => {
  expect(readSample(texts(120_000, "ug/kg")).sample.size).toBe(120_000);
  const values = texts(1000, "ng/kg");
  readSample(values);
  expect(parsesIn(() => readSample(values))).toBe(0);
});
