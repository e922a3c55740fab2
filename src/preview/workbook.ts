// Univer behind the wizard's interface.
import { InsertSheetCommand } from "@univerjs/preset-sheets-core";
import {
  BorderStyleTypes,
  CellValueType,
  type FUniver,
  HorizontalAlign,
  type ICellData,
  type IRange,
  type IStyleData,
  type IWorksheetData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import type { Rectangle } from "../tables/area";
import type { Aspect, ExcelTable, Workbook } from "../report/workbook";
import type { Place } from "../tables/area";
import { type SheetPlan, type Style, heightRuns } from "../report/sheet-plan";
import { pacer, turn } from "../tables/pace";
import { readCells, usedAreaOf } from "./read-cells";

export type Book = NonNullable<ReturnType<FUniver["getActiveWorkbook"]>>;
export type Sheet = ReturnType<Book["getActiveSheet"]>;

/** In a narrower column Univer shows a number in scientific notation, where Excel would round it. */
const NUMBER_WIDTH = 132;

/** Univer's sheets have a fixed size, and a formula needs room to spill. */
const SPARE = { rows: 1200, columns: 26 };

const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };

export function univerRange({ top, left, bottom, right }: Rectangle): IRange {
  return { startRow: top, startColumn: left, endRow: bottom, endColumn: right };
}

export function rectangleOf({ startRow, startColumn, endRow, endColumn }: IRange): Rectangle {
  return { top: startRow, left: startColumn, bottom: endRow, right: endColumn };
}

export function constant(cell: Cell): ICellData {
  if (typeof cell === "boolean") return { v: Number(cell), t: CellValueType.BOOLEAN };
  return { v: cell, t: typeof cell === "number" ? CellValueType.NUMBER : CellValueType.STRING };
}

function univerStyle({ bold, size, color, fill, wrap, indent, align, rule }: Style, pattern = "General"): IStyleData {
  return {
    ...(bold && { bl: 1 }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(wrap && { tb: WrapStrategy.WRAP, vt: VerticalAlign.TOP }),
    ...(indent && { pd: { l: 10 } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(rule && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: rule } } } }),
    ...(pattern !== "General" && { n: { pattern } }),
  };
}

export function sheetData(plan: SheetPlan): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  let [lastRow, lastColumn] = [0, 0];
  const cellAt = (row: number, column: number): ICellData => {
    [lastRow, lastColumn] = [Math.max(lastRow, row), Math.max(lastColumn, column)];
    return ((cellData[row] ??= {})[column] ??= {});
  };
  for (const { row, column, values } of plan.constants) {
    values.forEach((cells, i) =>
      cells.forEach(
        (cell, j) => cell === "" || cell === null || Object.assign(cellAt(row + i, column + j), constant(cell)),
      ),
    );
  }
  for (const { area, style } of plan.styles) {
    for (let row = area.top; row <= area.bottom; row++) {
      for (let column = area.left; column <= area.right; column++)
        cellAt(row, column).s = {
          ...(cellAt(row, column).s as IStyleData),
          ...univerStyle(style, style.numberFormats?.[row - area.top][column - area.left]),
        };
    }
  }
  return {
    name: plan.name,
    cellData,
    rowCount: lastRow + SPARE.rows,
    columnCount: Math.max(lastColumn, plan.columnWidths.length) + SPARE.columns,
    defaultRowHeight: 20,
    defaultColumnWidth: NUMBER_WIDTH,
    showGridlines: plan.printedColumns ? 0 : 1,
    ...(plan.frozenRows && {
      freeze: { xSplit: 0, ySplit: plan.frozenRows, startRow: plan.frozenRows, startColumn: -1 },
    }),
    custom: plan.printedColumns
      ? {
          print: {
            columns: plan.printedColumns,
            rows: plan.printedRows,
            portrait: plan.portrait,
            titles: plan.printTitles,
            breaks: plan.pageBreaks,
          },
        }
      : undefined,
    mergeData: plan.styles.filter(({ style }) => style.merge).map(({ area }) => univerRange(area)),
    columnData: Object.fromEntries(plan.columnWidths.map((w, column) => [column, { w }])),
    rowData: Object.fromEntries(plan.rowHeights.map(({ row, height }) => [row, { h: height, ia: 0 }])),
  };
}

/** Univer parses all new formulas at one go, and a long table has hundreds of checksums. */
const FORMULAS_IN_A_BATCH = 90;

const CALCULATION_MS = 600_000;

