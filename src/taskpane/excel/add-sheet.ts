import type { Cell } from "../../cells/cell";
import { type SheetPlan, type Style, heightRuns } from "../../report/sheet-plan";
import { addressOf, range } from "../../tables/area";
import { columnLetters } from "../../tables/layout";
import { run } from "./errors";
import { addFigure } from "./figures";
import { type OnSheet, POINTS_PER_PIXEL, blocksOf, rangeOf } from "./ranges";

/** Keeps a request well under the 5 MB that Excel on the web allows. */
const STEPS_PER_REQUEST = 300;
const LARGE_BLOCK = 100;

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

type Step = (sheet: Excel.Worksheet) => unknown;

/** Excel parses what is written as if it were typed. After an apostrophe it is text, be it "=1+1" or "1-5". */
export function asEntered(cell: Cell): Cell {
  return typeof cell === "string" && cell !== "" ? `'${cell}` : (cell ?? "");
}

function onSheetNamed(name: string): OnSheet {
  return (work) =>
    run(async (context) => {
      await work(context.workbook.worksheets.getItem(name), context);
      await context.sync();
    });
}

export async function addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }> {
  // On its own, so that a failure here can never delete a sheet that had the name before.
  await run(async (context) => {
    context.workbook.worksheets.add(plan.name);
    await context.sync();
  });
  try {
    return await fill(plan);
  } catch (error) {
    await removeUnfinished(plan.name, error as Error);
    throw error;
  }
}

export async function rewriteSheet(plan: SheetPlan): Promise<void> {
  const onSheet = onSheetNamed(plan.name);
  await onSheet((sheet) => {
    const cells = sheet.getRange();
    cells.unmerge();
    cells.clear();
    cells.format.useStandardHeight = true;
    cells.format.useStandardWidth = true;
    sheet.freezePanes.unfreeze();
  });
  // Some hosts count charts among the shapes, so the shapes are listed once the charts are gone.
  for (const kind of ["charts", "shapes"] as const) await onSheet((sheet, context) => removeAll(sheet[kind], context));
  await fill(plan);
}

async function removeAll(
  drawings: Excel.ChartCollection | Excel.ShapeCollection,
  context: Excel.RequestContext,
): Promise<void> {
  drawings.load("items/id");
  await context.sync();
  for (const drawing of drawings.items) drawing.delete();
}

async function fill(plan: SheetPlan): Promise<{ nativeCharts: number }> {
  const onSheet = onSheetNamed(plan.name);
  const [small, large]: Step[][] = [[], []];
  for (const { row, column, values } of plan.constants) {
    for (const area of blocksOf(range(row, column, row + values.length - 1, column + values[0].length - 1))) {
      const cells = values.slice(area.top - row, area.bottom - row + 1);
      (cells.length > LARGE_BLOCK ? large : small).push(
        (sheet) => (rangeOf(sheet, area).values = cells.map((line) => line.map(asEntered))),
      );
    }
  }
  const formulas = plan.formulas.map(
    ({ row, column, formula }): Step =>
      (sheet) =>
        (rangeOf(sheet, range(row, column)).formulas = [[formula]]),
  );
  const perform = async (steps: readonly Step[], atOnce: number): Promise<void> => {
    for (let i = 0; i < steps.length; i += atOnce)
      await onSheet((sheet) => steps.slice(i, i + atOnce).forEach((step) => step(sheet)));
  };
  await perform([...formatting(plan), ...small], STEPS_PER_REQUEST);
  await perform(large, 1);
  await perform(formulas, STEPS_PER_REQUEST);
  let nativeCharts = 0;
  for (const [i, figure] of plan.figures.entries())
    if (await addFigure(onSheet, figure, `Figure ${i + 1}`)) nativeCharts++;
  // Page setup goes through the printer's driver, and a report is whole without it.
  if (plan.printedColumns) await onSheet((sheet) => setUpPage(sheet, plan)).catch(() => undefined);
  await onSheet((sheet) => sheet.activate());
  return { nativeCharts };
}

async function removeUnfinished(name: string, cause: Error): Promise<void> {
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

function formatting(plan: SheetPlan): Step[] {
  const { columnWidths, styles, printedColumns, frozenRows } = plan;
  const steps: Step[] = [];
  columnWidths.forEach((width, column) =>
    steps.push((sheet) => (rangeOf(sheet, range(0, column)).format.columnWidth = width * POINTS_PER_PIXEL)),
  );
  for (const { area, style } of styles) steps.push((sheet) => applyStyle(rangeOf(sheet, area), style));
  for (const { top, bottom, height } of heightRuns(plan))
    steps.push((sheet) => (rangeOf(sheet, range(top, 0, bottom, 0)).format.rowHeight = height * POINTS_PER_PIXEL));
  if (printedColumns) steps.push((sheet) => (sheet.showGridlines = false));
  if (frozenRows) steps.push((sheet) => sheet.freezePanes.freezeRows(frozenRows));
  return steps;
}

function setUpPage(sheet: Excel.Worksheet, plan: SheetPlan): void {
  const { printedColumns = 1, printedRows, printTitles, pageBreaks = [], portrait } = plan;
  const { pageLayout, horizontalPageBreaks } = sheet;
  pageLayout.orientation = portrait ? "Portrait" : "Landscape";
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
  pageLayout.setPrintArea(
    printedRows
      ? addressOf(range(0, 0, printedRows - 1, printedColumns - 1))
      : `A:${columnLetters(printedColumns - 1)}`,
  );
  if (printTitles) pageLayout.setPrintTitleRows(`$${printTitles.top + 1}:$${printTitles.bottom + 1}`);
  horizontalPageBreaks.removePageBreaks();
  for (const row of pageBreaks) horizontalPageBreaks.add(addressOf(range(row, 0)));
}

function applyStyle(cells: Excel.Range, style: Style): void {
  const { bold, size, color, fill, wrap, merge, indent, align, rule, numberFormats } = style;
  if (merge) cells.merge();
  if (bold) cells.format.font.bold = true;
  if (size) cells.format.font.size = size;
  if (color) cells.format.font.color = color;
  if (fill) cells.format.fill.color = fill;
  if (align) cells.format.horizontalAlignment = ALIGNMENTS[align];
  if (indent) cells.format.indentLevel = 1;
  if (numberFormats) cells.numberFormat = numberFormats;
  if (wrap) {
    cells.format.wrapText = true;
    cells.format.verticalAlignment = "Top";
  }
  for (const edge of rule ? (["InsideHorizontal", "EdgeBottom"] as const) : []) {
    const border = cells.format.borders.getItem(edge);
    border.style = "Continuous";
    border.color = rule as string;
  }
}
