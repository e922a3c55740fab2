const { formulaText } = require("../../src/studies/formula-text");
const { calculateInPlace } = require("../../src/studies/calculate");
const { evaluate } = require("../../src/studies/formula-tree");
const { formatter } = require("../../src/studies/numbers");
const { QUESTIONS, obstacleTo } = require("../../src/studies/questions");
const { runStudy } = require("../../src/studies/run-study");
const { range } = require("../../src/tables/area");
const { situationOf, studyOf } = require("../support/studies");
const { cell, formula } = require("../support/tables");

const lab = (x, limit) => (x < limit ? `<${limit}` : Number(x.toPrecision(3)));
const SAMPLES = Array.from({ length: 24 }, (_, i) => {
  const [well, visit] = [i % 12, Math.floor(i / 12)];
  const level = Math.exp(2 - well / 5 + visit + Math.sin(7 * i) / 2);
  return {
    Well: `W${well + 1}`,
    Date: 45444 + 92 * visit,
    "Depth (m)": 2 * well,
    Copper: lab(level, 2),
    Zinc: lab(3 * level * Math.exp(Math.cos(5 * i) / 2), 5),
    pH: 6 + ((i * 7) % 10) / 5,
  };
});
const column = (name) => SAMPLES.map((sample) => sample[name]);
const tableOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)];
const WIDE = tableOf(SAMPLES.map(({ Well, Date, Copper, Zinc }) => ({ Well, Date, Copper, Zinc })));
// Zinc runs backward, so that only matching can pair the rows.
const LONG = tableOf(
  [
    ["Copper", SAMPLES, 1],
    ["Zinc", SAMPLES.toReversed(), 0.1],
    ["pH", SAMPLES, 0.5],
  ].flatMap(([Analyte, samples, TEF]) =>
    samples.map((one) => ({
      Well: one.Well,
      Date: one.Date,
      "Depth (m)": one["Depth (m)"],
      Analyte,
      Result: one[Analyte],
      TEF,
    })),
  ),
);
const METALS = { firstMember: "Copper", secondMember: "Zinc", summed: ["Copper", "Zinc"] };
const ANALYTE = 3;
const answerOf = ({ blocks }) => blocks.find(({ purpose }) => purpose === "answer").result;
const numbers = (table) => table.map((row) => row.slice(0, -1));

test.each([
  ["wide", WIDE],
  ["long", LONG],
])("two analytes of a %s table are matched by sample", async (_, table) => {
  const study = await studyOf(table, { question: "correlation", ...METALS });
  expect(numbers(answerOf(study))).toEqual(numbers(formula("CENS.CORREL", column("Copper"), column("Zinc"))));
  expect(study.reading[0]).toMatch(/Where Copper is higher, Zinc tends to be higher too/);
  expect(study.charts[0].points.some(([[lower]]) => lower === -Infinity)).toBe(true);
});

test.each([
  ["wide", WIDE],
  ["long", LONG],
])("two dates of a %s table are matched by well", async (_, table) => {
  const study = await studyOf(table, { question: "paired", pairedAcross: 1 });
  expect(answerOf(study)).toEqual(formula("CENS.PAIRED", column("Copper").slice(0, 12), column("Copper").slice(12)));
  expect(study.reading[0]).toMatch(/higher for 2024-09-01 than for 2024-06-01/);
  expect(study.subject).toMatch(/12 pairs .* matched by Well/);
});

test("samples that are not told apart are an obstacle, and a few repeats a caution", async () => {
  const choices = { question: "correlation", ...METALS };
  expect(obstacleTo(await situationOf(LONG, { ...choices, matchedBy: [0] }))).toMatch(/24 of the 48 results repeat/);
  expect((await studyOf([...LONG, LONG[1].with(4, 99)], choices)).cautions.join()).toMatch(/1 result repeats/);
});

test("a regression takes an unused column, a date and another analyte, and reads them out", async () => {
  const study = await studyOf(LONG, {
    question: "regression",
    filters: { [ANALYTE]: "Zinc" },
    predictors: ["Depth (m)", "Date", "pH"],
  });
  const direct = formula(
    "CENS.REGRESS",
    column("Zinc"),
    SAMPLES.map((one) => [one["Depth (m)"], one.pH, one.Date]),
  );
  const slope = cell(direct, "X1", "Estimate");
  expect(cell(answerOf(study), "Depth (m)", "Estimate")).toBeNear(slope, 1e-7);
  expect(cell(answerOf(study), "pH", "Estimate")).toBeNear(cell(direct, "X2", "Estimate"), 1e-7);
  expect(study.reading.join(" ")).toContain(
    `Each further 1 m of Depth goes with ${(-100 * Math.expm1(slope)).toPrecision(2)}% less`,
  );
  expect(study.charts.map(({ title }) => title)).toEqual(["Zinc: results against the fit", "Zinc: residuals"]);
});

test("a censored analyte is refused as a predictor", () =>
  expect(studyOf(WIDE, { question: "regression", predictors: ["Zinc"] })).rejects.toThrow(/"Zinc".*is censored/));

test("a blank predictor stays blank in the report's formula", async () => {
  const { blocks } = await studyOf(LONG, { question: "regression", predictors: ["Depth (m)"] });
  expect(formulaText(blocks[0].expression, { sheet: "Data", top: 0, left: 0 })).toContain(`IF('Data'!$C$2:$C$73="",""`);
});

test("a prediction needs a value of each predictor", async () => {
  const choices = { question: "prediction", predictors: ["Depth (m)", "Date"], predictAt: { "Depth (m)": 5 } };
  expect(obstacleTo(await situationOf(LONG, choices))).toMatch(/Give the date of Date/);
  const study = await studyOf(LONG, { ...choices, predictAt: { "Depth (m)": 5, Date: "2024-06-01" } });
  const direct = formula(
    "CENS.PREDICT",
    column("Copper"),
    SAMPLES.map((one) => [one["Depth (m)"], one.Date]),
    [[5, 45444]],
  );
  expect(answerOf(study)[1][0]).toBeNear(direct[1][0], 1e-7);
});

