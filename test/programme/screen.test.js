const { find } = require("../../src/analyses");
const { cell, firstNote, formula, isClean, refusal } = require("../support/tables");

const LOW = [1.2, 2.1, "<1", 1.7, 2.6, 1.1, "<1", 1.9, 1.4, 2.2];
const times = (count, value) => new Array(count).fill(value);
const quarters = (count) => Array.from({ length: count }, (_, i) => 44200 + 91.3125 * i);
const rowOf = (...args) => {
  const [header, row] = formula("CENS.SCREEN", ...args);
  return Object.fromEntries(header.map((heading, i) => [heading, row[i]]));
};

test.each([
  ["No standard", LOW, null],
  ["Exceeds", LOW, 0.5],
  ["Some exceed", LOW, 2.5],
  ["Limit too high", [1, 2, "<20", "<20", "<20"], 10],
  ["Complies", LOW, 10],
  ["Complies", times(10, "<1"), 1],
  ["None exceed", [4, 9.9, 8], 10],
  ["None exceed", times(10, "[1-3]"), 5],
  ["None exceed", times(7, "[1-3]"), 100],
  ["Complies", [...times(5, "[1-3]"), ...times(5, "<1")], 10],
  ["Complies", [...times(22, "<0.001"), ...times(3, 0.001)], 0.3],
  ["Some exceed", [1, 2, ">10"], 10],
])("the verdict is %s on %j against %s", (verdict, values, standard) =>
  expect(rowOf(values, null, standard).Verdict).toBe(verdict),
);

test("results too alike for a mean still get a UCL, from the share that they may have missed", () =>
  expect(rowOf(times(10, "[1-3]"), null, 10)).toMatchObject({
    Mean: "",
    UCL: expect.closeTo(3 + (1 - 0.05 ** 0.1) * 5 * 3, 12),
    Note: expect.stringContaining("at most 5 times its largest result"),
  }));

test("the mean's limits are robust's, one-sided", () => {
  const [, [, mean, , lower, upper]] = formula("CENSMEAN.CI", LOW, null, null, "robust", 0.9);
  const row = rowOf(LOW, null, 10);
  [mean, lower, upper].forEach((wanted, i) => expect([row.Mean, row.LCL, row.UCL][i]).toBeNear(wanted, 1e-12));
});

test("a result at the standard is not above it, and a limit at it hides nothing", () =>
  expect(rowOf([5, "<5", "<6", "[4-6]", "[5-6]", 5.1], null, 5)).toMatchObject({
    n: 6,
    Detects: 2,
    "Above standard": 2,
    "Limit above standard": 2,
  }));

test("the trend is that of CENS.KENDALL, and Latest goes by date", () => {
  const values = ["<2", "<2", 2.4, "<2", 3.1, 2.9, 4.4, 3.8, 5.6, 6.1].reverse();
  const dates = quarters(10).reverse();
  const kendall = formula("CENS.KENDALL", values, dates);
  const row = rowOf(values, null, 50, dates);
  expect(row).toMatchObject({ Trend: "Rising", Latest: 6.1, "Trend p-value": cell(kendall, "p-value", "Value") });
  expect(row["Slope per year"]).toBeNear(cell(kendall, "Slope per year", "Value"), 1e-12);
  expect(row.Note).toMatch(/chance alone would make about 0.05 .* whole period, and the results are rising/);
});

test("a slope within rounding of 0 is 0", () => {
  const values = [0.004, 0.002, 0.001, 0.003, ...times(12, 0.001), "<0.001", "<0.001"];
  expect(rowOf(values, null, 1, quarters(18))).toMatchObject({ Trend: "Falling", "Slope per year": 0 });
});

