const { find } = require("../../src/analyses");
const { formula, refusal } = require("../support/tables");

const flat = (...args) => formula(...args).flat();
const BLOCK = [
  [1.4, 12],
  ["<0.5", ""],
  [2.2, "<10"],
];

describe("a wide table", () => {
  test("is stacked column by column, and block after block", () =>
    expect(flat("CENS.STACK", BLOCK, [[7, 8]], null, 0)).toEqual([1.4, "<0.5", 2.2, 12, "", "<10", 7, 8]));

  test("has the labels of its rows and columns beside the stack", () =>
    expect(formula("CENS.LABELS", BLOCK, [["A"], ["A"], ["B"]], [["Lead", "Zinc"]], "mg/L", null).map(String)).toEqual([
      ...["A,Lead,mg/L", "A,Lead,mg/L", "B,Lead,mg/L"],
      ...["A,Zinc,mg/L", "A,Zinc,mg/L", "B,Zinc,mg/L"],
    ]));

  test("refuses labels that fit neither its rows nor its columns", () =>
    expect(refusal("CENS.LABELS", BLOCK, [["A"], ["B"]])).toMatch(/#VALUE! labels1 is 2 by 1 cells/));
});

describe("duplicates", () => {
  const pair = (values, rule) => flat("CENS.TIDY", values, null, null, [45000, 45000], rule);

  test.each([
    [[1.4, 1.6], null, 1.6],
    [[1.4, 1.6], "first", 1.4],
    [[0.1, 0.2], "mean", 0.15],
    [["<5", 3], "higher", 3],
    [["<5", "<1"], "higher", "<1"],
    [[100, ">100"], "higher", ">100"],
    [["<1", 3], "mean", "[1.5-2]"],
    [["<1", "<2"], "mean", "<1.5"],
    [[">10", 4], "mean", ">7"],
  ])("%j by the rule %s are %j", (values, rule, kept) => expect(pair(values, rule)).toEqual([kept, "set aside"]));

  test("can all be kept", () => expect(pair([1.4, 1.6], "all")).toEqual([1.4, 1.6]));

  test("are not found across sites, analytes or missing dates", () => {
    const args = [
      ["Pb", "Zn", "Pb", "Pb", "Pb"],
      ["A", "A", "B", "B", "B"],
      [45000, 45000, 45000, "", ""],
    ];
    expect(flat("CENS.TIDY", [1, 2, 3, 4, 5], ...args)).toEqual([1, 2, 3, 4, 5]);
  });

  test("are only the marked rows where a column gives the types", () => {
    const dates = [45000.4, 45000.4, 45000.45, 45090];
    const found = find("CENS.TIDY", [[1, 2, 9, 4], null, null, dates, "higher", ["N", "N", "FD", "fd"]]);
    expect(found).toMatchObject({ cells: [[1], [9], ["set aside"], [4]], merged: [2], unmatched: [3] });
  });

  test("leave the sample as the first, even where the duplicate is listed before it", () =>
    expect(flat("CENS.TIDY", [9, 2], null, null, [45000, 45000], "first", ["QC2", "N"], "QC2")).toEqual([
      "set aside",
      2,
    ]));
});

describe("a date window", () => {
  const within = (dates, from, to) => flat("CENS.TIDY", [1, 2, 3, 4], null, null, dates, "all", null, null, from, to);
  const dates = ["2022-12-31", "2023-01-01", "2023-12-31 16:00", "soon"];

  test("holds both of its days, and no undated result", () =>
    expect(within(dates, "2023-01-01", "2023-12-31")).toEqual(["set aside", 2, 3, "set aside"]));
  test("may be given in years", () => expect(within(dates, 2023, "2023")).toEqual(["set aside", 2, 3, "set aside"]));
  test("serves a column of years", () =>
    expect(within([2021, 2022, 2023, 2024], "2022-06-01", 2023)).toEqual(["set aside", 2, 3, "set aside"]));
  test("is refused where it is unclear", () =>
    expect(refusal("CENS.TIDY", [1], null, null, [45000], null, null, null, "01/03/2024")).toMatch(/#VALUE! from/));
});

test("each analyte takes its own commonest unit, and one that does not convert stays apart", () => {
  const values = ["<1 ug/L", "0.7 mg/L", "2 mg/l", "54 mg/L", "3 ug/L", "5 mg/kg"];
  const analytes = ["TPH", "TPH", "TPH", "Nitrate", "Lead", "Lead"];
  expect(flat("CENS.TIDY", values, analytes)).toEqual([
    ...["<0.001 mg/l", "0.7 mg/l", "2 mg/l"],
    ...["54 mg/l", "3 ug/l", "5 mg/kg"],
  ]);
});

describe("standards", () => {
  test("are found by name, with their units, and fall back on the others", () =>
    expect(
      flat("CENS.STANDARDS", ["lead ", "Zinc", "Tin"], ["Lead", "Tin"], [0.015, "N/A"], "mg/L", [1, 2, ""]),
    ).toEqual(["0.015 mg/l", 2, ""]));

  test("that contradict each other are not chosen between", () => {
    const lead = (figures) => flat("CENS.STANDARDS", ["Lead"], ["Lead", "Lead"], figures)[0];
    expect(lead(["15 ug/L", "0.015 mg/L"])).toMatch(/^(15 ug|0.015 mg)/);
    expect(lead([15, 10])).toMatch(/^\? "Lead" is listed with different standards/);
  });
});
