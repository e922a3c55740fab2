// CENS.TIDY: the same column, with one unit an analyte, one result a visit, and only the dates that are wanted.
import { type Argument, type Table, cellsOf, quoted } from "../../cells/cell";
import { type Column, Status, readColumn } from "../../cells/column";
import { dateOf, parseDate, serialOf } from "../../cells/dates";
import { foldedKey } from "../../cells/groups";
import { readBands } from "../../cells/limits";
import { SET_ASIDE } from "../../cells/notation";
import { isOmitted, readChoice } from "../../cells/options";
import { timeScaleOf } from "../../cells/positions";
import { asResult, cellBeside, datesBeside, groupNumbers, isAbsent, resultRows } from "../../cells/programme/beside";
import { resultCell, toCommonestUnit } from "../../cells/programme/common-unit";
import { mean } from "../../core/numerics/descriptive";
import { badInput } from "../../core/refusal";
import type { Formula } from "../formula";

export const DUPLICATE_RULES = ["higher", "first", "mean", "all"] as const;
export type DuplicateRule = (typeof DUPLICATE_RULES)[number];

const DUPLICATE_TYPES = ["FD", "Dup", "Duplicate", "Field duplicate"];

/** The lists hold rows, counted from 0. */
export interface TidyFinding {
  cells: Table;
  /** How many results are left. */
  kept: number;
  converted: number[];
  outsideWindow: number[];
  /** Left out because a window is set and they have no date. */
  undated: number[];
  /** The duplicates that went into another row. */
  merged: number[];
  /** Marked as duplicates of no sample that could be found, and so kept. */
  unmatched: number[];
}

/** A year stands for the whole of it, and a date for its whole day. Gives the start and the end as day numbers. */
export function periodOf(cell: string | number): [start: number, end: number] {
  const number = typeof cell === "number" ? cell : parseDate(cell) || Number(cell);
  const scale = Number.isNaN(number) ? "other" : timeScaleOf(Float64Array.of(number));
  if (scale === "dates") return [number, Math.floor(number) + 1];
  const newYear = (year: number): number => serialOf(new Date(Date.UTC(year, 0)));
  return scale === "years" ? [newYear(number), newYear(number + 1)] : [NaN, NaN];
}

function readEnd(argument: Argument, name: "from" | "to"): number {
  if (isOmitted(argument)) return name === "from" ? -Infinity : Infinity;
  const cells = cellsOf(argument, name);
  const end = periodOf(asResult(cells[0]))[Number(name === "to")];
  if (cells.length > 1 || Number.isNaN(end))
    throw badInput(`${name} is ${quoted(cells[0])}, which is not one clear date. Write it as 2024-03-01, or as 2024.`);
  return end;
}

/** Whether a position lies in the window. A year does where any of its days does. */
function windowOver(dates: Float64Array | undefined, from: Argument, to: Argument): (at: number) => boolean {
  const [start, end] = [readEnd(from, "from"), readEnd(to, "to")];
  if (start === -Infinity && end === Infinity) return () => true;
  if (start >= end) throw badInput("from is later than to. Exchange them.");
  const scale = dates?.some(Number.isFinite) ? timeScaleOf(dates) : "other";
  if (scale === "other") throw badInput("from and to need a date or a year for each result. Check the dates.");
  if (scale === "dates") return (at) => at >= start && at < end;
  const yearOf = (day: number): number => (Number.isFinite(day) ? dateOf(day).getUTCFullYear() : day);
  return (at) => Math.floor(at) >= yearOf(start) && Math.floor(at) <= yearOf(end - 1);
}

/** Each visit's rows, its sample first. A marked duplicate belongs to the nearest sample above it, or else below. */
function visitsAmong(rows: readonly number[], isDuplicate: ((row: number) => boolean) | undefined): number[][] {
  if (!isDuplicate) return [[...rows]];
  const visits = rows.filter((row) => !isDuplicate(row)).map((row) => [row]);
  if (visits.length === 0) return [[...rows]];
  let nearest = 0;
  for (const row of rows.filter(isDuplicate)) {
    while (visits[nearest + 1]?.[0] < row) nearest++;
    visits[nearest].push(row);
  }
  return visits;
}

