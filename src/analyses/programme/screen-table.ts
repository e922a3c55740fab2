// The cells of CENS.SCREEN.
import type { Table } from "../../cells/cell";
import { intervalText } from "../../cells/notation";
import { type Row, limitCell, numberCell } from "../../cells/tables";
import { counted, percentText, roundedText, sentences } from "../../cells/wording";
import { countDetects, isNeverDetected } from "../../core/programme/verdict";
import { given, isDeclined } from "../../core/refusal";
import type { Sample } from "../../core/sample/sample";
import { warningsOf } from "../cautions";
import { noted } from "../formula";
import { CAPPED } from "../robust";
import type { ScreenFinding, ScreenRow, Screened } from "./screen";

const COLUMNS = [
  ...["Unit", "n", "Detects", "Largest detect", "Latest", "Standard", "Above standard", "Limit above standard"],
  ...["Mean", "LCL", "UCL", "Verdict", "Trend", "Slope per year", "Trend p-value"],
];

function largestDetectCell({ values, intervals }: Sample): number | string {
  const largest = values.at(-1) ?? -Infinity;
  const last = intervals.at(-1);
  return last?.upper === Infinity && last.lower >= largest ? intervalText(last.lower, Infinity) : numberCell(largest);
}

function cellsOf({ unit, sample, series, latest, standard, verdict, ...screened }: Screened): Row {
  const [mean, trend] = [given(screened.mean), given(screened.trend)];
  const [lower, upper] = [series.lower[latest], series.upper[latest]];
  return [
    ...[unit, sample.size, countDetects(sample), largestDetectCell(sample)],
    lower < upper ? intervalText(lower, upper) : numberCell(lower),
    ...(Number.isNaN(standard) ? ["", "", ""] : [standard, screened.above, screened.straddling]),
    ...(mean ? [numberCell(mean.value), limitCell(mean.lower)] : ["", ""]),
    limitCell(screened.ucl),
    verdict,
    ...[trend?.direction ?? "", numberCell(trend?.perYear), numberCell(trend?.p)],
  ];
}

/** The results that were detected but not measured, as a sentence, or "". */
export function bandsNote({ intervals }: Sample): string {
  const bands = intervals.reduce((n, { lower, upper, count }) => n + (Number.isFinite(upper - lower) ? count : 0), 0);
  return bands > 0
    ? `${counted(bands, "result")} between two limits ${bands === 1 ? "is" : "are"} not in Detects.`
    : "";
}

function remarksOn(screened: ScreenRow["screened"], { scale }: ScreenFinding): string {
  if (!screened) return "No results.";
  if (isDeclined(screened)) return `Not screened. ${screened.declined}`;
  const { sample, mean, ucl, trend } = screened;
  return sentences(
    bandsNote(sample),
    isDeclined(mean) && mean.declined,
    isDeclined(mean) && ucl < Infinity && CAPPED,
    isDeclined(trend) && !isNeverDetected(sample) && `No trend test. ${trend.declined}`,
    given(trend)?.perYear === 0 &&
      given(trend)?.direction !== "No clear trend" &&
      "The slope is 0, since so many results are tied.",
    scale !== "other" && Number.isNaN(given(trend)?.perYear) && "The censored results leave the slope unbounded.",
  );
}

export function countTrendTests(rows: readonly ScreenRow[]): number {
  return rows.filter(({ screened }) => given(given(screened)?.trend)).length;
}

export function screenTable(found: ScreenFinding): Table {
  const { confidence, headings, scale, rows } = found;
  const tests = countTrendTests(rows);
  const body = rows.map(({ keys, screened, notes, cautions }): Row => {
    const computed = given(screened);
    const note = sentences(remarksOn(screened, found), ...notes, ...warningsOf(cautions));
    return [...keys, ...(computed ? cellsOf(computed) : COLUMNS.map(() => "")), note];
  });
  return noted(
    [[...headings, ...COLUMNS, "Note"], ...body],
    sentences(
      `In every row, the mean is robust, and LCL and UCL are one-sided ${percentText(confidence)}% limits.`,
      !scale && "With no dates there is no trend, and Latest is the last row.",
      tests > 0 &&
        `Trends are by Kendall's test: of ${counted(tests, "test")}, chance alone would make about ${roundedText(tests * (1 - confidence), 2)} Rising or Falling.`,
      scale === "other" && "The dates are neither days nor years, so there is no slope per year.",
    ),
    found.cautions,
  );
}
