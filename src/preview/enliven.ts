import type { ICellData } from "@univerjs/presets";
import type { SheetPlan } from "../report/sheet-plan";
import { turn } from "../tables/pace";
import type { Sheet } from "./workbook";

/** Univer parses all new formulas at one go, and a long table has hundreds of checksums. */
const FORMULAS_IN_A_BATCH = 90;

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
export async function enliven(sheet: Sheet, plan: SheetPlan, calculated: () => Promise<void>): Promise<void> {
  for (const [i, batch] of batchesOf(plan.formulas).entries()) {
    if (i > 0) await calculated();
    const formulas: Record<number, Record<number, ICellData>> = {};
    for (const { row, column, formula } of batch) (formulas[row] ??= {})[column] = { f: formula };
    sheet.getRange(0, 0).setValues(formulas);
    await turn();
  }
  // Univer's charts are not open source, so every figure is its picture.
  for (const { png, row, left, width, height } of plan.figures) {
    let [column, offset] = [0, left];
    for (; offset >= plan.columnWidths[column]; column++) offset -= plan.columnWidths[column];
    const image = sheet.newOverGridImage().setSource(`data:image/png;base64,${png}`, "BASE64" as never);
    sheet.insertImages([
      await image.setRow(row).setColumn(column).setColumnOffset(offset).setWidth(width).setHeight(height).buildAsync(),
    ]);
    await turn();
  }
}
