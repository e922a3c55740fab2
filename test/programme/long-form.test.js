// However a table is laid out, its long form must pair each result with its own analyte, site and standard.
const { formulaText } = require("../../src/studies/formula-text");
const { calculateInPlace } = require("../../src/studies/calculate");
const { evaluate } = require("../../src/studies/formula-tree");
const { beside, longForm } = require("../../src/studies/programme/long-form");
const { standardFor, standardsExpression } = require("../../src/studies/programme/standards");
const { tidied } = require("../../src/studies/programme/tidying");
const { range } = require("../../src/tables/area");
const { situationOf } = require("../support/studies");

const SITES = ["North", "North", "South", "South", "South"];
const namesOf = (count) =>
  Array.from(
    { length: count },
    (_, j) => `Compound ${"ABCDEFGHIJ"[j % 10]}${"xyzuvw"[Math.floor(j / 10) % 6]}${"klmno"[Math.floor(j / 60)]}`,
  );
const resultOf = (i, j) => (i === 1 ? "<LOQ" : Math.round(5000 + 4000 * Math.sin(7 * i * (j + 1) + j)) / 10 + 0.05);
const wantedOf = (i, j) => (i === 1 ? `<${j + 1}` : resultOf(i, j));

async function rowsOf(situation) {
  const form = longForm(situation.understanding);
  const expressions = [
    tidied(situation),
    beside(form, [...form.analytes, ...form.sites]),
    standardsExpression(situation),
  ];
  const [values, keys, standards] = await Promise.all(
    expressions.map((expression) => evaluate(expression, situation.understanding.table.grid, calculateInPlace)),
  );
  const length = expressions.map((one) => formulaText(one, { sheet: "Results 2026", top: 0, left: 0 })).join().length;
  return { length, rows: values.map(([value], i) => [...keys[i], value, standards?.[i][0]].join("|")).sort() };
}

describe.each([3, 20, 300])("%i analytes", (count) => {
  const names = namesOf(count);
  const wanted = (sites) =>
    names.flatMap((name, j) => sites.map((site, i) => [name, site, wantedOf(i, j), 1000 + j].join("|"))).sort();

  test("in columns", async () => {
    const { rows, length } = await rowsOf(
      await situationOf([
        ["Site", ...names],
        ["LOQ", ...names.map((_, j) => j + 1)],
        ["MCL", ...names.map((_, j) => 1000 + j)],
        ...SITES.map((site, i) => [site, ...names.map((_, j) => resultOf(i, j))]),
      ]),
    );
    expect(rows).toEqual(wanted(SITES));
    expect(length).toBeLessThan(1000);
  });

  test("in the rows of a certificate", async () => {
    const samples = ["S1", "S2", "S3"];
    const { rows, length } = await rowsOf(
      await situationOf([
        ["Analyte", "LOQ", "MCL", ...samples],
        ...names.map((name, j) => [name, j + 1, 1000 + j, ...samples.map((_, i) => resultOf(i, j))]),
      ]),
    );
    expect(rows).toEqual(wanted(samples));
    expect(length).toBeLessThan(1000);
  });
});

test.each([3, 40])("%i analytes, each with a column of flags", async (count) => {
  const names = namesOf(count);
  const { rows, length } = await rowsOf(
    await situationOf([
      ["Site", ...names.flatMap((name) => [name, `${name} flag`])],
      ...SITES.map((site, i) => [site, ...names.flatMap((_, j) => (i === 1 ? [j + 1, "<"] : [resultOf(i, j), ""]))]),
    ]),
  );
  expect(rows).toEqual(
    names.flatMap((name, j) => SITES.map((site, i) => [name, site, wantedOf(i, j), ""].join("|"))).sort(),
  );
  expect(length).toBeLessThan(6000);
});

describe("the standard of one analyte", () => {
  const table = {
    Analyte: ["Lead", "Lead", "Lead", "Nitrate", "Nitrate"],
    Result: [3, "<1", 0.004, 20, 31],
    Unit: ["ug/L", "ug/L", "mg/L", "mg/L", "mg/L"],
  };
  const sideTable = (sheet, grid) => ({
    grid,
    place: { sheet, area: range(0, 0, grid.length - 1, grid[0].length - 1) },
  });
  const both = async (situation) => [
    standardFor(situation, situation.understanding.datasets[0], [{ column: 0, key: "Lead" }], "µg/L"),
    (await rowsOf(situation)).rows
      .filter((row) => row.startsWith("Lead|4 "))[0]
      .split("|")
      .at(-1),
  ];

  test("comes from a column, in the unit of each row", async () =>
    expect(await both(await situationOf({ ...table, MCL: [15, 15, 0.015, 50, 50] }))).toEqual([15, "0.015 mg/l"]));

  test("comes from a column in the unit of its heading", async () =>
    expect(await both(await situationOf({ ...table, "MCL (mg/L)": [0.015, 0.015, 0.015, 50, 50] }))).toEqual([
      15,
      "0.015 mg/l",
    ]));

  test.each([
    [
      [
        ["Drinking water"],
        ["Parameter", "CAS", "MCL", "Unit"],
        ["Zinc", "", 5, "mg/L"],
        ["lead", "7439-92-1", 0.015, "mg/L"],
      ],
    ],
    [
      [
        ["", "Nitrate", "Lead"],
        ["MCL (mg/L)", 50, 0.015],
      ],
    ],
  ])("comes from another sheet: %j", async (grid) => {
    const situation = { ...(await situationOf(table)), sideTables: [sideTable("Sheet2", grid)] };
    expect(await both(situation)).toEqual([15, "0.015 mg/l"]);
  });

  test("comes from a column with a column of units of its own", async () => {
    const standards = { Standard: [0.015, 0.015, 0.015, 50, 50], "Standard unit": new Array(5).fill("mg/L") };
    expect(await both(await situationOf({ ...table, ...standards }))).toEqual([15, "0.015 mg/l"]);
  });

  test("has a unit of its own beside a lone column of results", async () => {
    const situation = await situationOf({
      Well: ["A", "A", "A"],
      "Lead (µg/L)": [3, "<1", 4],
      "MCL (mg/L)": [0.015, 0.015, 0.015],
    });
    expect((await rowsOf(situation)).rows).toContain("Lead|A|4|0.015 mg/l");
  });

  test("is not taken unasked from a sheet of detection limits", async () => {
    const sideTables = [
      sideTable("Limits", [
        ["Analyte", "LOQ"],
        ["Lead", 1],
        ["Nitrate", 0.1],
      ]),
    ];
    expect(await both({ ...(await situationOf(table)), sideTables })).toEqual([undefined, ""]);
  });

  test("may be typed over the table's", async () => {
    const situation = await situationOf(
      { ...table, MCL: [15, 15, 0.015, 50, 50] },
      { standards: { Lead: "0,01 mg/L" } },
    );
    expect(await both(situation)).toEqual([10, "0.01 mg/l"]);
  });
});
