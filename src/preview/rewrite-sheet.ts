// Empties a sheet and fills it again. Univer lays the sheet out after each command, so the commands are few and small.
import { AddWorksheetMergeCommand, SetColWidthCommand, SetRowHeightCommand } from "@univerjs/preset-sheets-core";
import type { FUniver, ICellData, IRange, IWorksheetData } from "@univerjs/presets";
import { turn } from "../tables/pace";
import type { Sheet } from "./workbook";

const CELLS_IN_A_COMMAND = 2000;

type Cells = Record<number, Record<number, ICellData>>;

/** Blocks of whole rows, each cell as `value` gives it. A cell for which that is undefined is left out. */
function blocksOf(cells: Cells, value: (cell: ICellData) => ICellData | undefined, size: number): Cells[] {
  const blocks: Cells[] = [];
  let count = Infinity;
  for (const row in cells) {
    const kept = Object.entries(cells[row]).flatMap(([column, cell]) => {
      const made = cell && value(cell);
      return made ? [[column, made]] : [];
    });
    if (kept.length === 0) continue;
    if (count >= size) count = 0;
    if (count === 0) blocks.push({});
    blocks[blocks.length - 1][row] = Object.fromEntries(kept);
    count += kept.length;
  }
  return blocks;
}

async function setBlocks(sheet: Sheet, blocks: Cells[]): Promise<void> {
  for (const block of blocks) {
    await turn();
    sheet.getRange(0, 0).setValues(block);
  }
  await turn();
}

const EMPTY: ICellData = { v: null, t: null, p: null, f: null, si: null, s: null, custom: null };

const cellsOf = (sheet: Sheet): Cells => sheet.getSheet().getCellMatrix().getMatrix() as Cells;

/** All together, so that none is calculated from a half-empty sheet. */
export function dropFormulas(sheet: Sheet): Promise<void> {
  return setBlocks(
    sheet,
    blocksOf(cellsOf(sheet), ({ f, si }) => (f || si ? EMPTY : undefined), Infinity),
  );
}

async function empty(sheet: Sheet): Promise<void> {
  await dropFormulas(sheet);
  sheet.deleteImages(sheet.getImages());
  await turn();
  sheet.getRange(0, 0, sheet.getMaxRows(), sheet.getMaxColumns()).breakApart();
  await setBlocks(
    sheet,
    blocksOf(cellsOf(sheet), () => EMPTY, CELLS_IN_A_COMMAND),
  );
}

/** For each size, the runs of neighbouring rows or columns that have it. */
function runsBySize(count: number, sizeAt: (at: number) => number): Map<number, [first: number, last: number][]> {
  const runs = new Map<number, [number, number][]>();
  for (let at = 0; at < count; at++) {
    const own = runs.get(sizeAt(at)) ?? [];
    const last = own.at(-1);
    if (last?.[1] === at - 1) last[1] = at;
    else own.push([at, at]);
    runs.set(sizeAt(at), own);
  }
  return runs;
}

async function layOut(api: FUniver, sheet: Sheet, data: Partial<IWorksheetData>): Promise<void> {
  const execute = async (id: string, parameters: object): Promise<void> => {
    await turn();
    const target = { unitId: sheet.getWorkbook().getUnitId(), subUnitId: sheet.getSheetId() };
    if (!(await api.executeCommand(id, { ...target, ...parameters })))
      throw new Error(`The sheet "${data.name}" could not be laid out. If it is protected, unprotect it.`);
  };
  sheet.setRowCount(Math.max(sheet.getMaxRows(), data.rowCount as number));
  await turn();
  sheet.setColumnCount(Math.max(sheet.getMaxColumns(), data.columnCount as number));
  const [rows, columns] = [sheet.getMaxRows(), sheet.getMaxColumns()];
  const whole: IRange = { startRow: 0, endRow: rows - 1, startColumn: 0, endColumn: columns - 1 };
  const heightAt = (row: number): number => data.rowData?.[row]?.h ?? (data.defaultRowHeight as number);
  const widthAt = (column: number): number => data.columnData?.[column]?.w ?? (data.defaultColumnWidth as number);
  for (const [value, runs] of runsBySize(rows, heightAt)) {
    const ranges = runs.map(([startRow, endRow]) => ({ ...whole, startRow, endRow }));
    await execute(SetRowHeightCommand.id, { ranges, value });
  }
  for (const [value, runs] of runsBySize(columns, widthAt)) {
    const ranges = runs.map(([startColumn, endColumn]) => ({ ...whole, startColumn, endColumn }));
    await execute(SetColWidthCommand.id, { ranges, value });
  }
  if (data.mergeData?.length)
    await execute(AddWorksheetMergeCommand.id, { selections: data.mergeData, defaultMerge: true });
  await turn();
  sheet.setCustomMetadata(data.custom);
  if (data.freeze) sheet.setFreeze(data.freeze);
  else sheet.cancelFreeze();
}

/** Leaves the sheet as one newly made from `data` would be. */
export async function rewriteSheet(api: FUniver, sheet: Sheet, data: Partial<IWorksheetData>): Promise<void> {
  await empty(sheet);
  await layOut(api, sheet, data);
  await setBlocks(
    sheet,
    blocksOf(data.cellData as Cells, (cell) => cell, CELLS_IN_A_COMMAND),
  );
}
