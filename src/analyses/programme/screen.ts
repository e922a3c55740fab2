// CENS.SCREEN: each series against its standard, with its trend.
import { type Argument, cellsOf } from "../../cells/cell";
import { type Column, Status, readColumn } from "../../cells/column";
import { BLANK_KEY } from "../../cells/groups";
import { readBands } from "../../cells/limits";
import { styleOf } from "../../cells/number-text";
import { readUpperConfidence } from "../../cells/options";
import { DAYS_IN_YEAR, type TimeScale, timeScaleOf } from "../../cells/positions";
import { bySite, cellBeside, datesBeside, headingsOr, resultRows, unitIn } from "../../cells/programme/beside";
import { shownUnit, toCommonestUnit } from "../../cells/programme/common-unit";
import { type Standard, readStandard, standardIn } from "../../cells/programme/standard";
import { gather } from "../../cells/read-sample";
import { canonicalUnit } from "../../cells/units";
import type { Series } from "../../core/nonparametric/trend";
import { countStraddling } from "../../core/plausibility";
import { type Verdict, countAbove, isNeverDetected, verdictOn } from "../../core/programme/verdict";
import { repeat } from "../../core/progress";
import { type Declined, attempt, badInput, given, isDeclined, noEstimate, orDeclined } from "../../core/refusal";
import { isSerial, kendallTrend, serialCorrelation } from "../../core/regulatory/kendall";
import { seasonsOf } from "../../core/regulatory/seasons";
import { type RobustMean, robustMeanLimits, upperLimitWithoutFit } from "../../core/robust/mean";
import type { Sample } from "../../core/sample/sample";
import { type Caution, caution, cautionsAmong } from "../cautions";
import { zerosBesideDatesCaution } from "../cautions/plausibility";
import type { Finding, Formula } from "../formula";
import { fewDetectsCaution } from "../regulatory/kendall";
import { seriesCautions } from "../regulatory/trend";
import { robustBlend, robustMeanCautions } from "../robust";
import { NO_RESULTS, groupsOrWhole } from "../summary";
import { FEWEST_TO_COMPLY, verdictCautions } from "./screen-cautions";
import { screenTable } from "./screen-table";

export interface SeriesTrend {
  direction: "Rising" | "Falling" | "No clear trend";
  p: number;
  /** NaN where the censored results leave it open, or the dates are neither days nor years. */
  perYear: number;
  /** Of each result with the next, about the line. NaN where it is no more than chance gives. */
  correlation: number;
}

export interface Screened {
  unit: string;
  sample: Sample;
  /** In the order of the rows. An x is NaN where the result has no date. */
  series: Series;
  /** An index of `series`. */
  latest: number;
  /** In `unit`, and NaN where there is none. */
  standard: number;
  above: number;
  straddling: number;
  mean: RobustMean | Declined;
  /** NaN where there is none. Results too alike for a mean may have one all the same. */
  ucl: number;
  verdict: Verdict;
  /** Undefined where no dates are given. */
  trend: SeriesTrend | Declined | undefined;
}

export interface ScreenRow extends Finding {
  keys: (string | number)[];
  /** Declined where the results cannot be read or pooled, and undefined where there are none. */
  screened: Screened | Declined | undefined;
}

export interface ScreenFinding extends Finding {
  confidence: number;
  headings: string[];
  /** Undefined where no dates are given. */
  scale: TimeScale | undefined;
  rows: ScreenRow[];
}

interface Programme {
  column: Column;
  confidence: number;
  dates: Float64Array | undefined;
  /** The steps of a date in a year. */
  year: number;
  standardAt(row: number): Standard | undefined;
  /** The user's spelling of a canonical unit. */
  spelling(unit: string): string;
}

