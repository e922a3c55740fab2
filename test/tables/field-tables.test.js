// Faults of the kinds that monitoring programmes' own tables have.
const { detectLayout } = require("../../src/tables/detect");
const { readAll, understood } = require("../support/grids");

const rolesOf = (grid) => detectLayout(grid).roles.join(" ");
const table = (header, height, rowAt) => [header.split("|"), ...Array.from({ length: height }, (_, i) => rowAt(i))];
/** Unrelated from column to column, and seldom equal. */
const level = (row, column = 0) =>
  Number((0.5 + ((row * row * (7 + 4 * column) + 13 * row + column) % 97) / 9).toFixed(2));
const censored = (row, column) => (row % 5 === column ? "<0.4" : level(row, column));
const date = (i) => new Date(Date.UTC(2020, 0, 1 + 7 * i)).toISOString().slice(0, 10);

describe("a wide table keeps its analytes", () => {
  test("where each has a column of units, one of them with a remark", () => {
    const grid = table("Site|PCB|Enhed|DDT|Enhed|HCB|Enhed|Sum|Enhed", 24, (i) => {
      const unit = i < 12 ? "µg/kg" : "ng/g";
      const sumUnit = i < 12 ? "µg/kg, UB LOQ" : "ng/g, UB LOQ";
      return [`S${i % 2}`, censored(i, 0), unit, censored(i, 1), unit, level(i, 2), unit, level(i, 3), sumUnit];
    });
    expect(rolesOf(grid)).toBe(`group${" result unit".repeat(4)}`);
  });

  test("where some are mostly blank, mostly 0 or always 0", async () => {
    const grid = table("Site|Matrix|Aa|Bb|Cc|Dd|Ee|Ff", 32, (i) => [
      `S${i % 2}`,
      i % 4 < 2 ? "grain" : "meal",
      ...[0, 1, 2].map((j) => (i % 7 === j ? 0 : level(i, j))),
      i === 5 ? 0.37 : 0,
      i > 27 ? level(i, 4) : "",
      i === 3 ? "" : 0,
    ]);
    expect(await readAll(grid)).toMatchObject({ roles: `group group${" result".repeat(6)}`, open: ["zero"] });
  });

  test("where a unit with no brackets looks like a number's abbreviation", () =>
    expect(rolesOf(table("Site|Cu|Algae, NO/ml", 12, (i) => ["A", censored(i, 0), (i * i) % 7]))).toBe(
      "group result result",
    ));

  test("where most of one's cells cannot be read", async () => {
    const grid = table("Site|Zinc (mg/L)|Lead (mg/L)", 6, (i) => ["A", level(i), i ? `*0.00${i}` : 0.2]);
    expect((await understood(grid)).problems.map(({ row, column }) => [row, column])).toEqual(
      [2, 3, 4, 5, 6].map((row) => [row, 2]),
    );
  });
});

describe("no result", () => {
  test.each([
    ["a period", "Round", (i) => (i < 12 ? "2001-2005" : "2006-2010"), /^(group|ignore)$/],
    ["a range of depths", "Dybde", (i) => (i % 2 ? "0-5" : "5-20"), /^(group|ignore)$/],
    ["a year", "Aar", (i) => 2015 + (i >> 3), /^date$/],
    ["a layer's number", "Layer", (i) => 1 + (i % 3), /^(group|ignore)$/],
    ["a site's code", "URN", (i) => 4000385 + 17 * (i >> 2), /^(group|ignore)$/],
    ["a sample's number", "Lab no", (i) => (i ? `19-0${40 + i}` : 7), /^ignore$/],
    ["a coordinate", "Longitud", (i) => -70.1 - i / 64, /^ignore$/],
  ])("is %s", (_, heading, cellAt, role) => {
    const header = `Site|${heading}|Cu (mg/kg)|Pb (mg/kg)|Ni (mg/kg)|Zn (mg/kg)`;
    const grid = table(header, 24, (i) => [`S${i >> 2}`, cellAt(i), ...[0, 1, 2, 3].map((j) => censored(i, j))]);
    const [, found, ...rest] = detectLayout(grid).roles;
    expect(found).toMatch(role);
    expect(rest).toEqual(Array(4).fill("result"));
  });

  test("is lost where results are all intervals", () =>
    expect(rolesOf(table("Site|Lead", 9, (i) => ["A", i % 2 ? "1-5" : "5-20"]))).toBe("group result"));
});

test("a sparse column of 0 is no flag where results are written with <", async () => {
  const grid = table("Site|Cu|Sheen|Pb", 20, (i) => ["A", i < 5 ? "" : censored(i, 0), i < 5 ? 0 : "", censored(i, 1)]);
  expect((await readAll(grid)).roles).not.toContain("flag");
});

