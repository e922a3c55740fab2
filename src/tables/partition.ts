// Rows sorted into groups, and the measures by which one sorting is judged against another.
import type { Cell } from "../cells/cell";
import { foldedKey } from "../cells/groups";

export interface Partition {
  /** Each row's group, from 0. */
  of: Int32Array;
  sizes: number[];
}

export function partitionOf(cells: readonly Cell[]): Partition {
  const [byCell, byKey] = [new Map<Cell, number>(), new Map<Cell, number>()];
  const [of, sizes] = [new Int32Array(cells.length), [] as number[]];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    let code = row > 0 && cell === cells[row - 1] ? of[row - 1] : byCell.get(cell);
    if (code === undefined) {
      const key = typeof cell === "number" ? cell : foldedKey(cell);
      code = byKey.get(key) ?? sizes.push(0) - 1;
      byKey.set(key, code);
      byCell.set(cell, code);
    }
    sizes[(of[row] = code)]++;
  }
  return { of, sizes };
}

export function undivided(length: number): Partition {
  return { of: new Int32Array(length), sizes: [length] };
}

/** Each group of `x` in turn, along a chain of its rows, which needs no map of pairs. */
function crossedWith(x: Partition, y: Partition): Partition {
  const { length } = x.of;
  const [first, next] = [new Int32Array(x.sizes.length).fill(-1), new Int32Array(length)];
  for (let row = length - 1; row >= 0; row--) {
    next[row] = first[x.of[row]];
    first[x.of[row]] = row;
  }
  const [of, sizes] = [new Int32Array(length), [] as number[]];
  const codes = new Int32Array(y.sizes.length).fill(-1);
  for (let group = 0; group < first.length; group++) {
    const earlier = sizes.length;
    for (let row = first[group]; row >= 0; row = next[row]) {
      if (codes[y.of[row]] < earlier) codes[y.of[row]] = sizes.push(0) - 1;
      sizes[(of[row] = codes[y.of[row]])]++;
    }
  }
  return { of, sizes };
}

export function crossed(first: Partition, ...others: Partition[]): Partition {
  return others.reduce(crossedWith, first);
}

/** Each row that is not kept goes into a group of its own, and so is in no pair. */
export function keeping({ of }: Partition, isKept: (row: number) => boolean): Partition {
  return partitionOf(Array.from(of, (group, row) => (isKept(row) ? group : -1 - row)));
}

/** Whether all the rows of each group of `x` agree in `y`. */
export function determines(x: Partition, y: Partition): boolean {
  const seen = new Int32Array(x.sizes.length).fill(-1);
  return x.of.every((group, row) => (seen[group] < 0 ? ((seen[group] = y.of[row]), true) : seen[group] === y.of[row]));
}

/** How many pairs of rows share a group. */
export function pairsIn({ sizes }: Partition): number {
  return sizes.reduce((total, size) => total + (size * (size - 1)) / 2, 0);
}

export function shareAlone({ of, sizes }: Partition): number {
  return sizes.filter((size) => size === 1).length / Math.max(1, of.length);
}

/**
 * Whether rows that share a group and an occasion differ in `column` far more often than chance would have it. That is
 * what a key does: one site, analyte and date holds about one result.
 */
export function tellsApart(groups: Partition, occasions: Partition, column: Partition): boolean {
  const together = crossed(groups, occasions);
  const pairs = pairsIn(together);
  if (10 * pairs < groups.of.length) return false;
  const expected = (pairs * pairsIn(crossed(groups, column))) / pairsIn(groups);
  if (expected < 4) return false;
  const observed = pairsIn(crossed(together, column));
  return observed === 0
    ? expected >= 6
    : observed <= 0.3 * expected && expected - observed >= 3.5 * Math.sqrt(expected);
}

/** Whether the rows of each group stand together. */
export function isInBlocks({ of, sizes }: Partition): boolean {
  return of.filter((code, row) => code !== of[row - 1]).length === sizes.length;
}

/** Whether a column runs in blocks or in a cycle, as a design leaves it and chance does not. */
export function isOrderly({ of, sizes }: Partition): boolean {
  if (of.length < 2 * sizes.length) return false;
  const agreeing = (lag: number): number => of.filter((code, row) => code === of[row - lag]).length;
  const chance = pairsIn({ of, sizes }) / ((of.length * (of.length - 1)) / 2);
  const runs = of.length - agreeing(1);
  if (runs === sizes.length || (runs < 0.4 * of.length * (1 - chance) && of.length >= 16)) return true;
  for (let lag = 2; lag <= Math.min(60, of.length / 2); lag++) if (agreeing(lag) === of.length - lag) return true;
  return false;
}

export interface Separation {
  /** Of the variance within the groups, the share that the column explains beyond chance. */
  share: number;
  /** Too large for chance, at about 1 in 40 and 1 in 1,000. */
  likely: boolean;
  clear: boolean;
}

function spreadWithin({ of, sizes }: Partition, values: Float64Array, rows: readonly number[]): [number, number] {
  const [sums, counts] = [new Float64Array(sizes.length), new Int32Array(sizes.length)];
  for (const row of rows) {
    sums[of[row]] += values[row];
    counts[of[row]]++;
  }
  const squares = rows.reduce((total, row) => total + (values[row] - sums[of[row]] / counts[of[row]]) ** 2, 0);
  return [squares, rows.length - counts.filter(Boolean).length];
}

/** An analysis of variance, over the groups that the column divides. NaN in `values` is passed over. */
export function separation(groups: Partition, column: Partition, values: Float64Array): Separation {
  const given = [...values.keys()].filter((row) => Number.isFinite(values[row]));
  const [first, divided] = [new Int32Array(groups.sizes.length).fill(-1), new Uint8Array(groups.sizes.length)];
  for (const row of given) {
    if (first[groups.of[row]] < 0) first[groups.of[row]] = column.of[row];
    else if (first[groups.of[row]] !== column.of[row]) divided[groups.of[row]] = 1;
  }
  const rows = given.filter((row) => divided[groups.of[row]]);
  const [before, freeBefore] = spreadWithin(groups, values, rows);
  const [after, freeAfter] = spreadWithin(crossed(groups, column), values, rows);
  if (freeAfter < 2 || !(before > 1e-12)) return { share: 0, likely: false, clear: false };
  const spent = freeBefore - freeAfter;
  const ratio = (before - after) / spent / Math.max(after / freeAfter, 1e-12);
  // Paulson's normal approximation to the F distribution.
  const [a, b, root] = [2 / (9 * spent), 2 / (9 * freeAfter), Math.cbrt(ratio)];
  const z = ((1 - b) * root - (1 - a)) / Math.sqrt(b * root ** 2 + a);
  return { share: 1 - after / freeAfter / (before / freeBefore), likely: z > 2, clear: z > 3.1 };
}
