const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const writeXlsx = require("write-excel-file/node").default;
const { readFile } = require("../../src/files/read-file");

const WANTED = [
  ["Site", "Blei (µg/l)"],
  ["Süd – 1", "<0.5"],
  ["007", 1.25],
  ["B", 1234.5],
];
const CLEAN = "Site,Blei (µg/l)\nSüd – 1,<0.5\n007,1.25\nB,1234.5";
const gridOf = async (bytes, options) => (await readFile(Buffer.from(bytes), options)).sheets[0].grid;
const xlsx = (rows) =>
  writeXlsx(rows.map((row) => row.map((value) => (typeof value === "object" ? value : { value })))).toBuffer();

test.each([
  ["plain UTF-8", CLEAN],
  ["a byte-order mark and CRLF", `\ufeff${CLEAN.replace(/\n/g, "\r\n")}`],
  ["old Mac line ends", CLEAN.replace(/\n/g, "\r")],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16 big-endian without one", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(CLEAN.replace("–", "\x96"), "latin1")],
  [
    "one line in another encoding",
    Buffer.concat([Buffer.from("Site,Blei (µg/l)\n", "latin1"), Buffer.from(CLEAN.slice(17))]),
  ],
  ["tabs", CLEAN.replace(/,/g, "\t")],
  ["semicolons and decimal commas", "Site;Blei (µg/l)\nSüd – 1;<0,5\n007;1,25\nB;1.234,5"],
  ["quoted decimal commas", 'Site,Blei (µg/l)\nSüd – 1,"<0,5"\n007, "1,25"\nB,"1234,5"'],
  ["a declared separator", `sep=|\n${CLEAN.replace(/,/g, "|")}`],
])("%s", async (_, bytes) => expect(await gridOf(bytes)).toEqual(WANTED));

test("xlsx, where a date stays a date", async () => {
  expect(
    await gridOf(await xlsx([...WANTED, ["C", { value: new Date(Date.UTC(2024, 0, 5)), format: "yyyy-mm-dd" }]])),
  ).toEqual([...WANTED, ["C", "2024-01-05"]]);
});

test.each([
  ["an error", 't="e"><f>VLOOKUP(A2,D:E,2,0)</f><v>#N/A</v>', "#N/A"],
  ["a pasted error", 't="e"><v>#DIV/0!</v>', "#DIV/0!"],
  ["a formula with an empty value", "><f>A1*2</f><v></v>", "#NOT CALCULATED"],
  ["a shared formula with no value", 't="n"><f t="shared" si="0"/>', "#NOT CALCULATED"],
  ["a text formula with no value", 't="str"><f>IF(A1>1,"U","")</f>', "#NOT CALCULATED"],
  ["a formula that gives empty text", 't="str"><f>IF(A1>1,"U","")</f><v/>', ""],
  ["a formula that gives a number", "><f>A1*2</f><v>3</v>", 3],
])("xlsx, with %s", async (_, xml, wanted) => {
  const parts = unzipSync(await xlsx(WANTED));
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(/<c r="B3".*?<\/c>/, `<c r="B3" ${xml}</c>`));
  expect(await gridOf(zipSync(parts))).toEqual(WANTED.with(2, ["007", wanted]));
});

test("xlsx whose rows and cells have no addresses", async () => {
  const parts = unzipSync(await xlsx(WANTED));
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(/ r="(?!A2|3)\w+"/g, ""));
  expect(await gridOf(zipSync(parts))).toEqual(WANTED);
});

test("a semicolon within one field of every row is no separator", async () => {
  const rows = [1, 2, 3, 4].map((i) => `W${i},&mu;g/L,${i},2,3`);
  expect((await gridOf(["Well,Unit,Pb,Cu,Zn", ...rows].join("\n")))[1]).toEqual(["W1", "&mu;g/L", 1, 2, 3]);
});

test("a long file reads the same with and without a quoted field far down", async () => {
  const lines = Array.from({ length: 30_000 }, (_, i) => (i % 999 ? `W${i % 7}, 1.${i % 1000}5,,<0.5` : ""));
  const fileWith = (last) => ["Well,Pb,Note,Cd", ...lines, last, ""].join("\n");
  const plain = await gridOf(fileWith("A,2.125,x"));
  expect(plain.slice(1, 3)).toEqual([
    ["", "", "", ""],
    ["W1", 1.15, "", "<0.5"],
  ]);
  expect(plain[30_001]).toEqual(["A", 2.125, "x", ""]);
  expect(JSON.stringify(await gridOf(fileWith('"A",2.125,"x"'))) === JSON.stringify(plain)).toBe(true);
  expect((await gridOf("Well,Pb\nA,2.125", { decimal: "comma" }))[1]).toEqual(["A", 2125]);
});

