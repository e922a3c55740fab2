import { caution } from "../../analyses/cautions";
import { Status, readColumn } from "../../cells/column";
import { positionsOf } from "../../cells/positions";
import { badInput } from "../../core/refusal";
import { columnsWith, headingOf } from "../../tables/layout";
import { OPTION_FLAGS, SAMPLE_FLAGS, optionFields, sampleFields } from "../fields";
import { call } from "../formula-tree";
import type { Question } from "../question";
import { keyRange } from "../reading/datasets";
import { pooledColumns } from "../reading/understanding";
import { type Answer, type Bench, alphaOf, cautionsOf, pValueText, required } from "../study";
import { describeSubject, requireData, requireNoCounts, subjectOf, withUnit } from "../subject";

/** Excel's day numbers from 1927 to 2119. No year or sample number lies here. */
const DAY_NUMBERS = [10_000, 80_000];
const DAYS_IN_YEAR = 365.25;
const POINTS_DRAWN = 2000;

async function lookForTrend(bench: Bench): Promise<Answer> {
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
  const { tau, p, slope, intercept } = required(answer);

  const column = readColumn(await bench.evaluate(subject.values), subject.limits ?? []);
  const points = [...positionsOf(await bench.evaluate(x), column)].flatMap((at, i) =>
    column.status[i] === Status.result && !Number.isNaN(at)
      ? [{ x: at, lower: column.lower[i], upper: column.upper[i] }]
      : [],
  );
  const dated = points.every((point) => point.x > DAY_NUMBERS[0] && point.x < DAY_NUMBERS[1]);
  const heading = headingOf(grid, layout, dateColumn) || "x";
  const step = dated || /year|jahr/i.test(heading) ? "year" : `unit of ${heading}`;
  const significant = p <= alphaOf(choices);
  const evidence = `(Kendall's tau ${format(tau, 2)}, ${pValueText(p, format)})`;

  const stride = Math.ceil(points.length / POINTS_DRAWN);
  return {
    title: `Trend of ${subject.name}`,
    subject: describeSubject(subject),
    unit: subject.unit,
    reading: [
      significant
        ? `The results are ${tau > 0 ? "rising" : "falling"} ${evidence}.`
        : `The data show no clear trend ${evidence}. That does not prove that there is none.`,
      Number.isFinite(slope) && slope !== 0
        ? `The median changes by about ${withUnit(format(slope * (dated ? DAYS_IN_YEAR : 1)), subject)} per ${step}${significant ? "" : ", which may be chance"}.`
        : "Too many results are censored or tied to put a number on the change.",
    ],
    cautions: [
      ...cautionsOf(answer),
      ...pooledColumns(understanding, choices).map((key) => caution("pooledTrend", { heading: key.heading })),
      caution("assumesIndependence"),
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
        line: Number.isFinite(slope) && Number.isFinite(intercept) ? { slope, intercept } : undefined,
      },
    ],
  };
}

export const TREND: Question = {
  label: "Look for a trend",
  flags: { ...SAMPLE_FLAGS, ...OPTION_FLAGS },
  lacks(situation) {
    const { table, datasets } = requireData(situation);
    return table.layout.roles.includes("date") && datasets[0].aligned ? undefined : "needs a Date column";
  },
  fields: (situation) => [...sampleFields(situation), ...optionFields(situation, "confidence")],
  answer: lookForTrend,
};
