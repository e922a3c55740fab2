const { cell, firstNote, formula, isClean, refusal } = require("../support/tables");

const LEAD = [9.1, 6.4, 7.7, 3.2, 4.9, "<2", 2.6, "<2", 3.1, "<2", 5.5, 2.2, 4.1, "<2"];
const DEPTH = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 3, 8, 5, 12];
const SOIL = LEAD.map((_, i) => (i % 3 ? "sand" : "Clay"));
const headed = (columns) => [
  Object.keys(columns),
  ...LEAD.map((_, i) => Object.values(columns).map((column) => column[i])),
];
const regression = (columns, values = LEAD, ...options) =>
  refusal("CENS.REGRESS", ["Lead", ...values], headed(columns), ...options);

describe("CENS.REGRESS", () => {
  test.each(["lognormal", "weibull", "exponential", "normal"])("the %s fit does not depend on any unit", (family) => {
    const plain = regression({ Depth: DEPTH, Soil: SOIL }, LEAD, null, family);
    const values = LEAD.map((x) => (x === "<2" ? "<2e-9" : x * 1e-9));
    const scaled = regression({ Depth: DEPTH.map((x) => 1e12 * (x + 2000)), Soil: SOIL }, values, null, family);
    expect(isClean(plain)).toBe(true);
    for (const heading of ["Estimate", "Std", "Lower", "Upper"]) {
      expect(cell(scaled, "Depth", heading) * (family === "normal" ? 1e21 : 1e12)).toBeNear(
        cell(plain, "Depth", heading),
        1e-6,
      );
    }
    expect(cell(scaled, "Test: Soil", "p-value")).toBeNear(cell(plain, "Test: Soil", "p-value"), 1e-6);
  });

  test("rows with a missing predictor are left out and counted, and a 0 is a value", () => {
    const table = regression({ Depth: ["", "NA", 0, ...DEPTH.slice(3)], Soil: SOIL.with(3, 0) });
    expect(cell(table, "n", "Estimate")).toBe(11);
    expect(firstNote(table)).toMatch(/Left out 3 rows with a missing predictor.*A 0 in Depth is a value/);
  });

  test("levels ignore case and spacing, and the first in the alphabet is the reference", () =>
    expect(regression({ Soil: SOIL.with(1, " SAND").with(3, "clay") })[2].slice(0, 2)).toEqual([
      "Soil: SAND",
      cell(regression({ Soil: SOIL }), "Soil: sand", "Estimate"),
    ]));

  test("numbers as text and dates as text are numbers", () => {
    const wanted = cell(regression({ Depth: DEPTH }), "Depth", "Estimate");
    for (const write of [(x) => `${x},0`, (x) => `${x} mg/L`, (x) => `2024-03-${x}`]) {
      expect(cell(regression({ Depth: DEPTH.map(write) }), "Depth", "Estimate")).toBeNear(wanted, 1e-9);
    }
  });

  test.each([0, 255, 256, 599])("text in row %i of a long predictor is read as it is in a short one", (row) => {
    const values = Array.from({ length: 600 }, (_, i) => LEAD[i % 14]);
    const withCell = (text) =>
      refusal(
        "CENS.REGRESS",
        values,
        values.map((_, i) => [i % 5, i === row ? text : i % 9]),
      );
    expect(withCell("4")).toEqual(withCell(4));
    expect(cell(withCell("NA"), "n", "Estimate")).toBe(599);
    expect(withCell("<3")).toMatch(new RegExp(`Cell ${row + 1} of .*is censored`));
  });

  test("names stand in for headings, classes makes levels of codes, and rows serve as columns", () => {
    const table = formula(
      "CENS.REGRESS",
      [LEAD],
      [DEPTH, SOIL.map((soil) => (soil === "sand" ? 10 : 0))],
      null,
      null,
      null,
      [["Depth", "Soil"]],
      "soil",
    );
    expect(cell(table, "Soil: 10", "Estimate")).toBeNear(
      cell(regression({ Depth: DEPTH, Soil: SOIL }), "Soil: sand", "Estimate"),
      1e-9,
    );
  });

  test.each([
    [
      { Site: LEAD.map((x, i) => (x === "<2" && i > 6 ? "North" : "South")) },
      /#N\/A.*nondetect where "Site" is "North"/,
    ],
    [{ Metres: DEPTH, Soil: SOIL, Feet: DEPTH.map((x) => x / 0.3048) }, /#N\/A "Metres" and "Feet" are collinear/],
    [{ Depth: DEPTH, Year: DEPTH.map(() => 2024) }, /#N\/A "Year" is the same in every row/],
    [{ Soil: SOIL.map(() => "sand") }, /#N\/A "Soil" is the same in every row/],
    [{ Depth: DEPTH, Filtered: LEAD.map((x) => Number(x === "<2")) }, /#N\/A.*"Filtered" there are only nondetects/],
    [{ Log: LEAD.map((x) => (x === "<2" ? 0 : Math.log(x))) }, /#N\/A.*fit every result exactly/],
    [{ Depth: DEPTH.with(4, "5.O") }, /#VALUE! Cell 6 of "Depth", "5.O"/],
    [{ Zinc: DEPTH.map((x) => `${x} ${x > 1 ? "mg/L" : "ug/L"}`) }, /#VALUE! Cell 3 of "Zinc".*unit of the rest/],
    [{ Depth: DEPTH.map((x) => `0${(x % 9) + 1}/03/2024`) }, /#VALUE!.*clear date/],
    [{ Zinc: DEPTH.map((x) => (x > 3 ? "<1" : x)) }, /#VALUE!.*censored/],
    [{ Zinc: DEPTH.map((x) => (x > 3 ? "ND" : x)) }, /#VALUE!.*censored/],
    [{ Soil: SOIL.with(2, "#N/A") }, /#VALUE!.*error value/],
    [{ Depth: DEPTH.map(() => "") }, /#VALUE! "Depth" is blank/],
  ])("refuses and names the cause: %#", (columns, message) => expect(regression(columns)).toMatch(message));

  test("refuses ranges that do not match, and too many columns or levels", () => {
    expect(refusal("CENS.REGRESS", LEAD, DEPTH.slice(1))).toMatch(/#VALUE! values has 14 cells and predictors has 13/);
    expect(refusal("CENS.REGRESS", LEAD, null)).toMatch(/#VALUE!/);
    expect(
      refusal(
        "CENS.REGRESS",
        LEAD,
        LEAD.map(() => new Array(101).fill(1)),
      ),
    ).toMatch(/limit is 100/);
    const many = Array.from({ length: 300 }, (_, i) => i + 1);
    expect(
      refusal(
        "CENS.REGRESS",
        many,
        many.map((i) => `S${i}`),
      ),
    ).toMatch(/300 levels/);
    expect(regression({ Depth: DEPTH }, LEAD.with(0, -1))).toMatch(/#VALUE!.*negative/);
  });

  test.each([
    [{ Year: DEPTH.map((x) => 2000 + x).with(2, 0) }, LEAD, null, /Year is 0 in 1 row/],
    [{ Depth: DEPTH.with(2, -9999) }, LEAD, null, /where Depth is -10000|where Depth is -9999/],
    [{ Soil: SOIL.with(1, "peat") }, LEAD, null, /fewer than three values are measured.* where Soil is peat/],
    [{ Depth: DEPTH }, LEAD, "exponential", /regression fits clearly better/],
    [{ Depth: DEPTH, Screen: DEPTH.map((x, i) => x + (i % 2) / 10) }, LEAD, null, /Depth, Screen, so separate effects/],
    [
      { Depth: DEPTH },
      LEAD.map((x, i) => (i > 2 && i !== 11 ? "<6" : x)).with(11, "<6"),
      null,
      /only 3 values are measured/,
    ],
  ])("warns: %#", (columns, values, family, warning) =>
    expect(firstNote(regression(columns, values, null, family))).toMatch(warning),
  );

  test("warns of a slip among the results, and of nothing in plain data", () => {
    const x = Array.from({ length: 60 }, (_, i) => i + 1);
    const y = x.map((i) => Math.exp(Math.sin(i) + i / 30));
    expect(firstNote(formula("CENS.REGRESS", y, x))).not.toMatch(/Warning/);
    expect(firstNote(formula("CENS.REGRESS", y.with(9, 5000), x))).toMatch(/the result at 5000 lies further/);
  });
});

describe("CENS.PREDICT", () => {
  const predict = (at) => refusal("CENS.PREDICT", ["Lead", ...LEAD], headed({ Depth: DEPTH, Soil: SOIL }), at);

  test("a bad row costs no other its prediction, and one outside the data is warned of", () => {
    const table = predict([
      [3, "peat"],
      [3, "Sand"],
      ["", "sand"],
      [40, "sand"],
    ]);
    expect(isClean(table)).toBe(true);
    expect(table.slice(1).map((row) => typeof row[0])).toEqual(["string", "number", "string", "number"]);
    expect(table[1][5]).toMatch(/"peat" is no level of "Soil"/);
    expect(table[4][5]).toMatch(/outside the data's range of Depth/);
  });

  test("headings put the columns of at in order", () =>
    expect(
      predict([
        ["Soil", "Depth"],
        ["sand", 3],
      ]),
    ).toEqual(predict([[3, "sand"]])));

  test("the lognormal mean is the median times exp(σ² / 2)", () => {
    const scale = cell(regression({ Depth: DEPTH, Soil: SOIL }), "Scale", "Estimate");
    const [, [median, , , mean]] = predict([[3, "sand"]]);
    expect(mean).toBeNear(median * Math.exp(scale ** 2 / 2), 1e-12);
  });

  test("at must have a column for each predictor", () =>
    expect(predict([[1, 2, 3]])).toMatch(/#VALUE! at has 3 columns/));
});

describe("pairs", () => {
  test("stay in their rows when one result is missing", () => {
    const table = formula("CENS.PAIRED", ["June", 1, "", 5, 7, "NA"], ["September", 2, 9, 4, 8, ""]);
    expect(firstNote(table)).toMatch(/in 3 pairs. Left out 1 row/);
    expect(cell(table, "Sign", "Statistic")).toBe(1);
  });

  test.each([
    ["CENS.PAIRED", ["<1", "<2"], ["<2", 1.5], /#N\/A In no pair/],
    ["CENS.PAIRED", ["1 mg/L", "2 mg/L"], ["3 ug/L", "4 ug/L"], /#VALUE!.*one unit/],
    ["CENS.PAIRED", ["June", 1, 2], [1, 2, 3], /#VALUE! One range starts with a heading/],
    ["CENS.CORREL", [1, 2, 3], [1, 2], /#VALUE! values1 has 3 cells/],
    ["CENS.CORREL", [1, 2, 3], ["<1", "<1", "<2"], /#N\/A.*no result is certainly above/],
  ])("%s refuses %j with %j", (name, first, second, message) => expect(refusal(name, first, second)).toMatch(message));

  test.each([
    [[-1, 2, 3, 5], [1, 3, 2, 7], /negative/],
    [[1, 2, 3, 5], [2, 4, 6, 10], /perfect correlation/],
    [[4, 6, "<1", "<1", "<1"], ["<1", "<1", 3, 5, 8], /perfect correlation/],
  ])("Kendall's tau stands where rho has no estimate: %#", (first, second, why) => {
    const [, tau, rho] = formula("CENS.CORREL", first, second);
    expect(typeof tau[1]).toBe("number");
    expect(rho).toEqual(["Lognormal rho", "", "", "", "", expect.stringMatching(why)]);
  });
});

describe("sums", () => {
  const WIDE = [
    ["PFOA", "PFOS", "PFNA"],
    [2, "<1", 0.5],
    ["<2", "<1", "<1"],
    [1, 2, 3],
    [1, ">5", "<1"],
    [4, "", 1],
  ];
  const SAMPLES = ["Sample", "A", "B", "C", "D", "E"];

  test("a wide table and a long one give the same rows", () => {
    const wide = formula("CENS.SUM", WIDE, [[1, 0.1, 2]], SAMPLES);
    const long = [
      ["Result", "TEF", "Sample"],
      ...WIDE.slice(1).flatMap((row, i) => row.map((x, j) => [x, [1, 0.1, 2][j], SAMPLES[i + 1]])),
    ];
    expect(formula("CENS.SUM", ...[0, 1, 2].map((j) => long.map((row) => row[j])))).toEqual(wide);
    expect(wide.map((row) => row[7])).toEqual(["Result", "[3-3.1]", "<4.1", 7.2, ">1.5", 6]);
    expect(wide[4].slice(3, 7)).toEqual([1.5, "", "unbounded", ""]);
    expect(wide[5][8]).toMatch(/Warning: 1 result is blank/);
  });

  test("the sums nest in another formula, and an incomplete one is NA", () => {
    const sums = formula("CENS.ROWSUMS", WIDE);
    expect(sums.flat()).toEqual(["Sum", "[2.5-3.5]", "<4", 6, ">6", "NA"]);
    expect(firstNote(formula("CENS.READ", sums))).toMatch(/4 results: 1 measured/);
  });

  test.each([
    ["close", [100.5, "[2-6]", "<2", ">6"]],
    ["lower", [100, 2, "0", 6]],
    ["middle", [100.5, 4, 1, ">6"]],
    ["upper", [101, 6, 2, ">6"]],
  ])("a row's sum can be taken as %s", (bound, wanted) =>
    expect(
      formula(
        "CENS.ROWSUMS",
        [
          [100, "<1"],
          [2, "<4"],
          ["<1", "<1"],
          [1, ">5"],
        ],
        null,
        null,
        bound,
      ).flat(),
    ).toEqual(wanted),
  );

  test("a bad sample costs no other its row, and a short one is warned of", () => {
    const table = formula("CENS.SUM", [1, 2, "2.O", 1, 3, 4, 5, "1 mg/L", "2 ug/L"], null, [..."AABBCCDEE"]);
    expect(table.slice(1).map((row) => row[7])).toEqual([3, "", 7, 5, ""]);
    expect(table[4][8]).toMatch(/1 result where most have 2/);
    expect(table[5][8]).toMatch(/another unit/);
  });

  test("per row, two rows with the same keys stay apart", () => {
    const table = formula(
      "CENS.SUM",
      [
        [1, 2],
        ["", ""],
        [3, "<4"],
      ],
      null,
      ["A", "", "A"],
      null,
      "Well",
      "row",
    );
    expect(table.map((row) => [row[0], row[7]])).toEqual([
      ["Well", "Result"],
      ["A", 3],
      ["A", "[3-7]"],
    ]);
  });

  test("a unit stays with the result", () =>
    expect(formula("CENS.SUM", ["1 mg/L", "<2 mg/L"])[1][7]).toMatch(/^\[1-3\] mg\/l$/i));

  test("a blank or negative weight is refused, and one of 0 is warned of", () => {
    expect(refusal("CENS.SUM", [1, 2], [1, ""])).toMatch(/#VALUE! Cell 2.*no weight/);
    expect(refusal("CENS.SUM", [1, 2], [1, -1])).toMatch(/#VALUE!.*the weight "-1"/);
    expect(firstNote(formula("CENS.SUM", [1, 2], [1, 0]))).toMatch(/weight of 0/);
  });
});

describe("CENS.WIDEN", () => {
  const ranges = [
    [1, 2, "<3", 4, 5],
    [
      ["W1", 1],
      ["w1", 1],
      ["W2", 1],
      ["W1", 2],
      ["W1", 2],
    ],
    ["Cu", "Zn", "Zn", "Cu", "Cu"],
    [["Zn", "Cu"]],
  ];

  test("gives a row for every sample, whichever names are wanted", () =>
    expect(formula("CENS.WIDEN", ...ranges, "first")).toEqual([
      [2, 1],
      ["<3", ""],
      ["", 4],
    ]));

  test("refuses a repeat and an unknown name", () => {
    expect(refusal("CENS.WIDEN", ...ranges)).toMatch(/#VALUE! "W1, 2, Cu" has both "4" and "5"/);
    expect(refusal("CENS.WIDEN", ...ranges.slice(0, 3), "Pb")).toMatch(/#VALUE! No row has "Pb"/);
  });
});
