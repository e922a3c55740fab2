// The wizard under the real Office.js, with what it writes read back from the simulated host.
const { runAnalysis } = require("../../src/analyses");
const VERSION_1 = require("../taskpane/saved-version-1.json");
const VERSION_2 = require("../taskpane/saved-version-2.json");
const { describeInBrowser, wizardOn } = require("./harness");
const { errorsIn, printed, rowStarting } = require("./report-cells");
const { UNTIDY, answerUntidy, monitoringRows } = require("./wizard-data");

const SHEET = "Bob's lab data";
const MONITORING = { sheets: [{ name: SHEET, rows: monitoringRows(), at: "B3" }], selection: "C9" };
const LEAD = [["Lead"], [1.2], ["<0.5"], [3.4], [2.2], [0.9], [5.1]];
const lead = (sheet = {}) => ({ sheets: [{ name: "Data", rows: LEAD, ...sheet }] });

const host = (page, method, ...args) => page.evaluate(([name, given]) => window.host[name](...given), [method, args]);
const formulaWith = ({ formulas }, name) => formulas.find((formula) => formula.startsWith(`=${name}(`));

describeInBrowser("the wizard in the simulated Excel", (browser) => {
  async function open(setup, options) {
    const page = await browser.openInExcel(setup, options);
    return { page, wizard: wizardOn(page) };
  }

  async function toReport({ page, wizard }, ask) {
    await wizard.toQuestion();
    await ask?.();
    const text = await wizard.toResult();
    const name = await wizard.writeReport();
    const report = await host(page, "sheet", name);
    expect(errorsIn(report)).toEqual([]);
    expect(page.errors).toEqual([]);
    expect(await host(page, "nestedFormulas")).toEqual([]);
    return { text, report, name };
  }

  test("the example reaches a live report with charts, and a values-only copy", async () => {
    const { page, wizard } = await open({});
    await wizard.button("Insert example").click();
    await wizard.sees("30 results: 4 measured, 23 between LOD and LOQ, 3 below LOD");
    const { text, report, name } = await toReport({ page, wizard });
    expect(name).toBe("Mean report");
    expect(text).toMatch(/The mean is 20.8 µg\/kg.*between 15.6 µg\/kg and 33.6/);
    expect(formulaWith(report, "CENSMEAN.CI")).toMatch(
      /^=CENSMEAN.CI\('CensKit example'!\$B\$2:INDEX\('CensKit example'!\$B:\$B,\$\w\$6\),,,"robust",95/,
    );
    expect(report.values.flat().join(" ")).toMatch(
      /need the CensKit add-in.*Skovgaard.*CensKit \d+\.\d+\.\d+, random seed 1/,
    );
    expect(report.charts.map(({ series }) => series.map(({ name }) => name))).toEqual([
      ["Observed", "Fitted"],
      ["Observed", "Fitted"],
    ]);
    expect(report.pictures).toEqual([expect.stringMatching(/^iVBORw0KGgo/)]);

    const copy = await host(page, "sheet", await wizard.copyForSharing());
    expect(copy.formulas).toEqual([]);
    expect(printed(copy).slice(3, printed(report).length)).toEqual(printed(report).slice(3));
    expect(copy.values.flat().join(" ")).toContain("=CENSMEAN.CI('CensKit example'!$B$2:$B$31,");
    expect(await host(page, "sheet", name)).toEqual(report);
  });

  test.each([
    ["Summarise every analyte", /Of 6 groups, 6 have a mean/, "=CENS.SUMMARY("],
    ["Compare groups", /The groups differ.*South tends to be above =1\+1/s, "=CENS.GROUPS("],
    ["Look for a trend", /Kendall's tau.*per year/s, "=CENS.KENDALL("],
    ["Compare with a limit", /\(UCL\).*\(UTL\)/s, "=CENS.UCL("],
    ["Plan a study", /would detect the difference \d+% of the time/, "=INDEX(CENS.POWER("],
  ])("%s, on a long table", async (question, reading, formula) => {
    const opened = await open(MONITORING);
    await opened.wizard.sees(/84 results/);
    const before = await host(opened.page, "sheet", SHEET);
    const { text, report } = await toReport(opened, () => opened.wizard.pick(question));
    expect(text).toMatch(reading);
    expect(report.formulas.some((written) => written.startsWith(formula))).toBe(true);
    expect(await host(opened.page, "sheet", SHEET)).toEqual(before);
  });

  test("the report's numbers are those of the picked rows, and labels stay text", async () => {
    const opened = await open(MONITORING);
    const { page, wizard } = opened;
    const { text, report } = await toReport(opened, async () => {
      await wizard.pick("Compare with a limit");
      await wizard.choose("Well", "=1+1");
      await wizard.fill("Limit", "4");
    });
    const values = monitoringRows()
      .slice(1, 15)
      .map((row) => row[4] || "<1");
    const [, chance] = runAnalysis("CENS.EXCEED", [values, 4, null, null, "robust"])[1];
    expect(rowStarting(report, "P(X > 4)")[1]).toBeCloseTo(chance, 10);
    expect(text).toContain(`exceeds 4 is ${(100 * chance).toPrecision(3)}%`);
    expect(report.values[0][0]).toBe('Comparison of Lead "total", =1+1 with the limit of 4');

    await wizard.button("Back").click();
    await wizard.pick("Compare groups");
    expect(await wizard.toResult()).toContain("<b>North</b>");
    await wizard.writeReport();
    const copy = await host(page, "sheet", await wizard.copyForSharing());
    expect(copy.formulas).toEqual([]);
    expect(copy.values.flat()).toEqual(expect.arrayContaining(["=1+1", "<b>North</b>", "=1+1 vs South"]));
  });

  test("the report's formulas skip the rows, and fill down the names, that the pane does", async () => {
    const opened = await open(lead({ rows: UNTIDY }));
    await answerUntidy(opened.wizard);
    const { report } = await toReport(opened, () => opened.wizard.pick("Summarise every"));
    expect(["MW-1", "MW-2", "MW-3"].map((well) => rowStarting(report, well)[1])).toEqual([4, 3, 2]);
    expect(rowStarting(report, "MW-1")[6]).toBeCloseTo(
      runAnalysis("CENS.MEAN", [[1.2, "<0.5", 3.4, 2.1], null, null, "robust"]),
      10,
    );
    expect(rowStarting(report, "Trip blank")).toBeUndefined();
    expect(report.values[1][0]).toContain('These rows are left out: "Mean", "Trip blank".');
  });

  test("pooled wells get a caution, and a well with only nondetects gets bounds", async () => {
    const opened = await open(lead({ rows: UNTIDY }));
    const { wizard } = opened;
    await answerUntidy(wizard);
    await wizard.toQuestion();
    await wizard.pick("Compare with a limit");
    await wizard.fill("Limit", "0.1");
    expect(await wizard.toResult()).toMatch(
      /\(UCL\).*pooled over Well, which has 3.*below the lowest detection limit/s,
    );
    await wizard.button("Back").click();
    await wizard.choose("Well", "MW-3");
    await wizard.fill("Limit", "2");
    expect(await wizard.toResult()).toMatch(/both results are at or below 2 mg\/L.*is below 0.75 mg\/L/s);
    expect(rowStarting(await host(opened.page, "sheet", await wizard.writeReport()), "Limit")[1]).toBe(0.75);
  });

  test("leaving out nondetects that have no limit gets a caution", async () => {
    const { wizard } = await open(lead({ rows: [...LEAD, ["ND"]] }));
    await wizard.pane.getByRole("checkbox", { name: "Leave these rows out" }).check();
    await wizard.toQuestion();
    expect(await wizard.toResult()).toContain("Leaving nondetects out makes every estimate too high");
  });

  test("a colleague opens the saved analysis and gets the same numbers, bootstrap included", async () => {
    const { page, wizard } = await open(lead());
    await wizard.toQuestion();
    await wizard.button("Statistical options").click();
    await wizard.choose("Distribution", "The best fitting");
    await wizard.choose("Interval", "Bootstrap");
    await wizard.fill("Seed", "42");
    const mine = await wizard.toResult();
    const colleague = await open({
      ...lead(),
      selection: "H20",
      settings: await page.evaluate(() => window.host.settings),
    });
    await colleague.wizard.button("Write report").waitFor();
    const tables = (text) => text.slice(text.indexOf("The mean is"), text.indexOf("Methods"));
    expect(tables(await colleague.wizard.textOnceDrawn())).toBe(tables(mine));
  });

  test("an analysis stored in format 1 opens with its numbers", async () => {
    const { wizard } = await open({
      sheets: VERSION_1.sheets,
      settings: { censkit: JSON.stringify(VERSION_1.settings) },
    });
    await wizard.sees(VERSION_1.reading);
    expect(await wizard.pane.innerText()).toContain("saved in the workbook");
  });

  test.each(VERSION_2.settings.reports)("$report, stored in format 2, opens with its numbers", async (current) => {
    const { wizard } = await open({
      sheets: VERSION_2.sheets,
      settings: { censkit: JSON.stringify({ ...VERSION_2.settings, current }) },
    });
    await wizard.sees(VERSION_2.readings[current.report]);
    expect(await wizard.pane.innerText()).toContain("saved in the workbook");
  });

  test("a newer release's analysis is left as it is", async () => {
    const settings = { censkit: JSON.stringify({ version: 99 }) };
    const opened = await open({ ...lead(), settings });
    await opened.wizard.sees("a newer CensKit wrote it");
    await toReport(opened);
    expect(await opened.page.evaluate(() => window.host.settings)).toEqual(settings);
  });

  test("a problem selects its cell, and stops the wizard until it is mended", async () => {
    const { page, wizard } = await open({
      ...lead({ rows: [...LEAD, ["2.O5"], [45_296]], at: "C2", formats: { C10: "d-mmm" } }),
      selection: "C3",
    });
    await wizard.sees("is a date");
    await wizard.button("C9").click();
    await wizard.button("Next").click();
    await wizard.sees("Mend the cells");
    expect(await host(page, "selection")).toBe("Data!C9");
    await host(page, "type", "Data", "C9", 2.05);
    await host(page, "type", "Data", "C10", "'[1-5]");
    await wizard.button("Read again").click();
    await wizard.sees("8 results: 6 measured");
  });

  test("an open question must be answered, and an edit after reading is noticed", async () => {
    const { page, wizard } = await open(
      lead({
        rows: [
          ["Lead", "Status"],
          [1, 1],
          [3.5, 0],
          [4.5, 0],
          [7, 0],
        ],
      }),
    );
    await wizard.button("Next").click();
    await wizard.sees("Answer the questions");
    await wizard.pick("It is a nondetect");
    await wizard.sees("4 results: 3 measured, 1 below a limit");
    await wizard.toQuestion();
    await wizard.toResult();
    await host(page, "type", "Data", "A3", 99);
    await wizard.button("Write report").click();
    await wizard.sees("The table has changed");
    expect(await host(page, "sheetNames")).toEqual(["Data"]);
  });

  test("in a decimal-comma locale, typed limits take commas and formulas take points", async () => {
    const opened = await open({
      ...lead({ rows: [["HHCB"], [30.363], ["39,2597"], [48.9161], [79.7756]] }),
      decimalSeparator: ",",
    });
    const { wizard } = opened;
    await wizard.button("Type limits and counts").click();
    for (const [label, text] of [
      ["LOD", "8,9488"],
      ["LOQ", "29,8294"],
      ["Count below LOD", "3"],
      ["Count from LOD to LOQ", "23"],
    ]) {
      await wizard.pane.getByLabel(label, { exact: true }).pressSequentially(text);
    }
    await wizard.sees("30 results: 4 measured");
    const { text, report } = await toReport(opened);
    expect(text).toContain("The mean is 20,8.");
    expect(formulaWith(report, "CENSMEAN.CI")).toContain(",{8.9488,29.8294},{3,23},");
  });

  test("a whole-column selection on a protected sheet is trimmed and read", async () => {
    const { report } = await toReport(await open({ ...lead({ isProtected: true }), selection: "A:A" }));
    expect(formulaWith(report, "CENSMEAN.CI")).toContain("('Data'!$A$2:INDEX(");
    expect(report.values[1][0]).toContain("Data: sheet Data, A1:A7.");
  });

  test("a sheet of 100,000 rows", async () => {
    const results = runAnalysis("CENS.SAMPLE", ["weibull", [10, 1.5], 5, 100_000]);
    const opened = await open(
      lead({ rows: [["Site", "Lead"], ...results.map(([result], i) => [`Site ${i % 3}`, result])] }),
    );
    await opened.wizard.sees(/100000 results/);
    const { text } = await toReport(opened, async () => {
      await opened.wizard.button("Statistical options").click();
      await opened.wizard.choose("Distribution", "The best fitting");
    });
    expect(text).toMatch(/The mean is 9\.0\d\./);
    expect(text).toMatch(/The fit was not tested/);
  });

  test("cell-edit mode and a protected workbook are explained, and a failure leaves no sheet", async () => {
    const { page, wizard } = await open(lead());
    await wizard.toQuestion();
    await wizard.toResult();
    for (const [state, message] of [
      [{ editing: true }, "Excel is editing a cell"],
      [{ editing: false, failOn: "AddImage" }, "Excel could not do this"],
    ]) {
      await page.evaluate((changes) => void Object.assign(window.host, changes), state);
      await wizard.button("Write report").click();
      await wizard.sees(message);
      expect(await host(page, "sheetNames")).toEqual(["Data"]);
    }
    const locked = await open({ ...lead(), structureProtected: true });
    await locked.wizard.toQuestion();
    await locked.wizard.toResult();
    await locked.wizard.button("Write report").click();
    await locked.wizard.sees("is protected");
  });

  test("a chart that Excel will not make becomes a picture", async () => {
    const opened = await open(lead());
    await opened.page.evaluate(() => void (window.host.failOn = "SetXAxisValues"));
    const { report } = await toReport(opened);
    expect([report.charts.length, report.pictures.length]).toEqual([0, 3]);
  });

  test("long work shows progress and can be cancelled", async () => {
    const { page, wizard } = await open(
      lead({ rows: [["Lead"], ...runAnalysis("CENS.SAMPLE", ["gamma", [1, 3], 1, 400])] }),
    );
    await wizard.toQuestion();
    await wizard.button("Statistical options").click();
    await wizard.choose("Distribution", "Gamma");
    await wizard.fill("Resamples", "100000");
    const started = page.waitForEvent("worker");
    await wizard.button("Next").click();
    const worker = await started;
    const closed = new Promise((resolve) => worker.on("close", resolve));
    expect(await page.getByRole("progressbar").isVisible()).toBe(true);
    await wizard.button("Cancel").click();
    await Promise.all([closed, wizard.sees("Step 2 of 3")]);
  });

  test("the reference inserts a working example, and never over a cell", async () => {
    const { page, wizard } = await open(lead());
    await page.getByRole("tab", { name: "Formulas" }).click();
    await page.getByRole("searchbox").fill("tolerance");
    await wizard.button("Insert this example").click();
    await wizard.sees("A1 is not empty");
    await host(page, "select", "Data", "D1");
    await wizard.button("Insert this example").click();
    await wizard.sees("The example is in D1");
    expect((await host(page, "sheet", "Data")).values[1].slice(3, 5)).toEqual(["UTL", expect.any(Number)]);
  });
});
