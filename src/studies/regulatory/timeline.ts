// One sample's results, each at its date.
import { readColumn } from "../../cells/column";
import { dateOf } from "../../cells/dates";
import { positionsOf, seriesOf, timeScaleOf } from "../../cells/positions";
import type { Series } from "../../core/nonparametric/trend";
import { Refusal } from "../../core/refusal";
import { columnsWith, headingOf } from "../../tables/layout";
import type { Expression } from "../formula-tree";
import { keyRange } from "../reading/datasets";
import type { Bench } from "../study";
import { type Subject, requireData } from "../subject";
import type { TrendChart } from "./charts";

const POINTS_DRAWN = 2000;

export interface Timeline {
  /** The dates, row for row with the results. */
  x: Expression;
  heading: string;
  series: Series;
}

/** Undefined where the table has no dates. */
export async function timelineOf(bench: Bench, subject: Subject): Promise<Timeline | undefined> {
  const { table, datasets } = requireData(bench);
  const { grid, layout } = table;
  const [dateColumn] = columnsWith(layout, "date");
  if (dateColumn === undefined || !datasets[0].aligned) return undefined;
  const x = subject.beside(keyRange(grid, layout, dateColumn));
  const column = readColumn(await bench.evaluate(subject.values), subject.limits ?? []);
  const series = seriesOf(positionsOf(await bench.evaluate(x), column, bench.date1904), column);
  return { x, heading: headingOf(grid, layout, dateColumn) || "Date", series };
}

/** Undefined unless every result has a date. */
export async function wholeTimeline(bench: Bench, subject: Subject): Promise<Timeline | undefined> {
  const dated = await timelineOf(bench, subject).catch((error: unknown) =>
    error instanceof Refusal ? undefined : Promise.reject(error),
  );
  return dated?.series.x.length === subject.read.sample.size ? dated : undefined;
}

/** The first and the last date, as a sentence. Empty where x holds no dates. */
export function describePeriod({ x }: Pick<Series, "x">): string {
  if (x.length === 0 || timeScaleOf(x) !== "dates") return "";
  const [first, last] = [Math.min, Math.max].map((pick) =>
    dateOf(x.reduce((a, b) => pick(a, b)))
      .toISOString()
      .slice(0, 10),
  );
  return first === last ? `Sampled on ${first}.` : `Sampled from ${first} to ${last}.`;
}

export function timelineChart(title: string, { unit }: Subject, { heading, series }: Omit<Timeline, "x">): TrendChart {
  const { x, lower, upper } = series;
  const stride = Math.ceil(x.length / POINTS_DRAWN);
  const rows = Array.from({ length: Math.ceil(x.length / stride) }, (_, i) => i * stride);
  return {
    kind: "trend",
    title,
    dated: timeScaleOf(x) === "dates",
    xAxis: heading,
    axis: unit ? `Result (${unit})` : "Result",
    points: rows.map((i) => ({ x: x[i], lower: lower[i], upper: upper[i] })),
    thinnedFrom: stride > 1 ? x.length : undefined,
  };
}
