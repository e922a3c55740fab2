const { spawnSync } = require("node:child_process");
const { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { strFromU8, unzipSync } = require("fflate");
const { progressOn } = require("../../src/cli/progress");
const { readFile } = require("../../src/files/read-file");
const { storedSheet } = require("../../src/report/xlsx/book");
const { writeBook } = require("../../src/report/xlsx/write");
const { DIST } = require("../support/built-functions");
const { parsePage, texts } = require("../support/html");
const { formula } = require("../support/tables");

const folder = mkdtempSync(join(tmpdir(), "censkit-"));
afterAll(() => rmSync(folder, { recursive: true }));

const LEAD = [1.25, "<0.5", 3.5, 2.75, 0.8, 1.9, 4.4, "<0.5", 2.2];
const ROWS = [
  ["Site", "Analyte", "Result", "Unit"],
  ...LEAD.map((value) => ["A", "Lead", value, "mg/L"]),
  ...[5.1, 7.3, 6.2, 9.9, 4.4].map((value) => ["B", "Lead", value, "mg/L"]),
  ...[51, 73, 62, 99].map((value) => ["A", "Zinc", value, "mg/L"]),
];
const LEAD_AT_A = ["--where", "Analyte=Lead", "--where", "Site=A"];

const censkit = (...args) =>
  spawnSync(process.execPath, [join(DIST, "node/cli.js"), "report", ...args], { encoding: "utf8", cwd: folder });

function report(rows, question, ...flags) {
  const out = join(folder, "report.html");
  rmSync(out, { force: true });
  writeFileSync(join(folder, "data.csv"), rows.map((row) => row.join(",")).join("\n"));
  const run = censkit("data.csv", "--question", question, "--out", out, ...flags);
  return { ...run, page: existsSync(out) ? parsePage(readFileSync(out, "utf8")) : undefined };
}

describe("censkit report", () => {
  test("writes one page with the formula's numbers, its unit and its plots, which loads nothing", () => {
    const { page, stdout } = report(ROWS, "mean", ...LEAD_AT_A, "--distribution", "Weibull");
    const mean = formula("CENS.MEAN", LEAD);
    expect(stdout).toContain(`${mean.toPrecision(3)} mg/L`);
    expect(texts(page, "td")).toContain(mean.toPrecision(4));
    expect(page.querySelectorAll("figure svg").length).toBeGreaterThanOrEqual(3);
    expect(texts(page, "script, link, img, [src], [href]")).toEqual([]);
  });

  test.each([
    ["no analyte among several", [], /several analytes.*--where "Analyte=Lead".*"Lead", "Zinc"/],
    ["a misspelt key", ["--where", "Analyte=Led"], /no option "Led".*"Lead", "Zinc"/],
    ["a misspelt heading", [...LEAD_AT_A, "--where", "Well=A"], /"Well=A" does not apply.*"Site="/],
    ["another question's flag", [...LEAD_AT_A, "--limit", "3"], /"mean" does not use --limit/],
    ["two values for one choice", [...LEAD_AT_A, "--where", "Site=B"], /takes one value/],
    ["a number that is none", [...LEAD_AT_A, "--confidence", "high"], /--confidence needs a number/],
    ["a number out of range", [...LEAD_AT_A, "--confidence", "120"], /from 50 to below 100/],
    ["an unknown kind of file", ["--out", "report.pdf"], /--out must end in \.html/],
  ])("refuses %s, and writes nothing", (_, flags, message) => {
    const { status, stderr, page } = report(ROWS, "mean", ...flags);
    expect([status, page]).toEqual([1, undefined]);
    expect(stderr).toMatch(message);
  });

  test("says how the table was read, with a predictor among the columns used, and also where it refuses", () => {
    const rows = [["Result", "Depth", "Elevation"], ...LEAD.map((value, i) => [value, (5 * i) % 9, (7 * i) % 11])];
    const { stderr } = report(rows, "regression", "--predictor", "Depth");
    expect(stderr).toMatch(/^This question also reads Depth\.\nNot used.*: Elevation\.$/m);
    expect(report(rows, "regression", "--predictor", "Dept").stderr).toMatch(/Result \(Result\)[^]*no option "Dept"/);
  });

  test("writes a workbook of values with its pictures, in which users' text stays text", async () => {
    const rows = ROWS.slice(0, 15).map((row) => row.map((cell) => (cell === "A" ? "=1+1" : cell)));
    expect(report(rows, "groups", "--out", "report.xlsx").status).toBe(0);
    const bytes = readFileSync(join(folder, "report.xlsx"));
    const { sheets } = await readFile(bytes);
    expect(sheets.flatMap(({ grid }) => grid).find((row) => row.includes("=1+1"))).toContain(LEAD.length);
    const parts = Object.entries(unzipSync(bytes));
    expect(parts.filter(([, part]) => /<f[ >]/.test(strFromU8(part))).map(([name]) => name)).not.toContainEqual(
      expect.stringContaining(".xml"),
    );
    expect(parts.filter(([name]) => name.endsWith(".png")).map(([, part]) => part.length > 5000)).toEqual([true]);
  });

  test("plans from the analyte and site that are named, and asks for one that is not", () => {
    expect(report(ROWS, "plan").stderr).toMatch(/several analytes.*--where "Analyte=Lead"/);
    const { page } = report(ROWS, "plan", "--where", "Analyte=Zinc", "--samples", "4", "--difference", "200");
    const mean = Number(/a mean of ([\d.]+)/.exec(texts(page, "header p")[0])[1]);
    expect(mean).toBeCloseTo((51 + 73 + 62 + 99) / 4, 0);
  });

  test("pairs a table's only two analytes unasked", () => {
    const { status, stderr } = report(
      [["Cu", "Zn"], ...LEAD.map((value, i) => [value, LEAD.at(-1 - i)])],
      "correlation",
    );
    expect([status, stderr]).toEqual([0, expect.stringContaining("Taking --first Cu --second Zn")]);
  });

  test("explains each flag once, and lists for a question only those that it heeds", () => {
    const { stdout } = censkit("--help");
    expect(stdout.match(/--resamples <number>/g)).toHaveLength(1);
    const [flags] = /^ {2}paired .*?(?=^ {2}correlation)/ms.exec(stdout);
    expect([flags.includes("--confidence"), flags.includes("--resamples")]).toEqual([true, false]);
  });

  test("takes standards from another sheet of a workbook", async () => {
    const limits = [
      ["Analyte", "MCL (ug/L)"],
      ["Lead", 4600],
      ["Zinc", 900_000],
    ];
    const sheets = Object.entries({ Data: ROWS, Limits: limits }).map(([name, values]) => ({
      ...storedSheet(name),
      values,
    }));
    const book = await writeBook({ sheets, activeSheet: 0, names: [] });
    writeFileSync(join(folder, "book.xlsx"), new Uint8Array(await book.arrayBuffer()));
    const { stdout } = censkit("book.xlsx", "--sheet", "Data", "--question", "screen", "--out", "book.html");
    expect(stdout).toContain("The standard is exceeded in 1 of 3 series");
  });

  test("labels every tick of a log axis, and gives each date its year", () => {
    const rows = Array.from({ length: 22 }, (_, i) => [45_560 + 28 * i, i % 7 ? 6 + i / 9 : 40 * (i + 1)]);
    const { page } = report([["Date", "Result"], ...rows], "screen");
    const [across, down] = ["x", "y"].map((axis) => texts(page, `[aria-label="${axis}-axis tick label"] text`));
    expect(texts(page, '[aria-label="y-axis label"]')[0]).toContain("log scale");
    expect(down).toHaveLength(page.querySelectorAll('[aria-label="y-axis tick"] path').length);
    expect(across.length).toBeGreaterThan(1);
    for (const label of across) expect(label).toMatch(/202\d$/);
  });

  test("with no standard, shows what was detected, in parts that fit the paper", () => {
    const names = Array.from({ length: 12 }, (_, i) => `Compound ${i}`);
    const rows = Array.from({ length: 39 }, (_, i) => [
      `Well ${i % 13}`,
      ...names.map((_, j) => (j ? 1 + ((i * j) % 17) / 3 : "<1")),
    ]);
    const { page } = report([["Site", ...names], ...rows], "screen");
    expect(texts(page, "h1")).toEqual(["Screening for detections and trends"]);
    expect([...page.querySelectorAll(".overview")].map((grid) => texts(grid, "thead th").length)).toEqual([6, 6]);
    expect(new Set(texts(page, ".overview tbody td"))).toEqual(new Set(["Detected", "Not detected"]));
  });

  test("does not write over its own data", () => {
    writeFileSync(join(folder, "data.xlsx"), "Result\n1\n2\n3");
    expect(censkit("data.xlsx", "--question", "mean", "--out", "./data.xlsx").status).toBe(1);
    expect(readFileSync(join(folder, "data.xlsx"), "utf8")).toBe("Result\n1\n2\n3");
  });

  test("keeps users' text as text, in tables, plots and the style", () => {
    const [site, analyte] = ["<img src=x onerror=alert(1)>&amp;", "</style></title><script>x</script>"];
    const rows = ROWS.slice(0, 15).map((row) => row.map((cell) => ({ A: site, Lead: analyte })[cell] ?? cell));
    const { page } = report(rows, "groups");
    expect(texts(page, "script, img")).toEqual([]);
    expect(texts(page, "tbody th")).toContain(site);
    expect(texts(page, "h1")[0]).toContain(analyte);
    expect(texts(page, "svg text").join("").replace(/ /g, "")).toContain(site.replace(/ /g, ""));
  });

  test("plots each of 60 groups under its whole name", () => {
    const names = Array.from({ length: 60 }, (_, i) => `Creek ${i} below the outfall of the northern works`);
    const rows = names.flatMap((name, i) => (i % 9 ? [1, 2.5, 1.7 + i] : ["<1"]).map((value) => [name, value]));
    const { page } = report([["Site", "Result"], ...rows], "summary");
    const labels = texts(page, '[aria-label="y-axis tick label"] text').map((text) => text.replace(/ /g, ""));
    expect(labels.sort()).toEqual(names.map((name) => name.replace(/ /g, "")).sort());
  });
});

test("progress shows only once the work is long, and then a line for each tenth", () => {
  let [time, written] = [0, ""];
  const progress = progressOn({ write: (text) => (written += text) }, () => time);
  progress.show(0.2);
  time = 3000;
  [0.31, 0.35, 0.52].forEach(progress.show);
  expect(written).toBe("Calculating: 30%\nCalculating: 50%\n");
});
