const { dateOf } = require("../../src/cells/dates");
const { DEFAULT_CHOICES } = require("../../src/studies/choices");
const { formatter } = require("../../src/studies/numbers");
const { QUESTIONS, likeliestQuestion, obstacleTo } = require("../../src/studies/questions");
const { sufficientSize } = require("../../src/studies/regulatory/sufficient-size");
const { runStudy } = require("../../src/studies/run-study");
const { situationOf, studyOf } = require("../support/studies");
const { cell } = require("../support/tables");

const times = (count, value) => new Array(count).fill(value);
const valueIn = ({ blocks }, label) => cell(blocks[0].result, label, "Value");

describe("exposure", () => {
  const DUST = [0.4, "<0.2", 0.7, 0.3, "<0.2", 1.1, 0.5];
  const assess = (table, changes) => studyOf(table, { question: "exposure", ...changes });

  test("a table with an OEL starts at this question, and needs no choice", async () => {
    const table = { Worker: [..."ABCABCA"], "Wood dust (mg/m3)": DUST, OEL: times(7, 3) };
    expect(likeliestQuestion(await situationOf(table))).toBe("exposure");
    const study = await assess(table);
    expect(study).toMatchObject({ title: "Wood dust: workplace exposure", tone: "good" });
    expect(study.reading[0]).toBe("Compliant under EN 689, against the limit of 3 mg/m3.");
    expect(study.blocks[0].expression.args[1]).toMatchObject({ kind: "range", left: 2 });
    expect(study.charts.map(({ kind }) => kind)).toEqual(["categories", "trend", "qq"]);
    expect(study.charts[0].bars[4].chance).toBe(valueIn(study, "Category 4"));
  });

  test("a typed limit comes first, and a failure with no result above it is explained", async () => {
    const study = await assess({ "Wood dust (mg/m3)": DUST, OEL: times(7, 3) }, { threshold: 1.2 });
    expect(study.tone).toBe("bad");
    expect(study.reading.join(" ")).toMatch(/^Not compliant.* 1\.2 mg\/m3.*No result is above the limit, but/);
  });

  test("each agent has its own limit, in its own unit", async () => {
    const table = {
      Analyte: [...times(3, "Lead"), ...times(3, "Dust")],
      Result: [2, 3, 4, 1, 2, 6],
      Unit: [...times(3, "µg/m3"), ...times(3, "mg/m3")],
      "OEL (mg/m3)": [...times(3, 0.05), ...times(3, 5)],
    };
    const headline = async (agent) => (await assess(table, { filters: { 0: agent } })).reading[0];
    expect(await headline("Lead")).toMatch(/^Compliant.* 50 µg\/m3/);
    expect(await headline("Dust")).toMatch(/^Not compliant.* 5 mg\/m3/);
  });

  test("asks for a limit that is missing, mixed, or in a unit that does not convert", async () => {
    const results = { "Toluene (ppm)": DUST };
    expect(obstacleTo(await situationOf(results, { question: "exposure" }))).toMatch(/Give the exposure limit/);
    await expect(assess({ ...results, OEL: [...times(6, 50), 20] })).rejects.toThrow(/no single limit/);
    await expect(assess({ ...results, "OEL (mg/m3)": times(7, 192) })).rejects.toThrow(/converts to ppm/);
  });

  test("a pass on one measured value near the limit is not marked as good", async () => {
    const study = await assess({ Result: [...times(5, "<1"), 1.01] }, { threshold: 1.2 });
    expect([study.reading[0], study.tone]).toEqual([expect.stringMatching(/^Compliant/), "doubtful"]);
  });

  test("a failure on one measured value far below the limit is explained", async () => {
    const study = await assess({ Result: [...times(5, "<1"), 9] }, { threshold: 100 });
    expect([study.reading[0], study.tone]).toEqual([expect.stringMatching(/^Not compliant/), "doubtful"]);
    expect(study.cautions.join()).toMatch(/would pass the preliminary test/);
  });

  test("nothing detected still gives a verdict and its chart", async () => {
    const study = await assess({ Result: times(4, "<0.2") }, { threshold: 1 });
    expect(study.tone).toBe("doubtful");
    expect(study.reading[1]).toMatch(/not all 4 results are certainly below 15% of the limit/);
    expect(study.charts).toHaveLength(2);
  });
});

