// Headings propose, and the data decide.
const { withOnly, withRole } = require("../../src/tables/corrections");
const { detectLayout } = require("../../src/tables/detect");
const { gridOf, readAll, understood } = require("../support/grids");

const read = (text, answers) => readAll(gridOf(text), answers);
const table = (header, rows) => `\n${header}\n${rows.map((row) => row.join("|")).join("\n")}`;
const rolesOf = (header, rows) => detectLayout(gridOf(table(header, rows))).roles.join(" ");
const LEVELS = [1.31, 2.74, 0.92, 3.58, 1.77, 2.16, 0.64, 4.03];
const month = (i) => `2024-0${i + 1}-15`;
const visits = (rowsOf) => LEVELS.flatMap((level, i) => rowsOf(level, month(i), i));

describe("keys", () => {
  test("a constant or a yes and no is no site, and the column that tells one date's results apart is", () =>
    expect(
      rolesOf(
        "In area|Stn|Date|Parameter|Value",
        visits((x, date) => ["K1", "K2"].map((at) => ["FALSE", at, date, "Cu", x])),
      ),
    ).toBe("ignore group date analyte result"));

  test("a time of day, a comment and a sample's name are no keys", () => {
    const rows = visits((x, date, i) =>
      ["A", "B"].map((site) => [site, date, `0${6 + (i % 2)}:30`, i % 3 ? "" : "windy", `${site}${i}`, x]),
    );
    expect(rolesOf("Site|Date|Klokke|Merknad|Flaske|Lead", rows)).toBe("group date ignore ignore ignore result");
  });

  test("CAS numbers name the analytes", () =>
    expect(
      rolesOf(
        "Site|CAS|Value",
        visits((x) => [
          ["A", "71-43-2", x],
          ["A", "108-88-3", x + 1],
        ]),
      ),
    ).toBe("group analyte result"));

  test("a column that parts one site, analyte and date is a group, whatever its heading", () => {
    const rows = visits((x, date) => [
      ["A", date, "Cd", "lever", 90 * x],
      ["A", date, "Cd", "muskel", x],
    ]);
    expect(rolesOf("Site|Date|Analyte|Vev|Value", rows)).toBe("group date analyte group result");
  });

  test("a column that parts the values cleanly, and no date's results, is asked about", async () => {
    const text = table(
      "Site|Date|Analyte|Vev|Value",
      visits((x, date, i) =>
        ["A", "B"].map((site) => [site, date, "Cd", i % 2 ? "lever" : "muskel", i % 2 ? 900 * x : x]),
      ),
    );
    expect((await read(text)).open).toEqual(["column:3"]);
    expect((await read(text, { "column:3": "group" })).roles).toBe("group date analyte group result");
  });

  test("the weather is no key beside a site", () =>
    expect(
      rolesOf(
        "Site|Date|Weather|Lead",
        visits((x, date, i) => ["A", "B"].map((site) => [site, date, i % 3 ? "dry" : "wet", x])),
      ),
    ).toBe("group date ignore result"));

  test("a large table is judged by stretches of rows, and a rare flag is still seen", () => {
    const rows = Array.from({ length: 12_000 }, (_, i) => [
      `W${i % 3000}`,
      month(Math.floor(i / 3000)),
      1 + (i % 97) / 10,
      i === 401 ? "<" : "",
    ]);
    expect(rolesOf("Well|Date|Lead|Tegn", rows)).toBe("group date result flag");
  });
});