/** The higher is the one known to hold more: a detect before a nondetect, and of two nondetects the lower limit. */
function combined({ lower, upper }: Column, visit: readonly number[], rule: DuplicateRule): [number, number] {
  if (rule === "mean") {
    // Twelve digits, so that the mean of 0.1 and 0.2 is not above a standard of 0.15.
    const meanOf = (ends: number[]): number =>
      ends.includes(Infinity) ? Infinity : Number(mean(ends).toPrecision(12));
    const least = meanOf(visit.map((row) => (lower[row] === -Infinity ? 0 : lower[row])));
    return [visit.every((row) => lower[row] === -Infinity) ? -Infinity : least, meanOf(visit.map((row) => upper[row]))];
  }
  const isHigher = (row: number, other: number): boolean =>
    lower[row] === lower[other] ? upper[row] < upper[other] === (lower[row] === -Infinity) : lower[row] > lower[other];
  const kept = rule === "first" ? visit[0] : visit.reduce((best, row) => (isHigher(row, best) ? row : best));
  return [lower[kept], upper[kept]];
}

/** Whether a row is marked as a duplicate. Undefined where no column marks them. */
function duplicateTest(types: Argument, marks: Argument, length: number): ((row: number) => boolean) | undefined {
  if (isAbsent(types)) return undefined;
  const typeAt = cellBeside(types, "types", length);
  const wanted = (isOmitted(marks) ? DUPLICATE_TYPES : cellsOf(marks, "duplicate_types")).map(foldedKey);
  const marked = new Set([...new Set(cellsOf(types, "types"))].filter((type) => wanted.includes(foldedKey(type))));
  return (row) => marked.has(typeAt(row));
}

function find(
  ...[values, analytes, sites, dateCells, duplicates, types, marks, from, to, limits]: Argument[]
): TidyFinding {
  const rule = readChoice(duplicates, "duplicates", DUPLICATE_RULES);
  const column = readColumn(values, readBands(limits, undefined).limits);
  const { status, lower, upper, units, cells } = column;
  if (cells.length === 0 || (cells.width > 1 && cells.width < cells.length))
    throw badInput("values must be one column of cells. Stack a wide table with CENS.STACK.");
  const [byAnalyte, bySite] = [analytes, sites].map((keys) => groupNumbers(keys, column));
  const converted = byAnalyte.groups.flatMap(({ rows }) => toCommonestUnit(column, resultRows(column, rows)));
  const dates = datesBeside(dateCells, column);
  const inWindow = windowOver(dates, from, to);
  const isDuplicate = duplicateTest(types, marks, cells.length);

  const found: Omit<TidyFinding, "cells" | "kept"> = {
    converted,
    outsideWindow: [],
    undated: [],
    merged: [],
    unmatched: [],
  };
  const together = new Map<string, number[]>();
  const results = resultRows(column, [...status.keys()]);
  for (const row of results) {
    const date = dates?.[row] ?? NaN;
    if (!inWindow(date)) found[Number.isNaN(date) ? "undated" : "outsideWindow"].push(row);
    else if (rule !== "all" && (isDuplicate || !Number.isNaN(date))) {
      // A marked duplicate is often taken some minutes after its sample.
      const when = isDuplicate ? Math.floor(date) : date;
      const id = `${byAnalyte.numbers[row]} ${bySite.numbers[row]} ${when} ${units?.[row]}`;
      if (!together.get(id)?.push(row)) together.set(id, [row]);
    }
  }
  for (const rows of together.values()) {
    for (const visit of visitsAmong(rows, isDuplicate)) {
      if (isDuplicate?.(visit[0])) found.unmatched.push(visit[0]);
      if (visit.length > 1) [lower[visit[0]], upper[visit[0]]] = combined(column, visit, rule);
      for (const row of visit.slice(1)) found.merged.push(row);
    }
  }

  const tidied = Array.from(status, (kind, row) => [
    kind === Status.result ? resultCell(lower[row], upper[row], units?.[row]) : asResult(cells.at(row)),
  ]);
  const dropped = [...found.outsideWindow, ...found.undated, ...found.merged];
  for (const row of dropped) tidied[row] = [SET_ASIDE];
  return { ...found, cells: tidied, kept: results.length - dropped.length };
}

export const TIDY: Formula<TidyFinding> = { find, view: ({ cells }) => cells, nested: true };
