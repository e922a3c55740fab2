// Adds what a sheet's data cannot hold: formulas that calculate, and pictures.
import type { ICellData } from "@univerjs/presets";
import type { SheetPlan } from "../report/sheet-plan";
import type { StoredPicture } from "../report/xlsx/book";
import { turn } from "../tables/pace";
import type { Sheet } from "./workbook";

type Entry = SheetPlan["formulas"][number] & { sheet: Sheet };

/** Univer parses all new formulas at one go, and a long table has hundreds of checksums. */
const FORMULAS_IN_A_BATCH = 90;

/** Each batch waits for a calculation, and a user's own column may hold thousands of formulas. */
const MOST_BATCHES = 10;

const CALLS_ADD_IN = /\bCENS[\w.]*\(/;

/** The add-in's formulas come last and together, so that none is calculated twice. */
function batchesOf(entries: Entry[]): Entry[][] {
  const waiting: Entry[] = [];
  const ours: Entry[] = [];
  for (const entry of entries) (CALLS_ADD_IN.test(entry.formula) ? ours : waiting).push(entry);
  const size = Math.max(FORMULAS_IN_A_BATCH, Math.ceil(waiting.length / MOST_BATCHES));
  const batches = [];
  while (waiting.length > size) batches.push(waiting.splice(0, size));
  const last = [...waiting, ...ours];
  return last.length > 0 ? [...batches, last] : batches;
}

export async function enterFormulas(entries: Entry[], calculated: () => Promise<void>): Promise<void> {
  for (const [i, batch] of batchesOf(entries).entries()) {
    if (i > 0) await calculated();
    const bySheet = new Map<Sheet, Record<number, Record<number, ICellData>>>();
    for (const { sheet, row, column, formula } of batch) {
      const cells = bySheet.get(sheet) ?? {};
      (cells[row] ??= {})[column] = { f: formula };
      bySheet.set(sheet, cells);
    }
    for (const [sheet, cells] of bySheet) sheet.getRange(0, 0).setValues(cells);
    await turn();
  }
}

export async function addPicture(sheet: Sheet, picture: Omit<StoredPicture, "title">): Promise<void> {
  const { source, row, column, offsetX, offsetY, width, height } = picture;
  const image = sheet.newOverGridImage().setSource(source, "BASE64" as never);
  const placed = image.setRow(row).setColumn(column).setColumnOffset(offsetX).setRowOffset(offsetY);
  sheet.insertImages([await placed.setWidth(width).setHeight(height).buildAsync()]);
  await turn();
}

export async function enliven(sheet: Sheet, plan: SheetPlan, calculated: () => Promise<void>): Promise<void> {
  const entries = plan.formulas.map((cell) => ({ ...cell, sheet }));
  await enterFormulas(entries, calculated);
  // Univer's charts are not open source, so every figure is its picture.
  for (const { png, row, left, width, height } of plan.figures) {
    let [column, offsetX] = [0, left];
    for (; offsetX >= plan.columnWidths[column]; column++) offsetX -= plan.columnWidths[column];
    const source = `data:image/png;base64,${png}`;
    await addPicture(sheet, { source, row, column, offsetX, offsetY: 0, width, height });
  }
}
