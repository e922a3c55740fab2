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

/** A call as one flat list: its name, and each argument's shape and cells. */
export type Signature = readonly unknown[];

export function cellCount({ args }: Call): number {
  return args.reduce<number>((total, argument) => {
    const { rows, columns } = shapeOf(argument);
    return total + rows * columns;
  }, 0);
}

/** Undefined for a call too large to keep. */
export function signatureOf(call: Call, { cellsOfACall } = SMALL_CACHE): Signature | undefined {
  if (cellCount(call) > cellsOfACall) return undefined;
  const flat: unknown[] = [call.name, !!call.asFinding];
  for (const argument of call.args) {
    const { rows, columns } = shapeOf(argument);
    flat.push(rows, columns);
    if (rows === 0) continue;
    if (!Array.isArray(argument)) flat.push(argument);
    else
      for (const row of argument) {
        if (!Array.isArray(row)) flat.push(row);
        else for (let j = 0; j < columns; j++) flat.push(row[j]);
      }
  }
  return flat;
}

/** Of an even selection of cells and the last few, where the options stand. It only finds a candidate. */
function hashOf(signature: Signature): number {
  const stride = Math.ceil(signature.length / HASHED_CELLS);
  let hash = signature.length;
  const mix = (word: number): number => (hash = Math.imul(hash ^ word, 0x9e3779b1) ^ (hash >>> 15));
  for (let i = 0; i < signature.length; i += i + stride < signature.length - 40 ? stride : 1) {
    const cell = signature[i];
    if (typeof cell === "number") {
      number[0] = cell;
      mix(bits[0]);
      mix(bits[1]);
    } else if (typeof cell === "string")
      for (let j = Math.min(cell.length, 24) - 1; j >= 0; j--) mix(cell.charCodeAt(j));
  }
  return hash >> 2;
}

/** A bounded cache that compares every cell before it answers, so it can never return another input's result. */
export class CallCache<T> {
  /** Least recently used first. */
  private readonly entries = new Map<number, { signature: Signature; value: T; cells: number }>();
  private cells = 0;

  constructor(private readonly capacity = SMALL_CACHE) {}

  get(signature: Signature): T | undefined {
    const hash = hashOf(signature);
    const entry = this.entries.get(hash);
    if (entry?.signature.length !== signature.length) return undefined;
    if (!signature.every((cell, i) => Object.is(cell, entry.signature[i]))) return undefined;
    this.entries.delete(hash);
    this.entries.set(hash, entry);
    return entry.value;
  }

  set(signature: Signature, value: T, resultCells = 0): void {
    const hash = hashOf(signature);
    this.remove(hash);
    const cells = signature.length + resultCells;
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
