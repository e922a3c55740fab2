// What a user waits for: the command on a whole file, and the preview from opening a file to an edited report.
const { spawnSync } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { startBrowser, wizardOn } = require("../browser/harness");
const { DIST } = require("../support/built-functions");
const { programmeCsv } = require("./samples");

async function withFile(rows, groups, work, moreColumns) {
  const folder = mkdtempSync(join(tmpdir(), "censkit-bench-"));
  try {
    writeFileSync(join(folder, "results.csv"), programmeCsv(rows, groups, moreColumns));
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

const summaryOf = (rows, groups) => withFile(rows, groups, summary);
const summaryByR = (rows, groups) =>
  withFile(rows, groups, (file) => timed("Rscript", join(__dirname, "summary.R"), file).ms);

/** Each step's time, and the longest that it kept the page from answering. */
async function previewSteps(rows, groups, question, moreColumns) {
  const browser = await startBrowser();
  try {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    await page.evaluate(() => {
      const note = (list) =>
        list.getEntries().forEach(({ duration }) => (window.longest = Math.max(window.longest, duration)));
      new PerformanceObserver(note).observe({ type: "longtask" });
    });
    const steps = {};
    const step = async (name, work) => {
      await page.evaluate(() => (window.longest = 0));
      const started = performance.now();
      await work();
      const ms = performance.now() - started;
      await page.waitForTimeout(500);
      steps[name] = { ms, longest: await page.evaluate(() => window.longest) };
    };
    await withFile(
      rows,
      groups,
      (file) =>
        step("Open the file", async () => {
          await page.setInputFiles("#file", file);
          await wizard.sees(new RegExp(`^${rows} results`));
        }),
      moreColumns,
    );
    await step("Answer the question", async () => {
      await wizard.toQuestion();
      await wizard.pick(question);
      await wizard.toResult();
    });
    await step("Write the report", () => wizard.writeReport());
    await step("Recalculate after one edit", () =>
      page.evaluate(async () => {
        const book = window.univerAPI.getActiveWorkbook();
        const sheet = book.getSheets().at(-1).getSheetName();
        const place = { sheet, area: { top: 0, left: 0, bottom: 60, right: 9 } };
        const numbers = async () => String((await window.workbook.read(place)).flat().filter(Number.isFinite));
        const before = await numbers();
        book.getSheetByName("results").getRange(1, 3).setValue(500);
        while ((await numbers()) === before) await new Promise((resume) => setTimeout(resume, 50));
      }),
    );
    return steps;
  } finally {
    await browser.stop();
  }
}

module.exports = { previewSteps, summaryByR, summaryOf };
