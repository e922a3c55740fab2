// npm run bench: times the built formulas beside R, and rewrites the tables of docs/performance.md.
const { execFileSync, spawnSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { cpus } = require("node:os");
const { join } = require("node:path");
const { gzipSync } = require("node:zlib");
const { DIST, loadBuiltFunctions } = require("../support/built-functions");
const { fillSection, markdownTable } = require("../support/markdown");
const { column, median } = require("./samples");
const { SCALED_FORMULAS } = require("./scaling");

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

const RACES = [
  ["`CENS.MEAN`, n = 30", "survreg30", 20, 30, 2000, (values) => call("CENS.MEAN", values)],
  ["`CENS.MEAN`, n = 100,000", "survreg100000", 20, 100_000, 1, (values) => call("CENS.MEAN", values)],
  [
    "`CENS.MEAN`, gamma, n = 30",
    "fitdistcens",
    50,
    30,
    1000,
    (values) => call("CENS.MEAN", values, null, null, "gamma"),
  ],
  ["`CENSMEAN.CI` with r\\*, n = 30", "survreg30", 2, 30, 500, (values) => call("CENSMEAN.CI", values)],
  [
    "bootstrap of 999, n = 30",
    "bootdistcens",
    200,
    30,
    5,
    (values) => call("CENSMEAN.CI", values, null, null, null, null, "bootstrap", 999),
  ],
];

async function speedTable() {
  const peers = peerTimes();
  const rows = [];
  for (const [label, peer, target, n, calls, work] of RACES) {
    const ours = await time(21, calls, () => column(n), work);
    rows.push([
      label,
      figure(ours),
      `\`${peer.replace(/\d+$/, "")}\``,
      figure(Number(peers[peer])),
      figure(peers[peer] / ours),
      target,
    ]);
  }
  return markdownTable(["Ours", "ms", "Beside", "ms", "Times faster", "Target"], rows);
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

async function main() {
  const gzipped = gzipSync(readFileSync(join(DIST, "functions.js"))).length;
  const sections = {
    machine: `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}. \`functions.js\` is ${Math.round(gzipped / 1000)} KB gzipped.`,
    speed: await speedTable(),
    floor: await floorTable(),
    scaling: scalingTable(),
    counts: await countsTable(),
  };
  for (const [name, body] of Object.entries(sections)) {
    console.log(`${body}\n`);
    fillSection("docs/performance.md", name, body);
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