describe("results", () => {
  test("a chemical whose name looks like an identifier, a date or a limit is a result", () =>
    expect(
      rolesOf(
        "No.|NO3|NO|Phenol index|BOD 5 day|pH lab",
        LEVELS.map((x, i) => [i + 1, [12, 7, 31][i % 3], [4, 9, 2, 5][i % 4], x, 9 - x, 7.1 + i / 10]),
      ),
    ).toBe("ignore result result result result result"));

  test("a copy in other units is the same result, and shares its flag", async () => {
    const rows = [0.5, 0.5, 0.5, ...LEVELS].map((x, i) => [
      x,
      Number((4.826 * x).toFixed(2)),
      Number(i < 3),
      3 + ((i * 7) % 5) / 3,
    ]);
    const grid = gridOf(table("Pb|Pb molar|Censored|Zn", rows));
    const layout = detectLayout(grid);
    expect(layout.roles.join(" ")).toBe("result ignore flag result");
    const { cells } = await understood(grid, {}, { layout: withOnly(layout, "result", [1]) });
    expect(cells[0].slice(2, 4)).toEqual(["<2.41", 6.32]);
  });

  test("a mean of other columns is no sample, whatever its heading", async () => {
    const rows = LEVELS.map((x, i) => [
      `E${i}`,
      x,
      LEVELS[7 - i],
      Number(((x + LEVELS[7 - i]) / 2).toFixed(3)),
      5 + ((3 * i) % 8),
    ]);
    expect((await read(table("Analyte|S1|S2|Snitt|S3", rows))).values.E0).toEqual([1.31, 4.03, 5]);
  });

  test("in a long table, what a sample's analytes share is no result", () => {
    const rows = visits((x, date, i) => ["Cu", "Zn"].map((name, j) => ["A", date, name, 20.5 + ((i * 5) % 8), x + j]));
    expect(rolesOf("Site|Date|Analyte|Regn|Res", rows)).toBe("group date analyte ignore result");
  });

  test("names above a header of units", async () =>
    expect((await read(`\n|pH|Alk|Fe\nSted|enh|mmol/l|µg/l\nA|6.1|<0.03|7\nA|5.9|0.05|12`)).values).toEqual({
      pH: [6.1, 5.9],
      Alk: ["<0.03", 0.05],
      Fe: [7, 12],
    }));

  test("a row of units may hold unknown ones", async () =>
    expect((await read(`\nRedox|Fe|Mn\nmV|mg/L|mg/L\n120|3|<1\n80|5|2`)).values.Redox).toEqual([120, 80]));

  test("a lone heading with a unit is a heading", async () =>
    expect((await read(`\nDust (mg/m3)\n1\n<2\n3`)).values).toEqual({ Dust: [1, "<2", 3] }));

  test.each([
    ["Limit", 50, "standard"],
    ["MRL", 0.5, "loq"],
  ])("%s of %d is a %s", (heading, limit, role) =>
    expect(
      rolesOf(
        `Result|${heading}`,
        ["<0.5", ...LEVELS].map((x) => [x, limit]),
      ),
    ).toBe(`result ${role}`),
  );
});

describe("certificates", () => {
  test("are known by their rows", async () =>
    expect(
      (await read(`\nLinje|DL|P1|P2|P3\nAl 308|0.02|0.06|BDL|0.03\nCa 315|0.01|24|25|61\nZn 213|0.001|0.02|0.6|0.7`))
        .values["Al 308"],
    ).toEqual([0.06, "<0.02", 0.03]));

  test("may have a column of flags for each sample", async () =>
    expect((await read(`\nAnalyte|S1|Q|S2|Q|S3|Q\nLead|5|U|12||7|\nZinc|40||2|U|9|`)).values).toEqual({
      Lead: ["<5", 12, 7],
      Zinc: [40, "<2", 9],
    }));

  test("a second table under other headings is asked about", async () => {
    const text = `\nAnalyte|A1|A2\nAl|1|<2\nCa|30|40\nAnions\nIon|B1|B2\nCl|17|18`;
    expect((await read(text)).open).toEqual(["tables"]);
    expect(Object.keys((await read(text, { tables: "first" })).values)).toEqual(["Al", "Ca"]);
    expect(Object.keys((await read(text, { tables: "pool" })).values)).toEqual(["Al", "Ca", "Cl"]);
  });
});

test("a table beside the first is asked about", async () => {
  const text = `\nWell|Pb|Zn||Well|Cu\nA|1|5||C|7\nA|<2|6||C|8\nB|3|4||D|<9\nB|2|3||D|10`;
  expect((await read(text)).open).toEqual(["beside"]);
  expect((await read(text, { beside: "right" })).roles).toBe("ignore ignore ignore ignore group result");
});

