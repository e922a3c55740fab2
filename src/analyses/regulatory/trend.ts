// CENS.TREND: Kendall's test, with the Akritas-Theil-Sen line.
import type { Argument, Table } from "../../cells/cell";
import { readColumn } from "../../cells/column";
import { readBands } from "../../cells/limits";
import { positionsOf, seriesOf } from "../../cells/positions";
import { gather, requireResults } from "../../cells/read-sample";
import { numberCell } from "../../cells/tables";
import { counted, sentences } from "../../cells/wording";
import { MAX_CENSORED_RESIDUALS } from "../../core/nonparametric/censored-median";
import { trend } from "../../core/nonparametric/trend";
import type { Sample } from "../../core/sample/sample";
import { type Caution, caution, cautionsAmong } from "../cautions";
import { fewMeasuredCaution } from "../cautions/checks";
import { zerosBesideDatesCaution } from "../cautions/plausibility";
import { type Finding, type Formula, noted } from "../formula";

export interface TrendFinding extends Finding {
  n: number;
  tau: number;
  p: number;
  /** NaN where the censored results leave it open. */
  slope: number;
  intercept: number;
}

const SMALLEST_SURE_SERIES = 10;

function find(...[values, x, limits]: Argument[]): TrendFinding {
  const column = readColumn(values, readBands(limits, undefined).limits);
  const read = gather(column);
  requireResults(read);
  const series = seriesOf(positionsOf(x, column), column);
  const n = series.x.length;
  return {
    n,
    ...trend(series),
    notes: [...read.notes, ...leftOutNote(read.sample.size - n, "x")],
    cautions: [...zerosBesideDatesCaution(column, x), ...seriesCautions(read.sample, n)],
  };
}

export function leftOutNote(results: number, lacking: string): string[] {
  return results > 0 ? [`Left out ${counted(results, "result")} with a blank or missing ${lacking}.`] : [];
}

export function seriesCautions(sample: Sample, n: number): Caution[] {
  return cautionsAmong(
    ...fewMeasuredCaution(sample),
    n < SMALLEST_SURE_SERIES && caution("shortSeries", { sureFrom: SMALLEST_SURE_SERIES }),
  );
}

function view({ n, tau, p, slope, intercept, notes, cautions }: TrendFinding): Table {
  const noSlope = "The censored results leave the slope unbounded.";
  return noted(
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
            ? `The median residual ${n > MAX_CENSORED_RESIDUALS ? `is found only for up to ${MAX_CENSORED_RESIDUALS} censored results, or ` : ""}falls among the censored results.`
            : "The median residual, at x = 0.",
      ],
    ],
    sentences(`Kendall's test on ${n} results; a pair of uncertain order scores 0.`, ...notes),
    cautions,
  );
}

export const TREND: Formula<TrendFinding> = { find, view };
