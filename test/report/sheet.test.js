// Report sheets, calculated by the simulated Excel without a browser.
const { runAnalysis } = require("../../src/analyses");
const { describeFunctions } = require("../../src/build/metadata");
const { buildReport, buildValuesReport } = require("../../src/report/sheet/build");
const { faultIn } = require("../../src/report/sheet/read-back");
const { numberFormatsOf } = require("../../src/report/sheet/table-format");
const { sheetsOf } = require("../../src/report/sheet-plan");
const { freeName } = require("../../src/report/workbook");
const { call } = require("../../src/studies/formula-tree");
const { formatter } = require("../../src/studies/numbers");
const { runStudy } = require("../../src/studies/run-study");
const { addressOf, range } = require("../../src/tables/area");
const { createWorkbook } = require("../browser/excel-host/object-model");
const { errorsIn, printed, proseOf } = require("../browser/report-cells");
const { situationOf } = require("../support/studies");

const { metadata } = describeFunctions();

const RESULTS = [1.2, "<0.15", 3.4e-7, 2.2, 900_000, 5.1, 1.9, 2.8];
const ROWS = [
  ["Well", "Date", "Result", "Unit"],
  ...RESULTS.map((result, i) => [i % 2 ? "MW-10" : "MW-11", 45_000 + 30 * i, result, "mg/L"]),
];

async function inputsFor(rows, choices, changes) {
  const situation = await situationOf(rows, choices);
  const study = { ...(await runStudy({ ...situation, format: formatter(".") })), ...changes };
  const pictures = study.charts.map(({ small }) => ({ png: "", width: small ? 300 : 470, height: 250 }));
  const source = situation.understanding.source.place;
  return {
    ...situation,
    name: "Report",
    study,
    pictures,
    source,
    date: new Date(0),
    isOpenBelow: true,
    hasSpillReferences: true,
  };
}

function calculated(plan, ...sheets) {
  const { workbook, inspect } = createWorkbook({ sheets, metadata }, async (name, ...args) => runAnalysis(name, args));
  for (const { name, constants, formulas } of sheetsOf(plan)) {
    workbook.Worksheets.Add(name);
    for (const { row, column, values } of constants)
      values.forEach((cells, i) =>
        inspect.typeRow(
          name,
          addressOf(range(row + i, column)),
          cells.map((cell) => (cell && typeof cell === "string" ? `'${cell}` : cell)),
        ),
      );
    for (const { row, column, formula } of formulas) inspect.type(name, addressOf(range(row, column)), formula);
  }
  return inspect;
}

const isStale = async (book) => /Out of date/.test(proseOf(await book.sheet("Report")));

describe("the out-of-date check", () => {
  let plan;
  beforeAll(async () => (plan = buildReport(await inputsFor(ROWS, { question: "summary" }))));

  test.each([
    ["a digit inside a text", { C3: "<0.25" }],
    ["a letter's case", { D2: "Mg/L" }],
    ["another name of the list", { A2: "MW-10" }],
    ["a trace beside a million", { C4: 3.4001e-7 }],
    ["one day", { B2: 45_001 }],
    ["two dates changing places", { B2: 45_030, B3: 45_000 }],
    ["a cleared cell", { C2: "" }],
    ["text among numbers", { B4: "spring" }],
    ["a heading", { C1: "Result (µg/L)" }],
    ["a row under a gap", { C12: 4 }],
    ["a new column", { E1: "Zinc" }],
  ])("notices %s", async (_, entries) => {
    const book = calculated(plan, { name: "Data", rows: ROWS });
    expect(await isStale(book)).toBe(false);
    for (const [address, entry] of Object.entries(entries)) book.type("Data", address, entry);
    expect(await isStale(book)).toBe(true);
  });

  test("covers a side table that a formula reads", async () => {
    const table = { place: { sheet: "Limits", area: range(0, 0, 1, 0) }, grid: [[1], [2]] };
    const expression = call("CENS.KM", { kind: "elsewhere", table, area: range(0, 0, 1, 0) });
    const blocks = [{ title: "Limits", purpose: "answer", expression, result: runAnalysis("CENS.KM", [table.grid]) }];
    const report = buildReport(await inputsFor(ROWS, { question: "summary" }, { blocks }));
    const book = calculated(report, { name: "Data", rows: ROWS }, { name: "Limits", rows: table.grid });
    expect(await isStale(book)).toBe(false);
    book.type("Limits", "A2", 3);
    expect(await isStale(book)).toBe(true);
  });

  test("covers every block of a long column", async () => {
    const rows = [["Lead"], ...Array.from({ length: 2500 }, (_, i) => [i % 7 ? 1 + (i % 13) : "<1"])];
    const book = calculated(buildReport(await inputsFor(rows, { question: "summary" })), { name: "Data", rows });
    expect(await isStale(book)).toBe(false);
    book.type("Data", "A2403", "<1.1");
    expect(await isStale(book)).toBe(true);
  });
});

