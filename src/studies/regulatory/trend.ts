// The question "trend": are one analyte's results rising or falling, and how fast?
import { caution, cautionsAmong } from "../../analyses/cautions";
import type { KendallFinding } from "../../analyses/regulatory/kendall";
import { DAYS_IN_YEAR, timeScaleOf } from "../../cells/positions";
import { sentences } from "../../cells/wording";
import { censoredMedian } from "../../core/nonparametric/censored-median";
import { Refusal, badInput } from "../../core/refusal";
import { pooledOver } from "../data-cautions";
import { SAMPLE_FLAGS, datasetField, filterFields, optionFields, optionFlags } from "../fields";
import { call } from "../formula-tree";
import { tidyingFields } from "../programme/tidying";
import type { Field, Option, Question } from "../question";
import { keyRange } from "../reading/datasets";
import type { KeyColumn } from "../reading/understanding";
import { type Answer, type Bench, type Situation, alphaOf, pValueText } from "../study";
import { type Subject, describeSubject, requireData, requireNoCounts, subjectOf, withUnit } from "../subject";
import type { TrendChart } from "./charts";
import { describePeriod, timelineChart, timelineOf } from "./timeline";

const CALENDAR_SEASONS: Option[] = [
  ["month", "Each month"],
  ["quarter", "Each quarter"],
];

function seasonColumns(situation: Situation): KeyColumn[] {
  return requireData(situation).keyColumns.filter(({ isAnalyte, keys }) => !isAnalyte && keys.length > 1);
}

/** A stored choice may name a column that the table no longer has. */
function chosenSeasons(situation: Situation): { calendar?: string; by?: KeyColumn } {
  const { seasons } = situation.choices;
  return typeof seasons === "string"
    ? { calendar: seasons }
    : { by: seasonColumns(situation).find(({ column }) => column === seasons) };
}

function hasSlope({ slope, cautions }: KendallFinding): boolean {
  return !Number.isNaN(slope) && !cautions.some(({ kind }) => kind === "slopeFromFew");
}

function slopeSentences(found: KendallFinding, clear: boolean, per: string, subject: Subject, bench: Bench): string[] {
  if (!hasSlope(found)) return ["Too many results are censored to put a number on the change."];
  const { slope, lower, upper, logSlope } = found;
  const { format, choices } = bench;
  const rate = (value: number): string => `${withUnit(format(value), subject)} per ${per}`;
  const signed = (value: number): string => (value > 0 ? "+" : "") + rate(value);
  const interval = `The ${format(choices.confidence, 6)}% confidence interval of the slope`;
  const few = `${found.censored ? "measured " : ""}results are too few`;
  const [hasLower, hasUpper] = [lower, upper].map(Number.isFinite);
  const limits =
    hasLower && hasUpper
      ? `${interval} is from ${lower > 0 ? "+" : ""}${format(lower)} to ${signed(upper)}.`
      : hasLower || hasUpper
        ? `${interval} ${hasLower ? "starts" : "ends"} at ${signed(hasLower ? lower : upper)}; the ${few} to set its other limit.`
        : `The ${few} to give the slope a confidence interval.`;

  const change = `${slope > 0 ? "rise" : "fall"} of about ${rate(Math.abs(slope))}`;
  const estimate =
    slope === 0
      ? clear
        ? "So many results are equal that the median slope is 0 all the same."
        : "The median slope is 0."
      : clear
        ? `The line through them shows a ${change}.`
        : `The line through them shows a ${change}, which may be chance.`;
  const halves = clear && slope < 0 && logSlope !== undefined && logSlope < 0 && found.step === "year";
  return [
    sentences(estimate, limits),
    ...(halves
      ? [`Taken as a steady decay, the fall has a half-life of about ${format(-Math.LN2 / logSlope, 2)} years.`]
      : []),
  ];
}

/** Through the median residual of the points that are drawn. */
function lineThrough({ points }: TrendChart, slope: number): TrendChart["line"] {
  const centre = points[0].x;
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    Float64Array.from(points, (point) => point[end] - slope * (point.x - centre)),
  );
  const intercept = censoredMedian({ lower, upper }) - slope * centre;
  return Number.isNaN(intercept) ? undefined : { slope, intercept };
}

function methodsOf({ censored, seasons }: KendallFinding, compared: string | undefined): string {
  return sentences(
    seasons > 1
      ? `The trend was tested by the seasonal Kendall test (Hirsch, Slack and Smith 1982), which compares results only within each ${compared}.`
      : "The trend was tested by the Mann-Kendall test.",
    "The p-value is two-sided, from the exact variance of S with a continuity correction.",
    censored
      ? "A pair of results whose order is uncertain scores zero; censored results were not replaced by any number. The slope is the Akritas-Theil-Sen estimate (Akritas, Murphy and LaValley 1995), and its limits are the furthest slopes that the same test does not reject."
      : "The slope and its limits are Sen's (1968).",
    "The half-life comes from the same slope of the logarithms.",
  );
}

