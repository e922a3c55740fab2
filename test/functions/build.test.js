// The manifest, the metadata, the registered functions and the manual agree with each other.
const { execFileSync } = require("node:child_process");
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { gzipSync } = require("node:zlib");

const { version } = require("../../package.json");
const { CONVENTIONS } = require("../../src/analyses/kaplan-meier");
const { DISTRIBUTION_FUNCTIONS } = require("../../src/analyses/distributions");
const { POWER_TESTS } = require("../../src/analyses/planning/power");
const { REGRESSION_FAMILIES } = require("../../src/analyses/relations/regress");
const { BOUNDS, SUM_PER } = require("../../src/analyses/relations/sum");
const { REPEATS } = require("../../src/analyses/relations/widen");
const { describeFunctions } = require("../../src/build/metadata");
const { referencePage } = require("../../src/build/reference-page");
const { manifestVersion } = require("../../src/build/static-files");
const { BINARY_MEANINGS } = require("../../src/cells/flags");
const { PROBLEM_POLICIES } = require("../../src/cells/join");
const { NEGATIVE_MEANINGS, ZERO_MEANINGS } = require("../../src/cells/join-row");
const { DISTRIBUTION_CHOICES, ESTIMATE_CHOICES } = require("../../src/cells/options");
const { INFORMATION_KINDS } = require("../../src/core/estimation/information");
const { METHODS } = require("../../src/core/inference/intervals");
const { ADJUSTMENTS } = require("../../src/core/inference/multiplicity");
const { DIST, loadBuiltFunctions } = require("../support/built-functions");
const { evaluateFormula } = require("../support/formula");
const { isClean } = require("../support/tables");

const built = loadBuiltFunctions();
const { functions, enums } = built.metadata;
const manifest = readFileSync(join(DIST, "manifest.xml"), "utf8");

test("every declared function is registered under its name, and no other", () => {
  expect([...built.registered.keys()].sort()).toEqual(functions.map(({ id }) => id).sort());
  expect(functions.filter(({ id, name }) => id !== name)).toEqual([]);
  expect(new Set(functions.map(({ id }) => id.replace(/\./g, "_"))).size).toBe(functions.length);
});

test("every function and argument has a description that fits a formula tip, and nothing is volatile", () => {
  for (const { description, parameters, options } of functions) {
    for (const text of [description, ...parameters.map((p) => p.description)]) expect(text).toMatch(/^.{10,200}$/);
    expect(options).toEqual({ cancelable: true });
  }
});

test("the drop-down lists hold what the formulas accept", () => {
  expect(Object.fromEntries(enums.map(({ id, values }) => [id, values.map(({ stringValue }) => stringValue)]))).toEqual(
    {
      Distribution: DISTRIBUTION_CHOICES,
      DistributionOrRobust: ESTIMATE_CHOICES,
      NamedDistribution: DISTRIBUTION_CHOICES.slice(0, -1),
      Method: METHODS,
      Information: INFORMATION_KINDS,
      Adjustment: ADJUSTMENTS,
      RegressionDistribution: REGRESSION_FAMILIES.map(({ name }) => name),
      Repeats: REPEATS,
      SumPer: SUM_PER,
      Bound: BOUNDS,
      Kind: DISTRIBUTION_FUNCTIONS,
      PowerTest: POWER_TESTS,
      Convention: CONVENTIONS,
      FlagMeans: BINARY_MEANINGS,
      ZeroMeans: ZERO_MEANINGS,
      NegativeMeans: NEGATIVE_MEANINGS,
      OnProblem: PROBLEM_POLICIES,
    },
  );
});

test("every drop-down list that an argument names is declared", () => {
  const named = functions.flatMap(({ parameters }) => parameters.flatMap(({ customEnumId }) => customEnumId ?? []));
  expect(enums.map(({ id }) => id)).toEqual(expect.arrayContaining(named));
});