test("an overview is marked by signs, gives way with the sentences, and keeps users' text as text", async () => {
  const cells = [
    { text: "Exceeds", tone: "bad" },
    { text: '=1+"1"', tone: "good" },
  ];
  const overviews = [
    { title: "Glance", caption: "A caption.", columns: ["Lead", "Zinc"], rows: [{ label: "=A1", cells }] },
  ];
  const reading = ["Too high.", "A long sentence. ".repeat(600)];
  const inputs = await inputsFor(ROWS, { question: "summary" }, { overviews, reading, tone: "bad" });
  const book = calculated(buildReport(inputs), { name: "Data", rows: ROWS });
  const [live, values] = [
    await book.sheet("Report"),
    await calculated(buildValuesReport(inputs), { name: "Data", rows: [] }).sheet("Report"),
  ];
  expect(printed(live)).toEqual(expect.arrayContaining([["✗ Too high."], ["=A1", "✗ Exceeds", '✓ =1+"1"']]));
  expect(proseOf(live).match(/A long sentence\./g)).toHaveLength(600);
  expect([errorsIn(live), values.formulas, printed(values).slice(3)]).toEqual([[], [], printed(live).slice(3)]);
  book.type("Data", "C2", 9);
  expect(printed(await book.sheet("Report"))).toContainEqual(["=A1", "Out of date", "Out of date"]);
});

test("tables start in the first column, and small plots stand in rows that no page cuts", async () => {
  const charts = new Array(14).fill({ kind: "intervals", title: "Small", small: true });
  const plan = buildValuesReport(await inputsFor(ROWS, { question: "limit", threshold: 4 }, { charts }));
  expect(new Set(plan.constants.map(({ column }) => column))).toEqual(new Set([0]));
  expect(plan.figures.slice(0, 4).map(({ left }) => left)).toEqual([0, 312, 624, 0]);
  expect(plan.pageBreaks.length).toBeGreaterThan(1);
  const rowsHigh = Math.ceil(250 / 22);
  expect(plan.figures.filter(({ row }) => plan.pageBreaks.some((at) => at > row && at < row + rowsHigh))).toEqual([]);
});

test("a formula that Excel would not take is refused, and its values can still be written", async () => {
  const expression = call("CENS.KM", new Array(3000).fill(1.25));
  const blocks = [{ title: "Long", purpose: "answer", expression, result: [["Quantity"], ["Mean"]] }];
  const inputs = await inputsFor(ROWS, { question: "summary" }, { blocks });
  expect(() => buildReport(inputs)).toThrow(/longer than Excel allows/);
  expect(buildValuesReport(inputs).constants).toContainEqual(expect.objectContaining({ values: blocks[0].result }));
});

test.each([
  [2.5, undefined],
  [2.51, expect.stringMatching(/does not hold the pane's numbers \(cell B2\)/)],
  ["#SPILL!", expect.stringMatching(/shows #SPILL!.*Clear it/)],
])("a table that reads back as %s", async (shown, fault) => {
  const tableWith = (cell) => [
    ["Quantity", "Estimate"],
    ["Mean", cell],
  ];
  const expected = [{ place: { sheet: "Report", area: range(0, 0, 1, 1) }, title: "Mean", table: tableWith(2.5) }];
  expect(await faultIn({ read: async () => tableWith(shown) }, { expected })).toEqual(fault);
});

test("estimates have four digits, and counts, keys and reported results keep their own", () => {
  const [, first, second] = numberFormatsOf([
    ["Year", "n", "Latest", "Mean", "p-value"],
    [2024, 12, 0.73, 2, 1],
    [2025, 9, "<0.5", -0.0123456, 3e-9],
  ]);
  expect(first).toEqual(["General", "General", "General", "[>=0.1]0.000;General", "[<0.0001]0.0E+00;0.0000"]);
  expect(second[3]).toBe("[<=-0.001]-0.00000;General");
});

test.each([
  [[], "Limit, NO2/NO3 [as N], MW-1", "", "Limit, NO2 NO3 as N, MW-1"],
  [["mean REPORT"], "Mean report", "", "Mean report 2"],
  [[], "Limit, Trichloroethene, Outfall north", " (values)", "Limit, Trichloroethene (values)"],
  [[], "'History'", "", "History 2"],
])("beside %j, %j with %j is named %j", (names, wanted, ending, name) => {
  expect(freeName(names, wanted, ending)).toBe(name);
});

test("a narrow report prints upright, with one caption for its small plots and the table's account apart", async () => {
  const inputs = await inputsFor(ROWS, { question: "screen" }, { account: ["Row 3 gives the units."] });
  const pictures = inputs.pictures.map((picture) => ({ ...picture, legend: ["Dots are results."] }));
  const { constants, portrait } = buildValuesReport({ ...inputs, pictures });
  const lines = constants.map(({ values }) => values[0][0]);
  expect([pictures.length, portrait]).toEqual([2, true]);
  expect(lines.filter((line) => line === "Dots are results.")).toHaveLength(1);
  expect(lines.slice(-2)).toEqual(["How the data were read", "Row 3 gives the units."]);
});

test.each(["screen", "limit"])("a %s says when its results were sampled, and plots them in time", async (question) => {
  const { study } = await inputsFor(ROWS, { question, threshold: 4 });
  expect(study.subject).toContain("Sampled from 2023-03-15 to 2023-10-11.");
  expect(study.charts[0]).toMatchObject({ kind: "trend", dated: true });
});

test("a prediction's median is rounded like its limits, and coefficients are given no unit", async () => {
  const choices = { question: "prediction", predictors: ["Well"] };
  const inputs = await inputsFor(ROWS, choices);
  const [, [median]] = numberFormatsOf(inputs.study.blocks[0].result);
  expect(median).not.toBe("General");
  expect(buildValuesReport(inputs).constants.map(({ values }) => values[0][0])).toEqual(
    expect.arrayContaining(["Prediction; amounts in mg/L", "Regression"]),
  );
});
