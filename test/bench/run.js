// npm run bench [-- SECTION …]: times the built formulas beside R, and rewrites the tables of docs/performance.md.
const { execFileSync, spawnSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { cpus } = require("node:os");
const { join } = require("node:path");
const { gzipSync } = require("node:zlib");
const { DIST, loadBuiltFunctions } = require("../support/built-functions");
const { fillSection, markdownTable } = require("../support/markdown");
const { previewSteps } = require("./preview");
const { column, laboratoryCsv, median, programme, programmeCsv, regression } = require("./samples");
const { SCALED_FORMULAS } = require("./scaling");
const { summaryByR, summaryOf } = require("./whole-files");

const { call } = loadBuiltFunctions();
const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });

/** The median milliseconds of one call. Every call has a new sample, so the cache never helps. */
async function time(batches, calls, makeInput, work) {
  const times = [];
  for (let batch = 0; batch < batches; batch++) {
    const inputs = Array.from({ length: calls }, makeInput);
    const started = performance.now();
    for (const input of inputs) await work(input);
    times.push((performance.now() - started) / calls);
  }
  return median(times);
}

function peerTimes() {
  const { status, stdout } = spawnSync("Rscript", [join(__dirname, "peers.R")], { encoding: "utf8" });
  if (status !== 0)
    throw new Error(
      "The benchmark needs R with survival and fitdistrplus (Debian: r-cran-survival r-cran-fitdistrplus).",
    );
  return Object.fromEntries(
    stdout
      .trim()
      .split("\n")
      .map((line) => line.trim().split(" ")),
  );
}

const calling =
  (name, ...options) =>
  (values) =>
    call(name, values, ...options);
const onColumns = (n, calls, work) => () => time(11, calls, () => column(n), work);
const regressing = (n, calls) => () =>
  time(
    5,
    calls,
    () => regression(n),
    (args) => call("CENS.REGRESS", ...args),
  );

function screening() {
  const rows = programme(50_000, 1000);
  const columnOf = (...names) => rows.map((row) => names.map((name) => row[name]));
  return [columnOf("result"), columnOf("well", "analyte"), [[2]], columnOf("day")];
}

const peer =
  (name, times = 1) =>
  (peers) =>
    times * peers[name];

/** What is timed and how, what it is timed beside and how, and how many times faster it should be. */
const RACES = [
  [
    "`censkit summary`, 100,000 rows in 2,000 groups",
    async () => (await summaryOf(100_000, 2000)).ms,
    "`read.csv`, and a `survreg` a group",
    () => summaryByR(100_000, 2000),
    3,
  ],
  [
    "`CENS.SCREEN`, 1,000 series of 50",
    () => time(1, 1, screening, (args) => call("CENS.SCREEN", ...args)),
    "three `survreg` fits a series",
    peer("screen", 1000),
    1,
  ],
  ["`CENS.MEAN`, n = 30", onColumns(30, 2000, calling("CENS.MEAN")), "`survreg`", peer("survreg30"), 50],
  ["`CENS.MEAN`, n = 100,000", onColumns(100_000, 1, calling("CENS.MEAN")), "`survreg`", peer("survreg100000"), 40],
  [
    "`CENS.MEAN`, gamma, n = 30",
    onColumns(30, 1000, calling("CENS.MEAN", null, null, "gamma")),
    "`fitdistcens`",
    peer("fitdistcens"),
    200,
  ],
  ["`CENSMEAN.CI` with r\\*, n = 30", onColumns(30, 500, calling("CENSMEAN.CI")), "`survreg`", peer("survreg30"), 8],
  [
    "bootstrap of 999, n = 30",
    onColumns(30, 5, calling("CENSMEAN.CI", null, null, null, null, "bootstrap", 999)),
    "`bootdistcens`",
    peer("bootdistcens"),
    500,
  ],
  ["`CENS.REGRESS`, four predictors, n = 250", regressing(250, 100), "`survreg`", peer("regress250"), 10],
  ["`CENS.REGRESS`, four predictors, n = 100,000", regressing(100_000, 1), "`survreg`", peer("regress100000"), 5],
];

const RUNS = 3;

/** In a process of its own, as R is, so that no race pays for the heap that another left. */
const timeApart = (race) => Number(execFileSync(process.execPath, [__filename, "--race", String(race)]));

async function speedTable() {
  const runs = RACES.map(() => []);
  for (let run = 0; run < RUNS; run++) {
    const peers = peerTimes();
    for (const [i, [, , , theirs]] of RACES.entries()) runs[i].push([timeApart(i), await theirs(peers)]);
  }
  const rows = RACES.map(([label, , beside, , target], i) => {
    const [ours, theirs] = [0, 1].map((side) => median(runs[i].map((times) => times[side])));
    const worst = Math.min(...runs[i].map(([own, other]) => other / own));
    return [label, figure(ours), beside, figure(theirs), figure(theirs / ours), figure(worst), target];
  });
  return markdownTable(["Ours", "ms", "Beside", "ms", "Times faster", "In the worst run", "Target"], rows);
}

