import gammaln from "@stdlib/math-base-special-gammaln";

const TINY = 1e-300;

/** P(Beta(a, b) ≤ x), by the continued fraction DLMF 8.17.22. `rest` is 1 - x, from before rounding. */
export function betaCdf(x: number, a: number, b: number, rest = 1 - x): number {
  if (x <= 0 || rest <= 0) return Number(x > 0);
  if (x > (a + 1) / (a + b + 2)) return 1 - lowerTail(rest, b, a, x);
  return lowerTail(x, a, b, rest);
}

function lowerTail(x: number, a: number, b: number, rest: number): number {
  let fraction = 1;
  let c = 1;
  let d = 0;
  for (let i = 1; i < 20_000; i++) {
    const m = i >> 1;
    const numerator = (x * (i % 2 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + i - 1) * (a + i));
    d = 1 / (1 + numerator * d || TINY);
    c = 1 + numerator / c || TINY;
    fraction *= c * d;
    if (!(Math.abs(c * d - 1) > 1e-15)) break;
  }
  return Math.exp(a * Math.log(x) + b * Math.log(rest) + gammaln(a + b) - gammaln(a) - gammaln(b)) / (a * fraction);
}

/** P(B ≥ k) for the heads B in n tosses of a fair coin. */
export function chanceOfHeads(k: number, n: number): number {
  return k <= 0 ? 1 : betaCdf(0.5, k, n - k + 1);
}
