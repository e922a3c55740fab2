// Screen everything against its standard.
import { type CautionKind, caution } from "../../analyses/cautions";
import { periodOf } from "../../analyses/programme/tidy";
import { counted, sentences } from "../../cells/wording";
import { given } from "../../core/refusal";
import { optionFields, optionFlags } from "../fields";
import { type Expression, call } from "../formula-tree";
import { ROBUST_METHOD } from "../methods-text";
import type { Field, Option, Question } from "../question";
import { typedLimits } from "../reading/datasets";
import { type Understanding, holdsSeveralAnalytes, typedCounts } from "../reading/understanding";
import { type Answer, type Bench, type Situation, required } from "../study";
import { requireData, requireNoCounts } from "../subject";
import {
  type Label,
  beside,
  columnBeside,
  determines,
  distinctSites,
  longForm,
  targetUnit,
  unitsOf,
} from "./long-form";
import { EACH_FLAG, cautionsOfRows, headingsOf, keysText, loneAnalyte, shownAnalytes } from "./rows";
import {
  type Series,
  hasNoStandard,
  screenCharts,
  screenGrid,
  screenReading,
  screenedPeriod,
  toneOfAll,
} from "./screen-view";
import {
  STANDARD_FLAGS,
  describeStandards,
  hasStandards,
  standardFields,
  standardsExpression,
  standardsObstacle,
} from "./standards";
import { TIDYING_FLAGS, dateShift, tidied, tidyingAccount, tidyingFields, tidyingObstacle } from "./tidying";

function withTable<Some extends Situation>(situation: Some): Some & { understanding: Understanding } {
  return { ...situation, understanding: requireData(situation) };
}

/** A certificate whose samples are headed by their dates. */
function datesInHeadings(understanding: Understanding): Label | undefined {
  const { stacker, sites } = longForm(understanding);
  return stacker.isCertificate && sites[0].keys.every((key) => periodOf(key)[0] > 0) ? sites[0] : undefined;
}

function siteOptions(understanding: Understanding): Label[] {
  return datesInHeadings(understanding) ? [] : longForm(understanding).sites.filter(({ keys }) => keys.length > 1);
}

function sitesOf({ choices, understanding }: Situation & { understanding: Understanding }): Label[] {
  const options = siteOptions(understanding);
  const { siteColumns } = choices;
  // Columns that were chosen for another table do not count.
  if (!siteColumns?.every((column) => options.some((site) => site.column === column)))
    return options.length > 0 ? distinctSites(understanding) : [];
  return options.filter(({ column }) => siteColumns.includes(column));
}

function datesOf(understanding: Understanding): Expression {
  const form = longForm(understanding);
  const column = columnBeside(understanding, "date");
  const parts = column === undefined ? datesInHeadings(understanding)?.parts : form.partsOf(column);
  return parts && form.stacker.column(parts);
}

function fields(situation: Situation): Field[] {
  if (!situation.understanding) return [];
  const asked = withTable(situation);
  const options = siteOptions(asked.understanding).map(({ column, heading }): Option => [column, heading]);
  const sites: Field = {
    kind: "several",
    label: "Separately for each",
    flag: "--each",
    fold: options.length > 1 ? undefined : "Sites",
    value: sitesOf(asked).map(({ column }) => column),
    options,
    set: (columns) => ({ siteColumns: columns.map(Number) }),
  };
  return [
    ...(options.length > 0 ? [sites] : []),
    ...tidyingFields(situation),
    ...standardFields(asked),
    ...optionFields(situation, "confidence"),
  ];
}

/** The cautions that can overturn a verdict or a trend. */
const TOLD: CautionKind[] = [
  ...(["standardUnusable", "standardsDiffer", "standardUnitAssumed", "resultsUnitAssumed"] as const),
  ...(["limitsAboveStandard", "compliesOnFew", "meanOverTrend", "undatedResults", "serialResults"] as const),
  ...(["exceedsByAssumption", "exceedsOnSerial", "groupMayBeBlank"] as const),
];