test("one column with decimal commas is not split in two", async () => {
  expect(await gridOf("Lead\n1,5\n<0,5\n12")).toEqual([["Lead"], [1.5], ["<0.5"], [12]]);
});

test("a doubtful number is settled by the whole file, or by the option, or left for a message", async () => {
  expect((await gridOf("Pb;Zn\n1,234;2,5"))[1]).toEqual([1.234, 2.5]);
  expect((await gridOf("Pb;Zn\n1,234;2"))[1]).toEqual(["1,234", 2]);
  expect((await gridOf("Pb;Zn\n<1,234;2", { decimal: "point" }))[1]).toEqual(["<1234", 2]);
});

test("names that a number would merge stay apart", async () =>
  expect((await gridOf("Well,Pb\n1.1,2\n1.10,3")).map(([well]) => well)).toEqual(["Well", 1.1, "1.10"]));

test.each([
  ["an empty file", () => " \n", /empty/],
  ["an open quote", () => 'Site,Pb\n"A,1\nB,2', /Row 2 .* quotation mark/],
  ["an old workbook", () => [0xd0, 0xcf, 0x11, 0xe0, 0], /old \.xls/],
  ["a broken workbook", () => [0x50, 0x4b, 3, 4, 9, 9], /not a readable xlsx/],
  ["one number or two", () => "1,5\n2,5", /one number or two/],
  ["points that may be thousands marks", () => "Site;Pb\nA;1.250\nB;980", /"1.250" is ambiguous.*--decimal/],
  ["a qualifier that is only a format", () => xlsx([["Pb"], [{ value: 0.5, format: '0.0" U"' }]]), /number format/],
  ["a sign that is only a format", () => xlsx([["Pb"], [{ value: 0.5, format: '"<"0.0' }]]), /number format/],
])("%s is refused with its cause", async (_, make, message) => expect(gridOf(await make())).rejects.toThrow(message));

/** The bytes of a text in a code page of one byte a letter. */
function encoded(text, encoding) {
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return [...text].map((letter) => letters.indexOf(letter));
}

test.each([
  ["windows-1250", "Stanowisko;Wskaźnik;Wartość\nŁódź;Ołów;1\nKraków;Miedź;2\nPoznań;Rtęć;3"],
  ["windows-1251", "Пункт;Показатель;Значение\nРека Волга;Свинец;1\nОзеро;Медь;2"],
  ["windows-1253", "Σταθμός;Παράμετρος;Τιμή\nΠοταμός;Μόλυβδος;1"],
  ["windows-1252", "Prøvested;Stoff;Verdi\nBjørkelva;Kvikksølv;1\nÅsvær;Bly;2"],
  ["windows-1252", "Site;Unit;Result\nA;µg/L;1\nB;°C;2"],
])("the code page %s is detected", async (encoding, text) => {
  const { sheets, assumedEncoding } = await readFile(Buffer.from(encoded(text, encoding)));
  expect([assumedEncoding, sheets[0].grid.map((row) => row.join(";")).join("\n")]).toEqual([encoding, text]);
});

test("a long file is read in parts, which no quoted line break confuses", async () => {
  const grid = await gridOf(`Note,Pb\n${'"a\nb\nc\nd\ne\nf\ng",1.5\n'.repeat(30_000)}end,2`);
  expect([grid.length, new Set(grid.map(String)).size]).toEqual([30_002, 3]);
});

async function edited(rows, part, from, to) {
  const parts = unzipSync(await xlsx(rows));
  expect(strFromU8(parts[part])).toMatch(from);
  parts[part] = strToU8(strFromU8(parts[part]).replace(from, to));
  return Buffer.from(zipSync(parts));
}

test.each(["1", "true"])('a workbook with date1904="%s" keeps its dates', async (spelling) => {
  const rows = [["Date"], [{ value: new Date(Date.UTC(2020, 0, 4)), format: "yyyy-mm-dd" }]];
  const bytes = await edited(
    rows,
    "xl/workbook.xml",
    /(<workbookPr\b[^>]*>)?(<bookViews|<sheets)/,
    `<workbookPr date1904="${spelling}"/>$2`,
  );
  expect(await readFile(bytes)).toMatchObject({ date1904: true, sheets: [{ grid: [["Date"], ["2024-01-05"]] }] });
});

test("a format that shows a sign does no harm while no number has it", async () => {
  const rows = [["Pb"], [{ value: 0.5, format: '"<"0.00' }]];
  await expect(gridOf(await xlsx(rows))).rejects.toThrow("cell A2");
  expect(await gridOf(await edited(rows, "xl/worksheets/sheet1.xml", / s="\d+"/g, ""))).toEqual([["Pb"], [0.5]]);
});
