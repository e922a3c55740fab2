const Papa = require("papaparse");
const writeXlsx = require("write-excel-file/node").default;
const { runAnalysis } = require("../../src/analyses");
const { describeInBrowser, wizardOn } = require("./harness");
const { printed } = require("./report-cells");
const { UNTIDY, answerUntidy, monitoringRows } = require("./wizard-data");

async function type(page, address, text) {
  await page.evaluate(
    (at) => void window.univerAPI.getActiveWorkbook().getActiveSheet().getRange(at).activate(),
    address,
  );
  await page.keyboard.type(text);
  // A pause within a function's name opens Univer's list of suggestions, which takes Enter until it has closed.
  await page.locator('ul[data-u-comp="sheets-formula-editor"]').waitFor({ state: "detached" });
  await page.keyboard.press("Enter");
}

/** Univer keeps 15 digits. */
function showsNumber(page, address, wanted) {
  const isThere = ([at, value]) =>
    Math.abs(window.univerAPI.getActiveWorkbook().getActiveSheet().getRange(at).getValue() - value) < 1e-9;
  return page.waitForFunction(isThere, [address, wanted]);
}

const sheetNamed = (page, name) =>
  page.evaluate(
    async (sheet) => ({ values: await window.workbook.read({ sheet, area: await window.workbook.usedArea(sheet) }) }),
    name,
  );

