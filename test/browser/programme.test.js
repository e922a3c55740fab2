const Papa = require("papaparse");
const { programmeRows } = require("../../src/report/example-programme");
const { studyOf } = require("../support/studies");
const { describeInBrowser, wizardOn } = require("./harness");

const WIDE = [
  ["Site", "Sample type", "Zinc", "Zinc flag", "Tin", "Tin flag"],
  ...Array.from({ length: 20 }, (_, i) => [
    i < 10 ? "Upstream" : "Downstream",
    i === 4 ? "Field blank" : "Normal",
    ...[(i < 10 ? 10 : 40) + ((7 * i) % 10) / 2, i === 2 ? "<" : ""],
    ...(i % 3 === 0 ? [1, "<"] : [1.5 + (i % 5), ""]),
  ]),
];

/** The table of verdicts without its notes, on whichever sheet the formula has spilled. */
async function spilled(page, result) {
  const find = async ([rows, width]) => {
    for (const sheet of window.univerAPI.getActiveWorkbook().getSheets()) {
      const name = sheet.getSheetName();
      const values = await window.workbook.read({ sheet: name, area: await window.workbook.usedArea(name) });
      const top = values.findIndex((row) => row.includes("Verdict") && row.includes("Detects"));
      const right = values[top]?.indexOf("Note");
      if (top >= 0) return values.slice(top, top + rows).map((row) => row.slice(right - width, right));
    }
  };
  for (let waited = 0; waited < 400; waited++) {
    const table = await page.evaluate(find, [result.length, result[0].length - 1]);
    if (table) return table;
    await page.waitForTimeout(100);
  }
  throw new Error("No sheet ever showed the table.");
}

const rounded = (rows) => rows.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toPrecision(6) : cell)));

describeInBrowser("a whole programme in the preview", (browser) => {
  test.each([
    ["screen", programmeRows()],
    ["contrast", WIDE],
  ])("takes three clicks to a live %s with the pane's numbers", async (question, rows) => {
    const page = await browser.openPreview();
    const wizard = wizardOn(page);
    const buffer = Buffer.from(Papa.unparse(rows));
    await page.setInputFiles("#file", { name: "programme.csv", mimeType: "text/csv", buffer });
    await wizard.sees("Sheet programme");
    await wizard.toQuestion();
    await wizard.toResult();
    await wizard.writeReport();
    const [{ result }] = (await studyOf(rows, { question })).blocks;
    expect(rounded(await spilled(page, result))).toEqual(rounded(result.map((row) => row.slice(0, -1))));
    expect(page.errors).toEqual([]);
  });
});
