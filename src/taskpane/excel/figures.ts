import { range } from "../../tables/area";
import type { Figure, ScatterChart } from "../../report/sheet-plan";
import { type OnSheet, POINTS_PER_PIXEL, rangeOf } from "./ranges";

/** A native chart where the figure has one and Excel accepts it, and otherwise its picture. True for a chart. */
export async function addFigure(onSheet: OnSheet, figure: Figure, name: string): Promise<boolean> {
  const { native, title, png } = figure;
  if (native) {
    try {
      await onSheet(async (sheet, context) => {
        const chart = sheet.charts.add("XYScatter", rangeOf(sheet, native.series[0].y), "Columns");
        chart.name = name;
        await fillChart(sheet, context, chart, title, native);
        await position(sheet, context, chart, figure);
      });
      return true;
    } catch {
      await onSheet((sheet, context) => removeChart(sheet, context, name));
    }
  }
  await onSheet(async (sheet, context) => {
    const picture = sheet.shapes.addImage(png);
    picture.altTextDescription = title;
    await position(sheet, context, picture, figure);
  });
  return false;
}

async function removeChart(sheet: Excel.Worksheet, context: Excel.RequestContext, name: string): Promise<void> {
  const chart = sheet.charts.getItemOrNullObject(name);
  await context.sync();
  if (!chart.isNullObject) chart.delete();
}

async function position(
  sheet: Excel.Worksheet,
  context: Excel.RequestContext,
  frame: Excel.Chart | Excel.Shape,
  figure: Figure,
): Promise<void> {
  const anchor = rangeOf(sheet, range(figure.row, 0));
  anchor.load("top");
  await context.sync();
  frame.top = anchor.top;
  frame.left = figure.left * POINTS_PER_PIXEL;
  frame.width = figure.width * POINTS_PER_PIXEL;
  frame.height = figure.height * POINTS_PER_PIXEL;
}

async function fillChart(
  sheet: Excel.Worksheet,
  context: Excel.RequestContext,
  chart: Excel.Chart,
  title: string,
  spec: ScatterChart,
): Promise<void> {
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
}