/** Where a series has several, the lowest counts. */
function standardOf(standards: readonly Standard[], unit: string): { standard: number; cautions: Caution[] } {
  const [written, converted] = [standards, standards.map((one) => standardIn(one, unit))].map((list) =>
    [...new Set(list.flatMap((one) => ("value" in one ? one.value : [])))].sort((x, y) => x - y),
  );
  const unusable = standards.map((one) => standardIn(one, unit)).find((one) => "reason" in one);
  if (unusable) return { standard: NaN, cautions: [caution("standardUnusable", unusable)] };
  // One figure beside results in two units cannot be in both.
  const isAmbiguous = written.length === 1 && converted.length > 1 && converted.includes(written[0]);
  const unchecked = unit === "" ? standards.find((one) => "unit" in one && one.unit) : undefined;
  return {
    standard: isAmbiguous ? written[0] : (converted[0] ?? NaN),
    cautions: cautionsAmong(
      isAmbiguous
        ? caution("standardUnitAssumed", { unit: shownUnit(unit) })
        : converted.length > 1 &&
            caution("standardsDiffer", { lowest: converted[0], highest: converted.at(-1) ?? NaN }),
      unchecked && "unit" in unchecked && caution("resultsUnitAssumed", { unit: shownUnit(unchecked.unit) }),
    ),
  };
}

function seriesIn({ column, dates }: Programme, rows: readonly number[]): Series {
  const pick = (from: Float64Array | undefined): Float64Array => Float64Array.from(rows, (row) => from?.[row] ?? NaN);
  return { x: pick(dates), lower: pick(column.lower), upper: pick(column.upper) };
}

/** The highest of the last date, or the last row where none has a date. */
function latestOf({ x, lower }: Series): number {
  const isLater = (i: number, best: number): boolean =>
    Number.isNaN(x[best]) || x[i] > x[best] || (x[i] === x[best] && lower[i] > lower[best]);
  return x.reduce((best, _, i) => (isLater(i, best) ? i : best), 0);
}

/** Where most results share their date, they are a day's catch or a day's workers, and no duplicates. */
const MOST_REPEATED = 0.5;

/** The search for a slope of 0 ends within rounding of it. */
function levelSlope({ x, lower, upper }: Series): number {
  const span = x.reduce((most, at) => Math.max(most, Math.abs(at - x[0])), 0);
  const size = upper.reduce((most, end, i) => Math.max(most, Math.abs(end < Infinity ? end : lower[i])), 0);
  return (1e-10 * size) / span;
}

function trendOf(programme: Programme, rows: readonly number[], sample: Sample): [SeriesTrend | Declined, Caution[]] {
  const { dates, confidence, year } = programme;
  const series = seriesIn(
    programme,
    rows.filter((row) => !Number.isNaN(dates?.[row])),
  );
  const n = series.x.length;
  const [undated, repeats] = [rows.length - n, n - new Set(series.x).size];
  const ofDates = cautionsAmong(
    undated > 0 && caution("undatedResults", { results: undated }),
    repeats > 0 && repeats <= MOST_REPEATED * n && caution("sharedDates", { repeats }),
  );
  const test = orDeclined(attempt(() => kendallTrend(series)));
  if (isDeclined(test)) return [test, ofDates];
  const slope = Math.abs(test.slope) < levelSlope(series) ? 0 : test.slope;
  const correlation = serialCorrelation(seasonsOf(series), slope || 0);
  const trend = { p: test.p, perYear: slope * year, correlation: isSerial(correlation, n) ? correlation : NaN };
  if (!(test.p < 1 - confidence)) return [{ ...trend, direction: "No clear trend" }, ofDates];
  return [
    { ...trend, direction: test.score > 0 ? "Rising" : "Falling" },
    cautionsAmong(
      ...ofDates,
      ...seriesCautions(sample, n),
      ...fewDetectsCaution(series),
      trend.correlation > 0 && caution("serialResults", { correlation }),
    ),
  ];
}

