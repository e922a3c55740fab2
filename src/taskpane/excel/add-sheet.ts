import type { Cell } from "../../cells/cell";
import { range } from "../../tables/area";
import { columnLetters } from "../../tables/layout";
import type { SheetPlan, Style } from "../../report/sheet-plan";
import { run } from "./errors";
import { addFigure } from "./figures";
import { type OnSheet, POINTS_PER_PIXEL, blocksOf, rangeOf } from "./ranges";

/** Excel parses what is written as if it were typed. After an apostrophe it is text, be it "=1+1" or "1-5". */
function asEntered(cell: Cell): Cell {
  return typeof cell === "string" && cell !== "" ? `'${cell}` : (cell ?? "");
}

export async function addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }> {
  // On its own, so that a failure here can never delete a sheet that had the name before.
  await run(async (context) => {
    context.workbook.worksheets.add(plan.name);
    await context.sync();
  });
  const onSheet: OnSheet = (work) =>
    run(async (context) => {
      await work(context.workbook.worksheets.getItem(plan.name), context);
      await context.sync();
    });
  try {
    await onSheet((sheet) => format(sheet, plan));
    const blocks = plan.constants.flatMap(({ row, column, values }) =>
      blocksOf(range(row, column, row + values.length - 1, column + values[0].length - 1)).map((area) => ({
        area,
        values: values.slice(area.top - row, area.bottom - row + 1).map((cells) => cells.map(asEntered)),
      })),
    );
    const small = blocks.filter(({ values }) => values.length === 1);
    for (const batch of [small, ...blocks.filter((block) => !small.includes(block)).map((block) => [block])]) {
      await onSheet((sheet) => batch.forEach(({ area, values }) => (rangeOf(sheet, area).values = values)));
    }
    await onSheet((sheet) =>
      plan.formulas.forEach(({ row, column, formula }) => (rangeOf(sheet, range(row, column)).formulas = [[formula]])),
    );
    let nativeCharts = 0;
    for (const [i, figure] of plan.figures.entries())
      if (await addFigure(onSheet, figure, `Figure ${i + 1}`)) nativeCharts++;
    // Page setup goes through the printer's driver, and a report is whole without it.
    const { printedColumns } = plan;
    if (printedColumns) await onSheet((sheet) => setUpPage(sheet, printedColumns)).catch(() => undefined);
    await onSheet((sheet) => sheet.activate());
    return { nativeCharts };
  } catch (error) {
    await removeSheet(plan.name, error as Error);
    throw error;
  }
}

async function removeSheet(name: string, cause: Error): Promise<void> {
  try {
    // The failure may be that the user started to edit a cell, so the removal waits for that to end.
    await Excel.run({ delayForCellEdit: true }, async (context) => {
      context.workbook.worksheets.getItem(name).delete();
      await context.sync();
    });
  } catch {
    throw new Error(`${cause.message} The unfinished sheet "${name}" could not be removed; delete it.`, { cause });
  }
}

function format(sheet: Excel.Worksheet, { columnWidths, rowHeights, styles, printedColumns }: SheetPlan): void {
  columnWidths.forEach(
    (width, column) => (rangeOf(sheet, range(0, column)).format.columnWidth = width * POINTS_PER_PIXEL),
  );
  for (const { area, style } of styles) applyStyle(rangeOf(sheet, area), style);
  for (const { row, height } of rowHeights) rangeOf(sheet, range(row, 0)).format.rowHeight = height * POINTS_PER_PIXEL;
  if (printedColumns) sheet.showGridlines = false;
}

function setUpPage(sheet: Excel.Worksheet, printedColumns: number): void {
  sheet.pageLayout.orientation = "Landscape";
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
  sheet.pageLayout.setPrintArea(`A:${columnLetters(printedColumns - 1)}`);
}

function applyStyle(
  cells: Excel.Range,
  { bold, size, color, fill, wrap, merge, indent, align, numberFormats }: Style,
): void {
  if (merge) cells.merge();
  if (bold) cells.format.font.bold = true;
  if (size) cells.format.font.size = size;
  if (color) cells.format.font.color = color;
  if (fill) cells.format.fill.color = fill;
  if (align) cells.format.horizontalAlignment = align === "left" ? "Left" : "Right";
  if (indent) cells.format.indentLevel = 1;
  if (numberFormats) cells.numberFormat = numberFormats;
  if (wrap) {
    cells.format.wrapText = true;
    cells.format.verticalAlignment = "Top";
  }
}
