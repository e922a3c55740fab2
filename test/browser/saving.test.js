const { readFileSync } = require("node:fs");
const { strFromU8, unzipSync } = require("fflate");
const Papa = require("papaparse");
const { readFile } = require("../../src/files/read-file");
const { parsePage, texts } = require("../support/html");
const { describeInBrowser, wizardOn } = require("./harness");

const LEAD = [1.25, "<0.5", 3.5, 2.75, 0.8, 1.9, 4.4, "<0.5", 2.2];
const ROWS = [["Well", "Lead (mg/L)"], ...LEAD.map((value) => ["=1+1", value])];

async function downloadBy(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return {
    name: file.suggestedFilename(),
    mimeType: "application/octet-stream",
    buffer: readFileSync(await file.path()),
  };
}

async function open(page, file) {
  await page.setInputFiles("#file", file);
  await page.getByText(new RegExp(`Opened ${file.name}|was not opened`)).waitFor();
}

async function compareWithLimit(page) {
  const wizard = wizardOn(page);
  await wizard.sees(/9 results/);
  await wizard.toQuestion();
  await wizard.pick("Compare with a limit");
  await wizard.pane.getByLabel(/^Limit/).fill("12.5");
  await wizard.toResult();
  return wizard;
}

async function previewWithReport(browser) {
  const page = await browser.openPreview();
  await open(page, { name: "wells.csv", mimeType: "text/csv", buffer: Buffer.from(Papa.unparse(ROWS)) });
  await (await compareWithLimit(page)).writeReport();
  return page;
}

/** Every sheet's values, formulas and number of pictures, and the settings. */
const contentsOf = (page) =>
  page.evaluate(async () => {
    const { workbook, univerAPI } = window;
    await workbook.calculated();
    const sheets = [];
    for (const sheet of await workbook.sheetNames()) {
      const place = { sheet, area: await workbook.usedArea(sheet) };
      const filled = async (what) =>
        (await workbook.read(place, what))
          .map((row) => row.join("|").replace(/\|+$/, ""))
          .join("\n")
          .trim();
      const pictures = univerAPI.getActiveWorkbook().getSheetByName(sheet).getImages().length;
      sheets.push({ sheet, pictures, values: await filled("values"), formulas: await filled("formulas") });
    }
    return { sheets, settings: workbook.loadSettings() };
  });

const warnsOnLeaving = (page) =>
  page.evaluate(() => !window.dispatchEvent(new Event("beforeunload", { cancelable: true })));

const edit = (page, sheet, address, value) =>
  page.evaluate(
    ([name, at, to]) => void window.univerAPI.getActiveWorkbook().getSheetByName(name).getRange(at).setValue(to),
    [sheet, address, value],
  );