describe("flags", () => {
  test("a flag belongs to the result that it explains, and not to its neighbour", async () => {
    const rows = LEVELS.map((x, i) => [i % 2 ? x : 0.5, LEVELS[(3 * i + 1) % 8], i % 2 ? "" : "<"]);
    const { values } = await read(table("Pb|Zn|Flag", rows));
    expect([values.Pb[0], values.Zn[0]]).toEqual(["<0.5", 2.74]);
  });

  test("yes and no that mark nothing are not asked about", async () => {
    const rows = [...LEVELS, ...LEVELS.map((x) => x + 0.05)].map((x, i) => [x, (i >> 2) % 2]);
    expect(await read(table("Lead|male", rows))).toMatchObject({ roles: "result ignore", open: [] });
  });

  test.each([
    ["low and alike", 0.4, ["flag:d"]],
    ["high", 900, []],
  ])("D on results that are %s", async (_, value, open) =>
    expect(
      (await read(table("Result|Qualifier", [...LEVELS.map((x) => [x, ""]), [value, "D"], [value, "D"]]))).open,
    ).toEqual(open),
  );

  test("a compound flag is its strongest part", async () =>
    expect((await read(`\nResult|Qualifier\n1|U,H\n2|J;B\n3|`)).values.Result).toEqual(["<1", 2, 3]));
});

describe("a correction refines the reading", () => {
  test("another group keeps the matrix apart", () => {
    const layout = detectLayout(
      gridOf(`\nSite|Fisher|Analyte|Matrix|Value\nA|x|Cd|MU|1\nA|x|Cd|LI|9\nA|y|Cd|MU|2\nA|y|Cd|LI|8`),
    );
    expect(withOnly(layout, "group", [1]).roles.join(" ")).toBe("ignore group analyte group result");
  });

  test("a result keeps only its own flag and limit", async () => {
    const grid = gridOf(`\nPb|Pb flag|Pb LOD|Zn|Zn flag|Zn LOD\n1|<|1|5||2\n3||1||ND|2`);
    const { cells, account } = await understood(grid, {}, { layout: withRole(detectLayout(grid), 0, "ignore") });
    expect(cells).toEqual([[5, "<2"]]);
    expect(account).toContain("Not used, as each belongs to results that are not used: Pb LOD, Pb flag.");
  });
});

describe("a flag that bears a column's name", () => {
  const tableWith = (name) => [
    [name, `${name} flag`, "Tin", "Tin flag"],
    ...Array.from({ length: 12 }, (_, i) => [10 + i, i === 2 ? "<" : "", ...(i % 3 ? [1.5 + (i % 5), ""] : [1, "<"])]),
  ];
  const nondetects = async (grid) =>
    (await understood(grid)).cells.map((cells) => cells.filter((cell) => String(cell).startsWith("<")).length);

  test("makes it a result, though it counts up", async () =>
    expect(await nondetects(tableWith("Zinc"))).toEqual([1, 4]));

  test("passes to no other where that column is no result", async () =>
    expect(await nondetects(tableWith("Depth"))).toEqual([4]));
});

test("congeners are analytes, and their TEFs no results", () =>
  expect(
    detectLayout(gridOf(`\nCongener|TEF|Egg|Milk\nTCDD|1|0.3|<0.1\nOCDD|0.0003|21|4.2\nTCDF|0.1|<0.2|0.7`)).roles,
  ).toEqual(["analyte", "ignore", "result", "result"]));

test("a fish's length is no result beside its mercury, but an age alone is one", () => {
  const rolesOf = (text) => detectLayout(gridOf(text)).roles;
  expect(rolesOf(`\nLength (cm)|Hg (mg/kg)\n26|0.22\n42|<0.1\n33|0.61`)).toEqual(["ignore", "result"]);
  expect(rolesOf(`\nAge\n26\n42\n33`)).toEqual(["result"]);
});
