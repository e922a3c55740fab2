const { formula, refusal } = require("../support/tables");

const data = (...args) => formula("CENS.DATA", ...args).flat();

test("flags that speak for themselves", () => {
  expect(data([1, 2, 3, 4, 5, 6, 7, 8], ["<", ">", "=", "U", "uj", "J", "Not Detected", 0])).toEqual([
    "<1",
    ">2",
    3,
    "<4",
    "<5",
    6,
    "<7",
    8,
  ]);
});

test("EFSA's kinds take their limits from the row", () => {
  expect(data(["", 0, 0.123456789012345], ["LOD", "LOQ", "VAL"], [0.01, 0.02, 0.01], 0.05)).toEqual([
    "<0.01",
    "[0.02-0.05]",
    0.123456789012345,
  ]);
});

test("a blank with no flag stays blank, and a flagged one with no limit is refused", () => {
  expect(data(["", 0, 2], ["", "", ""], 0.1)).toEqual(["", "", 2]);
  expect(refusal("CENS.DATA", [1, ""], ["", "ND"])).toMatch(/Row 2 .* has no limit/);
});

describe.each([[[1, 0]], [[true, false]], [["Y", "N"]]])("the flags %j", (flags) => {
  test("are never guessed", () => expect(refusal("CENS.DATA", [3, 5], flags)).toMatch(/#VALUE!.*flag_means/));
  test("follow flag_means", () => {
    expect(["detected", "censored", "greater"].map((meaning) => data([3, 5], flags, null, null, meaning))).toEqual([
      [3, "<5"],
      ["<3", 5],
      [">3", 5],
    ]);
  });
  test.each([
    ["d_Lead", [3, "<5"]],
    ["d_Nd", [3, "<5"]],
    ["DETECT_FLAG", [3, "<5"]],
    ["LeadCen", ["<3", 5]],
    ["Not detected", ["<3", 5]],
    ["greater_than", [">3", 5]],
  ])("follow the heading %s", (heading, wanted) => {
    expect(data(["Lead", 3, 5], [heading, ...flags])).toEqual(["Lead", ...wanted]);
  });
  test.each(["Status", "Detected (0=ND)", "Detect/Nondetect", "D_Pb (0=ND)", ">LOD", "Greater than MDL"])(
    "are not settled by the heading %s",
    (heading) => expect(refusal("CENS.DATA", ["Lead", 3, 5], [heading, ...flags])).toMatch(/flag_means/),
  );
});

test("a row that was not sampled is no nondetect, whatever its flag", () =>
  expect(data([5, "NS", "NA", 7], [1, 0, 0, 1], 1, null, "detected")).toEqual([5, "NA", "<1", 7]));

test("an unknown flag is refused until it is named", () => {
  expect(refusal("CENS.DATA", [3, 5], ["K", "R"])).toMatch(/unknown flag "K"/);
  expect(data([3, 5], ["K", "R"], null, null, "k=censored; R=missing")).toEqual(["<3", "NA"]);
});

test("empty rows that arrive as zeros do not become nondetects", () => {
  expect(data([3, 5, 0], [1, 0, 0], [1, 1, 0], null, "detected")).toEqual([3, "<5", ""]);
  expect(refusal("CENS.DATA", [3, 5, 0], [1, 0, 0], 1, null, "detected")).toMatch(/empty row/);
});

test("a number under the reporting limit stays measured, unless it is the limit", () => {
  expect(data([0.0023, 0.2, ""], new Array(3).fill("Below Reporting Limit"), null, 0.2)).toEqual([
    0.0023,
    "<0.2",
    "<0.2",
  ]);
});

test("zeros and negatives follow their conventions", () => {
  expect(["missing", "nondetect", "value"].map((zero) => data([0, ""], null, 0.1, null, null, zero))).toEqual([
    ["", ""],
    ["<0.1", ""],
    ["0", ""],
  ]);
  expect(data([-5, -9999, 2], null, null, null, null, null, "limit")).toEqual(["<5", "NA", 2]);
});

test("<LOQ is the second band only where the laboratory also reports the first", () => {
  expect(data(["<0.3", 1], null, 0.1, 0.3)).toEqual(["<0.3", 1]);
  expect(data(["<0.3", "ND"], null, 0.1, 0.3)).toEqual(["[0.1-0.3]", "<0.1"]);
});

describe("units", () => {
  const withUnits = (results, units, limitUnits, toUnit) =>
    data(
      results,
      results.map((cell) => (cell === "" ? "ND" : "")),
      700,
      null,
      null,
      null,
      null,
      units,
      limitUnits,
      null,
      toUnit,
    );
  test("a limit is converted to its result's unit", () =>
    expect(withUnits([2, ""], "mg/L", "µg/l")).toEqual([2, "<0.7"]));
  test("mixed units stay on the cells, so that no formula pools them", () => {
    const cells = withUnits([2, 3, 4], ["mg/L", "ug/L", "std units"]);
    expect(cells).toEqual(["2 mg/L", "3 ug/L", "4 {stdunits}"]);
    expect(refusal("CENS.MEAN", cells)).toMatch(/another unit/);
  });
  test("to_unit converts where only a prefix differs", () =>
    expect(withUnits([2, 300], ["mg/L", "ug/L"], null, "mg/L")).toEqual([2, 0.3]));
});

test("a marked row stops only its own group, even as the first cell", () => {
  const cells = data(["", 1, 2, 3], ["ND", "", "", ""], ...new Array(9).fill(null), "mark");
  expect(formula("CENS.SUMMARY", cells, ["A", "B", "B", "B"]).slice(1)).toMatchObject([
    { 12: expect.stringMatching(/has no limit/) },
    { 1: 3 },
  ]);
});

test("CENS.WHERE ignores case and spacing, and refuses a key that no row has", () => {
  expect(formula("CENS.WHERE", [1, 2, 3], ["Lead", " lead", "Lead"], "LEAD", [7, 7, 8], 7)).toEqual([[1], [2]]);
  expect(refusal("CENS.WHERE", [1], ["Lead"], "Zinc")).toMatch(/"Zinc"/);
});

describe("the appended arguments", () => {
  const appended = (results, flags, lod, loq, ...rest) =>
    data(results, flags, lod, loq, ...new Array(8).fill(null), ...rest);

  test("blank_rows makes nondetects of the blanks in filled rows", () => {
    expect(appended(["", 3, 0, 0], null, 2, null, ["a", "b", "c", 0])).toEqual(["<2", 3, "<2", ""]);
    expect(appended(["", 3], null, 2, null, true)).toEqual(["<2", 3]);
  });

  test("fill gives the roundest limit that the printed digits allow", () =>
    expect(appended([0.07, 0.2, 0.35, 0.35], ["<", "<", "<", ""], null, null, null, "sqrt2")).toEqual([
      "<0.1",
      "<0.28",
      "<0.5",
      0.35,
    ]));

  test("heading passes over only itself", () => {
    expect(appended(["Lead", 2], null, null, null, null, null, null, "Lead")).toEqual(["Lead", 2]);
    expect(() => appended(["dry", 2], null, null, null, null, null, null, "Lead")).toThrow(/Row 1 .* "dry"/);
  });
});

test("marks and words in a result, and what flag_means says of them", () => {
  const cells = [1, "0.5 B", "2*", "<3 *", "n.b.", "NO RESULT"];
  expect(data(cells)).toEqual([1, 0.5, 2, "<3", "NA", "NA"]);
  expect(data(cells, null, 0.1, null, "*=censored; n.b.=censored")).toEqual([1, 0.5, "<2", "<3", "<0.1", "NA"]);
});
