// A workplace's exposures against their limit: the lognormal's figures, and the two tests of EN 689.
import type { Fit } from "../estimation/fit";
import { upperLimit } from "../inference/intervals";
import type { Limit } from "../inference/likelihood-limits";
import { exactToleranceLimit, hasExactLimits } from "../inference/normal-limits";
import { percentile } from "../inference/quantity";
import { normalCdf } from "../numerics/normal";
import type { Sample } from "../sample/sample";
import { Z_95, categoryOf } from "./exposure-categories";

export interface ExposureFigures {
  gm: number;
  gsd: number;
  p95: number;
  utl70: Limit;
  utl95: Limit;
  exceedance: number;
  category: number;
  /** Nothing is censored, so the SD has n - 1 and the limits come from the noncentral t. */
  exact: boolean;
}

/** Rounded, so that 0.01 is a tenth of 0.1 and not just under it. */
function shareOf(oel: number, x: number): number {
  return Number((x / oel).toPrecision(12));
}

/** From a lognormal fit. */
export function exposureFigures(fit: Fit, oel: number): ExposureFigures {
  const exact = hasExactLimits(fit);
  const n = fit.sample.size;
  const sd = Math.exp(-fit.b) * (exact ? Math.sqrt(n / (n - 1)) : 1);
  const p95 = Math.exp(fit.a + Z_95 * sd);
  const utl = (confidence: number): Limit =>
    exact ? exactToleranceLimit(fit, 0.95, confidence) : upperLimit(fit, percentile(0.95), confidence);
  return {
    gm: Math.exp(fit.a),
    gsd: Math.exp(sd),
    p95,
    utl70: utl(0.7),
    utl95: utl(0.95),
    exceedance: normalCdf((fit.a - Math.log(oel)) / sd),
    category: categoryOf(shareOf(oel, p95)),
    exact,
  };
}

export interface Compliance {
  verdict: "Compliant" | "Not compliant" | "No decision";
  /** `no limit` is the preliminary test where there are results enough for the other, but they give no UTL. */
  test: "too few" | "preliminary" | "statistical" | "no limit";
  /** The share of the limit that the preliminary test wants every result below, and whether they are. */
  share: number;
  allLow: boolean;
  /** The results that are certainly above the limit, and the censored ones that may be. */
  above: number;
  mayBeAbove: number;
}

export const FEWEST_FOR_PRELIMINARY = 3;
export const FEWEST_FOR_STATISTICAL = 6;
const PRELIMINARY_SHARES = [0.1, 0.15, 0.2];

/** `utl` is the 95%/70% tolerance limit, or NaN where there is none. */
export function compliance({ values, intervals, size }: Sample, oel: number, utl: number): Compliance {
  let [above, mayBeAbove] = [values.filter((value) => value > oel && shareOf(oel, value) > 1).length, 0];
  for (const { lower, upper, count } of intervals) {
    if (shareOf(oel, lower) >= 1) above += count;
    else if (shareOf(oel, upper) > 1) mayBeAbove += count;
  }
  const share = PRELIMINARY_SHARES[Math.max(0, Math.min(size, FEWEST_FOR_STATISTICAL - 1) - FEWEST_FOR_PRELIMINARY)];
  const allLow = shareOf(oel, values.at(-1) ?? 0) < share && shareOf(oel, intervals.at(-1)?.upper ?? 0) <= share;
  const facts = { share, allLow, above, mayBeAbove };
  if (size >= FEWEST_FOR_STATISTICAL && !Number.isNaN(utl))
    return { verdict: utl <= oel ? "Compliant" : "Not compliant", test: "statistical", ...facts };

  const test = size < FEWEST_FOR_PRELIMINARY ? "too few" : size < FEWEST_FOR_STATISTICAL ? "preliminary" : "no limit";

  const verdict = above > 0 ? "Not compliant" : allLow && test !== "too few" ? "Compliant" : "No decision";
  return { verdict, test, ...facts };
}
