// CENS.TREND: Kendall's test, with the Akritas-Theil-Sen line.
import type { Argument, Table } from "../../cells/cell";
import { readColumn } from "../../cells/column";
import { readBands } from "../../cells/limits";
import { positionsOf } from "../../cells/positions";
import { gather, requireResults } from "../../cells/read-sample";
import { numberCell } from "../../cells/tables";
import { counted, sentences } from "../../cells/wording";
import { MAX_CENSORED_RESIDUALS } from "../../core/nonparametric/censored-median";
import { trend } from "../../core/nonparametric/trend";
import { caution, cautionsAmong } from "../cautions";
import { fewMeasuredCaution } from "../cautions/checks";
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
  return {
    n: kept,
    tau,
    p,
    slope,
    intercept,
    notes: [
      ...read.notes,
      ...(undated > 0 ? [`Left out ${counted(undated, "result")} with a blank or missing x.`] : []),
    ],
    cautions: cautionsAmong(
      ...fewMeasuredCaution(read.sample),
      kept < SMALLEST_SURE_SERIES && caution("shortSeries", { sureFrom: SMALLEST_SURE_SERIES }),
    ),
  };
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
