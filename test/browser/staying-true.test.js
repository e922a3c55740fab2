// A report after its data change, in the simulated Excel and in the preview.
const Papa = require("papaparse");
const { runAnalysis } = require("../../src/analyses");
const { describeInBrowser, wizardOn } = require("./harness");
const { errorsIn, printed, proseOf, rowStarting } = require("./report-cells");

const FIRST = [4.06, 3.1, "<0.5", 5.2, 2.7, 6.4, 3.9, 4.4, 2.2, 5.8, 3.3, 4.9];
const SECOND = [1.1, "<0.5", 2.3, 0.9, 1.7, 1.2];
const ROWS = [["Well", "Lead (µg/L)"], ...FIRST.map((x) => ["MW-1", x]), ...SECOND.map((x) => ["MW-2", x])];

const meanOf = (values) => expect.closeTo(runAnalysis("CENS.MEAN", [values, null, null, "robust"]), 8);
const host = (page, method, ...args) => page.evaluate(([name, given]) => window.host[name](...given), [method, args]);

async function inExcel(browser, sheet = {}, setup = {}) {
  const page = await browser.openInExcel({ sheets: [{ name: "Data", rows: ROWS, ...sheet }], ...setup });
  return {
    page,
    wizard: wizardOn(page),
    type: (address, ...entries) => host(page, "typeRow", "Data", address, entries),
    sheet: (name) => host(page, "sheet", name),
    sheetNames: () => host(page, "sheetNames"),
  };
}

async function inPreview(browser) {
  const page = await browser.openPreview();
  const wizard = wizardOn(page);
  await page.setInputFiles("#file", {
    name: "Data.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(Papa.unparse(ROWS)),
  });
  await wizard.sees("18 results");
  const type = ([address, entries]) => {
    const sheet = window.univerAPI.getActiveWorkbook().getSheetByName("Data");
    const first = sheet.getRange(address);
    sheet.getRange(first.getRow(), first.getColumn(), 1, entries.length).setValues([entries]);
  };
  const read = async (sheet) => ({
    values: await window.workbook.read({ sheet, area: await window.workbook.usedArea(sheet) }),
  });
  return {
    page,
    wizard,
    type: (address, ...entries) => page.evaluate(type, [address, entries]),
    sheet: (name) => page.evaluate(read, name),
    sheetNames: () => page.evaluate(() => window.workbook.sheetNames()),
  };
}

async function limitReport({ wizard }, well = "MW-1") {
  await wizard.pick("Compare with a limit");
  await wizard.choose("Well", well);
  await wizard.fill("Limit", "15");
  await wizard.toResult();
  return wizard.writeReport();
}

async function written(book) {
  await book.wizard.toQuestion();
  return limitReport(book);
}

async function expectStale(book, name) {
  await book.wizard.sees("is out of date");
  const sheet = await book.sheet(name);
  expect(proseOf(sheet)).toMatch(/Out of date: .* findings .*Out of date: .* plots/s);
  expect(proseOf(sheet) + (await book.wizard.pane.innerText())).not.toMatch(
    /Within the limit|largest result is|\d+ results:/,
  );
  return sheet;
}