describeInBrowser("saving from the preview", (browser) => {
  test("a saved workbook opens again whole, with its choices, and goes on calculating", async () => {
    const first = await previewWithReport(browser);
    const saved = await downloadBy(first, "Save workbook");
    const before = await contentsOf(first);
    expect(saved.name).toBe("wells.xlsx");
    expect(before.sheets.some(({ pictures }) => pictures > 0)).toBe(true);
    expect([first.errors, first.outside]).toEqual([[], []]);
    await first.close();

    const page = await browser.openPreview();
    await open(page, saved);
    await wizardOn(page).sees(/limit of 12.5/);
    expect(await contentsOf(page)).toEqual(before);
    expect(await warnsOnLeaving(page)).toBe(false);
    await edit(page, "wells", "B2", 9.5);
    expect((await contentsOf(page)).sheets[1].values).not.toBe(before.sheets[1].values);
    expect([page.errors, page.outside]).toEqual([[], []]);
  });

  test("unsaved work is not lost without a warning, and a file of values does not count as saving it", async () => {
    const page = await browser.openPreview();
    await contentsOf(page);
    expect(await warnsOnLeaving(page)).toBe(false);
    await edit(page, "Galaxolide", "B2", 60);
    const values = await downloadBy(page, "Save values only");
    expect(await warnsOnLeaving(page)).toBe(true);
    const saved = await downloadBy(page, "Save workbook");
    await page.getByText(`Saved ${saved.name}`).waitFor();
    expect(await warnsOnLeaving(page)).toBe(false);

    const [withFormulas, without] = await Promise.all([saved, values].map(({ buffer }) => readFile(buffer)));
    expect(without).toEqual(withFormulas);
    expect(without.sheets[0].grid[2].slice(3, 5)).toEqual(["Mean", expect.any(Number)]);
    expect(strFromU8(unzipSync(values.buffer)["xl/worksheets/sheet1.xml"])).not.toContain("<f ");

    await edit(page, "Galaxolide", "B2", 70);
    const asked = [];
    page.once("dialog", (dialog) => asked.push(dialog.message()) && dialog.dismiss());
    await open(page, saved);
    expect(asked).toEqual([expect.stringContaining("have not been saved")]);
    expect((await contentsOf(page)).sheets[0].values).toContain("1|70");
  });

  test("an edit made while the workbook is being read is saved with its results", async () => {
    const page = await browser.openPreview();
    await contentsOf(page);
    await page.evaluate(() => {
      const adapter = Object.getPrototypeOf(window.workbook);
      const { read } = adapter;
      // Saving reads the formulas' results after the constants.
      adapter.read = async function (place, ...rest) {
        if (place.area.left === 3) {
          adapter.read = read;
          window.univerAPI.getActiveWorkbook().getActiveSheet().getRange("B2").setValue(6000);
          await this.calculated();
        }
        return read.call(this, place, ...rest);
      };
    });
    const during = await downloadBy(page, "Save workbook");
    const after = await downloadBy(page, "Save workbook");
    const [first, second] = await Promise.all([during, after].map(({ buffer }) => readFile(buffer)));
    expect(first.sheets[0].grid[1][1]).toBe(6000);
    expect(first).toEqual(second);
  });

  test.each([
    ["the same cell", "B2"],
    ["another cell", "K1"],
  ])("saving waits for the results of an edit to %s that came during a calculation", async (_, second) => {
    const page = await browser.openPreview();
    await page.evaluate(async () => {
      const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
      window.univerAPI.getFormula().registerAsyncFunction("SLOW", async (value) => {
        window.isHeld = Boolean(window.hold);
        await window.hold;
        await new Promise((resume) => setTimeout(resume, 300));
        return value;
      });
      sheet.getRange("K1:K3").setValues([[1], [{ f: "=SLOW(B2+0)" }], [{ f: "=SLOW(K1+0)" }]]);
    });
    await page.waitForFunction(() => window.univerAPI.getActiveWorkbook().getActiveSheet().getRange("K3").getValue());
    await page.evaluate(() => {
      window.hold = new Promise((release) => document.querySelector("#save-values").addEventListener("click", release));
    });
    await edit(page, "Galaxolide", "B2", 60);
    await page.waitForFunction(() => window.isHeld);
    await edit(page, "Galaxolide", second, 6000);
    const { grid } = (await readFile((await downloadBy(page, "Save values only")).buffer)).sheets[0];
    expect([grid[1][1], grid[0][10]]).toContain(6000);
    expect([grid[1][10], grid[2][10]]).toEqual([grid[1][1], grid[0][10]]);
  });

  test("a workbook that takes the place of another can be typed in", async () => {
    const page = await previewWithReport(browser);
    await open(page, await downloadBy(page, "Save workbook"));
    await page.getByRole("tab", { name: "wells", exact: true }).click();
    const { x, y } = await page.locator("#sheet").boundingBox();
    await page.mouse.click(x + 600, y + 400);
    await page.keyboard.type("checked\n");
    expect((await contentsOf(page)).sheets[0].values).toContain("|checked");
    expect([await warnsOnLeaving(page), page.errors]).toEqual([true, []]);
  });

  test("a large table is saved and opened with every row", async () => {
    const page = await browser.openPreview();
    const rows = Array.from({ length: 6000 }, (_, i) => [`MW-${i % 7}`, 1 + (i % 97) / 10, `Sample ${i}`]);
    const csv = Papa.unparse([["Well", "Result", "Remark"], ...rows]);
    await open(page, { name: "large.csv", mimeType: "text/csv", buffer: Buffer.from(csv) });
    await open(page, await downloadBy(page, "Save workbook"));
    const { sheets } = await contentsOf(page);
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["large"]);
    expect(sheets[0].values.split("\n").slice(1)).toEqual(rows.map((row) => row.join("|")));
  });
});

describeInBrowser("Download report", (browser) => {
  test("gives the pane's answer as one page", async () => {
    const page = await browser.openInExcel({ sheets: [{ name: "Wells", rows: ROWS }] });
    const wizard = await compareWithLimit(page);
    const { name, buffer } = await downloadBy(page, "Download report");
    const report = parsePage(buffer.toString());
    expect(name).toMatch(/^[^/]*12\.5 mg L\.html$/);
    expect(await wizard.pane.innerText()).toContain(texts(report, ".headline span").at(-1));
    expect(texts(report, "figure svg").length).toBeGreaterThan(0);
    await wizard.sees("If no file came");
  });

  test("says what to do instead on a Mac", async () => {
    const page = await browser.openInExcel({ sheets: [{ name: "Wells", rows: ROWS }] });
    const wizard = await compareWithLimit(page);
    await page.evaluate(() => (window.Office = { context: { platform: "Mac" } }));
    await wizard.button("Download report").click();
    await wizard.sees(/lets no add-in download.*Write report/);
  });
});
