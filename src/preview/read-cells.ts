// Reads Univer's cells from their store. Its own getValues also formats each one, which takes seconds on a long table.
import { CellValueType } from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import type { Aspect } from "../report/workbook";
import type { Rectangle } from "../tables/area";
import { eachRow } from "./pacing";
import type { Sheet } from "./workbook";

function readerOf(sheet: Sheet, what: Aspect): (row: number, column: number) => Cell {
  const worksheet = sheet.getSheet();
  const matrix = worksheet.getCellMatrix();
  return (row, column) => {
    const stored = matrix.getValue(row, column);
    if (what === "numberFormat")
      return (
        (typeof stored?.s === "string" ? worksheet.getStyleDataByHash(stored.s) : stored?.s)?.n?.pattern || "General"
      );
    if (what === "formulas" && (stored?.f || stored?.si)) return sheet.getRange(row, column).getFormula();
    // A spill's cells and rich text are not stored as values.
    if (stored?.p) return sheet.getRange(row, column).getValue() ?? stored.p.body?.dataStream.trimEnd() ?? "";
    const isStored = stored?.f || (stored?.v ?? "") !== "";
    const cell = isStored ? stored : worksheet.getCell(row, column);
    if (cell?.t === CellValueType.BOOLEAN) return Boolean(cell.v);
    // getCell gives a spilled number as it is formatted.
    return (isStored || (cell?.v ?? "") === "" ? cell?.v : sheet.getRange(row, column).getValue()) ?? "";
  };
}

export async function readCells(
  sheet: Sheet,
  { top, left, bottom, right }: Rectangle,
  what: Aspect,
): Promise<Cell[][]> {
  const cellAt = readerOf(sheet, what);
  const rows: Cell[][] = [];
  await eachRow(top, bottom, (row) => {
    const cells = new Array<Cell>(right - left + 1);
    for (let column = left; column <= right; column++) cells[column - left] = cellAt(row, column);
    rows.push(cells);
  });
  return rows;
}

/** Univer's own data range leaves out cells that only a spill fills. */
export async function usedAreaOf(sheet: Sheet): Promise<Rectangle> {
  const matrix = sheet.getSheet().getCellMatrix().getMatrix();
  const area = { top: 0, left: 0, bottom: 0, right: 0 };
  let hasFormulas = false;
  await eachRow(0, sheet.getMaxRows() - 1, (row) => {
    for (const column in matrix[row]) {
      [area.bottom, area.right] = [row, Math.max(area.right, Number(column))];
      hasFormulas ||= Boolean(matrix[row][column]?.f);
    }
  });
  const isFilled = async (cells: Rectangle): Promise<boolean> =>
    hasFormulas && (await readCells(sheet, cells, "values")).some((row) => row.some((cell) => cell !== ""));
  while (await isFilled({ ...area, left: area.right + 1, right: area.right + 1 })) area.right++;
  while (await isFilled({ ...area, top: area.bottom + 1, bottom: area.bottom + 1 })) area.bottom++;
  return area;
}
