// CENS.SUM, and CENS.ROWSUMS, which gives only its results.
import { type Argument, type Table, cellsOf } from "../../cells/cell";
import { PROBLEM_MARK } from "../../cells/column";
import { MAY_BE_BLANK } from "../../cells/groups";
import { intervalText } from "../../cells/notation";
import { numberText } from "../../cells/number-text";
import {
  type Parts,
  cellsOfRow,
  holdsNothing,
  partsIn,
  readRowKeys,
  readSumGroups,
  readSummands,
} from "../../cells/relations/parts";
import { isOmitted, readChoice } from "../../cells/options";
import { type Row, limitCell, numberCell } from "../../cells/tables";
import { unitSuffix } from "../../cells/units";
import { capitalised, sentences } from "../../cells/wording";
import { tallied } from "../../core/numerics/lists";
import { type Declined, Refusal, attempt, badInput, given, isDeclined, orDeclined } from "../../core/refusal";
import { type Sum, sumOf } from "../../core/relations/sum";
import { type Caution, caution, cautionsAmong, warningsOf } from "../cautions";
import { type Finding, type Formula, noted } from "../formula";

export interface SampleSum extends Sum {
  size: number;
  missing: number;
  unit: string;
  cautions: Caution[];
}

export interface SumFinding extends Finding {
  headings: string[];
  weighted: boolean;
  hasBands: boolean;
  rows: { keys: (string | number)[]; mayBeBlank: boolean; sum: SampleSum | Declined }[];
}

/** Regulation (EU) 2017/644 allows the bounds to differ by this share where an exceedance is to be confirmed. */
export const CLOSE_BOUNDS = 0.2;
const FEWEST_FOR_KAPLAN_MEIER = 3;

export function gapOf({ lower, upper }: Sum): number {
  return lower === upper ? 0 : 1 - lower / upper;
}

function mostCommon(counts: readonly number[]): number {
  return [...tallied(counts)].sort((x, y) => y[1] - x[1] || y[0] - x[0])[0]?.[0] ?? 0;
}

function sampleSum({ parts, missing, weightless, unit }: Parts, usual: number): SampleSum | Declined {
  if (parts.length === 0) return { declined: "There are no results to add; blanks and the number 0 are left out." };
  const cautions = cautionsAmong(
    missing > 0 && caution("partsMissing", { missing }),
    parts.length !== usual && weightless === 0 && caution("unusualPartCount", { parts: parts.length, usual }),
    weightless > 0 && caution("weightless", { results: weightless }),
  );
  return { ...sumOf(parts), size: parts.length, missing, unit, cautions };
}

export const SUM_PER = ["group", "row"] as const;

function find(...[values, weights, groupRange, limits, names, per]: Argument[]): SumFinding {
  const summands = readSummands(values, weights, limits);
  const readKeys = readChoice(per, "per", SUM_PER) === "row" ? readRowKeys : readSumGroups;
  const { headings, groups } = readKeys(summands, groupRange);
  const named = isOmitted(names) ? [] : cellsOf(names, "names");
  const read = groups.map(({ rows }) => attempt(() => partsIn(summands, rows)));
  const usable = read.flatMap((one) => given(one) ?? []).filter(({ parts }) => parts.length > 0);
  if (usable.length === 0) {
    throw (
      read.find((one) => one instanceof Refusal) ??
      badInput(
        "There are no results to add; blanks, the number 0 and weights of 0 are left out. Select the cells with the results.",
      )
    );
  }
  const usual = mostCommon(usable.map(({ parts }) => parts.length));
  return {
    headings: headings.map((heading, j) => String(named[j] || heading)),
    weighted: summands.weightAt !== undefined,
    hasBands: usable.some(({ parts }) => parts.some(({ lower, upper }) => lower < upper && upper - lower < Infinity)),
    rows: groups.map(({ keys, mayBeBlank = false }, i) => {
      const one = orDeclined(read[i]);
      return { keys, mayBeBlank, sum: isDeclined(one) ? one : sampleSum(one, usual) };
    }),
    notes: [],
    cautions: [],
  };
}