describe("trend", () => {
  const ROWS = Array.from({ length: 16 }, (_, i) => i);
  const TABLE = {
    Well: times(16, "MW-1"),
    Season: ROWS.map((i) => (i % 2 ? "Dry" : "Wet")),
    Date: ROWS.map((i) => 43_831 + 183 * i),
    "Nitrate (mg/L)": ROWS.map((i) => 30 + 25 * (i % 2) - i + ((i * 7) % 3) / 2),
  };
  const trend = (changes, table = TABLE) => studyOf(table, { question: "trend", filters: { 0: "MW-1" }, ...changes });

  test.each(["quarter", 1])("by seasons %s, its sentences and its table are both per year", async (seasons) => {
    const study = await trend({ seasons });
    const [slope, lower] = ["Slope", "Slope lower"].map((label) => valueIn(study, label));
    expect(slope).toBeCloseTo(-2, 1);
    expect(study.title).toMatch(/^Trend of Nitrate, MW-1/);
    expect(study.reading[0]).toMatch(/falling/);
    expect(study.reading[1]).toContain(`fall of about ${formatter(".")(-slope)} mg/L per year`);
    expect(study.reading[1]).toContain(`from ${formatter(".")(lower)} to`);
    expect(String(study.blocks[0].result)).not.toMatch(/per day/);
    expect(study.charts[0].line.slope).toBeCloseTo(slope / 365.25, 12);
  });

  test("a workbook that counts from 1904 gives the same report", async () => {
    const shifted = { ...TABLE, Date: TABLE.Date.map((day) => day - 1462) };
    const situation = await situationOf(shifted, { question: "trend", seasons: "month" });
    const study = await runStudy({ ...situation, date1904: true, format: formatter(".") });
    expect(dateOf(study.charts[0].points[0].x).toISOString()).toMatch(/^2020-01-01/);
    expect(study.blocks[0].result).toEqual((await trend({ seasons: "month" })).blocks[0].result);
  });

  test("gives no figure or line for a slope that a few detects leave to the limits", async () => {
    const Result = ROWS.map((i) => (i % 5 === 2 ? 0.6 + i / 100 : i < 8 ? "<1" : "<0.5"));
    const study = await trend({}, { Date: ROWS.map((i) => 44_000 + 14 * i), Result });
    expect(study.reading[1]).toMatch(/^Too many results are censored/);
    expect(study.cautions.join()).toMatch(/3 of 16 results detected.*less than a year/);
    expect(study.charts[0].line).toBeUndefined();
  });

  test("says so where nothing was detected, and where dates repeat", async () => {
    const none = await trend({}, { Date: TABLE.Date, Result: times(16, "<1") });
    expect(none.reading[0]).toBe("A trend cannot be judged.");
    expect(none.charts[0].points).toHaveLength(16);
    const doubled = await trend(
      {},
      { Date: ROWS.map((i) => 44_000 + 180 * (i >> 2)), Result: ROWS.map((i) => i + 1.5) },
    );
    expect(doubled.cautions.join()).toMatch(/12 results repeat the date/);
  });
});

describe("plan", () => {
  test.each([2, 3, 5, 20, 21, 55, 100, 370, 1000])("the search finds %i", async (needed) => {
    const { enough, curve } = await sufficientSize(async (n) => Number(n >= needed), 33);
    expect(enough).toBe(needed);
    expect(curve).toEqual(expect.arrayContaining([33, needed]));
  });

  test("the search gives up", async () => expect((await sufficientSize(async () => 0.5, 20)).enough).toBeUndefined());

  test("leads with the size that is enough, which lies between those of the curve", async () => {
    const plan = { n: 10, mean: 10, cv: 50, limit: 6, difference: 80 };
    const choices = { ...DEFAULT_CHOICES, question: "plan", plan };
    const study = await runStudy({ understanding: undefined, choices, format: formatter(".") });
    const enough = parseInt(study.reading[0]);
    // A t test of the logs, with nothing censored, needs 12.
    expect(enough).toBeGreaterThanOrEqual(11);
    expect(enough).toBeLessThanOrEqual(14);
    expect(study.charts[0].points.find(({ power }) => power >= 0.8).n).toBe(enough);
  });
});

test("a plan starts again when other results are picked, and keeps what was typed until then", async () => {
  const table = { Lead: [1.2, 3.4, 2.2, "<1", 5.1, 1.9], Zinc: [120, 340, 220, "<100", 510, 190] };
  const suggested = async (choices) => ({
    ...choices,
    ...(await QUESTIONS.plan.suggest(await situationOf(table, choices))),
  });
  const lead = await suggested({ question: "plan" });
  const typed = { ...lead, plan: { ...lead.plan, mean: 7, n: 12 } };
  expect((await suggested(typed)).plan).toEqual(typed.plan);
  expect((await suggested({ ...typed, dataset: 1 })).plan).toMatchObject({
    n: 12,
    limit: 100,
    mean: expect.closeTo(100 * lead.plan.mean),
  });
});
