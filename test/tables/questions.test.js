// What is asked about the results, and what the account says.
const { formulaText } = require("../../src/studies/formula-text");
const { understand } = require("../../src/studies/reading/understanding");
const { DEFAULT_CHOICES } = require("../../src/studies/choices");
const { range } = require("../../src/tables/area");
const { detectLayout } = require("../../src/tables/detect");
const { gridOf, readAll, understood } = require("../support/grids");

const read = (text, answers) => readAll(gridOf(text), answers);
const BLANKS = `\nSample|Result|LOD\nS1||2\nS2|3.4|2\nS3||2\nMean||2\nS4||2\nS5|5|2\nS6||2`;
const FILLED = `\nLead|Censored\n0.0707|1\n0.0707|1\n0.1|0\n0.4|0`;
const ESTIMATES = `\nResult|Qualifier|MDL|RL\n1|U|0.2|1\n0.4|J|0.2|1\n2.5||0.2|1`;

test.each([
  [BLANKS, "blank-results", "nondetect", ["<2", 3.4, "<2", "", "<2", 5, "<2"]],
  [FILLED, "fill", "sqrt2", ["<0.1", "<0.1", 0.1, 0.4]],
  [`\nResult|Flag|RL\n0.5|<|1\n1.4||1\n3||1`, "fill", "half", ["<1", 1.4, 3]],
  [ESTIMATES, "estimates", "lod", ["<0.2", 0.4, 2.5]],
  [ESTIMATES, "estimates", "loq", ["<1", "<1", 2.5]],
  [`\nMesswert|Bestimmungsgrenze\n2|0.5\nn.b.|0.5\n3|0.5`, "flag:nb", "censored", [2, "<0.5", 3]],
  [`\nLead\n2\n0.5*\n3\n* below the detection limit`, "flag:*", "censored", [2, "<0.5", 3]],
])("%j raises %s, which may be %s", async (text, id, answer, values) => {
  expect((await read(text)).open).toEqual([id]);
  expect(Object.values((await read(text, { [id]: answer })).values)).toEqual([values]);
});

test.each([
  ["a few blanks", `\nSample|Lead\nS1|1\nS2|\nS3|2\nS4|3`],
  ["many blanks beside marked nondetects", `\nSample|Lead\nS1|<1\nS2|\nS3|\nS4|\nS5|3`],
  ["a round limit", `\nLead|Censored\n0.5|1\n0.5|1\n1.1|0\n1.4|0`],
  ["estimates with no LOD to put the nondetects below", `\nResult|Qualifier|RL\n1|U|1\n0.4|J|1\n2.5||1`],
  ["other words and marks", `\nLead\n2\nn.b.\nNO RESULT\n0.5 B\n4*\n* sampled after rain`],
])("%s raise no question", async (_, text) => expect((await read(text)).open).toEqual([]));

test.each([BLANKS, FILLED, ESTIMATES, `\nResult|Qualifier\n0.4|D\n0.4|D\n2|\n3|`])(
  "a layout that an earlier release stored gets no new question: %j",
  async (text) => {
    const grid = gridOf(text);
    const { questions } = await understood(grid, {}, { layout: { ...detectLayout(grid), judgement: undefined } });
    expect(questions.filter(({ answer }) => answer === undefined)).toEqual([]);
    expect((await read(text)).open).toHaveLength(1);
  },
);

test("a question names the column and shows an example", async () => {
  const [{ text }] = (await understood(gridOf(`\nLead|Qualifier\n3|K\n5|`))).questions;
  expect(text).toBe('What does the flag "K" mean? It stands in the column "Qualifier", first beside the result "3".');
});

test("blanks that are nondetects stay a formula", async () => {
  const { datasets, preparation } = await understood(gridOf(BLANKS), { "blank-results": "nondetect" });
  expect(formulaText(datasets[0].values, { sheet: "S", top: 0, left: 0, ...preparation })).toMatch(
    /"mark",IF\(.*="Mean"\),"",'S'!\$A\$2:\$A\$8\)\)$/,
  );
});

test("under a known header, the first result is no heading", async () => {
  const { problems, cells } = await understood(gridOf(`\nSite|Lead\nA|about 1.4\nA|2\nB|3\nB|4`));
  expect(problems).toMatchObject([{ row: 1, column: 1 }]);
  expect(cells[0][0]).toMatch(/^\? holds "about 1.4"/);
});

test.each([
  ["a flag", `\nResult|Flag\n1|<\n2|#N/A\n3|`, /error "#N\/A" as its flag/],
  ["a flag among 0 and 1", `\nResult|Censored\n1|1\n2|#REF!\n3|0`, /error "#REF!" as its flag/],
  ["a limit", `\nResult|LOD\n2|1\nND|#N/A\n3|#N/A`, /limit "#N\/A"/],
  ["a unit", `\nResult|Unit\n2|mg/L\n1|#N/A\n3|mg/L`, /error "#N\/A" as its unit/],
  ["a result", `\nDate|Result\n2024-01-02|2\n#VALUE!|#DIV/0!\n2024-03-02|3`, /"#DIV\/0!"/],
])("an error value as %s costs only its row", async (_, text, reason) => {
  expect(await understood(gridOf(text))).toMatchObject({
    results: 2,
    problems: [{ row: 2, reason: expect.stringMatching(reason) }],
  });
});

test("the account tells of every row and column, by the sheet's own addresses", async () => {
  const grid = gridOf(`
    Survey 2024
    Well|Sample Type|Depth|Result|Qualifier|
    A|N|2.5|3|B|7
    A|FD|2.5|3.2||8
    A.|N|4|2||9
    A|TB|1|<1||3
    A.|N|4|||3
    Source: own data`);
  const place = { sheet: "S", area: range(10, 2, 17, 7) };
  const { account, warnings, description } = await understand(
    { place, grid, layout: detectLayout(grid), disguised: [], hiddenRows: 2 },
    DEFAULT_CHOICES,
  );
  expect(account).toEqual([
    "Read rows 13 to 17: Well (Group); Sample Type (Sample type); Result (Result); Qualifier (Flag or qualifier).",
    'Left out, as they stand above or below the results: rows 11 ("Survey 2024"), 18 ("Source: own data").',
    'Left out, as no sample: 1 row with "TB", from row 16.',
    "Not used, as it describes the sample or the analysis: Depth.",
    "Not used, as it has no heading: column H.",
    'A flag "B" is assumed to be a remark on a result that stands.',
    "A blank result (1 in all) is assumed to mean that nothing was analysed.",
    expect.stringMatching(/^1 row of the type "FD" is a duplicate/),
  ]);
  expect(description).toMatch(/^3 results.* 1 cell with no result is left out/);
  expect(warnings).toEqual([
    expect.stringMatching(/^2 rows of the table are hidden/),
    expect.stringMatching(/"A" and "A\." differ only/),
  ]);
});