test("the manifest has a shared runtime and no namespace, and points at files that exist", () => {
  // In a process of its own, since Jest cannot load Microsoft's reader on Node 20.
  const read =
    'require("office-addin-manifest").OfficeAddinManifest.readManifestFile(process.argv[1]).then(JSON.stringify).then(console.log)';
  expect(JSON.parse(execFileSync(process.execPath, ["-e", read, join(DIST, "manifest.xml")]))).toMatchObject({
    hosts: ["Workbook"],
    version: expect.stringMatching(
      new RegExp(`^${manifestVersion(version, 0).replace(/\.0\.0$/, "")}(\\.\\d{1,5}){2}$`),
    ),
  });
  expect(manifest).toMatch(/<Runtime resid="Pane.Url" lifetime="long"/);
  expect(manifest).not.toMatch(/namespace/i);
  for (const [, path] of manifest.matchAll(/localhost:3000\/([^"?]+)/g))
    expect([path, existsSync(join(DIST, path))]).toEqual([path, true]);
  for (const [, id] of manifest.matchAll(/resid="([^"]+)"/g)) expect(manifest).toContain(` id="${id}"`);
});

test("the manifest's version rises with each build and each release, from that of the first", () => {
  const day = Date.UTC(2026, 11, 20, 23, 59, 50);
  const versions = [
    "1.0.0.0",
    ...[0, 5000, 20_000, 1e9].map((later) => manifestVersion("1.0.0", day + later)),
    ...["1.0.1", "1.1.0", "1.10.0", "2.0.0"].map((release) => manifestVersion(release, day)),
  ];
  expect([...new Set(versions)].reverse().sort((x, y) => x.localeCompare(y, "en", { numeric: true }))).toEqual(
    versions,
  );
  expect(Math.max(...versions.flatMap((text) => text.split(".").map(Number)))).toBeLessThan(65_536);
});

test("the manifest and the pane name files of this build alone, and not by a query that a host ignores", () => {
  const { id } = JSON.parse(readFileSync(join(DIST, "node/build.json"), "utf8"));
  const page = /localhost:3000\/(taskpane[^"]+)/.exec(manifest)[1];
  const scripts = [manifest, readFileSync(join(DIST, page), "utf8")].flatMap((text) =>
    text.match(/functions[^" ]*\.js[^"]*/g),
  );
  expect(new Set([page, ...scripts])).toEqual(
    new Set([`taskpane.${id}.html`, `functions.${id}.js`, `functions.${id}.json`]),
  );
});

test("an error value in a range is read as one, and an argument that is only an error is named", async () => {
  const error = () => Object.assign(new Error(), { code: "#N/A" });
  expect(built.metadata.allowErrorForDataTypeAny).toBe(true);
  const table = await built.call("CENS.SUMMARY", [[1], [2], [4], [error()], [3]], [["A"], ["A"], ["A"], ["B"], ["B"]]);
  expect(table[1].slice(0, 2)).toEqual(["A", 3]);
  expect(table[2].at(-1)).toMatch(/"#N\/A".* error value/);
  for (const limits of [error(), [[error()]]]) {
    await expect(built.call("CENS.MEAN", [[1], [2], [4]], limits)).rejects.toMatchObject({
      code: "#VALUE!",
      message: expect.stringContaining("Argument 2 is the error #N/A"),
    });
  }
});

test("every script's address carries the build's id", () => {
  const { id } = JSON.parse(readFileSync(join(DIST, "node/build.json"), "utf8"));
  const pages = ["taskpane.html", "preview.html"].map((name) => readFileSync(join(DIST, name), "utf8"));
  const addresses = [manifest, ...pages]
    .flatMap((text) => text.match(/"[^" ]+\.(js|json|css)(\?[^"]*)?"/g))
    .filter((address) => !address.includes("microsoft.com"));
  expect(addresses.length).toBeGreaterThan(5);
  expect(addresses.filter((address) => !address.includes(id))).toEqual([]);
});

test("functions.js is under 130 KB gzipped, without the pane's libraries", () => {
  const script = readFileSync(join(DIST, "functions.js"));
  expect(gzipSync(script).length).toBeLessThan(130_000);
  expect(script.toString()).not.toMatch(/fui-|useState|plot-d6a7b5/);
});

test("the summary's bundle has neither the other formulas nor the plots", () => {
  const marksIn = (name) =>
    ["CENS.REGRESS", "plot-d6a7b5"].filter((mark) => readFileSync(join(DIST, "node", name), "utf8").includes(mark));
  expect(marksIn("every-command.js")).toHaveLength(2);
  expect(marksIn("only-summary.js")).toEqual([]);
});

test.each(["functions", "worker", "taskpane"])("%s has no lookbehind, not even from a library", (bundle) => {
  const { id } = JSON.parse(readFileSync(join(DIST, "node/build.json"), "utf8"));
  expect(readFileSync(join(DIST, `${bundle}.${id}.js`), "utf8").match(/.{0,30}\(\?<[=!].{0,30}/g)).toBeNull();
});

test("a refusal becomes the cell error that can carry its message", async () => {
  await expect(built.call("CENS.MEAN", [[1], ["x"]])).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(/Cell 2/),
  });
  await expect(built.call("CENS.MEAN", [["<1"]])).rejects.toMatchObject({ code: "#N/A" });
});

test.each(describeFunctions().reference)("the example of $name works", async ({ name, example }) => {
  const result = await evaluateFormula(example, built);
  expect(example.startsWith(`=${name}(`)).toBe(true);
  expect(Array.isArray(result)).toBe(functions.find(({ id }) => id === name).result.dimensionality === "matrix");
  expect(isClean(Array.isArray(result) ? result : [[result]])).toBe(true);
});

test("docs/functions.md is what `npm run docs` writes", () => {
  expect(readFileSync(join(__dirname, "../../docs/functions.md"), "utf8").replace(/\r/g, "")).toBe(referencePage());
});