function methodsOf(confidence: number, hasTrends: boolean): string {
  return sentences(
    `Each series was judged by the first of these that holds. Exceeds: the one-sided ${confidence}% lower confidence limit of its mean (LCL) is above the standard. Some exceed: a result is above it. Limit too high: over half of the results are censored at a limit above it. Complies: the upper limit (UCL) is within it, or nothing was detected. None exceed: otherwise.`,
    ROBUST_METHOD,
    hasTrends &&
      "Trends were tested by Kendall's test, two-sided, in which a pair of results of uncertain order scores 0. Slopes are Akritas-Theil-Sen's.",
    "Each series is judged by itself, with no allowance for their number, and its results are taken to be independent.",
  );
}

async function screen(bench: Bench): Promise<Answer> {
  const asked = withTable(bench);
  const { understanding, choices, format } = asked;
  if (!holdsSeveralAnalytes(understanding)) requireNoCounts({ counts: typedCounts(choices) });
  const form = longForm(understanding);
  const sites = sitesOf(asked);
  const analytes = shownAnalytes(form);
  const values = tidied(bench);
  bench.expect(2);
  const account = await tidyingAccount(bench, values);
  const expression = call(
    "CENS.SCREEN",
    values,
    beside(form, [...sites, ...analytes]),
    standardsExpression(asked),
    datesOf(understanding),
    typedLimits(choices),
    choices.confidence,
    unitsOf(understanding, targetUnit(bench)),
    headingsOf([...sites, ...analytes]),
  );
  const found = required(await bench.add({ title: "Every series", purpose: "answer", grows: true, expression }));
  const series = found.rows.flatMap(({ keys, screened, ...row }): Series | [] => {
    const site = keysText(keys.slice(0, sites.length), sites);
    const analyte = keysText(keys.slice(sites.length, sites.length + analytes.length), analytes);
    return screened ? { ...row, keys, screened, site, analyte: analyte || loneAnalyte(understanding) } : [];
  });
  const results = series.reduce((total, { screened }) => total + (given(screened)?.sample.size ?? 0), 0);
  const pooled = siteOptions(understanding).filter(
    (other) => other.column >= 0 && !sites.some((site) => site === other || determines(understanding, site, other)),
  );
  const plots = screenCharts(series, found.scale, dateShift(bench), format);
  return {
    title: hasNoStandard(series) ? "Screening for detections and trends" : "Screening against the standards",
    subject: sentences(
      `${counted(results, "result")} in ${series.length} series${sites.length > 0 && analytes.length > 0 ? ", each one analyte at one site" : ""}.`,
      screenedPeriod(series, dateShift(bench)),
      describeStandards(asked),
      ...account.notes,
    ),
    reading: screenReading(series, choices.confidence, format),
    tone: toneOfAll(series),
    cautions: [
      ...account.cautions,
      ...found.cautions,
      ...pooled.map(({ heading, keys }) => caution("pooled", { heading, keys: keys.length })),
      ...cautionsOfRows(series, TOLD),
    ],
    overviews: [screenGrid(series, format)],
    methods: sentences(methodsOf(choices.confidence, found.scale !== undefined), plots.note),
    charts: plots.charts,
  };
}

export const SCREEN: Question = {
  label: "Screen everything against its standard",
  flags: {
    ...EACH_FLAG,
    ...STANDARD_FLAGS,
    ...TIDYING_FLAGS,
    ...optionFlags("confidence"),
  },
  suits(situation) {
    const asked = withTable(situation);
    const isProgramme = holdsSeveralAnalytes(asked.understanding) || siteOptions(asked.understanding).length > 0;
    return isProgramme && hasStandards(asked) ? 6 : 0;
  },
  fields,
  obstacle: (situation) => tidyingObstacle(situation) ?? standardsObstacle(withTable(situation)),
  answer: screen,
};
