// A file's sheets, put into Univer.
import type { FUniver, ICellData, IWorksheetData } from "@univerjs/presets";
import { emptyPlan } from "../report/sheet-plan";
import { type StoredBook, type StoredSheet, type Track, forEachCell, setValue } from "../report/xlsx/book";
import { turn } from "../tables/pace";
import { addPicture, enterFormulas } from "./enliven";
import { eachRow } from "./pacing";
import { univerStyle } from "./styles";
import { constant, sheetData, univerRange } from "./sheet-data";
import type { Book, Sheet } from "./workbook";

function tracks<Data>(sizes: Record<number, Track>, convert: (size: number) => Data): Record<number, Data> {
  return Object.fromEntries(
    Object.entries(sizes).map(([at, { size, hidden }]) => [at, { ...(size && convert(size)), hd: Number(!!hidden) }]),
  ) as Record<number, Data>;
}

/** All but the cells. */
function frameOf(sheet: StoredSheet): Partial<IWorksheetData> {
  const empty = sheetData(emptyPlan(sheet.name));
  const styled = Object.entries(sheet.styleAt).map(([row, cells]) => [+row + 1, Number(Object.keys(cells).at(-1)) + 1]);
  const { rows, columns } = sheet.frozen;
  return {
    ...empty,
    rowCount: (empty.rowCount ?? 0) + Math.max(sheet.values.length, styled.at(-1)?.[0] ?? 0),
    columnCount:
      (empty.columnCount ?? 0) +
      [...sheet.values.map((row) => row.length), ...styled.map(([, width]) => width)].reduce(
        (x, y) => Math.max(x, y),
        0,
      ),
    showGridlines: Number(sheet.gridlines),
    hidden: Number(!!sheet.hidden),
    mergeData: sheet.merges.map(univerRange),
    rowData: tracks(sheet.rows, (h) => ({ h, ia: 0 })),
    columnData: tracks(sheet.columns, (w) => ({ w })),
    freeze: { ySplit: rows, xSplit: columns, startRow: rows || -1, startColumn: columns || -1 },
    custom: { print: sheet.print },
  };
}

/** Straight into the sheet's matrix: a command would copy every cell several times, at one go. */
async function fill(book: Book, sheet: Sheet, stored: StoredSheet): Promise<void> {
  // Stored results would stand in the way of the spills.
  for (const { area } of stored.formulas) forEachCell(area, (row, column) => setValue(stored, row, column, ""));
  const cells = sheet.getSheet().getCellMatrix().getMatrix() as Record<number, Record<number, ICellData>>;
  await turn();
  await eachRow(0, stored.values.length - 1, (row) =>
    stored.values[row].forEach((value, column) => {
      if (value !== "" && value !== null) (cells[row] ??= {})[column] = constant(value);
    }),
  );
  const ids = stored.styles.map((style) => book.getWorkbook().getStyles().setValue(univerStyle(style)));
  for (const [row, styles] of Object.entries(stored.styleAt))
    for (const [column, style] of Object.entries(styles)) ((cells[+row] ??= {})[+column] ??= {}).s = ids[style];
  await turn();
}

/** A sheet of values, beside those that the workbook has. `whileEmpty` is for work that walks every cell of the workbook. */
export async function addTable(book: Book, stored: StoredSheet, whileEmpty: () => Promise<void>): Promise<void> {
  const frame = frameOf(stored);
  await turn();
  const sheet = book.create(stored.name, frame.rowCount as number, frame.columnCount as number, { sheet: frame });
  await turn();
  await whileEmpty();
  await fill(book, sheet, stored);
  sheet.refreshCanvas();
}

/** With its sheets and settings, for `fillBook`. */
export function emptyBook(api: FUniver, { sheets, addIn }: StoredBook): Book {
  const ids = sheets.map((_, i) => `sheet-${i}`);
  return api.createWorkbook({
    name: "CensKit preview",
    sheetOrder: ids,
    sheets: Object.fromEntries(sheets.map((sheet, i) => [ids[i], { ...frameOf(sheet), id: ids[i] }])),
    custom: { censkit: addIn?.settings },
  });
}

export async function fillBook(
  book: Book,
  { sheets, activeSheet, names }: StoredBook,
  calculated: () => Promise<void>,
): Promise<void> {
  const made = book.getSheets();
  for (const [i, sheet] of sheets.entries()) await fill(book, made[i], sheet);
  for (const { name, formula, sheet } of names)
    (sheet === undefined ? book : made[sheet]).insertDefinedName(name, formula);
  const entries = sheets.flatMap(({ formulas }, i) =>
    formulas.map(({ area, formula }) => ({ sheet: made[i], row: area.top, column: area.left, formula })),
  );
  await enterFormulas(entries, calculated);
  for (const [i, { pictures }] of sheets.entries()) for (const picture of pictures) await addPicture(made[i], picture);
  book.setActiveSheet(made[activeSheet] ?? made[0]).refreshCanvas();
}
