// A regression's design, column by column, and the sums over its rows that take nearly all of a fit's time.
import { doubles, reused } from "../numerics/doubles";
import { type Vector, zeros } from "./linear";

/** Three columns, which is as many as leave their running sums in registers. */
interface Block {
  x: Float64Array;
  y: Float64Array;
  z: Float64Array;
  /** The rows in which any of them is not 0. A predictor with many levels has few in each block. */
  rows: Int32Array;
}

export interface Sums {
  /** Σ weight × x xᵀ, row by row. */
  products: number[];
  /** Σ first × x, and Σ second × x. */
  ofFirst: number[];
  ofSecond: number[];
}

const everyRow = reused((size) => new Int32Array(size).map((_, i) => i));

/** The intercept's column. It is shared, so not to be changed. */
export const ones = reused((size) => doubles(size).fill(1));

function blockOf(x: Float64Array, y: Float64Array, z: Float64Array, rows: Int32Array): Block {
  const isUsed = (i: number): boolean => x[i] !== 0 || y[i] !== 0 || z[i] !== 0;
  // The list only saves time, so a look at a few rows decides whether to make one.
  const isFull = isUsed(rows[rows.length - 1]) && isUsed(rows[rows.length >> 1]) && isUsed(rows[rows.length >> 2]);
  return { x, y, z, rows: isFull ? rows : rows.filter(isUsed) };
}

/** Where the loops leave their sums. They declare each plainly, since destructuring makes the engine box them. */
const totals = new Float64Array(15);

function sumWithin({ x, y, z, rows }: Block, weight: Float64Array, first: Float64Array, second: Float64Array): void {
  // prettier-ignore
  let xx = 0, yx = 0, yy = 0, zx = 0, zy = 0, zz = 0, fx = 0, fy = 0, fz = 0, sx = 0, sy = 0, sz = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    // prettier-ignore
    const p = x[i], q = y[i], r = z[i], w = weight[i], f = first[i], s = second[i];
    xx += w * p * p;
    yx += w * q * p;
    yy += w * q * q;
    zx += w * r * p;
    zy += w * r * q;
    zz += w * r * r;
    fx += f * p;
    fy += f * q;
    fz += f * r;
    sx += s * p;
    sy += s * q;
    sz += s * r;
  }
  totals[0] = xx;
  totals[3] = yx;
  totals[4] = yy;
  totals[6] = zx;
  totals[7] = zy;
  totals[8] = zz;
  totals[9] = fx;
  totals[10] = fy;
  totals[11] = fz;
  totals[12] = sx;
  totals[13] = sy;
  totals[14] = sz;
}

function sumBetween(own: Block, other: Block, weight: Float64Array): void {
  const rows = own.rows.length < other.rows.length ? own.rows : other.rows;
  const { x, y, z } = own;
  const { x: u, y: v, z: w } = other;
  // prettier-ignore
  let xu = 0, xv = 0, xw = 0, yu = 0, yv = 0, yw = 0, zu = 0, zv = 0, zw = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    // prettier-ignore
    const p = weight[i] * x[i], q = weight[i] * y[i], r = weight[i] * z[i];
    xu += p * u[i];
    xv += p * v[i];
    xw += p * w[i];
    yu += q * u[i];
    yv += q * v[i];
    yw += q * w[i];
    zu += r * u[i];
    zv += r * v[i];
    zw += r * w[i];
  }
  totals[0] = xu;
  totals[1] = xv;
  totals[2] = xw;
  totals[3] = yu;
  totals[4] = yv;
  totals[5] = yw;
  totals[6] = zu;
  totals[7] = zv;
  totals[8] = zw;
}

function sumAlone({ x, y, z, rows }: Block, weight: Float64Array): void {
  // prettier-ignore
  let ofX = 0, ofY = 0, ofZ = 0;
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    ofX += weight[i] * x[i];
    ofY += weight[i] * y[i];
    ofZ += weight[i] * z[i];
  }
  totals[0] = ofX;
  totals[1] = ofY;
  totals[2] = ofZ;
}

function addTo(locations: Float64Array, { x, y, z, rows }: Block, p: number, q: number, r: number): void {
  for (let at = 0; at < rows.length; at++) {
    const i = rows[at];
    locations[i] += p * x[i] + q * y[i] + r * z[i];
  }
}

export class Design {
  private readonly blocks: Block[] = [];

  /** The first column is the intercept's. Any row that is not among `rows` counts as all 0. */
  constructor(
    readonly columns: readonly Float64Array[],
    rows: Int32Array = everyRow(columns[0].length),
  ) {
    // The last block repeats a column to be full, and its sums for that are dropped.
    for (let j = 0; j < columns.length; j += 3) {
      this.blocks.push(blockOf(columns[j], columns[j + 1] ?? columns[j], columns[j + 2] ?? columns[j], rows));
    }
  }

  /** x·β of every row. */
  locations(beta: Vector, into = doubles(this.columns[0].length)): Float64Array {
    const order = beta.length;
    into.fill(0);
    for (let j = 0; j < order; j += 3) {
      addTo(into, this.blocks[j / 3], beta[j], j + 1 < order ? beta[j + 1] : 0, j + 2 < order ? beta[j + 2] : 0);
    }
    return into;
  }

  /** Σ weight × x. */
  total(weight: Float64Array): number[] {
    const total = zeros(this.columns.length);
    for (let j = 0; j < total.length; j++) {
      if (j % 3 === 0) sumAlone(this.blocks[j / 3], weight);
      total[j] = totals[j % 3];
    }
    return total;
  }

  sums(weight: Float64Array, first: Float64Array, second: Float64Array): Sums {
    const { blocks } = this;
    const order = this.columns.length;
    const products = zeros(order * order);
    const ofFirst = zeros(order);
    const ofSecond = zeros(order);
    for (let top = 0; top < order; top += 3) {
      const bottom = Math.min(order, top + 3);
      for (let left = 0; left <= top; left += 3) {
        if (left < top) sumBetween(blocks[top / 3], blocks[left / 3], weight);
        else sumWithin(blocks[top / 3], weight, first, second);
        for (let j = top; j < bottom; j++) {
          for (let k = left; k <= j && k < left + 3; k++) {
            products[j * order + k] = products[k * order + j] = totals[3 * (j - top) + k - left];
          }
        }
      }
      for (let j = top; j < bottom; j++) {
        ofFirst[j] = totals[9 + j - top];
        ofSecond[j] = totals[12 + j - top];
      }
    }
    return { products, ofFirst, ofSecond };
  }
}
