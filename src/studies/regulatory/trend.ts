import { positionsOf } from "../../analyses/series";
import { Status, readColumn } from "../../cells/column";
import { keyRange } from "../reading/datasets";
import { call } from "../formula-tree";
import { columnsWith, headingOf } from "../../tables/layout";
import { badInput } from "../../core/refusal";
import { pooledColumns } from "../reading/understanding";
import { type Bench, type Findings, alphaOf, cautionsOf, pValueText, tableOf } from "../study";
import { describeSubject, requireData, requireNoCounts, subjectOf, withUnit } from "../subject";

/** Excel's day numbers from 1927 to 2119. No year or sample number lies here. */
const DAY_NUMBERS = [10_000, 80_000];
const DAYS_IN_YEAR = 365.25;
const POINTS_DRAWN = 2000;

export async function lookForTrend(bench: Bench): Promise<Findings> {
  bench.expect(3);
  const { choices, format } = bench;
  const understanding = requireData(bench);
  const { grid, layout } = understanding.table;
  const [dateColumn] = columnsWith(layout, "date");
  if (dateColumn === undefined)
    throw badInput("A trend needs a date for each result. In the first step, give a column the role Date.");
  const subject = await subjectOf(bench);
  requireNoCounts(subject);
  const x = subject.beside(keyRange(grid, layout, dateColumn));
  const answer = await bench.add({
    title: "Trend",
    purpose: "answer",
    expression: call("CENS.TREND", subject.values, x, subject.limits),
  });
  const [tau, p, slope, intercept] = tableOf(answer)
    .slice(1)
    .map(([, value]) => value);

  const column = readColumn(await bench.evaluate(subject.values), subject.limits ?? []);
  const points = [...positionsOf(await bench.evaluate(x), column)].flatMap((at, i) =>
    column.status[i] === Status.result && !Number.isNaN(at)
      ? [{ x: at, lower: column.lower[i], upper: column.upper[i] }]
      : [],
  );
  const dated = points.every((point) => point.x > DAY_NUMBERS[0] && point.x < DAY_NUMBERS[1]);
  const heading = headingOf(grid, layout, dateColumn) || "x";
  const step = dated || /year|jahr/i.test(heading) ? "year" : `unit of ${heading}`;
  const significant = Number(p) <= alphaOf(choices);
  const evidence = `(Kendall's tau ${format(tau, 2)}, ${pValueText(Number(p), format)})`;

  const stride = Math.ceil(points.length / POINTS_DRAWN);
  return {
    title: `Trend of ${subject.name}`,
    subject: describeSubject(subject),
    reading: [
      significant
        ? `The results are ${Number(tau) > 0 ? "rising" : "falling"} ${evidence}.`
        : `The data show no clear trend ${evidence}. That does not prove that there is none.`,
      typeof slope === "number" && slope !== 0
        ? `The median changes by about ${withUnit(format(slope * (dated ? DAYS_IN_YEAR : 1)), subject)} per ${step}${significant ? "" : ", which may be chance"}.`
        : "Too many results are censored or tied to put a number on the change.",
    ],
    cautions: [
      ...cautionsOf(answer),
      ...pooledColumns(understanding, choices).map(
        (key) => `Every ${key.heading} is pooled, so a change in where samples were taken can look like a trend.`,
      ),
      "The test takes the results to be independent. Seasons, or samples close in time, can mislead it.",
    ],
    methods:
      "The trend was tested by Kendall's tau for censored data, in which a pair of results whose order is uncertain scores zero. " +
      "The slope is the Akritas-Theil-Sen estimate (Akritas, Murphy and LaValley 1995). Censored results were not replaced by any number.",
    charts: [
      {
        kind: "trend",
        title: "Results and trend line",
        dated,
        xAxis: heading,
        axis: subject.unit ? `Result (${subject.unit})` : "Result",
        points: points.filter((_, i) => i % stride === 0),
        line: typeof slope === "number" && typeof intercept === "number" ? { slope, intercept } : undefined,
      },
    ],
  };
}
