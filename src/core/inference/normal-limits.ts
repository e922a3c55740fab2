// The exact tolerance and prediction limits of a normal or lognormal sample with nothing censored.
import type { Fit } from "../estimation/fit";
import { lognormal, normal } from "../families";
import { fromAxis } from "../families/family";
import { normalCdf, normalQuantile } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { tQuantile } from "../numerics/student";
import type { Limit } from "./likelihood-limits";

export function hasExactLimits({ family, sample }: Fit): boolean {
  return (family === normal || family === lognormal) && sample.intervals.length === 0;
}

/** The mean plus `factor` standard deviations, with n - 1 in their denominator. */
function limitAt({ family, a, b, sample: { size } }: Fit, factor: number): Limit {
  return { value: fromAxis(family, a + factor * family.spread(b) * Math.sqrt(size / (size - 1))), fellBack: false };
}

export function exactPredictionLimit(fit: Fit, confidence: number): Limit {
  const n = fit.sample.size;
  return limitAt(fit, tQuantile(confidence, n - 1) * Math.sqrt(1 + 1 / n));
}

export function exactToleranceLimit(fit: Fit, coverage: number, confidence: number): Limit {
  return limitAt(fit, toleranceFactor(fit.sample.size, coverage, confidence));
}

/** The k of the tables, a noncentral t quantile over √n. Its chance is averaged over y = log(s / σ) by the trapezoid rule. */
function toleranceFactor(n: number, coverage: number, confidence: number): number {
  const [df, z] = [n - 1, normalQuantile(coverage)];
  const spread = 1 / Math.sqrt(2 * df);
  const chanceAt = (k: number): number => {
    let [chance, total] = [0, 0];
    for (let y = -40 / df - 9 * spread; y < 9 * spread; y += spread / 10) {
      const weight = Math.exp(df * (y - Math.expm1(2 * y) / 2));
      chance += weight * normalCdf(Math.sqrt(n) * (k * Math.exp(y) - z));
      total += weight;
    }
    return chance / total;
  };
  return findIncreasingRoot((k) => chanceAt(k) - confidence, z, 1 / Math.sqrt(n), 1e-12);
}