/** In lab notation. A unit stays with it, so that sums in different units are never pooled. */
function resultCell({ lower, upper }: Sum, unit: string): string | number {
  if (lower === upper && lower !== 0 && !unit) return lower;
  const text =
    lower === upper ? numberText(lower) : intervalText(lower === 0 && upper < Infinity ? -Infinity : lower, upper);
  return text + (unit && unitSuffix(unit));
}

function sumCells(sum: SampleSum): Row {
  const { size, detects, lower, middle, upper, kaplanMeier } = sum;
  const note = sentences(
    upper === Infinity
      ? 'With a ">" result there is only a lower bound.'
      : detects === 0
        ? "Nothing is measured, so there is no KM sum."
        : detects < Math.min(size, FEWEST_FOR_KAPLAN_MEIER) && "With fewer than three detects the KM sum is rough.",
    upper < Infinity &&
      lower > 0 &&
      gapOf(sum) > CLOSE_BOUNDS &&
      `The bounds differ by ${Math.round(100 * gapOf(sum))}% of the upper.`,
    ...warningsOf(sum.cautions),
  );
  return [
    size,
    detects,
    numberCell(lower),
    numberCell(middle),
    limitCell(upper),
    numberCell(kaplanMeier),
    resultCell(sum, sum.unit),
    note,
  ];
}

function view({ headings, weighted, hasBands, rows }: SumFinding): Table {
  return noted(
    [
      [...headings, "n", "Detects", "Lower bound", "Middle bound", "Upper bound", "KM sum", "Result", "Note"],
      ...rows.map(({ keys, mayBeBlank, sum }): Row => {
        const cells = isDeclined(sum) ? ["", "", "", "", "", "", "", sum.declined] : sumCells(sum);
        return [
          ...keys,
          ...cells.slice(0, -1),
          sentences(mayBeBlank && capitalised(MAY_BE_BLANK), String(cells.at(-1))),
        ];
      }),
    ],
    sentences(
      `${weighted ? "Weighted sums" : "Sums"}, with a nondetect at 0, half its limit and its limit; the KM sum is n times the restricted Kaplan-Meier mean.`,
      hasBands && "A band counts at its lower end, its middle and its upper end.",
    ),
  );
}

export const SUM: Formula<SumFinding> = { find, view };

export const BOUNDS = ["interval", "close", "lower", "middle", "upper"] as const;

/** Bounds this close put their middle within about 5% of the truth, which is less than a measurement's own error. */
export const AS_GOOD_AS_MEASURED = 0.1;

function takenAs(sum: Sum, bound: (typeof BOUNDS)[number]): Sum {
  if (bound === "interval" || (bound === "close" && !(Math.abs(gapOf(sum)) <= AS_GOOD_AS_MEASURED))) return sum;
  const value = sum[bound === "close" ? "middle" : bound];
  return value < Infinity ? { ...sum, lower: value, upper: value } : sum;
}

/** A row that lacks a result is NA, since its sum is not known. */
export function rowSums(...[values, weights, limits, boundName]: Argument[]): Table {
  const bound = readChoice(boundName, "bound", BOUNDS);
  const summands = readSummands(values, weights, limits);
  const { length, width } = summands.column.cells;
  if (length === 0) throw badInput("values is missing. Select a row for each sample, and a column for each analyte.");
  return Array.from({ length: length / width }, (_, row) => {
    if (row === 0 && summands.start === width) return ["Sum"];
    const cells = cellsOfRow(summands, row).filter((i) => i >= summands.start);
    if (cells.every((i) => holdsNothing(summands, i))) return [""];
    const read = attempt(() => partsIn(summands, cells));
    if (read instanceof Refusal) return [`${PROBLEM_MARK}has no sum. ${read.message}`];
    return [
      read.missing > 0 || read.parts.length === 0 ? "NA" : resultCell(takenAs(sumOf(read.parts), bound), read.unit),
    ];
  });
}
