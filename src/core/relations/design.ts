// A regression's design, column by column, and the sums over its rows that take nearly all of a fit's time.
import { doubles, reused } from "../numerics/doubles";
import { type Vector, zeros } from "./linear";

/** As many columns as leave their running sums in registers. */
const WIDTH = 4;

interface Block {
  a: Float64Array;
  b: Float64Array;
  c: Float64Array;
  d: Float64Array;
  /** The rows in which any of them is not 0. A predictor with many levels has few in each block. */
  rows: Int32Array;
  /** For each earlier block, rows that include all those in which both are used. */
  shared: Int32Array[];
}

const everyRow = reused((size) => new Int32Array(size).map((_, i) => i));

function isUsed({ a, b, c, d }: Block, row: number): boolean {
  return a[row] !== 0 || b[row] !== 0 || c[row] !== 0 || d[row] !== 0;
}

/** The list only saves time, so a look at a few rows decides whether to make one. */
function rowsUsing(block: Block, rows: Int32Array): Int32Array {
  const last = rows.length - 1;
  const isFull = isUsed(block, rows[last]) && isUsed(block, rows[last >> 1]) && isUsed(block, rows[last >> 2]);
  return isFull ? rows : rows.filter((row) => isUsed(block, row));
}

/** The last block repeats a column to be full, and its sums for that are dropped. */
function blockAfter(earlier: readonly Block[], columns: readonly Float64Array[], rows: Int32Array): Block {
  const columnAt = (offset: number): Float64Array =>
    columns[Math.min(WIDTH * earlier.length + offset, columns.length - 1)];
  const block: Block = { a: columnAt(0), b: columnAt(1), c: columnAt(2), d: columnAt(3), rows, shared: [] };
  block.rows = rowsUsing(block, rows);
  // Two blocks of one predictor's levels share no row at all.
  for (const other of earlier) {
    block.shared.push(
      block.rows.length < other.rows.length ? rowsUsing(other, block.rows) : rowsUsing(block, other.rows),
    );
  }
  return block;
}

/** Where the loops leave their sums, in rows of four. As arguments or in a list, the engine would box them. */
const totals = new Float64Array(WIDTH * WIDTH);

/** The lower triangle of Σ weight × x xᵀ. */
function sumWithin({ a, b, c, d, rows }: Block, weight: Float64Array): void {
  // prettier-ignore
  let aa = 0, ba = 0, bb = 0, ca = 0, cb = 0, cc = 0, da = 0, db = 0, dc = 0, dd = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    // prettier-ignore
    const w = weight[i], p = a[i], q = b[i], r = c[i], s = d[i];
    aa += w * p * p;
    ba += w * q * p;
    bb += w * q * q;
    ca += w * r * p;
    cb += w * r * q;
    cc += w * r * r;
    da += w * s * p;
    db += w * s * q;
    dc += w * s * r;
    dd += w * s * s;
  }
  totals[0] = aa;
  totals[4] = ba;
  totals[5] = bb;
  totals[8] = ca;
  totals[9] = cb;
  totals[10] = cc;
  totals[12] = da;
  totals[13] = db;
  totals[14] = dc;
  totals[15] = dd;
}

/** Σ weight × y × x in one row of the totals, and the same for z in the next. */
function sumTwo(
  { a, b, c, d }: Block,
  rows: Int32Array,
  weight: Float64Array,
  y: Float64Array,
  z: Float64Array,
  start: number,
): void {
  // prettier-ignore
  let ya = 0, yb = 0, yc = 0, yd = 0, za = 0, zb = 0, zc = 0, zd = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    // prettier-ignore
    const u = weight[i] * y[i], v = weight[i] * z[i], p = a[i], q = b[i], r = c[i], s = d[i];
    ya += u * p;
    yb += u * q;
    yc += u * r;
    yd += u * s;
    za += v * p;
    zb += v * q;
    zc += v * r;
    zd += v * s;
  }
  totals[start] = ya;
  totals[start + 1] = yb;
  totals[start + 2] = yc;
  totals[start + 3] = yd;
  totals[start + 4] = za;
  totals[start + 5] = zb;
  totals[start + 6] = zc;
  totals[start + 7] = zd;
}

function sumBetween(own: Block, other: Block, rows: Int32Array, weight: Float64Array): void {
  sumTwo(other, rows, weight, own.a, own.b, 0);
  if (own.c !== own.b) sumTwo(other, rows, weight, own.c, own.d, 2 * WIDTH);
}

/** Σ weight × x. */
function sumOne({ a, b, c, d, rows }: Block, weight: Float64Array): void {
  // prettier-ignore
  let ofA = 0, ofB = 0, ofC = 0, ofD = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    const w = weight[i];
    ofA += w * a[i];
    ofB += w * b[i];
    ofC += w * c[i];
    ofD += w * d[i];
  }
  totals[0] = ofA;
  totals[1] = ofB;
  totals[2] = ofC;
  totals[3] = ofD;
}

/** Adds x × the first row of the totals. */
function addTo(locations: Float64Array, { a, b, c, d, rows }: Block): void {
  // prettier-ignore
  const p = totals[0], q = totals[1], r = totals[2], s = totals[3];
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    locations[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
  }
}

export function totalOver(values: Float64Array, rows: Int32Array, origin = 0): number {
  let total = 0;
  for (let at = 0; at < rows.length; at++) total += values[rows[at]] - origin;
  return total;
}

/** A row's x is 1, for the intercept, and then its value in each of the columns. */
export class Design {
  private readonly blocks: Block[] = [];
  private readonly order: number;

  /** The sums are over `rows` alone. */
  constructor(
    readonly columns: readonly Float64Array[],
    private readonly size: number,
    private readonly rows: Int32Array = everyRow(size),
  ) {
    this.order = columns.length + 1;
    while (WIDTH * this.blocks.length < columns.length) this.blocks.push(blockAfter(this.blocks, columns, rows));
  }

  /** x·β of each of its rows. Any other row is left at the intercept. */
  locations(beta: Vector, into = doubles(this.size)): Float64Array {
    into.fill(beta[0]);
    this.blocks.forEach((block, at) => {
      for (let k = 0, j = 1 + WIDTH * at; k < WIDTH; k++, j++) totals[k] = j < this.order ? beta[j] : 0;
      addTo(into, block);
    });
    return into;
  }

  /** Σ weight × x. */
  total(weight: Float64Array): number[] {
    const total = zeros(this.order);
    total[0] = totalOver(weight, this.rows);
    for (let j = 0; j < this.columns.length; j++) {
      if (j % WIDTH === 0) sumOne(this.blocks[j / WIDTH], weight);
      total[j + 1] = totals[j % WIDTH];
    }
    return total;
  }

  /** Σ weight × x xᵀ, row by row. */
  products(weight: Float64Array): number[] {
    const { blocks, order } = this;
    const products = zeros(order * order);
    this.total(weight).forEach((sum, j) => (products[j] = products[j * order] = sum));
    for (let own = 0; own < blocks.length; own++) {
      for (let other = 0; other <= own; other++) {
        if (other < own) sumBetween(blocks[own], blocks[other], blocks[own].shared[other], weight);
        else sumWithin(blocks[own], weight);
        const top = 1 + WIDTH * own;
        const left = 1 + WIDTH * other;
        for (let j = top; j < top + WIDTH && j < order; j++) {
          for (let k = left; k < left + WIDTH && k <= j; k++) {
            products[j * order + k] = products[k * order + j] = totals[WIDTH * (j - top) + k - left];
          }
        }
      }
    }
    return products;
  }
}
