// Inputs on which a method, applied as it stands, would give a calm wrong number.
const { cell, firstNote, formula, refusal } = require("../support/tables");

const times = (count, value) => new Array(count).fill(value);

describe("intervals above measured values", () => {
  const values = [1, 2, 3, 4, 5, ...times(20, "[50-100]")];

  test.each([
    ["CENS.KM", values],
    ["CENS.ROS", values],
    ["CENS.SUMMARY", values],
  ])("are warned of by %s", (name, ...args) =>
    expect(firstNote(formula(name, ...args))).toMatch(/intervals lie above measured values/),
  );

  test("are warned of beside the Kaplan-Meier UCLs", () =>
    expect(cell(formula("CENS.UCL", values), "KM t", "Note")).toMatch(/intervals lie above measured values/));

  test("rank above those values", () =>
    expect(cell(formula("CENS.COMPARE", values, [6, 7, 8, 9]), "Peto-Peto", "Note")).toMatch(/first sample tends/));

  test("do not let Kaplan-Meier cap the suggested UCL below the least possible mean", () =>
    expect(cell(formula("CENS.UCL", values), "Suggested", "UCL")).toBeGreaterThan((15 + 20 * 50) / 25));

  test("are no matter where the bands lie under every measured value", () =>
    expect(firstNote(formula("CENS.KM", ["<1", "[1-2]", "[1-2]", 3, 4, 5, 6]))).not.toMatch(/Warning/));
});

test("a limit, threshold or x with a unit of its own is refused", () => {
  const values = ["3 mg/L", "4 mg/L", "6 mg/L"];
  expect(refusal("CENS.EXCEED", values, "50 µg/L")).toMatch(/#VALUE! threshold .* no unit/);
  expect(refusal("CENSMEAN.CI", [...values, "ND"], "500 µg/L")).toMatch(/#VALUE!.*unit of the results/);
  expect(refusal("CENS.TREND", values, ["2 m", "3 km", "4 m"])).toMatch(/#VALUE! Cell 1 of x/);
  expect(formula("CENS.KM", values, null, null, "90%")[0]).toContain("Lower 90%");
});

test.each(["5 U/B", "5 mg/L BLQ", "2 mg/L trace", "5 mg/L R"])("the qualifier in %s is no unit", (text) =>
  expect(refusal("CENSMEAN.CI", [1.2, 2.5, text])).toMatch(/#VALUE! Cell 3/),
);

test.each(["5 U/L", "5 mg/dL", "5 L/min", "5 mg/L N"])("%s has a unit", (text) =>
  expect(formula("CENS.MEAN", [1, 3, text], null, null, "normal")).toBeNear(3, 1e-9),
);

test.each(["BLOQ", "Below LOD", "less than 5", "U 5", "TNTC"])("%s in the first cell is no heading", (text) =>
  expect(refusal("CENS.MEAN", [text, 1.2, 2.5])).toMatch(/#VALUE! Cell 1/),
);

test("with one measured value, the limit does not depend on the unit, and widens with the confidence", () => {
  const upper = (unit, confidence) => formula("CENSMEAN.CI", [1.681 * unit], 0.98 * unit, 9, null, confidence)[1][4];
  expect(upper(1000, 0.9)).toBeNear(1000 * upper(1, 0.9), 1e-6);
  expect(upper(1000, 0.9)).toBeGreaterThan(upper(1000, 0.8));
});

test("in grouped data, a distance over nothing gives no p-value, and Pearson's test serves", () => {
  const counts = { "<1": 40, "[1-2]": 3, "[2-3]": 30, "[3-4]": 3, ">4": 40 };
  const values = Object.entries(counts).flatMap(([text, count]) => times(count, text));
  const table = formula("CENS.GOF", values, null, null, null, 199);
  expect(cell(table, "Anderson-Darling", "p-value")).toBe("");
  expect(table[4].slice(2, 4)).toEqual([2, 1 / 200]);
});

test("the nonparametric UTL stands where no distribution can be fitted", () => {
  expect(formula("CENS.UTL", times(60, "<1")).map((row) => row[1])).toEqual(["Limit", "", "", "<1"]);
  expect(refusal("CENS.UTL", times(10, "<1"))).toMatch(/#N\/A/);
});

test("an x of 0 is blank among years, and a value among distances", () => {
  const note = (x) => firstNote(formula("CENS.TREND", [1, 2, 4, 3, 5], x));
  expect(note([0, 2001, 2002, "NA", 2004])).toMatch(/Left out 2 results/);
  expect(note([0, 1000, 2000, 3000, 4000])).toMatch(/on 5 results/);
});

test.each(["CENS.GROUPS", "CENS.SUMMARY"])("%s warns that a group 0 among names may be blanks", (name) =>
  expect(firstNote(formula(name, [1, 2, 3, 10, 20, 30], [0, 0, 0, "a", "a", "a"]))).toMatch(/group 0 may be/),
);

test("a direction that may be chance is not called a tendency", () => {
  const note = cell(formula("CENS.COMPARE", [1, 3, 5, 7], [2, 4, 6, 8]), "Peto-Peto", "Note");
  expect(note).toMatch(/second sample has the higher ranks, which may be chance/);
});
