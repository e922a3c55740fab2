const fc = require("fast-check");
const { calculateInPlace } = require("../../src/studies/calculate");
const { problemsIn } = require("../../src/studies/reading/problems");
const { datasetsOf } = require("../../src/studies/reading/datasets");
const { detectLayout } = require("../../src/tables/detect");
const { call, evaluate } = require("../../src/studies/formula-tree");
const { formulaText } = require("../../src/studies/formula-text");
const { range } = require("../../src/tables/area");
const { prepare } = require("../../src/tables/prepare");
const { Refusal } = require("../../src/core/refusal");
const { gridOf, readAll } = require("../support/grids");

test.each([
  ["one column with no heading", `\n1.2\n<0.5\n3`, "result", { Results: [1.2, "<0.5", 3] }],
  [
    "one column under a title, with a footnote",
    `\nSoil survey 2024\nLead\n1.2\n<0.5\n\n* below the detection limit`,
    "result",
    { Lead: [1.2, "<0.5"] },
  ],
  [
    "a long table with a title block, an empty row and a total",
    `
    Report no.:|4711

    Well|Parameter|Date|Result|Unit
    A|Lead|2024-01-05|<0.5|mg/L
    A|Lead|2024-02-05|1.5|mg/L

    B|Zinc|2024-01-05|7|mg/L
    Mean|||4.25|
    Source: own measurements`,
    "group analyte date result unit",
    { Result: ["<0.5", 1.5, "", 7] },
  ],
  [
    "the Water Quality Portal, whose nondetects are blank",
    `
    CharacteristicName|ResultSampleFractionText|ResultMeasureValue|ResultMeasure.MeasureUnitCode|ResultDetectionConditionText|MeasureQualifierCode|DetectionQuantitationLimitTypeName|DetectionQuantitationLimitMeasure.MeasureValue|DetectionQuantitationLimitMeasure.MeasureUnitCode
    Ammonia|Total|0.4|mg/L||B|Lower Reporting Limit|0.1|mg/L
    Ammonia|Total||mg/L|Not Detected|U|Method Detection Level|20|ug/L
    Ammonia|Total|||Not Detected||Lower Reporting Limit|0.1|mg/L
    Ammonia|Dissolved||mg/L|Present Above Quantification Limit||Upper Quantitation Limit|9|mg/L`,
    "analyte group result unit flag flag limitType loq limitUnit",
    { ResultMeasureValue: [0.4, "<0.02", "<0.1", ">9"] },
  ],
  [
    "ProUCL",
    `\nLead|d_Lead|Zinc|d_Zinc\n1.5|0|4.5|1\n2.5|1|3.5|0`,
    "result flag result flag",
    { Lead: ["<1.5", 2.5], Zinc: [4.5, "<3.5"] },
  ],
  ["NADA", `\nAs|AsCen\n4|TRUE\n2.5|FALSE`, "result flag", { As: ["<4", 2.5] }],
  [
    "EQuIS",
    `\nSYS_LOC_CODE|CHEMICAL_NAME|RESULT_NUMERIC|DETECT_FLAG|REPORTING_DETECTION_LIMIT\nMW-1|Benzene||N|0.5\nMW-1|Benzene|3.2|Y|0.5`,
    "group analyte result flag loq",
    { RESULT_NUMERIC: ["<0.5", 3.2] },
  ],
  ["ESdat", `\nChemName|Prefix|Result|EQL\nLead|<|5|5\nLead||12|5`, "analyte flag result loq", { Result: ["<5", 12] }],
  [
    "EFSA",
    `\nparamCode|resType|resVal|resLOD|resLOQ\nCd|LOD||0.1|0.3\nCd|LOQ||0.1|0.3\nCd|VAL|0.8|0.1|0.3`,
    "analyte flag result lod loq",
    { resVal: ["<0.1", "[0.1-0.3]", 0.8] },
  ],
  [
    "a wide table with rows of units, limits and guidelines",
    `
    Sediment survey
    Sample|Cadmium|2,4-D|Mercury
    Unit|mg/kg|µg/kg|mg/kg
    LOD|0.1|2|0.01
    LOQ|0.3|6|0.03
    Guideline|1.5|50|0.2
    S1|ND|<LOQ|ND
    S2|0.9|14|ND`,
    "ignore result result result",
    { Cadmium: ["<0.1", 0.9], "2,4-D": ["[2-6]", 14], Mercury: ["<0.01", "<0.01"] },
  ],
  [
    "a wide table with its limits above the header",
    `\nLOD|0.1|2\nSample|Cd|Pb\nS1|ND|5\nS2|0.9|ND`,
    "ignore result result",
    { Cd: ["<0.1", 0.9], Pb: [5, "<2"] },
  ],
  [
    "a wide table with years as headings",
    `\nPlot|2022|2023\na|<1|4\nb|2.5|<1`,
    "ignore result result",
    { 2022: ["<1", 2.5], 2023: [4, "<1"] },
  ],
  [
    "a certificate with an analyte a row",
    `\nAnalyte|Unit|LOR|S1|S2|S3\nLead|mg/kg|5|ND|12|7\nZinc|mg/kg|2|40|<2|9`,
    "analyte unit loq result result result",
    { Lead: ["<5", 12, 7], Zinc: [40, "<2", 9] },
  ],
])("%s", async (_, text, roles, values) => {
  expect(await readAll(gridOf(text))).toEqual({ roles, open: [], values });
});