async function fileTable() {
  const rows = [];
  for (const size of [100_000, 500_000]) {
    const { ms, peakMb } = await summaryOf(size, 2000);
    rows.push([size.toLocaleString("en-US"), figure(ms), Math.round(peakMb)]);
  }
  return markdownTable(["Rows", "ms", "Peak memory, MB"], rows);
}

const PREVIEW_JOBS = [
  ["A mean, 5 columns", "Estimate the mean", () => programmeCsv(50_000, 1000)],
  ["A mean, 55 columns", "Estimate the mean", () => programmeCsv(50_000, 1000, 50)],
  ["A summary of 1,000 groups", "Summarise every", () => programmeCsv(50_000, 1000)],
  ["Screening a laboratory's export", "Screen", () => laboratoryCsv(50_000, 1000)],
];

async function previewTable() {
  const jobs = PREVIEW_JOBS.map(() => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [i, [, question, csv]] of PREVIEW_JOBS.entries()) jobs[i].push(await previewSteps(csv(), question));
  }
  const rows = Object.keys(jobs[0][0]).map((step) => [
    step,
    ...jobs.map((runs) => {
      const [ms, longest] = ["ms", "longest"].map((what) => figure(median(runs.map((run) => run[step][what]))));
      return `${ms} (${longest})`;
    }),
  ]);
  return markdownTable(["Step", ...PREVIEW_JOBS.map(([label]) => label)], rows);
}

/** A fit of a parsed sample, against one log for each measured value and one exp for each of them at each evaluation. */
async function floorTable() {
  const { fit, readSample, weibull } = require(join(DIST, "node"));
  const rows = [];
  for (const [n, calls] of [
    [30, 2000],
    [100_000, 1],
  ]) {
    const draw = () => readSample(column(n)).sample;
    const evaluations = median(Array.from({ length: 9 }, () => fit(draw(), weibull).iterations + 1));
    const ours = await time(21, calls, draw, (sample) => fit(sample, weibull));
    const floor = await time(21, calls, draw, ({ values }) => {
      let total = 0;
      for (let i = 0; i < values.length; i++) {
        const t = Math.log(values[i]);
        for (let step = 0; step < evaluations; step++) total += Math.exp((1.5 + step / 100) * t);
      }
      return total;
    });
    rows.push([n.toLocaleString("en-US"), evaluations, figure(ours), figure(floor), figure(ours / floor)]);
  }
  return markdownTable(["n", "Evaluations", "Fit, ms", "Floor, ms", "Ratio"], rows);
}

function scalingTable() {
  const sizes = [10_000, 100_000, 1_048_576];
  const rows = SCALED_FORMULAS.map((name) => {
    const runs = sizes.map((n) =>
      JSON.parse(execFileSync(process.execPath, [join(__dirname, "scaling.js"), name, String(n)])),
    );
    return [`\`${name}\``, ...runs.map(({ ms, peakMb }) => `${figure(ms)} ms, ${Math.round(peakMb)} MB`)];
  });
  return markdownTable(["Formula", ...sizes.map((n) => `${n.toLocaleString("en-US")} rows`)], rows);
}

async function countsTable() {
  const rows = [];
  for (const method of ["rstar", "published", "bootstrap", "parametric-bootstrap"]) {
    const cells = [];
    for (const count of [10, 333_000_000]) {
      const work = (jitter) =>
        call("CENSMEAN.CI", [[""]], [[0.4, 0.8, 2.5 + jitter]], [[count, count, count]], null, null, method).catch(
          () => (cells.refused = true),
        );
      cells.refused = false;
      const ms = await time(9, method.includes("bootstrap") ? 1 : 50, () => process.hrtime()[1] / 1e10, work);
      cells.push(cells.refused ? `refused in ${figure(ms)}` : figure(ms));
    }
    rows.push([`\`${method}\``, ...cells]);
  }
  return markdownTable(["`CENSMEAN.CI` by", "30 results, ms", "10⁹ results, ms"], rows);
}

function machine() {
  const gzipped = gzipSync(readFileSync(join(DIST, "functions.js"))).length;
  return `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}. \`functions.js\` is ${Math.round(gzipped / 1000)} KB gzipped.`;
}

const SECTIONS = {
  machine,
  speed: speedTable,
  files: fileTable,
  preview: previewTable,
  floor: floorTable,
  scaling: scalingTable,
  counts: countsTable,
};

async function main(named) {
  if (named[0] === "--race") return console.log(String(await RACES[named[1]][1]()));
  for (const name of named.length > 0 ? named : Object.keys(SECTIONS)) {
    const body = await SECTIONS[name]();
    console.log(`${body}\n`);
    fillSection("docs/performance.md", name, body);
  }
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
