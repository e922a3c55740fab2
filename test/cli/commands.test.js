const { spawnSync } = require("node:child_process");
const { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { get } = require("node:http");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const Papa = require("papaparse");
const writeXlsx = require("write-excel-file/node").default;
const { startServer } = require("../browser/harness");
const { DIST } = require("../support/built-functions");
const { formula } = require("../support/tables");

const folder = mkdtempSync(join(tmpdir(), "censkit-"));
afterAll(() => rmSync(folder, { recursive: true }));

const censkit = (...args) =>
  spawnSync(process.execPath, [join(DIST, "node/cli.js"), ...args], { encoding: "utf8", cwd: folder });

function summary(contents, ...flags) {
  writeFileSync(join(folder, "data"), contents);
  return censkit("summary", "data", ...flags);
}

const LEAD = [1.25, "<0.5", 3.5, 2.75, 0.8];
const LONG = [["Site", "Analyte", "Result"], ...LEAD.map((value) => ["A", "Lead", value]), ["B", "Zinc", "<2"]];
const csv = (rows) => rows.map((row) => row.join(",")).join("\n");
const sheet = (rows) => rows.map((row) => row.map((value) => ({ value })));

describe("censkit summary", () => {
  const mean = formula("CENS.MEAN", LEAD);

  test("prints six significant digits, and all of them as JSON and CSV", () => {
    expect(summary(csv(LONG)).stdout).toMatch(
      new RegExp(`A +Lead +5 +1 +20 +0.8 +3.5 +${Number(mean.toPrecision(6))} `),
    );
    expect(JSON.parse(summary(csv(LONG), "--format", "json").stdout)).toMatchObject([
      { Site: "A", n: 5, Mean: mean },
      { Analyte: "Zinc", Mean: null, Median: "<2" },
    ]);
    expect(summary(csv(LONG), "--format", "csv").stdout).toContain(`,${mean},`);
  });

  test("gives the same for a titled German export and for xlsx", async () => {
    const german = `Bericht 2024\n\n${csv(LONG).replace(/,/g, ";").replace(/\./g, ",").replace("\nB", "\n;;\nB")}\n\nSource: own data\n`;
    const wanted = summary(csv(LONG)).stdout;
    expect(summary(german).stdout).toBe(wanted);
    expect(summary(await writeXlsx(sheet([["Report"], [], ...LONG])).toBuffer()).stdout).toBe(wanted);
  });

  test("gives a wide table a row for each analyte", () => {
    const rows = JSON.parse(
      summary("Sample,Cd (mg/kg),Pb\nLOD,0.1,2\nS1,ND,5\nS2,0.9,ND\nS3,0.4,8", "--format", "json").stdout,
    );
    expect(rows).toMatchObject([
      { Results: "Cd (mg/kg)", n: 3, Censored: 1 },
      { Results: "Pb", n: 3, Censored: 1 },
    ]);
  });

  test.each([
    ["Lead,Status\n3,1\n5,0\n7,0", "--flag-means", "censored"],
    ["Lead,LOD\n0,0.1\n5,0.1\n7,0.1", "--zero", "nondetect"],
    ["Lead\n-1\n5\n7", "--negative", "limit"],
    ["Lead\nND\n5\n7", "--lod", "0.5"],
    ["Lead,Flag\n1,K\n5,\n7,", "--flag-means", "K=censored"],
    ["Sample,Lead\nS1,<1\nS2,5\nS3,7\nTrip blank,0.2", "--skip-row", "trip blank"],
    ["Sample,Lead\nS1,<1\nS2,5\nTrip blank,0.2", "--keep-row", "trip blank"],
    ["Well,Lead\nA,<1\n,5\n,7", "--blank-names", "above"],
    ["Soil\nSample,Lead\nS1,<1\nS2,5\nS3,7\n\nWater\nSample,Lead\nS4,2\nS5,3", "--tables", "first"],
    ["Lead,Censored\n0.0707,1\n5,0\n7,0", "--fill", "sqrt2"],
    ["Result,Flag,MDL,RL\n1,U,0.2,1\n0.4,J,0.2,1\n7,,0.2,1", "--estimates", "lod"],
    ["Site;Lead\nA;<1,234\nA;5\nA;7", "--decimal", "comma"],
  ])("an open question about %j is an error that names %s", (text, flag, answer) => {
    expect(summary(text)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(flag) });
    expect(JSON.parse(summary(text, flag, answer, "--format", "json").stdout)).toMatchObject([{ n: 3, Censored: 1 }]);
  });

  test("asks which of several sheets", async () => {
    const book = await writeXlsx([
      { sheet: "2023", data: sheet(LONG) },
      { sheet: "2024", data: sheet(LONG.slice(0, 4)) },
    ]).toBuffer();
    expect(summary(book).stderr).toMatch(/--sheet.*"2023", "2024"/);
    expect(JSON.parse(summary(book, "--sheet", "2024", "--format", "json").stdout)).toMatchObject([{ n: 3 }]);
  });

  test("columns can be named", () => {
    expect(
      JSON.parse(summary("x,y,z\n1,4,9\n1,5,8\n2,7,6", "--result", "Y", "--group", "A", "--format", "json").stdout),
    ).toMatchObject([
      { x: 1, n: 2 },
      { x: 2, n: 1 },
    ]);
  });

  test.each([
    ["Site,Lead\nA,1\nA,2,5\nA,3", /Row 3 has more fields/],
    ["Site,Lead\nA,1\n\nA,2.O5\nA,3", /Cell B4 holds "2.O5"/],
    ["just some words\nand more words", /No column of results/],
  ])("%j is refused with its cause", (text, message) =>
    expect(summary(text)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) }),
  );

  test("a column in doubt is asked about by its name", () => {
    const text = "Lead,Grense\nND,1\n5,1\n7,1";
    expect(summary(text).stderr).toContain('--role "Grense=lod|loq');
    expect(summary(text, "--role", "Grense=lod").stdout).toMatch(/Lead +3 +1 /);
  });

  test.each([
    ["A,Zinc,0,<", /Cell C8 is censored/],
    ["A,Zinc,2,5,<", /Cell C8 is in a row with more fields/],
  ])("the row %s costs only its own group", (row, message) => {
    const rows = [1, 2, 3].flatMap((x) => [`A,Lead,${x},${x > 1 ? "" : "<"}`, `A,Zinc,${7 * x},`]);
    const { stdout, stderr } = summary(["Site,Analyte,Result,Flag", ...rows, row].join("\n"), "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject([{ n: 3 }, { n: null }]);
    expect(stderr).toMatch(message);
  });

  test("CSV output cannot inject a formula", () => {
    const keys = ["=1+1", "+A1", "-A1", "@SUM(1)"];
    const { stdout } = summary(
      csv([
        ["=Site", "Result"],
        ...keys.flatMap((key) => [
          [key, 1],
          [key, 2],
        ]),
      ]),
      "--format",
      "csv",
    );
    expect(Papa.parse(stdout.trim()).data.map(([key]) => key)).toEqual(["=Site", ...keys].map((key) => `'${key}`));
  });
});

