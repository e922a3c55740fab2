// Workbooks and scripts depend on everything in the face files. They may be appended to, and never changed.
const { execFileSync } = require("node:child_process");
const { readFileSync, readdirSync } = require("node:fs");
const { join } = require("node:path");
const { DIST, loadBuiltFunctions } = require("../support/built-functions");
const { evaluateFormula } = require("../support/formula");
const FACE = require("./face.json");

// Each face.TOPIC.json adds functions and commands, and may append to those of face.json.
const FACES = readdirSync(__dirname)
  .filter((name) => /^face\..*json$/.test(name))
  .map((name) => require(`./${name}`));
const frozen = (part) => FACES.flatMap((face) => Object.entries(face[part] ?? {}));

const built = loadBuiltFunctions();
const declared = (name) => built.metadata.functions.find(({ id }) => id === name);
const startOf = (list, start) => list.slice(0, start.length);

test("the manifest's id", () =>
  expect(readFileSync(join(DIST, "manifest.xml"), "utf8")).toContain(`<Id>${FACE.id}</Id>`));

test("every function is frozen here", () =>
  expect(built.metadata.functions.map(({ id }) => id).sort()).toEqual(
    [...new Set(frozen("functions").map(([name]) => name))].sort(),
  ));

describe.each(frozen("functions"))("%s", (name, { parameters, call, header, rows, defaults: own }) => {
  test("keeps its arguments in order, and any new one is optional", () => {
    const now = declared(name).parameters.map((p) => (p.optional ? `[${p.name}]` : p.name));
    expect(startOf(now, parameters.split(" "))).toEqual(parameters.split(" "));
    expect(now.slice(parameters.split(" ").length).filter((text) => !text.startsWith("["))).toEqual([]);
  });

  test("keeps its rows, its columns and its defaults", async () => {
    let given;
    const result = await evaluateFormula(call, {
      metadata: built.metadata,
      call: (_, ...args) => built.call(name, ...(given = args)),
    });
    if (header) expect(result[0]).toEqual(header.split("|"));
    if (rows) expect(result.slice(1).map(([label]) => String(label))).toEqual(rows.split("|"));
    const defaults = { ...FACE.defaults, ...own };
    expect(
      await built.call(name, ...declared(name).parameters.map((p, i) => given[i] ?? defaults[p.name] ?? null)),
    ).toEqual(result);
  });
});

test("the bootstrap's defaults", async () => {
  const run = (...options) =>
    built.call("CENSMEAN.CI", [[1], [2], [4], [9]], null, null, null, null, "bootstrap", ...options);
  expect(await run()).toEqual(await run(FACE.defaults.resamples, FACE.defaults.seed));
});

test.each(frozen("commands"))("censkit %s keeps its flags", (command, flags) => {
  const help = execFileSync(process.execPath, [join(DIST, "node/cli.js"), command, "--help"], { encoding: "utf8" });
  expect(help.match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(flags.split(" ")));
});

test("the questions keep their names", () => {
  const help = execFileSync(process.execPath, [join(DIST, "node/cli.js"), "report", "--help"], { encoding: "utf8" });
  expect(help.match(/"[a-z]+"/g)).toEqual(expect.arrayContaining(FACE.questions.split(" ").map((name) => `"${name}"`)));
});

test("the library keeps its exports", () =>
  expect(Object.keys(require(join(DIST, "node")))).toEqual(expect.arrayContaining(FACE.exports.split(" "))));