describe("sums", () => {
  const BLOCK = SAMPLES.map(({ Copper, Zinc }) => [Copper, Zinc]);
  const WEIGHTED = formula("CENS.ROWSUMS", BLOCK, [[1, 0.1]]).flat();
  const resultsOf = (study) =>
    answerOf(study)
      .slice(1)
      .map((row) => row.at(-2));

  test("take their weights from a column, from typing, or from another sheet", async () => {
    const choices = { question: "sum", ...METALS };
    expect(resultsOf(await studyOf(LONG, choices))).toEqual(WEIGHTED);
    expect(resultsOf(await studyOf(WIDE, { ...choices, typedWeights: { Copper: 1, Zinc: 0.1 } }))).toEqual(WEIGHTED);
    const grid = [
      ["Metal", "RPF"],
      ["zinc", 0.1],
      ["Copper", 1],
    ];
    const sideTables = [{ place: { sheet: "Factors", area: range(0, 0, 2, 1) }, grid }];
    expect(
      resultsOf(await runStudy({ ...(await situationOf(WIDE, choices)), sideTables, format: formatter(".") })),
    ).toEqual(WEIGHTED);
    expect(obstacleTo(await situationOf(WIDE, { ...choices, typedWeights: { Copper: 1 } }))).toMatch(/weight for Zinc/);
  });

  test("run down the columns of a certificate", async () => {
    const study = await studyOf(
      [
        ["Analyte", "S1", "S2"],
        ["PFOA", 2, "<1"],
        ["PFOS", "<1", "<1"],
        ["PFNA", 3, "<2"],
      ],
      { question: "sum" },
    );
    expect(answerOf(study).map((row) => [row[0], row.at(-2)])).toEqual([
      ["Sample", "Result"],
      ["S1", "[5-6]"],
      ["S2", "<4"],
    ]);
  });

  test("refuse analytes in different units", async () =>
    expect(
      obstacleTo(
        await situationOf(
          [
            ["Lead (mg/kg)", "Zinc (ug/kg)"],
            [1, "<2"],
            ["<1", 3],
          ],
          { question: "sum" },
        ),
      ),
    ).toMatch(/one unit/));

  test("name a sample that lacks an analyte", async () =>
    expect((await studyOf(LONG.toSpliced(1, 1), { question: "sum", ...METALS })).cautions.join()).toMatch(
      /missing from the sum for W1 2024-06-01/,
    ));

  test.each([
    ["wide", WIDE],
    ["long", LONG],
  ])("of a %s table go on into every other question, as live formulas", async (_, table) => {
    const choices = {
      question: "sum",
      ...METALS,
      weightsFrom: "unweighted",
      sumBound: "interval",
      threshold: 30,
      standard: 30,
      groupColumn: 0,
      reference: ["W1"],
      predictors: ["Date"],
      predictAt: { Date: "2024-07-01" },
      pairedAcross: 1,
      firstMember: undefined,
      secondMember: undefined,
    };
    const situation = await situationOf(table, choices);
    const offered = QUESTIONS.sum
      .fields(situation)
      .find(({ flag }) => flag === "--then")
      .options.slice(1)
      .map(([name]) => name);
    expect(offered).toEqual(expect.arrayContaining(["mean", "limit", "groups", "trend", "regression", "paired"]));
    for (const afterSum of offered) {
      const { blocks } = await studyOf(table, { ...choices, afterSum });
      const { expression, result } = blocks.find(({ purpose }) => purpose === "answer");
      expect(await evaluate(expression, table, calculateInPlace)).toEqual(result);
    }
    const sums = formula("CENS.ROWSUMS", BLOCK).flat();
    const direct = await studyOf(
      { Result: sums, Date: column("Date") },
      { question: "regression", predictors: ["Date"] },
    );
    expect(numbers(answerOf(await studyOf(table, { ...choices, afterSum: "regression" })))).toEqual(
      numbers(answerOf(direct)),
    );
  });
});

describe("a sum that would be wrong", () => {
  const parts = { PFOS: [1.2, "<0.5", 3.1], PFOA: ["<0.5", 0.9, 2.2] };

  test("is stopped by a column that is a sum itself, until the analytes are chosen", async () => {
    const table = { ...parts, "Sum of PFAS": [1.2, 0.9, 5.3] };
    expect(obstacleTo(await situationOf(table, { question: "sum" }))).toMatch(/"Sum of PFAS" sounds like a sum/);
    expect(obstacleTo(await situationOf(table, { question: "sum", summed: ["PFOS", "PFOA"] }))).toBeUndefined();
  });

  test("never adds a column of weights to the results", async () => {
    const situation = await situationOf({ ...parts, "TEF for fish": [1, "<0.1", 0.3] }, { question: "sum" });
    expect(obstacleTo(situation)).toMatch(/sounds like weights/);
  });
});

test("pairs that keep the first of a repeat do not also say that it counts", async () => {
  const rows = ["Copper", "Zinc"].flatMap((analyte, j) =>
    [0, 0, 1, 2, 3, 4, 5, 6, 7].map((day, i) => ["W1", 45_000 + 30 * day, analyte, 1 + j + ((7 * i) % 5)]),
  );
  const { cautions } = await studyOf([["Well", "Date", "Analyte", "Result"], ...rows], { question: "correlation" });
  expect(cautions.filter((text) => /repeat/.test(text))).toEqual([expect.stringMatching(/The first of each is used/)]);
});