describeInBrowser("a report stays true", (browser) => {
  describe.each([
    ["the simulated Excel", inExcel],
    ["the preview", inPreview],
  ])("in %s", (_, open) => {
    test("through an edit, an added row and a refresh", async () => {
      const book = await open(browser);
      const name = await written(book);
      const [names, before] = [await book.sheetNames(), await book.sheet(name)];
      expect(name).toBe("Limit, MW-1");
      expect(proseOf(before)).toMatch(/✓ Within the limit/);
      expect(proseOf(before)).not.toMatch(/out of date/i);

      await book.type("B2", 40.6);
      expect(rowStarting(await expectStale(book, name), "Mean")[1]).toEqual(meanOf([40.6, ...FIRST.slice(1)]));
      await book.type("B2", 4.06);
      await book.wizard.sees("Within the limit");
      expect(printed(await book.sheet(name))).toEqual(printed(before));

      await book.type("A20", "MW-1", 70);
      expect(rowStarting(await expectStale(book, name), "Mean")[1]).toEqual(meanOf([...FIRST, 70]));
      expect(await book.wizard.refreshReport()).toBe(name);
      const after = await book.sheet(name);
      expect(proseOf(after)).toMatch(/limit of 15 µg\/L.*13 results.*A1:B20.*The largest result is 70/s);
      expect(proseOf(after)).not.toMatch(/out of date|Within the limit/i);
      expect(rowStarting(after, "Mean")[1]).toEqual(meanOf([...FIRST, 70]));
      expect([errorsIn(after), await book.sheetNames(), book.page.errors]).toEqual([[], names, []]);

      await book.type("B4", "<0.6");
      await expectStale(book, name);
    });

    test("when a new well lengthens its table", async () => {
      const book = await open(browser);
      await book.wizard.toQuestion();
      await book.wizard.pick("Summarise every");
      await book.wizard.toResult();
      const name = await book.wizard.writeReport();
      await book.type("A20", "MW-3", 7);
      await book.wizard.sees("is out of date");
      const stale = await book.sheet(name);
      expect([errorsIn(stale), proseOf(stale)]).toEqual([[], expect.stringContaining("This table has more rows now")]);
      await book.wizard.refreshReport();
      expect(rowStarting(await book.sheet(name), "MW-3")).toContain(7);
    });
  });

  test("when the data are moved and both sheets renamed", async () => {
    const book = await inPreview(browser);
    await written(book);
    await book.page.evaluate(() => {
      const workbook = window.univerAPI.getActiveWorkbook();
      workbook.getSheetByName("Limit, MW-1").setName("For the agency");
      workbook.getSheetByName("Data").insertRowsBefore(0, 3).setName("Bob's wells");
    });
    expect(await book.wizard.refreshReport()).toBe("For the agency");
    expect(proseOf(await book.sheet("For the agency"))).toMatch(/12 results.*Bob's wells, A4:B22.*Within the limit/s);
  });

  test("through an Excel Table, whose totals are no result", async () => {
    const book = await inExcel(browser, { table: { name: "Wells" } });
    const name = await written(book);
    expect((await book.sheet(name)).formulas).toContain('=CENS.WHERE(Wells[[Lead (µg/L)]],Wells[Well],"MW-1")');
    await book.type("A20", "MW-1", 70);
    expect(rowStarting(await expectStale(book, name), "Mean")[1]).toEqual(meanOf([...FIRST, 70]));

    const totalled = await inExcel(browser, { rows: [...ROWS, ["Total", 53]], table: { name: "Wells", totals: true } });
    expect(proseOf(await totalled.sheet(await written(totalled)))).toContain("A1:B19");
  });

  test("but a selected part of a list does not take in the rest", async () => {
    const book = await inExcel(browser, {}, { selection: "A1:B9" });
    await book.wizard.toQuestion();
    await book.wizard.toResult();
    const name = await book.wizard.writeReport();
    await book.type("B2", 5);
    await book.wizard.refreshReport();
    const sheet = await book.sheet(name);
    expect(proseOf(sheet)).toMatch(/8 results.*A1:B9/);
    expect(printed(sheet).find(([label]) => label === "Mean")[1]).toEqual(meanOf([5, ...FIRST.slice(1, 8)]));
  });

  test("among several, each of which reopens with its choices", async () => {
    const mine = await inExcel(browser);
    const first = await written(mine);
    await mine.wizard.button("Back").click();
    expect(await limitReport(mine, "MW-2")).toBe("Limit, MW-2");
    await mine.type("A20", "MW-1", 70);
    await mine.wizard.button("Reports in this workbook").click();
    await mine.wizard.button(first).click();
    await mine.wizard.sees("The largest result is 70");
    expect(await mine.wizard.refreshReport()).toBe(first);
    const [refreshed, other] = [await mine.sheet(first), await mine.sheet("Limit, MW-2")];
    expect([proseOf(refreshed), proseOf(other)].map((prose) => /out of date/i.test(prose))).toEqual([false, true]);
    expect([refreshed.charts.length, refreshed.pictures.length]).toEqual([other.charts.length, other.pictures.length]);
    const { reports } = JSON.parse(await mine.page.evaluate(() => window.host.settings.censkit));
    expect(reports.map(({ choices }) => choices.filters[0])).toEqual(["MW-1", "MW-2"]);
  });

  test("and a refresh stops where the change needs the user", async () => {
    const book = await inExcel(browser);
    const name = await written(book);
    await book.type("B3", "#N/A");
    expect(errorsIn(await expectStale(book, name))).toContain("#VALUE!");
    await book.type("B3", "2.O5");
    await book.wizard.button("Refresh report").click();
    await book.wizard.sees("1 cell cannot be read");
    await book.type("B3", 2.05);
    await book.wizard.button("Read again").click();
    await book.wizard.sees("18 results");
    await book.wizard.toQuestion();
    await book.wizard.toResult();
    expect(await book.wizard.refreshReport()).toBe(name);

    for (const row of FIRST.keys()) await book.type(`A${row + 2}`, "MW-1a");
    await book.wizard.button("Refresh report").click();
    await book.wizard.sees("may no longer pick the same results");
    expect(proseOf(await book.sheet(name))).toContain("Out of date");
  });

  test("or fails aloud, with the offer of its values", async () => {
    const book = await inExcel(browser, {}, { unregistered: true });
    await expect(written(book)).rejects.toThrow(/failed.*shows #NAME\?.*open the workbook again/);
    await book.wizard.button("Write values only").click();
    await book.wizard.sees("holds values only");
    const values = await book.sheet("Limit, MW-1 (values)");
    expect([values.formulas, rowStarting(values, "Mean")[1]]).toEqual([[], meanOf(FIRST)]);
  });

  test("with a long table on a sheet of its own, under a frozen header", async () => {
    const rows = [ROWS[0], ...Array.from({ length: 30 }, (_, i) => SECOND.map((x) => [`W${i + 1}`, x])).flat()];
    const book = await inExcel(browser, { rows });
    await book.wizard.toQuestion();
    await book.wizard.pick("Summarise every");
    await book.wizard.toResult();
    const annex = `${await book.wizard.writeReport()}, table 1`;
    expect((await book.sheet(annex)).layout).toMatchObject({ frozenRows: 4, printTitles: "$4:$4" });
    await book.type("A182", "W31", 7);
    const grown = await book.sheet(annex);
    expect([rowStarting(grown, "W31"), grown.values[1][0]]).toEqual([
      expect.arrayContaining([7]),
      expect.stringContaining("out of date"),
    ]);
    for (const row of rows.keys()) if (row > 12) await book.type(`A${row + 1}`, "W2");
    await book.wizard.refreshReport();
    expect(await book.sheetNames()).toEqual(["Data", "Summary report"]);
  });
});
