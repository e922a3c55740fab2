// A range of results, read once into typed arrays, row for row.
import { doubles } from "../core/numerics/doubles";
import { type Argument, type Cell, type Cells, cellsOf, positionOf, quoted, viewOf } from "./cell";
import { rangeReader } from "./known-texts";
import { type Reading, headsResults } from "./notation";
import { styleOf } from "./number-text";
import { capitalised } from "./wording";

/** Starts a cell in which CENS.DATA has put the reason that it could not join the row. */
export const PROBLEM_MARK = "? ";

export const Status = { result: 0, blank: 1, zero: 2, missing: 3, heading: 4, problem: 5 } as const;

export interface Column {
  name: string;
  cells: Cells;
  limits: readonly number[];
  status: Uint8Array;
  /** A measured value has lower = upper. */
  lower: Float64Array;
  upper: Float64Array;
  /** Canonical units, where any cell has one. */
  units: string[] | undefined;
  /** Why the cell at this index is a problem, and what to do. */
  explain(index: number): string;
}

interface Placed {
  status: number;
  lower: number;
  upper: number;
  unit: string;
}

/** Most ranges repeat a few labels; one that does not must not fill memory with its memo. */
const MEMO_SIZE = 512;

/** Places each cell, and each distinct text only once. */
class Placer {
  units: string[] | undefined;
  /** Of the cells that are not positive numbers, or 0. */
  lowest = 0;
  startsAtZero = false;
  private readonly memo = new Map<Cell, Placed>();

  constructor(
    private readonly limits: readonly number[],
    private readonly read: (cell: Cell) => Reading,
  ) {}

  fill({ at }: Cells, status: Uint8Array, lower: Float64Array, upper: Float64Array): void {
    for (let i = 0; i < status.length; i++) {
      const cell = at(i);
      if (typeof cell === "number" && cell > 0 && cell < Infinity) {
        lower[i] = upper[i] = cell;
        continue;
      }
      const placed = this.memo.get(cell) ?? this.placeNew(cell);
      status[i] = placed.status;
      lower[i] = placed.lower;
      upper[i] = placed.upper;
      if (placed.unit !== "") (this.units ??= new Array<string>(status.length).fill(""))[i] = placed.unit;
    }
  }

  private placeNew(cell: Cell): Placed {
    const placed = place(this.read(cell), this.limits);
    if (this.memo.size < MEMO_SIZE) this.memo.set(cell, placed);
    this.lowest = Math.min(this.lowest, placed.lower === -Infinity ? placed.upper : placed.lower);
    this.startsAtZero ||= placed.lower === 0 && placed.upper > 0;
    return placed;
  }
}

/** `allocate` gives the memory for both ends of every cell, which need not be zeroed. */
export function readColumn(argument: Argument, limits: readonly number[], name = "values", allocate = doubles): Column {
  const cells = viewOf(argument, name);
  const read = rangeReader(styleOf(() => cellsOf(argument, name).slice(Number(headsResults(cells.at(0))))));
  const status = new Uint8Array(cells.length);
  const ends = allocate(2 * cells.length);
  const lower = ends.subarray(0, cells.length);
  const upper = ends.subarray(cells.length);
  const placer = new Placer(limits, read);
  placer.fill(cells, status, lower, upper);
  // Where nothing is negative, "[0-5]" is a way to write "<5".
  if (placer.startsAtZero && placer.lowest === 0) {
    for (let i = 0; i < cells.length; i++) if (lower[i] === 0 && upper[i] > 0) lower[i] = -Infinity;
  }
  if (status[0] === Status.problem && headsResults(cells.at(0))) {
    status[0] = Status.heading;
  }

  const explain = (index: number): string =>
    `${describeCell({ cells, name }, index)} ${problemWith(read(cells.at(index)), cells.at(index), limits)}`;
  return { name, cells, limits, status, lower, upper, units: placer.units, explain };
}

/** The start of a sentence about a cell: `Cell 3 of values, "2.O5",`. */
export function describeCell({ cells, name }: Pick<Column, "cells" | "name">, index: number): string {
  return `${capitalised(positionOf(index, cells.width, name))}, ${quoted(cells.at(index))},`;
}

function place(reading: Reading, limits: readonly number[]): Placed {
  const unit = "unit" in reading ? reading.unit : "";
  const result = (lower: number, upper: number): Placed => ({ status: Status.result, lower, upper, unit });
  const other = (status: number): Placed => ({ status, lower: 0, upper: 0, unit });
  const band = (index: number): Placed => result(index > 0 ? limits[index - 1] : -Infinity, limits[index]);
  // A limit computed in a cell can differ from its printed form in the last digit.
  const indexOf = (x: number): number => limits.findIndex((limit) => Math.abs(limit - x) <= 1e-12 * Math.abs(x));
  const snapped = (x: number): number => limits[indexOf(x)] ?? x;
  switch (reading.kind) {
    case "measured":
      return result(reading.value, reading.value);
    case "below":
      return indexOf(reading.value) >= 0 ? band(indexOf(reading.value)) : result(-Infinity, reading.value);
    case "above":
      return result(reading.value, Infinity);
    case "between":
      return result(snapped(reading.lower), snapped(reading.upper));
    case "nondetect":
      return limits.length > 0 ? band(0) : other(Status.problem);
    case "unquantified":
      return limits.length === 1 || limits.length === 2 ? band(limits.length - 1) : other(Status.problem);
    case "blank":
    case "zero":
    case "missing":
      return other(Status[reading.kind]);
    default:
      return other(Status.problem);
  }
}

function problemWith({ kind }: Reading, cell: Cell, limits: readonly number[]): string {
  if (kind === "unquantified" && limits.length > 2) {
    return `could be any of ${limits.length} bands. Write the limit itself, as in <0.5.`;
  }
  if (kind === "nondetect" || kind === "unquantified") {
    return "has no limit. Give the limits argument, or write the limit in the cell, as in <0.5.";
  }
  if (kind === "ambiguous") {
    return "is ambiguous: its mark may separate decimals or thousands. Write it without a thousands mark, or add a final 0 to the decimals.";
  }
  if (kind === "reversed") return "is an interval whose ends do not increase. Write it as [low-high].";
  if (String(cell).startsWith(PROBLEM_MARK)) return `is a row that ${String(cell).slice(PROBLEM_MARK.length)}`;
  if (String(cell).startsWith("#")) return "is an error value. Mend the formula in that cell, or write NA.";
  return "is not a result. Write a number, <limit, >limit or [low-high], or NA to leave it out.";
}