describeInBrowser("the preview", (browser) => {
  test("typed formulas spill and recalculate, and a refusal shows its message until it is mended", async () => {
    const page = await browser.openPreview();
    await showsNumber(
      page,
      "E3",
      runAnalysis("CENS.MEAN", [[30.363, 39.2597, 48.9161, 79.7756], [8.9488, 29.8294], [3, 23], "robust"]),
    );
    await page.mouse.click(500, 600);
    await type(page, "D20", '=CENSMEAN.CI(B2:B40,,,"gamma",90,"wald")');
    const upper = (first) =>
      runAnalysis("CENSMEAN.CI", [
        [first, 39.2597, 48.9161, 79.7756],
        [8.9488, 29.8294],
        [3, 23],
        "gamma",
        90,
        "wald",
      ])[1][4];
    await showsNumber(page, "H21", upper(30.363));
    await type(page, "B2", "60");
    await showsNumber(page, "H21", upper(60));
    await type(page, "B2", "2.O5");
    await page.getByText(/#VALUE! Cell 1 of values, "2.O5"/).waitFor();
    await type(page, "B2", "55");
    await showsNumber(page, "H21", upper(55));
    expect(await page.locator("#status").textContent()).toBe("");
    expect([page.errors, page.outside]).toEqual([[], []]);
  });

  test("a long range is read whole, with its formulas, spills, blanks and text", async () => {
    const page = await browser.openPreview();
    const results = Array.from({ length: 6000 }, (_, i) => (i % 3 ? 1 + (i % 97) : "<1"));
    const buffer = Buffer.from(Papa.unparse([["Lead"], ...results.map((result) => [result])]));
    await page.setInputFiles("#file", { name: "long.csv", mimeType: "text/csv", buffer });
    await wizardOn(page).sees(/6000 results/);
    const cells = {
      A5000: "=2*400",
      A6002: '=CENS.FILLDOWN({7;"";"1e3"})',
      C1: "=CENS.MEAN(A2:A6010)",
      C2: "=ROWS(A2:A6010)+ROWS({1;2})",
      C3: "=IF(ISERROR(CENS.MEAN(Gone!A1:A9)),1,0)",
      C4: "=IF(ISTEXT(A6004),1,0)",
    };
    await page.evaluate((all) => {
      const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
      for (const [address, formula] of Object.entries(all)) sheet.getRange(address).setFormula(formula);
    }, cells);
    await showsNumber(page, "C1", runAnalysis("CENS.MEAN", [[...results.with(4998, 800), 7, 7, 1000]]));
    await showsNumber(page, "C2", 6011);
    await showsNumber(page, "C3", 1);
    await page.getByText(/CENS.MEAN gave #VALUE! .*#REF!/).waitFor();
    await showsNumber(page, "C4", 1);
    expect([page.errors, page.outside]).toEqual([[], []]);
  });

  test("the spreadsheet's own formulas calculate, with their branches and their LAMBDAs", async () => {
    const page = await browser.openPreview();
    const answers = [
      ["=SUM(MAP({1,2,3},LAMBDA(x,x*x)))", 14],
      ["=REDUCE(1,{2,3,4},LAMBDA(a,b,a*b))", 24],
      ["=LAMBDA(x,y,x-y)(9,4)", 5],
      ["=LET(x,3,y,x+1,x*y)", 12],
      ["=IF(A1>20,1/0,IFERROR(1/0,7))", 7],
      ["=SUM(OFFSET(A1,1,0,2,1))", 29],
      ['=INDIRECT("A"&2)+1', 25],
      ["=SUM(IF(A1:A3>10,A1:A3,100))", 138],
      ["=SUM(IF(A1:A3>10,1))", 2],
      ["=SUM(IFERROR(IFERROR(1/(A1:A2-14),NA()),3))", 3.1],
    ];
    await page.evaluate((all) => {
      const sheet = window.univerAPI.getActiveWorkbook().create("Own", 20, 5);
      all.forEach(([formula], row) => sheet.getRange(row, 0).setFormula(formula));
    }, answers);
    for (const [row, [, answer]] of answers.entries()) await showsNumber(page, `A${row + 1}`, answer);
    expect(page.errors).toEqual([]);
  });

  test("a formula that an edit interrupts shows nothing made of half its arguments", async () => {
    const page = await browser.openPreview();
    const mean = (last) => runAnalysis("CENS.MEAN", [["ND", 2, 4, last], 1, null, "lognormal"]);
    await page.evaluate(() => {
      const sheet = window.univerAPI.getActiveWorkbook().create("Edited", 20, 5);
      window.univerAPI.getFormula().registerAsyncFunction("HELD", async (value) => (await window.hold?.(), value));
      sheet.getRange("A1:A4").setValues([["ND"], [2], [4], [90]]);
      sheet.getRange("C1").setFormula('=CENS.MEAN(HELD(A1:A4),1,,"lognormal")');
    });
    await showsNumber(page, "C1", mean(90));
    await page.evaluate(() => {
      const api = window.univerAPI;
      const sheet = api.getActiveWorkbook().getActiveSheet();
      const onCommand = (listener) => api.addEvent(api.Event.CommandExecuted, listener);
      window.shown = new Set();
      onCommand(() => window.shown.add(sheet.getRange("C1").getValue()));
      window.hold = () => {
        delete window.hold;
        sheet.getRange("A4").setValue(70);
        return new Promise((stopped) => onCommand(({ id }) => id.endsWith("calculation-stop") && stopped()));
      };
      sheet.getRange("A4").setValue(80);
    });
    await showsNumber(page, "C1", mean(70));
    const shown = await page.evaluate(() => [...window.shown]);
    expect(shown).toEqual([expect.closeTo(mean(90), 9), expect.closeTo(mean(70), 9)]);
    expect(await page.locator("#status").textContent()).not.toContain("CENS.MEAN");
    expect(page.errors).toEqual([]);
  });

  test("a report that is undone and redone comes back whole", async () => {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    await wizard.toQuestion();
    await wizard.toResult();
    const name = await wizard.writeReport();
    const written = await sheetNamed(page, name);
    await page.evaluate(async (sheet) => {
      let steps = 0;
      for (; (await window.workbook.sheetNames()).includes(sheet); steps++) await window.univerAPI.undo();
      for (; steps > 0; steps--) await window.univerAPI.redo();
      await window.workbook.calculated();
    }, name);
    expect(await sheetNamed(page, name)).toEqual(written);
  });

  test("a report on an untidy table has the pane's numbers", async () => {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    await page.setInputFiles("#file", {
      name: "wells.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(Papa.unparse(UNTIDY)),
    });
    await answerUntidy(wizard);
    await wizard.toQuestion();
    await wizard.pick("Summarise every");
    await wizard.toResult();
    const report = await sheetNamed(page, await wizard.writeReport());
    const wells = printed(report).filter((row) => typeof row[1] === "number");
    expect(wells.map((row) => row.slice(0, 3))).toEqual([
      ["MW-1", 4, 1],
      ["MW-2", 3, 0],
      ["MW-3", 2, 2],
    ]);
  });

  test("offers an invented programme, which the wizard screens", async () => {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    await page.getByRole("button", { name: "Example programme" }).click();
    await wizard.sees(/\d{3} results/);
    await wizard.toQuestion();
    expect(await wizard.toResult()).toContain("The standard is exceeded");
  });

  test.each([
    ["CSV", "wells.csv", async (rows) => Buffer.from(Papa.unparse(rows))],
    [
      "xlsx",
      "wells.xlsx",
      (rows) => writeXlsx(rows.map((row) => row.map((value) => (value === "" ? null : { value })))).toBuffer(),
    ],
  ])("a %s file goes through the wizard to a live report and its copy", async (_, name, encode) => {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    await page.setInputFiles("#file", {
      name,
      mimeType: "application/octet-stream",
      buffer: await encode(monitoringRows()),
    });
    await wizard.sees(/84 results/);
    await wizard.toQuestion();
    await wizard.pick("Summarise every");
    await wizard.toResult();
    const live = printed(await sheetNamed(page, await wizard.writeReport()));
    const mean = runAnalysis("CENS.MEAN", [
      monitoringRows()
        .slice(1, 15)
        .map((row) => row[4] || "<1"),
      null,
      null,
      "robust",
    ]);
    expect(live).toContainEqual(expect.arrayContaining(["=1+1", 'Lead "total"', 14, expect.closeTo(mean, 9)]));

    const copy = printed(await sheetNamed(page, await wizard.copyForSharing()));
    // Univer gives a formula's result to 12 digits.
    const asLive = (row) => row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(12)) : cell));
    expect(copy.slice(3, live.length).map(asLive)).toEqual(live.slice(3));
    expect([page.errors, page.outside]).toEqual([[], []]);
  });
});
