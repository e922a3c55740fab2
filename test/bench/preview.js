// What a user of the preview waits for, from opening a file to reopening the workbook with its report.
const { startBrowser, wizardOn } = require("../browser/harness");
const { withFile } = require("./whole-files");

/** Changes a measured result, and waits for the last sheet's numbers to follow. */
async function editResult() {
  const book = window.univerAPI.getActiveWorkbook();
  const place = { sheet: book.getSheets().at(-1).getSheetName(), area: { top: 0, left: 0, bottom: 60, right: 9 } };
  const numbers = async () => String((await window.workbook.read(place)).flat().filter(Number.isFinite));
  const before = await numbers();
  const results = book.getSheetByName("results");
  const [headings, ...rows] = results.getRange(0, 0, 1000, 10).getValues();
  const [analyte, column] = [headings.indexOf("Analyte"), headings.indexOf("Result")];
  const row = rows.findIndex((cells) => cells[analyte] === "Compound 0" && cells[column] > 1);
  results.getRange(row + 1, column).setValue(500);
  while ((await numbers()) === before) await new Promise((resume) => setTimeout(resume, 50));
}

/** Runs steps, and keeps each one's time and the longest that it kept the page from answering. */
async function stopwatch(page) {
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
  return { steps, step };
}

async function open(page, file) {
  await page.setInputFiles("#file", file);
  await page.locator("#status", { hasText: /^Opened/ }).waitFor();
}

async function writeAndSave(page, step, file, question) {
  const wizard = wizardOn(page);
  await step("Open the file", async () => {
    await open(page, file);
    await wizard.sees(/^\d+ results/);
  });
  await step("Answer the question", async () => {
    await wizard.toQuestion();
    await wizard.pick(question);
    await wizard.toResult();
  });
  await step("Write the report", () => wizard.writeReport());
  await step("Recalculate after one edit", () => page.evaluate(editResult));
  await step("Refresh the report", () => wizard.refreshReport());
  await step("Save the workbook", async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    await download.saveAs(`${file}.xlsx`);
  });
}

async function reopen(page, step, file) {
  for (const name of ["Open it in a new tab", "Open it over itself"]) {
    await step(name, async () => {
      await open(page, `${file}.xlsx`);
      await wizardOn(page).button("Refresh report").waitFor();
      await page.evaluate(() => window.workbook.calculated());
    });
  }
}

async function previewSteps(csv, question, watch = stopwatch) {
  const [browser, all] = [await startBrowser(), {}];
  try {
    await withFile(csv, async (file) => {
      for (const visit of [writeAndSave, reopen]) {
        const page = await browser.openPreview();
        const { steps, step } = await watch(page);
        await visit(page, step, file, question);
        Object.assign(all, steps);
        await browser.closePages();
      }
    });
    return all;
  } finally {
    await browser.stop();
  }
}

module.exports = { previewSteps, stopwatch };
