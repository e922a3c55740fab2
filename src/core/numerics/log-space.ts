import { exp } from "./exp";
import type { Jet } from "./jet";

/** Beyond this, exp(-x) is lost beside 1. */
export const NEGLIGIBLE_EXPONENT = 37;

/** Beyond this, exp(x) is about to overflow. */
export const LARGEST_EXPONENT = 700;

/** log(1 - exp(-x)) for x ≥ 0, switching where Mächler (2012) does. */
export function log1mexp(x: number): number {
  return x < Math.LN2 ? Math.log(-Math.expm1(-x)) : Math.log1p(-Math.exp(-x));
}

/** log(1 + exp(x)). */
export function softplus(x: number): number {
  return x > NEGLIGIBLE_EXPONENT ? x : Math.log1p(Math.exp(x));
}

/** log(log(1 + exp(x))), which is the log of the cumulative hazard at log-odds x. */
export function logSoftplus(x: number): number {
  return x < -NEGLIGIBLE_EXPONENT ? x : Math.log(softplus(x));
}

export function logit(p: number): number {
  return Math.log(p) - Math.log1p(-p);
}

/** exp(x) - 1 - x, without the cancellation near 0. */
export function expm1mx(x: number): number {
  if (Math.abs(x) > 0.05) return Math.expm1(x) - x;
  let sum = 1;
  for (let n = 10; n > 2; n--) sum = 1 + (sum * x) / n;
  return (sum * x * x) / 2;
}

/** From here on, taking 1 from exp(x) costs at most three bits, and is quicker than expm1. */
const PLAIN_FROM = 0.25;

/** 1 / (exp(x) - 1), for x ≥ 0. */
export function oddsAgainst(x: number): number {
  return 1 / (x > PLAIN_FROM ? exp(x) - 1 : Math.expm1(x));
}

/** log(1 + x) for x ≥ 0, by the quicker log. The second term gives back what rounding took from the sum. */
export function quickLog1p(x: number): number {
  const sum = 1 + x;
  return x === Infinity ? x : Math.log(sum) + (x - (sum - 1)) / sum;
}

/** Turns the jet of x > 0 into that of log(1 - exp(-x)). */
export function composeLog1mexp(jet: Jet): Jet {
  const x = jet.value;
  if (x > LARGEST_EXPONENT) return jet.constant(0);
  const slope = oddsAgainst(x);
  return jet.compose(-quickLog1p(slope), slope, -slope * (1 + slope));
}

/** Turns the jet of log p into that of log(1 - p). */
export function complement(jet: Jet): Jet {
  return composeLog1mexp(jet.compose(-jet.value, -1, 0));
}
