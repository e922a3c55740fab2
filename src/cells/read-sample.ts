import { doubles, reused } from "../core/numerics/doubles";
import { badInput } from "../core/refusal";
import { type Interval, type Sample, bandsOf, isPositive, makeSample } from "../core/sample/sample";
import { type Argument, quoted } from "./cell";
import { type Column, Status, describeCell, readColumn } from "./column";
import { MAX_RESULTS, readBands } from "./limits";
import { SET_ASIDE } from "./notation";
import { counted } from "./wording";

export interface ReadSample {
  sample: Sample;
  /** Sentences on what was left out. */
  notes: string[];
  /** The canonical unit, or "". */
  unit: string;
  /** Names a cell or limit that no positive family can have produced. */
  notPositive: string | undefined;
  /** The range has two columns that may be the lower and upper ends of one result a row. */
  looksLikeEnds?: boolean;
}

/** For a column that is dropped once its sample is gathered. */
const passingEnds = reused(doubles);

/** `suffix` tells the two samples of a comparison apart in messages. */
export function readSample(values: Argument, limits?: Argument, counts?: Argument, suffix = ""): ReadSample {
  const bands = readBands(limits, counts, `counts${suffix}`);
  return gather(readColumn(values, bands.limits, `values${suffix}`, passingEnds), undefined, bands.counts);
}

/** Above this many distinct intervals a search of the list costs more than sorting the duplicates out later. */
const SHORT_LIST = 12;

/** Copies the measured values, and lists the other rows. With no branch on the kind, which would be guessed wrongly. */
function separate(
  { status, lower, upper }: Column,
  rows: readonly number[] | undefined,
  values: Float64Array,
  others: Int32Array,
): number {
  let measured = 0;
  for (let at = 0; at < values.length; at++) {
    const i = rows ? rows[at] : at;
    values[measured] = lower[i];
    others[at - measured] = i;
    measured += Number(status[i] === Status.result) & Number(lower[i] === upper[i]);
  }
  return measured;
}

interface LeftOut {
  blank: number;
  missing: number;
}

/** Counts the rows that are not measured into the intervals. */
function tallyRows(column: Column, rows: Int32Array, count: number, intervals: Interval[]): LeftOut {
  const { status, lower, upper } = column;
  const leftOut = { blank: 0, missing: 0 };
  for (let at = 0; at < count; at++) {
    const i = rows[at];
    if (status[i] === Status.result) tally(intervals, lower[i], upper[i]);
    else if (status[i] === Status.problem) throw badInput(column.explain(i));
    // No data were lost in a row that CENS.TIDY has set aside.
    else if (status[i] === Status.missing) leftOut.missing += Number(column.cells.at(i) !== SET_ASIDE);
    else if (status[i] !== Status.heading) leftOut.blank++;
  }
  return leftOut;
}

function blanksAfterLastResult({ status }: Column): number {
  let blanks = 0;
  for (let i = status.length - 1; i >= 0 && status[i] !== Status.result; i--) {
    blanks += Number(status[i] === Status.blank || status[i] === Status.zero);
  }
  return blanks;
}

const otherRows = reused((length) => new Int32Array(length));

