const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { strFromU8, strToU8, unzipSync } = require("fflate");
const { readWorkbook } = require("../../src/files/xlsx");
const { ADD_IN_ID } = require("../../src/report/xlsx/add-in-parts");
const { storedSheet } = require("../../src/report/xlsx/book");
const { valuesOnly } = require("../../src/report/xlsx/values-only");
const { LIVE_NOTICE, VALUES_NOTICE } = require("../../src/report/sheet/marks");
const { storedFormula, typedFormula } = require("../../src/report/xlsx/formulas");
const { bundled } = require("../support/bundled");

const { readBook, writeBook } = bundled(
  'export * from "../../src/report/xlsx/read"; export * from "../../src/report/xlsx/write"',
);

const OURS = ["CENSMEAN.CI", "CENS.MEAN", "CENS.UCL"];
const area = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });
const TEXTS = [
  "=1+1",
  "+A1",
  "@x",
  "007",
  "1e3",
  "constructor",
  "__proto__",
  "a_x000D_b",
  "<v>0</v>&$1",
  "#N/A",
  "µ\r\u0001 ",
];

const BOOK = {
  sheets: [
    {
      ...storedSheet("Lab's <data>", [TEXTS, [1.5, true, "", 45000]]),
      styles: [{ format: "yyyy-mm-dd" }, { format: "0.00", fontWeight: "bold", backgroundColor: "#e8f0f8" }],
      styleAt: { 1: { 3: 0 }, 2: { 0: 1 } },
      rows: { 1: { hidden: true } },
      frozen: { rows: 1, columns: 0 },
    },
    {
      ...storedSheet("Report", [["Title"], ["Quantity", "Estimate"], ["Mean", 2.25], ["#VALUE!"]]),
      formulas: [
        { formula: "=CENSMEAN.CI('Lab''s <data>'!$A$2:$A$9)", area: area(1, 0, 2, 1) },
        { formula: "=CENS.MEAN(A2#)", area: area(3, 0) },
      ],
      merges: [area(0, 0, 0, 1)],
      rows: { 0: { size: 40, hidden: false }, 9: { size: 20, hidden: false } },
      columns: { 0: { size: 140, hidden: false }, 1: { size: 70, hidden: true } },
      pictures: [
        {
          title: "A & B",
          source: "data:image/png;base64,iVBORw==",
          row: 5,
          column: 1,
          offsetX: 8,
          offsetY: 0,
          width: 470,
          height: 300,
        },
      ],
      gridlines: false,
      print: { columns: 2, portrait: true, titles: { top: 1, bottom: 1 }, breaks: [5] },
    },
  ],
  activeSheet: 1,
  names: [{ name: "Lead", formula: "=Report!$B$3" }],
  addIn: { store: "sideloaded", functions: OURS, settings: { version: 2, key: 'Lead "total"\n<&>' } },
};

const bytesOf = async (book) => new Uint8Array(await (await writeBook(book)).arrayBuffer());
const partsOf = async (book) => unzipSync(await bytesOf(book));

test.each([
  ['=censmean.ci(A1:A9,,,"CENS.MEAN(")', '_xldudf_CENSMEAN_CI(A1:A9,,,"CENS.MEAN(")'],
  ["=ROWS('a (1)#'!$Z$5#)+SUM(B2#)", "ROWS(_xlfn.ANCHORARRAY('a (1)#'!$Z$5))+SUM(_xlfn.ANCHORARRAY(B2))"],
  [
    "=HSTACK(SORT(A:A),STDEV.S(B:B),ERROR.TYPE(#N/A))",
    "_xlfn.HSTACK(_xlfn._xlws.SORT(A:A),_xlfn.STDEV.S(B:B),ERROR.TYPE(#N/A))",
  ],
  ["=LET(x, Lead, y, {1,2}, x*y)", "_xlfn.LET(_xlpm.x, Lead, _xlpm.y, {1,2}, _xlpm.x*_xlpm.y)"],
])("%s is stored as Excel stores it, and comes back", (typed, stored) => {
  expect(storedFormula(typed, OURS)).toBe(stored);
  expect(typedFormula(stored, OURS).toUpperCase()).toBe(typed.toUpperCase());
});

describe("a saved workbook", () => {
  test("comes back whole", async () => {
    expect(readBook(await partsOf(BOOK), OURS)).toMatchObject(BOOK);
  });

  test("holds dynamic arrays with their results, and names the add-in and the functions that it uses", async () => {
    const parts = await partsOf(BOOK);
    const text = (path) => strFromU8(parts[path]);
    expect(text("xl/worksheets/sheet2.xml")).toMatch(
      /<c r="A2"[^>]* t="str" cm="1"><f t="array" ref="A2:B3">_xldudf_CENSMEAN_CI\([^<]+<\/f><v>Quantity<\/v>/,
    );
    expect(text("xl/worksheets/sheet2.xml")).toMatch(/<c r="B3"[^>]*><v>2.25<\/v>.*<c r="A4"[^>]* t="e"/);
    expect(text("xl/worksheets/sheet1.xml")).not.toContain("<f");
    expect(text("xl/metadata.xml")).toContain("XLDAPR");
    expect(text("xl/webextensions/webextension1.xml").match(/_xldudf_\w+/g)).toEqual([
      "_xldudf_CENSMEAN_CI",
      "_xldudf_CENS_MEAN",
    ]);
    expect(readFileSync(join(__dirname, "../../manifest.xml"), "utf8")).toContain(`<Id>${ADD_IN_ID}</Id>`);
  });

  test("gives another reader its results, with or without the formulas", async () => {
    for (const book of [BOOK, valuesOnly(BOOK)]) {
      const read = await readWorkbook(await bytesOf(book));
      const [data, report] = read.sheets ?? read;
      expect(data.grid[0].slice(0, 7)).toEqual(TEXTS.slice(0, 7));
      expect(report.grid[2]).toEqual(["Mean", 2.25]);
    }
  });

  test("of values has no formula, and no trace of the add-in", async () => {
    const parts = await partsOf(valuesOnly(BOOK));
    expect(
      Object.values(parts)
        .map((part) => strFromU8(part))
        .join(),
    ).not.toMatch(/<f[ >]|xldudf|webextension/);
    expect(readBook(parts, OURS)).toBeUndefined();
  });

  test("of values does not call a report live, and leaves out its workings", () => {
    const values = [["Title", "", "Workings"], ["Mean", 2, 2], [LIVE_NOTICE]];
    const { sheets } = valuesOnly({ ...BOOK, sheets: [{ ...storedSheet("Report", values), print: { columns: 2 } }] });
    expect(sheets[0].values).toEqual([["Title", ""], ["Mean", 2], [VALUES_NOTICE]]);
  });

  test("is not read whole once it counts days from 1904, which would shift its dates", async () => {
    const parts = await partsOf(BOOK);
    parts["xl/workbook.xml"] = strToU8(strFromU8(parts["xl/workbook.xml"]).replace("<workbookPr", '$& date1904="1"'));
    expect(() => readBook(parts, OURS)).toThrow("1904");
  });

  test("is refused where Excel could not open it", async () => {
    const sheets = [storedSheet("Notes", [["", "x".repeat(40_000)]])];
    await expect(writeBook({ ...BOOK, sheets })).rejects.toThrow('text in B1 of "Notes" is longer');
  });
});
