import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** xᵀ V⁻ x for a covariance V, and V's rank. A direction with at most `least` of the largest variance is left out. */
export function quadraticForm(x: number[], covariance: Matrix, least: number): { value: number; rank: number } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  const floor = least * Math.max(...realEigenvalues);
  let value = 0;
  let rank = 0;
  realEigenvalues.forEach((eigenvalue, i) => {
    if (!(eigenvalue > floor && eigenvalue > 0)) return;
    value += eigenvectorMatrix.getColumnVector(i).dot(Matrix.columnVector(x)) ** 2 / eigenvalue;
    rank++;
  });
  return { value, rank };
}
