const { describeInBrowser, wizardOn } = require("./harness");

const DUST = [
  ["Worker", "Date", "Wood dust (mg/m3)", "OEL"],
  ...[1.4, "<0.4", 2.2, 0.9, "<0.4", 2.6].map((result, i) => ["ABC"[i % 3], `2025-0${i + 1}-12`, result, 3]),
];

// Counted from 1904, 42369 is 1 January 2020.
const NITRATE = [
  ["Date", "Nitrate (mg/L)"],
  ...Array.from({ length: 16 }, (_, i) => [42_369 + 183 * i, 30 + 25 * (i % 2) - i + ((i * 7) % 3) / 2]),
];

describeInBrowser("exposures and trends in the simulated Excel", (browser) => {
  async function reportOn(rows, setup, ask) {
    const page = await browser.openInExcel({ sheets: [{ name: "Data", rows }], ...setup });
    const wizard = wizardOn(page);
    await wizard.toQuestion();
    await ask?.(wizard);
    const text = await wizard.toResult();
    await wizard.writeReport();
    const report = await page.evaluate(async () => window.host.sheet((await window.host.sheetNames()).at(-1)));
    expect(report.values.flat().filter((cell) => /^#[A-Z]/.test(cell))).toEqual([]);
    expect(page.errors).toEqual([]);
    return { text, report };
  }

  test("a table with an OEL reaches its verdict with no choice made", async () => {
    const { text, report } = await reportOn(DUST);
    expect(text).toContain("Not compliant under EN 689, against the limit of 3 mg/m3.");
    expect(report.formulas.join()).toContain("CENS.EXPOSURE(");
    expect(report.values.flat()).toContain("Not compliant");
  });

  test("a seasonal trend in a workbook that counts from 1904", async () => {
    const { text, report } = await reportOn(NITRATE, { date1904: true }, async (wizard) => {
      await wizard.pick("Look for a trend");
      await wizard.choose("Seasons", "Each quarter");
    });
    expect(text).toMatch(/falling.*per year.*Sampled from 2020-01-01/s);
    expect(report.formulas.join()).toMatch(/CENS\.KENDALL\(.*"quarter".*"year",1904\)/);
  });
});