async function lookForTrend(bench: Bench): Promise<Answer> {
  bench.expect(4);
  const { choices, format } = bench;
  const { grid, layout } = requireData(bench).table;
  const { calendar, by } = chosenSeasons(bench);
  const subject = await subjectOf(bench, choices.dataset, by?.column);
  requireNoCounts(subject);
  const timeline = await timelineOf(bench, subject);
  if (!timeline)
    throw badInput("A trend needs a date for each result. In the first step, give a column the role Date.");
  const { x } = timeline.series;
  const scale = timeScaleOf(x);
  if (calendar && scale !== "dates")
    throw badInput(`${timeline.heading} holds no dates to take a ${calendar} from. Choose other seasons, or none.`);
  const found = await bench.add({
    title: calendar || by ? "Seasonal Kendall test" : "Mann-Kendall test",
    purpose: "answer",
    expression: call(
      "CENS.KENDALL",
      subject.values,
      timeline.x,
      by ? subject.beside(keyRange(grid, layout, by.column)) : calendar,
      subject.limits,
      choices.confidence,
      scale === "dates" ? "year" : undefined,
      scale === "dates" && bench.date1904 ? 1904 : undefined,
    ),
  });

  const pooled = pooledOver(bench, by?.column);
  const name = [subject.name, ...pooled.map(({ heading }) => `every ${heading} together`)].join(", ");
  const chart = timelineChart(`Trend of ${name}`, subject, timeline);
  const common = {
    title: chart.title,
    subject: sentences(describeSubject(subject), describePeriod(timeline.series)),
    unit: subject.unit,
  };
  if (found instanceof Refusal) {
    if (found.kind === "input" || x.length === 0) throw found;
    const methods = "The Mann-Kendall test could not be applied. Censored results were not replaced by any number.";
    return { ...common, reading: ["A trend cannot be judged.", found.message], cautions: [], methods, charts: [chart] };
  }

  const clear = found.p <= alphaOf(choices);

  const test = found.seasons > 1 ? "seasonal Kendall's tau" : "Kendall's tau";
  const evidence = `(${test} ${format(found.tau, 2)}, ${pValueText(found.p, format)})`;
  const repeats = pooled.length > 0 || by || scale !== "dates" ? 0 : x.length - new Set(x).size;
  return {
    ...common,
    reading: [
      clear
        ? `The results are ${found.score > 0 ? "rising" : "falling"} ${evidence}.`
        : `The results show no clear trend ${evidence}. That does not prove that there is none.`,
      ...slopeSentences(found, clear, found.step === "year" ? "year" : `unit of ${timeline.heading}`, subject, bench),
    ],
    cautions: cautionsAmong(
      ...found.cautions,
      ...pooled.map(({ heading }) => caution("pooledTrend", { heading })),
      repeats > 0 && caution("sharedDates", { repeats }),
      caution("assumesIndependence", { seasonal: found.seasons > 1 }),
    ),
    methods: methodsOf(found, calendar ?? by?.heading),
    charts: [
      {
        ...chart,
        line: hasSlope(found) ? lineThrough(chart, found.slope / (scale === "dates" ? DAYS_IN_YEAR : 1)) : undefined,
      },
    ],
  };
}

function seasonsField(situation: Situation): Field {
  const { calendar, by } = chosenSeasons(situation);
  return {
    kind: "choice",
    label: "Seasons",
    hint: "Where results follow the time of year, compare each only with those of its own season.",
    flag: "--seasons",
    value: calendar ?? by?.column,
    options: [
      [undefined, "None"],
      ...CALENDAR_SEASONS,
      ...seasonColumns(situation).map(({ column, heading }): Option => [column, heading]),
    ],
    set: (seasons) => ({ seasons }),
  };
}

export const TREND: Question = {
  label: "Look for a trend",
  flags: {
    ...SAMPLE_FLAGS,
    "--seasons <name>": "for the seasonal test: month, quarter, or the heading of a column of seasons",
    ...optionFlags("confidence"),
  },
  lacks(situation) {
    const { table, datasets } = requireData(situation);
    return table.layout.roles.includes("date") && datasets[0].aligned ? undefined : "needs a Date column";
  },
  fields: (situation) => [
    ...datasetField(situation),
    ...filterFields(situation, chosenSeasons(situation).by?.column),
    seasonsField(situation),
    ...tidyingFields(situation),
    ...optionFields(situation, "confidence"),
  ],
  answer: lookForTrend,
};