const CALLS_ADD_IN = /\bCENS[\w.]*\(/;

/** The add-in's formulas come last and together, so that none is calculated twice. */
function batchesOf(formulas: SheetPlan["formulas"]): SheetPlan["formulas"][] {
  const waiting: SheetPlan["formulas"] = [];
  const ours: SheetPlan["formulas"] = [];
  for (const cell of formulas) (CALLS_ADD_IN.test(cell.formula) ? ours : waiting).push(cell);
  const batches = [];
  while (waiting.length > FORMULAS_IN_A_BATCH) batches.push(waiting.splice(0, FORMULAS_IN_A_BATCH));
  const last = [...waiting, ...ours];
  return last.length > 0 ? [...batches, last] : batches;
}

/** Adds what a sheet's data cannot hold: formulas that calculate, and pictures. */
async function enliven(sheet: Sheet, plan: SheetPlan, calculated: () => Promise<void>): Promise<void> {
  for (const [i, batch] of batchesOf(plan.formulas).entries()) {
    if (i > 0) await calculated();
    const formulas: Record<number, Record<number, ICellData>> = {};
    for (const { row, column, formula } of batch) (formulas[row] ??= {})[column] = { f: formula };
    sheet.getRange(0, 0).setValues(formulas);
  }
  // Univer's charts are not open source, so every figure is its picture.
  for (const { png, row, left, width, height } of plan.figures) {
    let [column, offset] = [0, left];
    for (; offset >= plan.columnWidths[column]; column++) offset -= plan.columnWidths[column];
    const image = sheet.newOverGridImage().setSource(`data:image/png;base64,${png}`, "BASE64" as never);
    sheet.insertImages([
      await image.setRow(row).setColumn(column).setColumnOffset(offset).setWidth(width).setHeight(height).buildAsync(),
    ]);
  }
}

export class UniverWorkbook implements Workbook {
  readonly hasHstack = true;
  readonly hasSpillReferences = false;
  readonly hasCharts = false;

  constructor(
    private readonly book: Book,
    private readonly api: FUniver,
  ) {}

  readonly calculated = (): Promise<void> => this.api.getFormula().onCalculationResultApplied(CALCULATION_MS);

  async selection(): Promise<Place> {
    const sheet = this.book.getActiveSheet();
    return {
      sheet: sheet.getSheetName(),
      area: rectangleOf((sheet.getActiveRange() ?? sheet.getRange(0, 0)).getRange()),
    };
  }

  async sheetNames(): Promise<string[]> {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async usedArea(name: string): Promise<Rectangle | undefined> {
    return usedAreaOf(this.sheet(name));
  }

  async read({ sheet, area }: Place, what: Aspect = "values"): Promise<Cell[][]> {
    return readCells(this.sheet(sheet), area, what);
  }

  async hiddenRows({ sheet, area }: Place): Promise<number[]> {
    const worksheet = this.sheet(sheet).getSheet();
    const hidden: number[] = [];
    for (let row = area.top; row <= area.bottom; row++) if (!worksheet.getRowVisible(row)) hidden.push(row);
    return hidden;
  }

  /** Univer's open-source core has no Tables. */
  async tableAt(): Promise<ExcelTable | undefined> {
    return undefined;
  }

  async select({ sheet, area }: Place): Promise<void> {
    const active = this.book.setActiveSheet(this.sheet(sheet));
    active.getRange(univerRange(area)).activate();
    active.scrollToCell(Math.max(0, area.top - 5), Math.max(0, area.left - 3));
  }

  async addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }> {
    const data = sheetData(plan);
    await turn();
    const pause = pacer();
    // Not by `create`, whose deep copy of a long report holds up the page.
    this.api.syncExecuteCommand(InsertSheetCommand.id, { unitId: this.book.getId(), sheet: data });
    const sheet = this.book.getSheets().at(-1) as Sheet;
    try {
      await pause();
      this.book.setActiveSheet(sheet);
      await pause();
      await enliven(sheet, plan, this.calculated);
    } catch (error) {
      this.book.deleteSheet(sheet);
      throw error;
    }
    return { nativeCharts: 0 };
  }

  async rewriteSheet(plan: SheetPlan): Promise<void> {
    const [sheet, data] = [this.sheet(plan.name), sheetData(plan)];
    const whole = (): ReturnType<Sheet["getRange"]> => sheet.getRange(0, 0, sheet.getMaxRows(), sheet.getMaxColumns());
    this.book.setActiveSheet(sheet);
    sheet.deleteImages(sheet.getImages());
    whole().breakApart();
    sheet.clear();
    sheet.setRowCount(Math.max(sheet.getMaxRows(), data.rowCount as number));
    sheet.setColumnCount(Math.max(sheet.getMaxColumns(), data.columnCount as number));
    sheet.setRowHeightsForced(0, sheet.getMaxRows(), data.defaultRowHeight as number);
    for (const { top, bottom, height } of heightRuns(plan)) sheet.setRowHeightsForced(top, bottom - top + 1, height);
    plan.columnWidths.forEach((width, column) => sheet.setColumnWidth(column, width));
    for (const area of data.mergeData ?? []) sheet.getRange(area).merge();
    sheet.getRange(0, 0).setValues(data.cellData as Record<number, Record<number, ICellData>>);
    sheet.setCustomMetadata(data.custom);
    if (data.freeze) sheet.setFreeze(data.freeze);
    else sheet.cancelFreeze();
    await enliven(sheet, plan, this.calculated);
  }

  async removeSheet(name: string): Promise<void> {
    const sheet = this.book.getSheetByName(name);
    if (sheet) this.book.deleteSheet(sheet);
  }

  async writeValues({ sheet, area }: Place, values: Cell[][]): Promise<void> {
    this.sheet(sheet)
      .getRange(univerRange(area))
      .setValues(values.map((row) => row.map(constant)));
  }

  async writeFormula({ sheet, area }: Place, formula: string): Promise<void> {
    this.sheet(sheet).getRange(area.top, area.left).setFormula(formula);
  }

  loadSettings(): unknown {
    return this.book.getCustomMetadata()?.censkit;
  }

  async saveSettings(censkit: object): Promise<void> {
    this.book.setCustomMetadata({ censkit });
  }

  /** Univer always writes a point. */
  async decimalSeparator(): Promise<string> {
    return ".";
  }

  /** A file's dates are moved to the 1900 system as it is read. */
  async date1904(): Promise<boolean> {
    return false;
  }

  private sheet(name: string): Sheet {
    const sheet = this.book.getSheetByName(name);
    if (!sheet) throw new Error("That sheet no longer exists. Click in your table, and choose Use selection.");
    return sheet;
  }
}
