// Our areas, cells and planned sheets, as Univer's data.
import {
  BorderStyleTypes,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IRange,
  type IStyleData,
  type IWorksheetData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import type { SheetPlan, Style } from "../report/sheet-plan";
import type { Rectangle } from "../tables/area";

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
