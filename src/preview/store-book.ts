// The preview's workbook, as a file is to hold it.
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { ISheetDrawingService, type ISheetImage } from "@univerjs/preset-sheets-drawing";
import { CellValueType, type ICellData, type Injector } from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import {
  type StoredBook,
  type StoredPicture,
  type StoredSheet,
  type Track,
  forEachCell,
  setValue,
  storedSheet,
  stylerOf,
} from "../report/xlsx/book";
import { range } from "../tables/area";
import { FUNCTION_NAMES } from "./files";
import { eachRow } from "./pacing";
import { fileStyle } from "./styles";
import { rectangleOf } from "./sheet-data";
import type { Book, Sheet, UniverWorkbook } from "./workbook";

function valueOf({ v, t, p }: ICellData): Cell {
  if (p?.body) return p.body.dataStream.replace(/\r\n$/, "").replace(/\r/g, "\n");
  if (v === undefined || v === null || v === "") return "";
  if (t === CellValueType.BOOLEAN) return Boolean(v);
  if (t === CellValueType.NUMBER && Number.isFinite(Number(v))) return Number(v);
  return t ? String(v) : v;
}

function picturesOn(book: Book, sheet: Sheet, injector: Injector): StoredPicture[] {
  const drawings = injector.get(ISheetDrawingService).getDrawingData(book.getId(), sheet.getSheetId());
  return (Object.values(drawings) as ISheetImage[]).map(({ source, axisAlignSheetTransform, transform }) => {
    if (!source?.startsWith("data:"))
      throw new Error(`A picture on "${sheet.getSheetName()}" is only a link, which a file cannot hold. Remove it.`);
    const { row, column, columnOffset: offsetX, rowOffset: offsetY } = axisAlignSheetTransform.from;
    const { width = 0, height = 0 } = transform ?? {};
    return { title: "", source, row, column, offsetX, offsetY, width, height };
  });
}

function layoutOf(sheet: Sheet, widest: number): Partial<StoredSheet> {
  const worksheet = sheet.getSheet();
  const { rowData, columnData, mergeData, freeze, showGridlines, defaultColumnWidth } = worksheet.getConfig();
  const rows = Object.entries(rowData).flatMap(([row, { h, ia, hd }]): [string, Track][] =>
    (h && !ia) || hd ? [[row, { size: ia ? undefined : h, hidden: !!hd }]] : [],
  );
  const columns = [...new Set([...Array(widest).keys(), ...Object.keys(columnData).map(Number)])].map((j) => [
    j,
    { size: columnData[j]?.w ?? defaultColumnWidth, hidden: !!columnData[j]?.hd },
  ]);
  return {
    merges: mergeData.map(rectangleOf),
    rows: Object.fromEntries(rows),
    columns: Object.fromEntries(columns),
    frozen: { rows: Math.max(0, freeze.ySplit), columns: Math.max(0, freeze.xSplit) },
    gridlines: showGridlines !== 0,
    hidden: sheet.isSheetHidden(),
    print: sheet.getCustomMetadata()?.print,
  };
}

async function storeSheet(
  book: Book,
  workbook: UniverWorkbook,
  sheet: Sheet,
  injector: Injector,
): Promise<StoredSheet> {
  const [worksheet, stored] = [sheet.getSheet(), storedSheet(sheet.getSheetName())];
  const spills = injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()]?.[sheet.getSheetId()];
  const setStyle = stylerOf(stored);
  const styles = book.getWorkbook().getStyles();
  const storeCell = (row: number, column: number, cell: ICellData): void => {
    const value = valueOf(cell);
    if (value !== "") setValue(stored, row, column, value);
    const layers = [worksheet.getColumnStyle(column), worksheet.getRowStyle(row), styles.getStyleByCell(cell)];
    if (layers.some(Boolean)) setStyle(row, column, fileStyle(Object.assign({}, ...layers)));
    const formula = (cell.f || cell.si) && sheet.getRange(row, column).getFormula();
    const spill = value !== "#SPILL!" && spills?.[row]?.[column];
    if (formula) stored.formulas.push({ formula, area: spill ? rectangleOf(spill) : range(row, column) });
  };
  const cells = worksheet.getCellMatrix().getMatrix();
  await eachRow(0, sheet.getMaxRows() - 1, (row) => {
    for (const column in cells[row]) if (cells[row][column]) storeCell(row, Number(column), cells[row][column]);
  });
  for (const { area } of stored.formulas) {
    const results = await workbook.read({ sheet: stored.name, area });
    forEachCell(area, (row, column) => setValue(stored, row, column, results[row - area.top][column - area.left]));
  }
  const widest = stored.values.reduce((most, row) => Math.max(most, row.length), 0);
  return { ...stored, ...layoutOf(sheet, widest), pictures: picturesOn(book, sheet, injector) };
}

export async function storeBook(book: Book, workbook: UniverWorkbook, injector: Injector): Promise<StoredBook> {
  const ids = book.getSheets().map((sheet) => sheet.getSheetId());
  const names = book.getDefinedNames().map((defined) => ({
    name: defined.getName(),
    formula: defined.getFormulaOrRefString(),
    sheet: defined.isWorkbookScope() ? undefined : ids.indexOf(defined.getLocalSheetId() ?? ""),
  }));
  const sheets: StoredSheet[] = [];
  for (const sheet of book.getSheets()) sheets.push(await storeSheet(book, workbook, sheet, injector));
  return {
    sheets,
    activeSheet: ids.indexOf(book.getActiveSheet().getSheetId()),
    names: names.filter(({ sheet }) => sheet !== -1),
    addIn: {
      // Whoever serves the preview on their own computer sideloads the add-in from there too.
      store: ["localhost", "127.0.0.1"].includes(location.hostname) ? "sideloaded" : "central",
      functions: FUNCTION_NAMES,
      settings: workbook.loadSettings(),
    },
  };
}