/** The sample in the given rows of a column, or in all of them. Refuses at the first problem. */
export function gather(column: Column, rows?: readonly number[], counts: readonly number[] = []): ReadSample {
  const { status, limits } = column;
  const length = rows?.length ?? status.length;
  const values = doubles(length);
  const others = otherRows(length);
  const measured = separate(column, rows, values, others);
  const intervals = bandsOf(limits, counts);
  const leftOut = tallyRows(column, others, length - measured, intervals);
  const sample = makeSample(values.subarray(0, measured), intervals, limits);
  if (sample.size > MAX_RESULTS) {
    throw badInput(`The counts add up to ${sample.size} results, and the limit is 1,000,000,000. Check the counts.`);
  }

  const notes: string[] = [];
  if (!rows && status[0] === Status.heading) notes.push(`Left out the heading ${quoted(column.cells.at(0))}.`);
  // Within a group every row is somebody's result, so none is mere padding.
  const blanks = leftOut.blank - (rows ? 0 : blanksAfterLastResult(column));
  if (blanks > 0) notes.push(`Left out ${counted(blanks, "blank or zero cell")}; write nondetects as <limit.`);
  if (leftOut.missing > 0) notes.push(`Left out ${counted(leftOut.missing, "cell")} marked as missing.`);
  const positive = isPositive(sample) && !(limits[0] <= 0);
  return {
    sample,
    notes,
    unit: commonUnit(column, rows),
    notPositive: positive ? undefined : firstNotPositive(column, rows),
    looksLikeEnds: !rows && column.cells.width === 2 && looksLikeEnds(column),
  };
}

/** Two columns of results are in order in every row by chance under once in a hundred times, from this many rows on. */
const ORDERED_BEYOND_CHANCE = 8;

function looksLikeEnds({ status, lower, upper }: Column): boolean {
  let [ordered, equal] = [0, 0];
  for (let i = 0; i < status.length; i += 2) {
    if (status[i] !== Status.result || status[i + 1] !== Status.result) continue;
    if (lower[i] !== upper[i] || lower[i + 1] !== upper[i + 1] || lower[i] > lower[i + 1]) return false;
    if (lower[i] < lower[i + 1]) ordered++;
    else equal++;
  }
  return ordered >= ORDERED_BEYOND_CHANCE || (equal > 0 && ordered + equal >= 3);
}

function tally(intervals: Interval[], lower: number, upper: number): void {
  for (let j = Math.min(intervals.length, SHORT_LIST) - 1; j >= 0; j--) {
    if (intervals[j].upper === upper && intervals[j].lower === lower) {
      intervals[j].count++;
      return;
    }
  }
  intervals.push({ lower, upper, count: 1 });
}

function commonUnit(column: Column, rows: readonly number[] | undefined): string {
  const { units, cells } = column;
  if (!units) return "";
  let first = -1;
  for (const i of rows ?? units.keys()) {
    if (units[i] === "" || cells.at(i) === SET_ASIDE) continue;
    if (first < 0) first = i;
    else if (units[i] !== units[first]) {
      throw badInput(
        `${describeCell(column, i)} has another unit than ${quoted(cells.at(first))}. Convert all results to one unit.`,
      );
    }
  }
  return units[first] ?? "";
}

/** Why the result at this index cannot come from a positive family, or undefined. */
export function whyNotPositive(column: Column, index: number): string | undefined {
  const [lower, upper] = [column.lower[index], column.upper[index]];
  if (column.status[index] !== Status.result || (upper > 0 && (lower > 0 || lower === -Infinity))) return undefined;
  const cause = lower < upper ? "has a limit of 0 or less" : lower === 0 ? "is a true zero" : "is negative";
  return `${describeCell(column, index)} ${cause}`;
}

function firstNotPositive(column: Column, rows: readonly number[] | undefined): string {
  if (!(column.limits[0] <= 0)) {
    for (const i of rows ?? column.status.keys()) {
      const cause = whyNotPositive(column, i);
      if (cause) return cause;
    }
  }
  return `The limit ${column.limits[0]} is 0 or less`;
}

/** `needs` is what cannot take such a value, such as "a Weibull distribution". */
export function requirePositive({ notPositive }: ReadSample, needs: string): void {
  if (notPositive) {
    throw badInput(
      `${notPositive}, and ${needs} needs positive values. Write a nondetect as <limit with its real limit, or use the normal distribution.`,
    );
  }
}

export function requireResults({ sample }: ReadSample, name = "values"): void {
  if (sample.size === 0) {
    throw badInput(
      `${name} holds no results; blanks and the number 0 are left out. Select the cells with the results, or give limits and counts.`,
    );
  }
}
