// The headline is one that we would defend, on samples that break a model.
const { questionNamed } = require("../../src/studies/questions");
const { limitOf } = require("../../src/studies/limit-choice");
const { chanceSentences } = require("../../src/studies/questions/limit-verdict");
const { formatter } = require("../../src/studies/numbers");
const { situationOf, studyOf } = require("../support/studies");

const SPIKED = ["<1", "<1", "<1", "<1", 1.2, 1.5, 1.8, 2, 2.2, 2.5, 3, 3.1, 3.5, 4, 4.4, 5, 6, 7, 9, 900];
const CLEAN = Array.from({ length: 80 }, (_, i) => (i % 5 === 0 ? "<1" : 1 + ((37 * i) % 41) / 10));
const headline = async (Lead, choices) => (await studyOf({ Lead }, choices)).reading[0];

describe("the mean", () => {
  test("is robust by default, and so keeps a large result", async () => {
    const study = await studyOf({ Lead: SPIKED });
    expect(study.reading[0]).toMatch(/^The mean is 47\.9\. With 95% confidence it lies between/);
    expect(study.blocks[0].expression.args).toContain("robust");
    expect(study.cautions).toContainEqual(expect.stringMatching(/One result, 900, carries/));
  });

  test("gives way to the bounds where the chosen fit is impossible, and substitution is not blamed", async () => {
    const { reading, cautions } = await studyOf({ Lead: SPIKED }, { distribution: "lognormal" });
    expect(reading[0]).toBe("The mean of these 20 results is between 47.8 and 48.0.");
    expect(reading.join(" ")).not.toContain("half its limit");
    expect(cautions[0]).toMatch(/is too low for these results/);
  });

  test.each([
    [["<1", "<1", "<2"], "The mean of these 3 results is below 1.33."],
    [["<1", "<1", "<1", 5], "The mean of these 4 results is between 1.25 and 2."],
    [["<1", "<1", "<1", 5, 500], "The mean of these 5 results is between 101 and 102."],
    [[4, 4, 4], "The mean of these 3 results is 4."],
  ])("of %j is only bounded", async (values, text) => expect(await headline(values)).toBe(text));

  test("has the digits that tell it from its limits", async () => {
    const levels = CLEAN.map((_, i) => 57.8 + ((37 * i) % 41) / 400);
    expect(new Set((await headline(levels)).match(/57\.\d+/g)).size).toBe(3);
  });
});

describe("a comparison with a limit", () => {
  test.each([
    [CLEAN, 50, "good", /^Within the limit: all 80 results are at or below 50, and with 95% confidence/],
    [[...CLEAN, 60], 50, "bad", /^The limit is exceeded: 1 of the 81 results is above 50\.$/],
    [CLEAN, 1.5, "bad", /^The limit is exceeded: .* so is the mean\.$/],
    [[">100", 2, 3, 5], 100, "bad", /^The limit is exceeded: 1 of the 4/],
    [["<10", "<10", "<10", "<10", 0.2, 0.4, 0.7], 1, "doubtful", /^The results cannot show compliance: 4 of the 7/],
    [[4, 7, 9.5, "<1"], 10, "doubtful", /^All 4 results are at or below 10, but they are too few or too close/],
    [["<1", "<1", "<2"], 2, "good", /^Within the limit: nothing is detected/],
    [[0.002, ...new Array(20).fill("<0.001")], 50, "good", /^Within the limit: all 21 results are far below 50/],
  ])("case %#", async (Lead, threshold, tone, text) => {
    const study = await studyOf({ Lead }, { question: "limit", threshold });
    expect([study.tone, study.reading[0]]).toEqual([tone, expect.stringMatching(text)]);
    expect(study.reading.slice(1).join(" ")).not.toMatch(/within the limit|NaN|Infinity|undefined/);
  });

  const WELLS = [
    ["Well", "Date", "Analyte", "Result"],
    ...["Chloride", "Arsenic"].flatMap((analyte) =>
      ["A", "B"].flatMap((well) =>
        [3, 12, "<1", 5].map((result, i) => [well, `2024-0${i + 1}-15`, analyte, well === "A" ? result : 2 + i / 2]),
      ),
    ),
  ];

  test("says where the limit is exceeded, and gives the largest and the latest result", async () => {
    const { reading } = await studyOf(WELLS, { question: "limit", threshold: 10 });
    expect(reading[1]).toBe(
      "Only A has results above it. The largest result is 12, at A on 15 February 2024. The highest of the 2 latest results is 5, at A on 15 April 2024.",
    );
  });

  test("takes the table's standard, counts a duplicate once, and converts a stray unit", async () => {
    const visits = [3, 4.5, 2.2, 6, 12].map((result, i) => [
      "A",
      `2024-0${i + 1}-15`,
      "Normal",
      "Lead",
      result,
      "ug/L",
      10,
    ]);
    const table = [
      ["Well", "Date", "Sample Type", "Analyte", "Result", "Units", "MCL"],
      ...visits,
      ["A", "2024-05-15", "Field Duplicate", "Lead", 13, "ug/L", 10],
      ["A", "2024-06-15", "Normal", "Lead", 0.004, "mg/L", 0.01],
    ];
    const { reading, subject } = await studyOf(table, { question: "limit" });
    expect(reading[0]).toBe("The limit is exceeded: 1 of the 6 results is above 10 ug/L.");
    expect(reading[1]).toMatch(/largest result is 13 ug\/L.*latest is 4 ug\/L/);
    expect(subject).toMatch(/1 duplicate was merged.*1 result was converted/);
  });

  test("a limit does not carry over to another analyte or unit", async () => {
    const situation = await situationOf(WELLS, { filters: { 2: "Chloride" } });
    const field = questionNamed("limit")
      .fields(situation)
      .find(({ flag }) => flag === "--limit");
    const after = (changes) =>
      limitOf({ ...situation, choices: { ...situation.choices, ...field.set(250), ...changes } });
    expect(after({ filters: { 0: "B", 2: "Chloride" } })).toBe(250);
    expect([{ filters: { 2: "Arsenic" } }, { filters: {} }, { toUnit: "µg/L" }].map(after)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("no chance is given as lying between two bounds", () => {
    const shares = [0, 1e-7, 0.002, 0.5, 0.9995, 1];
    for (const lower of shares)
      for (const value of shares.filter((share) => share >= lower))
        for (const upper of shares.filter((share) => share >= value)) {
          const text = chanceSentences({ value, lower, upper }, "5", 95, formatter("."));
          expect(text).not.toMatch(/(between|and|most|least) (under|over)|100%| 0%|e-/);
        }
  });
});

test("an exceedance also counts the censored results that could be above the limit", async () => {
  const { reading } = await studyOf(
    { Lead: [1.2, 2.5, 14, "<20", 3.1, "<1", 0.8] },
    { question: "limit", threshold: 10 },
  );
  expect(reading[0]).toBe("The limit is exceeded: 1 of the 7 results is above 10, and 1 more could be.");
});

test("a contrast's headline says when a difference rests on very few results, and rounds a huge ratio", async () => {
  const Zinc = [...Array.from({ length: 30 }, (_, i) => 1 + ((7 * i) % 11) / 9), 34_567, 45_678];
  const Site = Zinc.map((_, i) => (i < 30 ? "Upstream" : "Outfall"));
  const { reading } = await studyOf({ Site, Zinc }, { question: "contrast" });
  expect(reading[0]).toMatch(/1 is clearly higher than Upstream\. With so few results, 1 of those may still be chance/);
  expect(reading[1]).toMatch(/\(\d\d000 times/);
});
