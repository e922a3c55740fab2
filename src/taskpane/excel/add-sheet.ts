import type { Cell } from "../../cells/cell";
import { range } from "../../cells/layout/expression";
import { columnLetters } from "../../cells/layout/layout";
import type { Figure, ScatterChart, SheetPlan, Style } from "../workbook";
import { run } from "./errors";
import { blocksOf, rangeOf } from "./ranges";

const POINTS_PER_PIXEL = 0.75;

/** Excel parses what is written as if it were typed. After an apostrophe it is text, be it "=1+1" or "1-5". */
export function asEntered(cell: Cell): Cell {
  return typeof cell === "string" && cell !== "" ? `'${cell}` : (cell ?? "");
}

export async function addSheet(plan: SheetPlan): Promise<void> {
  // On its own, so that a failure here can never delete a sheet that had the name before.
  await run(async (context) => {
    context.workbook.worksheets.add(plan.name);
    await context.sync();
  });
  const onSheet = (
    work: (sheet: Excel.Worksheet, context: Excel.RequestContext) => void | Promise<void>,
  ): Promise<void> =>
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
    for (const figure of plan.figures) await onSheet((sheet, context) => addFigure(sheet, context, figure));
    await onSheet((sheet) => sheet.activate());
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
  if (!printedColumns) return;
  sheet.showGridlines = false;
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

async function addFigure(sheet: Excel.Worksheet, context: Excel.RequestContext, figure: Figure): Promise<void> {
  const anchor = rangeOf(sheet, range(figure.row, 0));
  anchor.load("top");
  await context.sync();
  const frame = figure.native
    ? await addChart(sheet, context, figure.title, figure.native)
    : sheet.shapes.addImage(figure.png);
  frame.top = anchor.top;
  frame.left = figure.left * POINTS_PER_PIXEL;
  frame.width = figure.width * POINTS_PER_PIXEL;
  frame.height = figure.height * POINTS_PER_PIXEL;
  if (!figure.native) (frame as Excel.Shape).altTextDescription = figure.title;
}

async function addChart(
  sheet: Excel.Worksheet,
  context: Excel.RequestContext,
  title: string,
  spec: ScatterChart,
): Promise<Excel.Chart> {
  const chart = sheet.charts.add("XYScatter", rangeOf(sheet, spec.series[0].y), "Columns");
  // The cells may still be calculating, so what Excel guesses from them is replaced.
  chart.series.load("items/name");
  await context.sync();
  const guessed = [...chart.series.items].reverse();
  for (const { name, x, y, line, color } of spec.series) {
    const series = chart.series.add(name);
    series.setXAxisValues(rangeOf(sheet, x));
    series.setValues(rangeOf(sheet, y));
    series.chartType = line ? "XYScatterLinesNoMarkers" : "XYScatter";
    if (line) series.format.line.color = color;
    else series.markerBackgroundColor = series.markerForegroundColor = color;
  }
  guessed.forEach((series) => series.delete());
  chart.title.text = title;
  chart.legend.position = "Bottom";
  const { categoryAxis, valueAxis } = chart.axes;
  categoryAxis.title.text = spec.xTitle;
  valueAxis.title.text = spec.yTitle;
  if (spec.logX) categoryAxis.scaleType = "Logarithmic";
  if (spec.logY) valueAxis.scaleType = "Logarithmic";
  return chart;
}
