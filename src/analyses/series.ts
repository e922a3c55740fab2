// The formulas for results in order: a trend, and the clustering of extremes.
import { type Argument, type Table, cellsOf, isBlank, quoted, viewOf } from "../cells/cell";
import { type Column, Status, describeCell, readColumn } from "../cells/column";
import { dateOrderOf, parseDate, parseDigitDate } from "../cells/dates";
import { readBands } from "../cells/limits";
import { numberIn, readCell } from "../cells/notation";
import { styleOf } from "../cells/number-text";
import { readConfidence, readNumber } from "../cells/options";
import { gather, requireResults } from "../cells/read-sample";
import { estimateHeader, estimateRow, numberCell, valueRow, withFirstNote } from "../cells/tables";
import { counted, sentences } from "../cells/wording";
import { extremalIndex } from "../core/inference/extremal-index";
import { MAX_CENSORED_RESIDUALS } from "../core/nonparametric/censored-median";
import { trend } from "../core/nonparametric/trend";
import { badInput } from "../core/refusal";
import { fewMeasuredCaution } from "./cautions";

/** Where every other x is at least this and within a factor of two, they are years or dates, and a 0 is a blank cell. */
const SMALLEST_YEAR = 1000;

const SMALLEST_SURE_SERIES = 10;

/** The x of each result, and NaN where it is blank or the row holds no result. */
export function positionsOf(x: Argument, { status }: Column): Float64Array {
  const cells = viewOf(x, "x");
  if (cells.length !== status.length) {
    throw badInput(`values has ${status.length} cells and x has ${cells.length}. Give an x for each value.`);
  }
  const style = styleOf(() => cellsOf(x, "x"));
  const order = dateOrderOf(cells);
  const positionAt = (i: number): number => {
    const cell = cells.at(i);
    if (status[i] !== Status.result || isBlank(cell)) return NaN;
    const position = (typeof cell === "string" && parseDate(cell, order)) || numberIn(cell, style);
    if (!Number.isNaN(position) || readCell(cell, style).kind === "missing") return position;
    throw badInput(
      `${describeCell({ cells, name: "x" }, i)} is not a number or a clear date. Use real dates, or write them as 2024-03-01; 01/03/2024 could be January or March.`,
    );
  };
  const positions = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) positions[i] = positionAt(i);
  const first = positions.reduce((least, position) => Math.min(least, position || Infinity), Infinity);
  const areYearsOrDates = first >= SMALLEST_YEAR && !positions.some((position) => position > 2 * first);
  if (areYearsOrDates) for (let i = 0; i < cells.length; i++) positions[i] ||= NaN;
  const areDigitDates = positions.every((position) => Number.isNaN(position) || parseDigitDate(position) > 0);
  return areDigitDates ? positions.map(parseDigitDate) : positions;
}

export function trendTable(...[values, x, limits]: Argument[]): Table {
  const column = readColumn(values, readBands(limits, undefined).limits);
  const read = gather(column);
  requireResults(read);
  const positions = positionsOf(x, column);
  const { lower, upper } = column;
  let kept = 0;
  // In place, since a full column leaves no room for copies.
  positions.forEach((position, i) => {
    if (Number.isNaN(position)) return;
    positions[kept] = position;
    lower[kept] = lower[i];
    upper[kept++] = upper[i];
  });
  const { tau, p, slope, intercept } = trend({ x: positions.subarray(0, kept), lower, upper });
  const undated = read.sample.size - kept;
  const noSlope = "The censored results leave the slope unbounded.";
  return withFirstNote(
    [
      ["Quantity", "Value", "Note"],
      ["Kendall tau", tau, ""],
      ["p-value", p, "Two-sided, by the normal approximation with a continuity correction."],
      [
        "Slope",
        numberCell(slope),
        Number.isNaN(slope) ? noSlope : "Akritas-Theil-Sen, per unit of x; per day where x is a date.",
      ],
      [
        "Intercept",
        numberCell(intercept),
        Number.isNaN(slope)
          ? noSlope
          : Number.isNaN(intercept)
            ? `The median residual ${kept > MAX_CENSORED_RESIDUALS ? `is found only for up to ${MAX_CENSORED_RESIDUALS} censored results, or ` : ""}falls among the censored results.`
            : "The median residual, at x = 0.",
      ],
    ],
    sentences(
      `Kendall's test on ${kept} results; a pair of uncertain order scores 0.`,
      ...read.notes,
      undated > 0 && `Left out ${counted(undated, "result")} with a blank or missing x.`,
    ),
    [
      ...fewMeasuredCaution(read.sample),
      ...(kept < SMALLEST_SURE_SERIES
        ? [`with fewer than ${SMALLEST_SURE_SERIES} results the p-value is approximate.`]
        : []),
    ],
  );
}

const FEWEST_SURE_EXCEEDANCES = 30;

export function extremal(...[series, threshold, censor, confidence]: Argument[]): Table {
  const level = readConfidence(confidence);
  const [height, gap] = [readNumber(threshold, "threshold"), readNumber(censor, "censor")];
  if (gap < 0) throw badInput(`censor is ${gap}. Give a number of steps, 0 or more.`);
  const column = readColumn(series, [], "series");
  const { cells, status, lower, upper } = column;
  const times: number[] = [];
  let [length, gaps, gapsInside] = [0, 0, 0];
  for (let i = 0; i < cells.length; i++) {
    if (status[i] === Status.problem) throw badInput(column.explain(i));
    if (status[i] === Status.blank || status[i] === Status.missing) gaps++;
    if (status[i] !== Status.result && status[i] !== Status.zero) continue;
    if (lower[i] < height && upper[i] > height) {
      throw badInput(
        `${describeCell(column, i)} may lie on either side of the threshold. Choose a threshold above every limit.`,
      );
    }
    if (upper[i] > height) times.push(length);
    length++;
    gapsInside = gaps;
  }
  const index = extremalIndex(times, length, gap, level);
  const atBound = index.value === 1 && "The estimate is at its bound of 1: the exceedances do not cluster.";
  return withFirstNote(
    [
      estimateHeader(level),
      estimateRow(
        "Extremal index",
        index,
        sentences(atBound, Number.isNaN(index.standardError) && "With a censor of 0 it has no standard error; try 1."),
      ),
      valueRow("Exceedances", times.length),
    ],
    sentences(
      `Censored estimator on ${length} values; Wald interval, expected information.`,
      status[0] === Status.heading && `Left out the heading ${quoted(cells.at(0))}.`,
      gapsInside > 0 &&
        `Left out ${counted(gapsInside, "blank or missing cell")}, which shortens the gaps around them.`,
    ),
    times.length < FEWEST_SURE_EXCEEDANCES
      ? [`with fewer than ${FEWEST_SURE_EXCEEDANCES} exceedances the estimate is rough.`]
      : [],
  );
}
