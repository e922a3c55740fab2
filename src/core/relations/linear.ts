// Short vectors, and symmetric matrices given row by row. Plain arrays, since typed ones are slow to make.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";

export type Vector = readonly number[];
export type Solver = (right: Vector) => number[];

export function zeros(length: number): number[] {
  // -0 makes it an array of doubles from the start, so that the loops over such arrays meet one kind.
  const vector = new Array<number>(length);
  for (let i = 0; i < length; i++) vector[i] = -0;
  return vector;
}

export function dot(x: Vector, y: Vector): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** x + factor × y. */
export function plus(x: Vector, factor: number, y: Vector): number[] {
  const total = zeros(x.length);
  for (let i = 0; i < x.length; i++) total[i] = x[i] + factor * y[i];
  return total;
}

export function submatrix(matrix: Vector, order: number, kept: readonly number[]): number[] {
  const part = zeros(kept.length ** 2);
  kept.forEach((j, row) => kept.forEach((k, column) => (part[row * kept.length + column] = matrix[j * order + k])));
  return part;
}

/**
 * The lower factor, if each column has more than `least` of its square left once those before it are taken out.
 * ml-matrix's takes longer to set up than a small regression's likelihood takes to evaluate.
 */
export function cholesky(matrix: Vector, order: number, least = 0, ridge = 0): number[] | undefined {
  const factor = zeros(order * order);
  for (let j = 0; j < order; j++) {
    for (let k = 0; k <= j; k++) {
      let rest = matrix[j * order + k];
      for (let i = 0; i < k; i++) rest -= factor[j * order + i] * factor[k * order + i];
      if (k < j) factor[j * order + k] = rest / factor[k * order + k];
      else {
        rest += ridge * (matrix[j * order + j] + 1e-290);
        if (!(rest > least * matrix[j * order + j])) return undefined;
        factor[j * order + j] = Math.sqrt(rest);
      }
    }
  }
  return factor;
}

/** For a matrix that is positive definite but for rounding. Undefined if it is not. */
export function solverOf(matrix: Vector, order: number): Solver | undefined {
  const factor = cholesky(matrix, order) ?? cholesky(matrix, order, 0, 1e-10);
  if (!factor) return undefined;
  return (right) => {
    const x = zeros(order);
    for (let j = 0; j < order; j++) {
      let rest = right[j];
      for (let k = 0; k < j; k++) rest -= factor[j * order + k] * x[k];
      x[j] = rest / factor[j * order + j];
    }
    for (let j = order - 1; j >= 0; j--) {
      let rest = x[j];
      for (let k = j + 1; k < order; k++) rest -= factor[k * order + j] * x[k];
      x[j] = rest / factor[j * order + j];
    }
    return x;
  };
}

/** A column with this share of its square left is plainly no mix of the others. */
export const PLAINLY_INDEPENDENT = 1e-4;

/** A sum of squares this small, beside those of the columns, is rounding. */
const NOTHING = 1e-12;

/** A basis of the v with X·v = 0, from the cross-products X'X. It does not depend on the columns' units. */
export function nullSpace(products: Vector, order: number): number[][] {
  if (cholesky(products, order, PLAINLY_INDEPENDENT)) return [];
  const lengths = zeros(order).map((_, j) => Math.sqrt(products[j * order + j]) || 1);
  const scaled = lengths.map((own, j) => lengths.map((other, k) => products[j * order + k] / (own * other)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(scaled), {
    assumeSymmetric: true,
  });
  return realEigenvalues.flatMap((eigenvalue, i) =>
    eigenvalue > NOTHING ? [] : [eigenvectorMatrix.getColumn(i).map((x, j) => x / lengths[j])],
  );
}
