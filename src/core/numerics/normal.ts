import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

export function normalLogCdf(z: number): number {
  if (z > 0) return Math.log1p(-normalCdf(-z));
  if (z > -30) return Math.log(normalCdf(z));
  // Where erfc is about to underflow, the asymptotic series of Mills' ratio is exact.
  let series = 1;
  for (let odd = 15; odd > 0; odd -= 2) series = 1 - (odd * series) / (z * z);
  return Math.log(series / -z) - LOG_ROOT_TWO_PI - (z * z) / 2;
}

export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p);
}

/** The z that leaves (1 - confidence) / 2 in each tail. */
export function twoSidedZ(confidence: number): number {
  return -normalQuantile((1 - confidence) / 2);
}

export function twoSidedP(z: number): number {
  return erfc(Math.abs(z) * Math.SQRT1_2);
}
