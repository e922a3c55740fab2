// The preview's refresh, which empties a sheet and fills it again.
const Papa = require("papaparse");
const { describeInBrowser, wizardOn } = require("./harness");

const wells = (count) =>
  Array.from({ length: count * 6 }, (_, i) => [`W${1 + Math.floor(i / 6)}`, i % 5 ? 1 + ((i * 7) % 23) / 4 : "<0.5"]);

async function summaryOf(browser, rows) {
  const page = await browser.openPreview();
  const wizard = wizardOn(page);
  const buffer = Buffer.from(Papa.unparse([["Well", "Lead (µg/L)"], ...rows]));
  await page.setInputFiles("#file", { name: "Data.csv", mimeType: "text/csv", buffer });
  await wizard.sees(`${rows.length} results`);
  await wizard.toQuestion();
  await wizard.pick("Summarise every");
  await wizard.toResult();
  return { page, wizard, name: await wizard.writeReport() };
}

/** All that a reader would see of each report sheet. */
async function looks() {
  await window.workbook.calculated();
  const book = window.univerAPI.getActiveWorkbook();
  const styles = book.getWorkbook().getStyles();
  return book
    .getSheets()
    .slice(1)
    .map((sheet) => {
      const { mergeData, freeze, custom, rowData } = sheet.getSheet().getConfig();
      const cells = {};
      sheet
        .getSheet()
        .getCellMatrix()
        .forValue((row, column, cell) => {
          const style = styles.getStyleByCell(cell) ?? {};
          const entry = cell.f ?? cell.v ?? "";
          if (entry !== "" || Object.keys(style).length > 0) cells[`${row},${column}`] = [entry, style];
        });
      const each = (count, size) => Array.from({ length: count }, (_, at) => size(at));
      return {
        name: sheet.getSheetName(),
        cells,
        custom,
        frozen: Math.max(0, freeze.ySplit),
        merges: mergeData.map((area) => sheet.getRange(area).getA1Notation()),
        heights: each(400, (row) => rowData[row]?.h ?? 20),
        widths: each(26, (column) => sheet.getColumnWidth(column)),
        pictures: sheet.getImages().length,
      };
    });
}

describeInBrowser("a refreshed report in the preview", (browser) => {
  test("is the report that would be written anew, whatever stood on its sheets", async () => {
    const rows = wells(200);
    const { page, wizard, name } = await summaryOf(browser, rows);
    await page.evaluate((report) => {
      const book = window.univerAPI.getActiveWorkbook();
      for (const sheet of [book.getSheetByName(report), book.getSheetByName(`${report}, table 1`)]) {
        sheet.getRange("X300").setValue("A note").setFontWeight("bold");
        sheet.getRange("X302").setFormula("=1+1");
        sheet.getRange("X304:Y305").merge();
        sheet.setColumnWidth(24, 300).setRowHeightsForced(310, 1, 90);
      }
      const shorter = Array.from({ length: 300 }, () => ["W1"]);
      book.getSheetByName("Data").getRange(1, 0, 300, 1).setValues(shorter);
      window.commands = 0;
      window.univerAPI.addEvent(window.univerAPI.Event.CommandExecuted, ({ id }) => {
        if (/command.*(row-height|col-width|merge)/.test(id)) window.commands++;
      });
    }, name);
    await wizard.refreshReport();
    const refreshed = await page.evaluate(looks);
    // Each of these lays the whole sheet out again, so there must not be one for each row.
    expect(await page.evaluate(() => window.commands)).toBeLessThan(50);
    expect([page.errors, await page.locator("#status").innerText()]).toEqual([[], expect.stringMatching(/^Opened/)]);
    await page.close();

    const anew = await summaryOf(
      browser,
      rows.map(([well, lead], i) => [i < 300 ? "W1" : well, lead]),
    );
    expect(refreshed.map((sheet) => sheet.name)).toEqual([name, `${name}, table 1`]);
    expect(refreshed).toEqual(await anew.page.evaluate(looks));
  });

  test("calculates no table on another sheet from its emptied workings", async () => {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    const rows = ["Lead", "Zinc"].flatMap((analyte) => wells(40).map(([well, result]) => [well, analyte, result]));
    const buffer = Buffer.from(Papa.unparse([["Well", "Analyte", "Result"], ...rows]));
    await page.setInputFiles("#file", { name: "Data.csv", mimeType: "text/csv", buffer });
    await wizard.sees(`${rows.length} results`);
    await wizard.toQuestion();
    await wizard.pick("Compare every");
    await wizard.pane.getByRole("checkbox", { name: "W1", exact: true }).check();
    await wizard.toResult();
    const name = await wizard.writeReport();
    const written = await page.evaluate(looks);
    await wizard.refreshReport();
    expect(written.map((sheet) => sheet.name)).toContain(`${name}, table 1`);
    expect(await page.evaluate(looks)).toEqual(written);
    expect([page.errors, await page.locator("#status").innerText()]).toEqual([[], expect.stringMatching(/^Opened/)]);
  });
});