describe("censkit host", () => {
  test("writes the site with a manifest for its address, and the same id", () => {
    expect(censkit("host", "--url", "https://lab.example/tools/a&b", "--out", "site").status).toBe(0);
    const [hosted, local] = [join(folder, "site"), DIST].map((at) => readFileSync(join(at, "manifest.xml"), "utf8"));
    expect(hosted.replaceAll("https://lab.example/tools/a&amp;b/", "https://localhost:3000/")).toBe(local);
    expect(hosted).not.toContain("localhost");
    expect(
      ["taskpane.html", "functions.js", "assets/icon-80.png", "node"].map((name) =>
        existsSync(join(folder, "site", name)),
      ),
    ).toEqual([true, true, true, false]);
  });

  test.each(["http://lab.example", "lab.example", "https://lab.example/?x=1"])("refuses %s", (url) => {
    expect(censkit("host", "--url", url, "--out", "refused")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--url"),
    });
    expect(existsSync(join(folder, "refused"))).toBe(false);
  });
});

test("censkit serve serves dist, and nothing outside it", async () => {
  const { url, stop } = await startServer();
  const statusOf = (path) =>
    new Promise((resolve) =>
      get({ host: "127.0.0.1", port: new URL(url).port, path }, (response) => resolve(response.resume().statusCode)),
    );
  try {
    expect(await Promise.all(["/preview.html", "/functions.js?v=1", "/"].map(statusOf))).toEqual([200, 200, 302]);
    expect(
      await Promise.all(["/../package.json", "/%2e%2e/package.json", "/..%2fpackage.json", "/%"].map(statusOf)),
    ).toEqual([404, 404, 404, 404]);
  } finally {
    stop();
  }
});