describe("what cannot be settled is asked", () => {
  test.each([
    [`\nLead|Status\n3|1\n5|0`, "binary:1", "censored", { Lead: ["<3", 5] }],
    [`\nMesswert|Nachweisgrenze\n0|0.05\n0.4|0.05`, "zero", "nondetect", { Messwert: ["<0.05", 0.4] }],
    [`\nAu\n-5\n12\n-9999`, "negative", "limit", { Au: ["<5", 12, "NA"] }],
    [`\nResult|Qualifier\n3|K\n5|`, "flag:k", "censored", { Result: ["<3", 5] }],
  ])("%j", async (text, id, answer, values) => {
    expect((await readAll(gridOf(text))).open).toEqual([id]);
    expect((await readAll(gridOf(text), { [id]: answer })).values).toEqual(values);
  });

  test("a count table, under a header of two rows", async () => {
    const grid = gridOf(`
      Table 1: Counts
      |Upstream|||Downstream|||LOD [µg/kg]|LOQ [µg/kg]
      |N1|N2|N0|N1|N2|N0||
      PH|2|1|0|1|0|1|0.5|1.8
      TR|1|1|0|0|2|0|1.1|3.6
      N1 - the number of values below the LOD`);
    expect((await readAll(grid)).open).toEqual(["measured"]);
    expect((await readAll(grid, { measured: "above" })).values).toEqual({
      "PH, Upstream": ["<0.5", "<0.5", "[0.5-1.8]"],
      "PH, Downstream": ["<0.5", ">1.8"],
      "TR, Upstream": ["<1.1", "[1.1-3.6]"],
      "TR, Downstream": ["[1.1-3.6]", "[1.1-3.6]"],
    });
  });
});

test("a column of repeated names is a group whatever its heading, so that analytes are not pooled", () => {
  expect(detectLayout(gridOf(`\nMetall|Value\nPb|1\nPb|2\nZn|30\nZn|40`)).roles).toEqual(["group", "result"]);
});

test("a problem is reported at its cell", async () => {
  const grid = gridOf(`\nTitle\n\nSite|Lead\nA|1\nA|2.O5\nB|ND\nB|4`);
  const [dataset] = datasetsOf(grid, detectLayout(grid), { questions: [] });
  expect(await problemsIn(dataset, grid)).toMatchObject([
    { row: 4, column: 1, lacksLimit: false },
    { row: 5, column: 1, lacksLimit: true },
  ]);
});

test("any grid gets a layout, and its datasets give values or a refusal", async () => {
  const words = [
    "",
    "",
    "Result",
    "LOD",
    "LOQ",
    "Unit",
    "Flag",
    "Site",
    "Analyte",
    "N1",
    "N2",
    "N0",
    "d_x",
    "ND",
    "<1",
    ">2",
    "U",
    "Y",
    "mg/L",
    "Mean",
    "a b c d e f g h",
  ];
  const cell = fc.oneof(fc.constantFrom(...words, 0, 1, -3, 2.5, 2020, true, null), fc.string());
  const property = fc.asyncProperty(
    fc.array(fc.array(cell, { maxLength: 6 }), { maxLength: 8 }),
    fc.nat(1),
    async (original, pick) => {
      const detected = detectLayout(original);
      const asked = prepare(original, detected, {}).questions;
      const answers = Object.fromEntries(asked.map(({ id, choices }) => [id, choices[pick][0]]));
      const { grid, layout, questions } = prepare(original, detected, answers);
      for (const dataset of datasetsOf(grid, layout, { questions })) {
        expect(await problemsIn(dataset, grid)).toBeInstanceOf(Array);
        const values = await evaluate(dataset.values, grid, calculateInPlace).catch((error) => error);
        expect(Array.isArray(values) || values instanceof Refusal).toBe(true);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a formula quotes the sheet's name and the user's text", () => {
  const expression = call(
    "CENS.WHERE",
    range(1, 0, 4, 0),
    { ...range(1, 26, 4, 26), keepBlanks: true },
    '")&A1&("',
    undefined,
    [0.5, 1e-7],
    undefined,
  );
  expect(formulaText(expression, { sheet: "Bob's data", top: 2, left: 1 })).toBe(
    `CENS.WHERE('Bob''s data'!$B$4:$B$7,IF('Bob''s data'!$AB$4:$AB$7="","",'Bob''s data'!$AB$4:$AB$7),""")&A1&(""",,{0.5,1E-7})`,
  );
});