describe("units", () => {
  test("of the standard are converted to those of the results", () =>
    expect(rowOf(LOW, null, "0.0025 mg/L", null, null, null, "µg/L")).toMatchObject({
      Unit: "µg/L",
      Standard: 2.5,
      Verdict: "Some exceed",
    }));

  test("that do not convert give no verdict", () => {
    const row = rowOf(LOW, null, "5 mg/kg", null, null, null, "mg/L");
    expect(row.Verdict).toBe("No standard");
    expect(row.Note).toMatch(/Warning: the standard is in mg\/kg, which does not convert to mg\/L/);
  });

  test("within a series become its commonest, and each row's standard with them", () =>
    expect(rowOf([0.5, 900, 0.6], null, [0.7, 700, 0.7], null, null, null, ["mg/L", "ug/L", "mg/L"])).toMatchObject({
      "Largest detect": 0.9,
      Standard: 0.7,
      "Above standard": 1,
    }));

  test("do not split one figure into two standards", () => {
    const row = rowOf(["0.5 mg/L", "900 ug/L", "0.6 mg/L"], null, 0.7);
    expect(row.Standard).toBe(0.7);
    expect(row.Note).toMatch(/taken to be in mg\/L/);
  });
});

test.each([
  ["6.5-8.5", /not an upper limit alone/],
  ["see note", /not a clear number/],
])("the standard %s is not guessed at", (standard, reason) =>
  expect(rowOf(LOW, null, standard)).toMatchObject({ Verdict: "No standard", Note: expect.stringMatching(reason) }),
);

test("of a series' several standards the lowest counts, with a warning", () =>
  expect(rowOf([1, 20, 3], null, [50, 50, 10])).toMatchObject({
    Standard: 10,
    Note: expect.stringMatching(/standards from 10 to 50/),
  }));

test.each([
  ["limitsAboveStandard", [...LOW, "<20"]],
  ["compliesOnFew", ["<1", "<1"]],
  ["compliesOnFew", [4, 5, 4.5, 6, 5.5, 4.2, 5.1, 4.8, 5.3, 4.9]],
  ["exceedsByAssumption", [...times(30, "<16"), 17, 18, 19, 20, 21, 22, 23, 17.5, 18.5, 24]],
  ["oneResultDominates", [...LOW, 900]],
])("the caution %s stands on its own row", (kind, values) => {
  const groups = [...LOW.map(() => "A"), ...values.map(() => "B")];
  const { rows } = find("CENS.SCREEN", [[...LOW, ...values], groups, 10]);
  expect(rows[0].cautions).toEqual([]);
  expect(rows[1].cautions.map((one) => one.kind)).toContain(kind);
});

test("a bad cell, date or unit costs only its own series", () => {
  const values = ["Result", ...LOW, "2.O5", 3, "1 mg/L", "1 mg/kg", 2, 3, "NA"];
  const groups = ["Well", ...times(10, "A"), "B", "B", "C", "C", "D", "D", "E"];
  const table = formula(
    "CENS.SCREEN",
    values,
    groups,
    ["MCL", ...times(17, 10)],
    ["Date", ...quarters(15), "May", 1e5],
  );
  expect(isClean(table)).toBe(true);
  expect(table[0][0]).toBe("Well");
  expect([..."ABCDE"].map((well) => cell(table, well, "Verdict"))).toEqual(["Complies", "", "", "None exceed", ""]);
  expect(cell(table, "A", "Trend p-value")).toBeGreaterThan(0.05);
  expect(cell(table, "D", "Note")).toMatch(/1 result with no clear date/);
});

test("without dates the note says what Latest is", () =>
  expect(firstNote(formula("CENS.SCREEN", LOW))).toMatch(/Latest is the last row/));

test("columns of another length are refused by name", () =>
  expect(refusal("CENS.SCREEN", LOW, null, [1, 2])).toMatch(/#VALUE! standards has 2 cells for 10 rows/));

test("results above the range that may pass the standard call for a dilution", () =>
  expect(rowOf([...LOW, ">3"], null, 10).Note).toMatch(/1 censored result could be above .* Ask for a dilution/));
