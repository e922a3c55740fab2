import { shapeOf } from "../cells/cell";
import type { Call } from "./protocol";

export interface Capacity {
  calls: number;
  /** Of arguments and results together. */
  cells: number;
  cellsOfACall: number;
}

export const SMALL_CACHE: Capacity = { calls: 5000, cells: 1_000_000, cellsOfACall: 60_000 };

/** For the few calls that join a report's table. */
export const LARGE_CACHE: Capacity = { calls: 24, cells: 6_000_000, cellsOfACall: 1_000_000 };

const HASHED_CELLS = 256;
const bits = new Int32Array(2);
const number = new Float64Array(bits.buffer);

/** A call, flattened: its name, and each argument's shape and cells. */
export interface Signature {
  /** NaN stands for the next of the `others`. Numbers apart are stored unboxed, which spares the garbage collector. */
  numbers: number[];
  others: unknown[];
  /** It only finds a candidate. */
  hash: number;
}

export function cellCount({ args }: Pick<Call, "args">): number {
  return args.reduce<number>((total, argument) => {
    const { rows, columns } = shapeOf(argument);
    return total + rows * columns;
  }, 0);
}

function addCell(cell: unknown, numbers: number[], others: unknown[]): void {
  if (typeof cell === "number" && !Number.isNaN(cell)) numbers.push(cell);
  else {
    numbers.push(NaN);
    others.push(cell);
  }
}

function addRows(rows: readonly unknown[], columns: number, numbers: number[], others: unknown[]): void {
  for (let i = 0; i < rows.length; i++) {
    const row = Array.isArray(rows[i]) ? (rows[i] as unknown[]) : [rows[i]];
    for (let j = 0; j < columns; j++) addCell(row.at(j), numbers, others);
  }
}

/** Undefined for a call too large to keep. */
export function signatureOf(call: Call, { cellsOfACall } = SMALL_CACHE): Signature | undefined {
  if (cellCount(call) > cellsOfACall) return undefined;
  const numbers = [NaN];
  const others: unknown[] = [call.asFinding ? `${call.name} finding` : call.name];
  call.args.forEach((argument) => {
    const { rows, columns } = shapeOf(argument);
    numbers.push(rows, columns);
    if (Array.isArray(argument)) addRows(argument, columns, numbers, others);
    else if (rows > 0) addCell(argument, numbers, others);
  });
  return { numbers, others, hash: hashOf(others, hashOf(numbers, numbers.length)) >> 2 };
}

function mixed(hash: number, word: number): number {
  return Math.imul(hash ^ word, 0x9e3779b1) ^ (hash >>> 15);
}

/** Of an even selection of cells and the last few, where the options stand. */
function hashOf(cells: readonly unknown[], hash: number): number {
  const stride = Math.ceil(cells.length / HASHED_CELLS);
  let last: unknown;
  for (let i = 0; i < cells.length; i += i + stride < cells.length - 40 ? stride : 1) {
    const cell = cells.at(i);
    if (typeof cell === "number") {
      number[0] = cell;
      hash = Number.isNaN(cell) ? mixed(hash, i) : mixed(mixed(hash, bits[0]), bits[1]);
    } else if (typeof cell === "string" && cell !== last) {
      for (let j = Math.min(cell.length, 24) - 1; j >= 0; j--) hash = mixed(hash, cell.charCodeAt(j));
      hash = mixed(hash, i);
      last = cell;
    }
  }
  return hash;
}

function areSame(x: readonly unknown[], y: readonly unknown[]): boolean {
  return x.length === y.length && x.every((cell, i) => Object.is(cell, y.at(i)));
}

/** A bounded cache that compares every cell before it answers, so it can never return another input's result. */
export class CallCache<T> {
  /** Least recently used first. */
  private readonly entries = new Map<number, { signature: Signature; value: T; cells: number }>();
  private cells = 0;

  constructor(private readonly capacity = SMALL_CACHE) {}

  get(signature: Signature): T | undefined {
    const { numbers, others, hash } = signature;
    const entry = this.entries.get(hash);
    if (!entry || !areSame(numbers, entry.signature.numbers) || !areSame(others, entry.signature.others))
      return undefined;
    this.entries.delete(hash);
    this.entries.set(hash, entry);
    return entry.value;
  }

  set(signature: Signature, value: T, resultCells = 0): void {
    const { numbers, hash } = signature;
    this.remove(hash);
    const cells = numbers.length + resultCells;
    if (cells > this.capacity.cells / 4) return;
    this.entries.set(hash, { signature, value, cells });
    this.cells += cells;
    if (this.isWithin(1)) return;
    // A tenth at a time, since finding a Map's oldest entry slows with each deletion before it.
    for (const oldest of this.entries.keys()) if (!this.isWithin(0.9)) this.remove(oldest);
  }

  private isWithin(share: number): boolean {
    return this.entries.size <= share * this.capacity.calls && this.cells <= share * this.capacity.cells;
  }

  private remove(hash: number): void {
    this.cells -= this.entries.get(hash)?.cells ?? 0;
    this.entries.delete(hash);
  }
}