test("a matrix that stands in a few rows of a large table is kept apart", () => {
  const grid = table("Site|Date|Analyte|Basis|Value", 9000, (i) => [
    `S${i % 30}`,
    date(Math.floor(i / 30)),
    "Cd",
    i === 401 ? "dry" : "wet",
    level(i),
  ]);
  expect(rolesOf(grid)).toBe("group date analyte group result");
});

test("a row of numbers with no name, above the results, is asked about", async () => {
  const grid = table("Village|Rock|Cl|Fe", 7, (i) =>
    i === 0 ? ["", "", 0.04, 0.01] : [`V${i}`, "sand", level(i), censored(i, 1)],
  );
  expect((await readAll(grid)).open).toEqual(["row:"]);
  expect((await understood(grid, { "row:": "skip" })).results).toBe(12);
});

describe("sample types", () => {
  const typed = (heading, types) => table(`Site|${heading}|Lead`, 12, (i) => ["A", types[i % types.length], level(i)]);

  test("an unknown one among samples and blanks is asked about", async () => {
    const grid = typed("Sample type", ["Sample", "Sample", "Blank", "OPR"]);
    expect((await readAll(grid)).open).toEqual(["row:opr"]);
    expect((await understood(grid, { "row:opr": "skip" })).results).toBe(6);
  });

  test("matrices stay apart although blanks stand among them", () =>
    expect(rolesOf(typed("Sample type", ["Soil", "Water", "Field blank"]))).toBe("group group result"));

  test("blanks are found under any heading", async () =>
    expect((await understood(typed("Art", ["Water", "Water", "Field blank"]))).results).toBe(8));
});

test("of two reporting limits, the lower is the nondetects' where results lie between them", async () => {
  const grid = table("Analyte|Result|Qualifier|LOQ|Reporting limit", 4, (i) => [
    "Aldrin",
    ...[
      ["", "U"],
      [0.3, "J"],
      [2.5, ""],
      ["", "U"],
    ][i],
    0.9,
    0.1,
  ]);
  expect((await readAll(grid)).values.Result).toEqual(["<0.1", 0.3, 2.5, "<0.1"]);
});

test("a detection limit's value is no standard, and compliance with one is no flag", () => {
  const rowAt = (i) => ["Lead", 0.2, 10, level(i), i === 2 ? "No" : "Yes"];
  expect(rolesOf(table("Analyte|Detection limit value|Limit value|Result|Within standards", 8, rowAt))).toBe(
    "analyte lod standard result ignore",
  );
});

test("a star with no note is asked about where it marks the lowest results", async () => {
  const starred = (cells) => table("Site|Lead", 5, (i) => ["A", cells[i]]);
  expect((await readAll(starred(["0.1*", 2, 3.5, "0.2*", 1]))).open).toEqual(["flag:*"]);
  expect((await readAll(starred(["7.1*", 2, 3.5, "0.2*", 1]))).open).toEqual([]);
});

test("a heap of unmarked results at the lowest value gets a warning", async () => {
  const warningsOf = async (low) =>
    (await understood(table("Site|PFDA", 30, (i) => ["A", i % 3 ? level(i) : low(i)]))).warnings;
  expect(await warningsOf(() => 0.07)).toEqual([expect.stringMatching(/"PFDA" has many results at .* 0\.07\./)]);
  expect(await warningsOf(() => "<0.07")).toEqual([]);
  expect(await warningsOf((i) => 0.07 + i / 100)).toEqual([]);
});

describe("the account", () => {
  test("of a broad export is short, and names every unused column of numbers", async () => {
    const names = (stem, count) =>
      Array.from({ length: count }, (_, j) => `${stem} ${"abcdefghijklmnopqrstuvwxyz"[j]}`);
    const [depths, notes, empties] = [names("Depth", 15), names("Note", 20), names("Spare", 20)];
    const grid = table(["Site", "Date", "Analyte", "Result", ...depths, ...notes, ...empties].join("|"), 12, (i) => [
      ...["A", date(i), "Lead", censored(i, 0)],
      ...depths.map((_, j) => level(i, j + 1)),
      ...notes.map(() => `seen on visit ${i}`),
      ...empties.map(() => ""),
    ]);
    const text = (await understood(grid)).account.join(" ");
    expect(depths.filter((name) => !text.includes(name))).toEqual([]);
    expect(text).toMatch(/and 14 more\. 20 columns are empty\.$/);
    expect(text.length).toBeLessThan(500);
  });

  test("states the answers as well as the assumptions", async () => {
    const grid = table("Site|Result|Qualifier", 5, (i) => ["A", [0, 2, 3, 4, 5][i], ["", "K", "B", "H", ""][i]]);
    const { account } = await understood(grid, { "flag:k": "censored", zero: "missing" });
    expect(account.slice(1)).toEqual([
      'A flag "K" is taken to mark a nondetect.',
      'A flag "B" or "H" is assumed to be a remark on a result that stands.',
      "A result of 0 (1 in all) is taken to be no result.",
    ]);
  });
});
