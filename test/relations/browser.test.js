// The questions in the pane, with the report's formulas worked out by a spreadsheet engine.
const Papa = require("papaparse");
const { describeInBrowser, wizardOn } = require("../browser/harness");
const { formula } = require("../support/tables");

const lab = (x, limit) => (x < limit ? `<${limit}` : Number(x.toPrecision(3)));
const WELLS = Array.from({ length: 16 }, (_, i) => {
  const level = Math.exp(2 - i / 8 + Math.sin(7 * i) / 2);
  return {
    Well: `W${i + 1}`,
    Depth: i === 3 ? "" : 2 * i,
    Copper: lab(level, 2),
    Zinc: lab(3 * level * Math.exp(Math.cos(5 * i) / 2), 5),
  };
});
const LONG = [
  ["Well", "Analyte", "Result", "Depth"],
  ...["Copper", "Zinc"].flatMap((analyte) => WELLS.map((well) => [well.Well, analyte, well[analyte], well.Depth])),
];
const column = (name) => WELLS.map((well) => well[name]);
const SUMS = formula(
  "CENS.ROWSUMS",
  WELLS.map(({ Copper, Zinc }) => [Copper, Zinc]),
  null,
  null,
  "close",
);
const tick = (wizard, name) => wizard.pane.getByRole("checkbox", { name, exact: true }).last().check();

const CASES = [
  [
    "Find what explains",
    (wizard) => tick(wizard, "Depth"),
    formula("CENS.REGRESS", column("Copper"), column("Depth"))[2][1],
  ],
  ["See whether two go", () => undefined, formula("CENS.CORREL", column("Copper"), column("Zinc"))[1][1]],
  [
    "Add up analytes",
    async (wizard) => {
      await wizard.choose("Then, with each sample's sum", "Find what explains the results");
      await tick(wizard, "Depth");
    },
    formula("CENS.REGRESS", SUMS, column("Depth"))[2][1],
  ],
];

async function toReport(page, question, ask) {
  const wizard = wizardOn(page);
  await wizard.sees(/32 results/);
  await wizard.toQuestion();
  await wizard.pick(question);
  await ask(wizard);
  await wizard.toResult();
  return wizard.writeReport();
}

describeInBrowser("the relations", (browser) => {
  test.each(CASES)("%s, in the simulated Excel", async (question, ask, wanted) => {
    const page = await browser.openInExcel({ sheets: [{ name: "Data", rows: LONG }] });
    const name = await toReport(page, question, ask);
    const { values } = await page.evaluate((sheet) => window.host.sheet(sheet), name);
    expect(values.flat()).toContainEqual(expect.closeTo(wanted, 9));
    expect(page.errors).toEqual([]);
  });

  test("a question about sums, in the preview", async () => {
    const [question, ask, wanted] = CASES[2];
    const page = await browser.openPreview();
    await page.setInputFiles("#file", {
      name: "wells.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(Papa.unparse(LONG)),
    });
    const values = await page.evaluate(
      async (sheet) => window.workbook.read({ sheet, area: await window.workbook.usedArea(sheet) }),
      await toReport(page, question, ask),
    );
    expect(values.flat()).toContainEqual(expect.closeTo(wanted, 9));
  });
});
