// What a user waits for: the command on a whole file.
const { spawnSync } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { DIST } = require("../support/built-functions");
const { programmeCsv } = require("./samples");

async function withFile(text, work) {
  const folder = mkdtempSync(join(tmpdir(), "censkit-bench-"));
  try {
    writeFileSync(join(folder, "results.csv"), text);
    return await work(join(folder, "results.csv"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function timed(command, ...args) {
  const started = performance.now();
  const { status, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return { ms: performance.now() - started, stderr };
}

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function summary(file) {
  const { ms, stderr } = timed(process.execPath, "--import", REPORT_PEAK, join(DIST, "node/cli.js"), "summary", file);
  return { ms, peakMb: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
}

const summaryOf = (rows, groups) => withFile(programmeCsv(rows, groups), summary);
const summaryByR = (rows, groups) =>
  withFile(programmeCsv(rows, groups), (file) => timed("Rscript", join(__dirname, "summary.R"), file).ms);

module.exports = { summaryByR, summaryOf, withFile };
