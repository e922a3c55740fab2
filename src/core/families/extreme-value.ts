import { exp } from "../numerics/exp";
import type { Jet } from "../numerics/jet";
import { LARGEST_EXPONENT, NEGLIGIBLE_EXPONENT, oddsAgainst, quickLog1p } from "../numerics/log-space";

// The two tails of exp(-exp(z)), which the Weibull and the generalized exponential share. Each takes the jet of z.

/** Becomes -exp(z). */
export function composeSharpTail(z: Jet): Jet {
  const value = -exp(z.value);
  return z.compose(value, value, value);
}

/** Becomes log(1 - exp(-exp(z))). */
export function composeLongTail(z: Jet): Jet {
  if (z.value < -NEGLIGIBLE_EXPONENT) return z;
  const y = exp(z.value);
  if (y > LARGEST_EXPONENT) return z.constant(0);
  const odds = oddsAgainst(y);
  const slope = y * odds;
  return z.compose(-quickLog1p(odds), slope, slope * (1 - y - slope));
}
