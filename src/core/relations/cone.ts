import { Matrix, QrDecomposition } from "ml-matrix";
import { type Vector, dot, plus, zeros } from "./linear";

const NO_RESIDUAL = 1e-10;
const ON_THE_PLANE = 1e-8;

/**
 * Whether some v has row·v ≥ 0 for every row, and > 0 for one. The rows have length 1. By Stiemke's theorem there is
 * none just if the rows sum to 0 with positive weights, which Lawson and Hanson's nonnegative least squares decides.
 */
export function shareHalfSpace(rows: readonly Vector[]): boolean {
  if (rows.length === 0) return false;
  const total = zeros(rows[0].length);
  for (const row of rows) for (let j = 0; j < total.length; j++) total[j] += row[j];
  let active: { row: Vector; weight: number }[] = [];
  for (let step = 0; step < 50 * (total.length + 1); step++) {
    const residual = active.reduce((sum, { row, weight }) => plus(sum, weight, row), total);
    const length = Math.sqrt(dot(residual, residual));
    if (length <= NO_RESIDUAL * active.reduce((sum, { weight }) => sum + weight, rows.length)) return false;
    let [worst, least] = [rows[0], Infinity];
    for (const row of rows) {
      const along = dot(row, residual);
      if (along < least && !active.some((entry) => entry.row === row)) [worst, least] = [row, along];
    }
    if (least >= -ON_THE_PLANE * length || active.length === total.length) return true;
    active.push({ row: worst, weight: 0 });
    while (active.length > 0) {
      const columns = new QrDecomposition(new Matrix(active.map(({ row }) => [...row])).transpose());
      if (!columns.isFullRank()) return true;
      const best = columns.solve(Matrix.columnVector(total.map((x) => -x))).getColumn(0);
      const reaches = active.map(({ weight }, i) => (best[i] > 0 ? Infinity : weight / (weight - best[i]) || 0));
      const reach = Math.min(1, ...reaches);
      active.forEach((entry, i) => (entry.weight += reach * (best[i] - entry.weight)));
      if (best.every((weight) => weight > 0)) break;
      active = active.filter((_, i) => reaches[i] > reach);
    }
  }
  return true;
}