function screenOf(programme: Programme, everyRow: readonly number[]): Omit<ScreenRow, "keys"> {
  const { column, confidence, dates } = programme;
  const rows = resultRows(column, everyRow);
  const standardsIn = (some: readonly number[]): Standard[] => some.flatMap((row) => programme.standardAt(row) ?? []);
  const standards = [rows, everyRow].reduce((found: Standard[], some) => (found[0] ? found : standardsIn(some)), []);
  const converted = toCommonestUnit(column, rows).length;
  const read = orDeclined(attempt(() => gather(column, everyRow)));
  if (isDeclined(read)) return { screened: read, notes: [], cautions: [] };
  const { sample, unit } = read;
  if (sample.size === 0) return { screened: undefined, notes: [], cautions: [] };

  const { standard, cautions } = standardOf([...new Set(standards)], unit);
  const fitted = attempt(() => {
    if (isNeverDetected(sample)) throw noEstimate("Nothing was detected.");
    if (read.notPositive) throw badInput(`${read.notPositive}, and the mean's limits need positive results.`);
    return robustMeanLimits(robustBlend(read), confidence);
  });
  const mean = given(fitted);
  const isBounded = sample.size >= FEWEST_TO_COMPLY && !read.notPositive && !isNeverDetected(sample);
  const ucl = mean?.upper ?? (isBounded ? upperLimitWithoutFit(sample, confidence) : NaN);
  const series = seriesIn(programme, rows);
  const [trend, ofTrend] = dates ? trendOf(programme, rows, sample) : [undefined, []];
  const screened: Screened = {
    unit: programme.spelling(unit),
    sample,
    series,
    latest: latestOf(series),
    standard,
    above: Number.isNaN(standard) ? 0 : countAbove(sample, standard),
    straddling: countStraddling(sample, standard),
    mean: orDeclined(fitted),
    ucl,
    verdict: verdictOn(sample, standard, { lower: mean?.lower ?? NaN, upper: ucl }),
    trend,
  };
  return {
    screened,
    notes: [...read.notes, ...(converted > 0 ? [`Converted ${converted} of the results to ${screened.unit}.`] : [])],
    cautions: cautionsAmong(
      ...cautions,
      ...verdictCautions(screened),
      ...(mean ? robustMeanCautions(sample, mean, confidence) : []),
      ...ofTrend,
    ),
  };
}

/** Gives each row that has no unit of its own the one beside it, and reads the standards in those units. */
function readUnitsAndStandards(
  column: Column,
  units: Argument,
  standards: Argument,
): Pick<Programme, "standardAt" | "spelling"> {
  const { length } = column.status;
  const [unitAt, figureAt] = [cellBeside(units, "units", length), cellBeside(standards, "standards", length)];
  const spelled = new Map([...new Set(cellsOf(units, "units"))].map((cell) => [cell, unitIn(cell)]));
  const canonical = new Map([...spelled].map(([cell, unit]) => [cell, canonicalUnit(unit)]));
  const beside = Array.from({ length }, (_, row) => column.units?.[row] || (canonical.get(unitAt(row)) ?? ""));
  column.units = [...beside];
  const style = styleOf(() => cellsOf(standards, "standards").slice(Number(column.status[0] === Status.heading)));
  const spellings = new Map([...spelled.values()].reverse().map((unit) => [canonicalUnit(unit), unit]));
  let last: { row: number; standard: Standard | undefined } | undefined;
  return {
    standardAt(row) {
      // Most series repeat one cell, which then needs to be read and converted only once.
      if (!last || figureAt(row) !== figureAt(last.row) || beside[row] !== beside[last.row])
        last = { row, standard: readStandard(figureAt(row), beside[row], style) };
      return last.standard;
    },
    spelling: (unit) => spellings.get(unit) ?? shownUnit(unit),
  };
}

function find(
  ...[values, groups, standards, dateCells, limits, confidence, units, headings]: Argument[]
): ScreenFinding {
  const level = readUpperConfidence(confidence);
  const column = readColumn(values, readBands(limits, undefined).limits);
  const grouping = groupsOrWhole(groups, column);
  const dates = datesBeside(dateCells, column);
  const scale = dates && timeScaleOf(dates);
  const year = scale === "dates" ? DAYS_IN_YEAR : scale === "years" ? 1 : NaN;
  const programme = { column, confidence: level, dates, year, ...readUnitsAndStandards(column, units, standards) };
  const rows: ScreenRow[] = [];
  const ordered = grouping.headings.length > 1 ? bySite(grouping.groups) : grouping.groups;
  repeat(ordered.length, (i) => {
    const { keys, rows: own, mayBeBlank } = ordered[i];
    const found = screenOf(programme, own);
    if (mayBeBlank) found.cautions.push(caution("groupMayBeBlank"));
    // The empty rows of a stacked table have an analyte, but no site.
    if (found.screened || !keys.includes(BLANK_KEY)) rows.push({ keys, ...found });
  });
  if (!rows.some(({ screened }) => screened)) throw badInput(NO_RESULTS);
  return {
    confidence: level,
    headings: headingsOr(headings, grouping.headings),
    scale,
    rows,
    notes: [],
    cautions: zerosBesideDatesCaution(column, dateCells),
  };
}

export const SCREEN: Formula<ScreenFinding> = { find, view: screenTable, heavy: true };
