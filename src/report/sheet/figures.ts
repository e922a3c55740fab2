// A report's plots: where they stand, and those that a spreadsheet can draw from live points.
import { MAX_POINTS } from "../../analyses/chart-points";
import { type Chart, needsLogAxis, resultsOf } from "../../studies/charts/chart";
import type { Expression } from "../../studies/formula-tree";
import { type Rectangle, range } from "../../tables/area";
import { ON_PAPER } from "../plots/colours";
import type { Figure, Picture, ScatterChart } from "../sheet-plan";
import type { Page } from "./page";
import { STYLES } from "./styles";
import type { Workings } from "./workings";

const GAP = 12;
const STALE = "Out of date: the data have changed since these plots were drawn.";

/** In rows as wide as the page. No formula can hide a picture, so each row of them has its own warning. */
export function placeFigures(page: Page, charts: readonly Chart[], pictures: readonly Picture[]): Figure[] {
  const bands: { figures: Omit<Figure, "row">[]; opensSmall: boolean }[] = [];
  let left = Infinity;
  pictures.forEach(({ png, width, height }, i) => {
    const { title, small = false } = charts[i];
    const changesSize = small !== Boolean(charts[i - 1]?.small);
    if (left + width > page.width || changesSize) {
      bands.push({ figures: [], opensSmall: changesSize && small });
      left = 0;
    }
    bands[bands.length - 1].figures.push({ title, png, left, width, height });
    left += width + GAP;
  });
  if (bands.length > 0) page.section("Plots");
  const legend = [...new Set(pictures.flatMap((picture) => picture.legend ?? []))].join(" ");
  return bands.flatMap(({ figures, opensSmall }) => {
    if (opensSmall && legend) page.paragraph(legend, STYLES.quiet, true);
    page.alarm(STALE);
    const row = page.room(Math.max(...figures.map(({ height }) => height)) + (page.current ? 0 : GAP));
    return figures.map((figure) => ({ ...figure, row }));
  });
}

export function nativeChart(
  chart: Chart,
  workings: Workings,
  textOf: (expression: Expression) => string,
): ScatterChart | undefined {
  if (chart.small || (chart.kind !== "power" && chart.kind !== "ecdf" && chart.kind !== "qq")) return undefined;
  const { row, column } = workings.reserve(`Points for the chart: ${chart.title}`, 5);
  const cells = (offset: number, count: number): Rectangle =>
    range(row + 1, column + offset, row + count, column + offset);
  if (chart.kind === "power") {
    workings.plan.constants.push({
      row,
      column,
      values: [["Samples", "Power"], ...chart.points.map(({ n }) => [n, ""])],
    });
    chart.points.forEach(({ expression }, i) => workings.put(row + 1 + i, column + 1, textOf(expression)));
    const [x, y] = [0, 1].map((offset) => cells(offset, chart.points.length));
    return {
      xTitle: "Samples at each site",
      yTitle: "Power",
      logX: false,
      logY: false,
      series: [{ name: "Peto-Peto test", x, y, line: true, color: ON_PAPER.data }],
    };
  }
  workings.put(row, column, textOf(chart.source));
  const [x, observed, fitted] = [0, 1, chart.kind === "qq" ? 0 : 2].map((offset) => cells(offset, MAX_POINTS));
  const log = needsLogAxis(resultsOf(chart));
  const axes =
    chart.kind === "qq"
      ? { xTitle: "Fitted quantile", yTitle: chart.axis, logY: log }
      : { xTitle: chart.axis, yTitle: "Share at or below", logY: false };
  const series = [
    { name: "Observed", x, y: observed, line: false, color: ON_PAPER.data },
    { name: "Fitted", x, y: fitted, line: true, color: ON_PAPER.fitted },
  ];
  return { ...axes, logX: log, series };
}
