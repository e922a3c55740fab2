import { type Family, hasShape } from "../families/family";

/** A symmetric matrix over (a, b). For a one-parameter family only `aa` counts. */
export interface Symmetric {
  aa: number;
  ab: number;
  bb: number;
}

export type Gradient = readonly [number, number];

export function determinant(family: Family, { aa, ab, bb }: Symmetric): number {
  return hasShape(family) ? aa * bb - ab * ab : aa;
}

/** Undefined unless the matrix is positive definite by more than rounding. */
export function invert(family: Family, matrix: Symmetric): Symmetric | undefined {
  const { aa, ab, bb } = matrix;
  if (!(aa > 0 && aa < Infinity)) return undefined;
  if (!hasShape(family)) return { aa: 1 / aa, ab: 0, bb: 0 };
  const det = determinant(family, matrix);
  return det > 1e-13 * aa * bb ? { aa: bb / det, ab: -ab / det, bb: aa / det } : undefined;
}

export function bilinear({ aa, ab, bb }: Symmetric, x: Gradient, y: Gradient = x): number {
  return aa * x[0] * y[0] + ab * (x[0] * y[1] + x[1] * y[0]) + bb * x[1] * y[1];
}
