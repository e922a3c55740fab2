// Tables in which a plain reading would give a calm wrong number.
const { formulaText } = require("../../src/studies/formula-text");
const { range } = require("../../src/tables/area");
const { gridOf, readAll } = require("../support/grids");
const { formula } = require("../support/tables");

const read = (text, answers) => readAll(gridOf(text), answers);

describe("rows that are no sample", () => {
  test("statistics and a repeated header between the results are skipped", async () => {
    const { values } = await read(`\nSample|Pb\nS1|1\nS2|<2\nMean|1.5\nSample|Pb\nS3|4\nS4|5\nS5|6`);
    expect(values.Pb).toEqual([1, "<2", "", "", 4, 5, 6]);
  });

  test.each(["Field blank", "Tier one"])("%s is asked about", async (label) => {
    const table = `\nSample|Pb|Zn\n${label}|50|300\nS1|1|20\nS2|<2|30\nS3|4|25`;
    const id = `row:${label.toLowerCase().replace(" ", "")}`;
    expect((await read(table)).open).toEqual([id]);
    expect((await read(table, { [id]: "skip" })).values.Pb).toEqual(["", 1, "<2", 4]);
    expect((await read(table, { [id]: "keep" })).values.Pb).toEqual([50, 1, "<2", 4]);
  });

  test("a second table under its own title is asked about", async () => {
    const table = `\nSoil\nSample|Pb\nS1|1\nS2|<2\nS3|3\n\nWater\nSample|Pb\nS4|40\nS5|50`;
    expect((await read(table)).open).toEqual(["tables"]);
    expect((await read(table, { tables: "first" })).values.Pb.filter(Boolean)).toEqual([1, "<2", 3]);
    expect((await read(table, { tables: "pool" })).values.Pb.filter(Boolean)).toEqual([1, "<2", 3, 40, 50]);
  });

  test("a formula empties the skipped rows, and fills names down", () => {
    const origin = { sheet: "S", top: 0, left: 0, skipped: { column: 0, labels: ["Mean"] }, filled: [0] };
    const [names, results] = ["'S'!$A$2:$A$5", "'S'!$B$2:$B$5"];
    expect(formulaText(range(1, 1, 4, 1), origin)).toBe(`IF(${names}="Mean","",${results})`);
    expect(formulaText(range(1, 0, 4, 0), origin)).toBe(
      `CENS.FILLDOWN(IF((${names}="")+(${names}="Mean"),"",${names}))`,
    );
  });
});

test.each(["#N/A", "#DIV/0!", "#REF!", "#NOT CALCULATED"])("%s at an end is no unit or footnote", async (error) => {
  const problem = expect.stringContaining(error);
  expect((await read(`\nPb\n${error}\n1\n<2\n4\n${error}`)).values).toEqual({ Pb: [problem, 1, "<2", 4, problem] });
  expect((await read(`\nWell|Pb\nA|1\nA|3\nB|4\nB|5\n${error}|<2`)).values.Pb).toEqual([1, 3, 4, 5, "<2"]);
});

test("names that stand only on their first row are asked about", async () => {
  expect((await read(`\nWell|Pb\nA|1\n|<2\n|3\nB|4\n|5\n|6`)).open).toEqual(["blank-names"]);
  expect(formula("CENS.FILLDOWN", [["A"], [0], ["B"], [0]]).flat()).toEqual(["A", "A", "B", "B"]);
});

describe("limits", () => {
  test.each([
    ["a heading", `\nResult (mg/L)|LOD (µg/L)\n0.02|5\nND|5`],
    ["a column", `\nResult|Unit|LOD (µg/L)\n0.02|mg/L|5\nND|mg/L|5`],
  ])("are converted to the unit that %s gives the results", async (_, table) =>
    expect((await read(table)).values.Result).toEqual([0.02, "<0.005"]),
  );

  test("in a unit that cannot be converted keep it, and so are not pooled", async () =>
    expect((await read(`\nResult (mg/L)|LOD (mg/kg)\n0.02|5\nND|5`)).values.Result).toEqual(["0.02 mg/L", "<5 mg/kg"]));

  test("an LOD does not stand in for an LOQ", async () =>
    expect((await read(`\nResult|LOD\n3|0.1\nND|0.1\n<LOQ|0.1`)).values.Result).toEqual([
      3,
      "<0.1",
      expect.stringContaining("only a detection limit"),
    ]));

  test("-99 is no limit", async () =>
    expect((await read(`\nPb\n3\n-5\n-99`, { negative: "limit" })).values.Pb).toEqual([3, "<5", "NA"]));
});

test("an analyte that was never detected is no column of flags", async () =>
  expect((await read(`\nSample|Pb|Hg\nLOD|1|0.1\nS1|3|ND\nS2|4|ND`)).values).toEqual({
    Pb: [3, 4],
    Hg: ["<0.1", "<0.1"],
  }));

test("a column of dots is no column of flags", async () =>
  expect(await read(`\nLead|Checked\n1.2|.\n3|.\n2.2|ok\n5|.`)).toMatchObject({
    open: [],
    values: { Lead: [1.2, 3, 2.2, 5] },
  }));

test("a comment that speaks of a nondetect is asked about, and other comments are not", async () => {
  const table = `\nResult|Comment\n0.5|less than the LOD\n2|cloudy sample\n3|`;
  expect((await read(table)).open).toEqual(["flag:lessthanthelod"]);
  expect((await read(table, { "flag:lessthanthelod": "censored" })).values.Result).toEqual(["<0.5", 2, 3]);
});

test("total and dissolved results, and the wells of a site, are kept apart", async () => {
  const rows = ["A", "B"].flatMap((well) =>
    ["Total", "Total", "Dissolved", "Dissolved"].map((part) => `North|${well}|Pb|${part}|2`),
  );
  expect((await read(`\nSite|Well|Analyte|Fraction|Result\n${rows.join("\n")}`)).roles).toBe(
    "group group analyte group result",
  );
});

test("a standard is no result, and blanks and spikes are no samples", async () => {
  const table = `\nWell|Sample Type|Result|MCL\nA|N|3|10\nA|FD|3.2|10\nA|TB|<1|10\nA|MS|50|10\nA|N|<1|10`;
  expect(await read(table)).toEqual({
    roles: "group sampleType result standard",
    open: [],
    values: { Result: [3, 3.2, "", "", "<1"] },
  });
  expect((await read(table, { "row:tb": "keep" })).values.Result).toEqual([3, 3.2, "<1", "", "<1"]);
});
