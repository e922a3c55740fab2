import { refit } from "../estimation/fit";
import type { Distribution } from "../families/family";
import { type Method, estimate } from "../inference/intervals";
import type { Quantity } from "../inference/quantity";
import { Random } from "../numerics/random";
import { repeat } from "../progress";
import { Refusal, attempt } from "../refusal";
import type { Sampler } from "../sample/resample";

/** Inside a simulation a bootstrap interval uses this many resamples. */
export const INNER_RESAMPLES = 199;

export interface CoverageStudy {
  truth: Distribution;
  draw: Sampler;
  quantities: readonly Quantity[];
  method: Method;
  confidence: number;
  repetitions: number;
  seed: number;
}

/** Averages and shares among the `used` repetitions, those with an estimate and an interval. */
export interface Coverage {
  truth: number;
  used: number;
  average: number;
  meanSquaredError: number;
  averageLower: number;
  averageUpper: number;
  coverage: number;
  lowerTooHigh: number;
  upperTooLow: number;
  fellBack: number;
}

export function simulateCoverage(study: CoverageStudy): Coverage[] {
  const { truth, draw, quantities, method, confidence } = study;
  const random = new Random(study.seed);
  const totals = quantities.map((quantity) => ({
    truth: quantity.value(truth),
    used: 0,
    values: 0,
    squares: 0,
    lowers: 0,
    uppers: 0,
    tooHigh: 0,
    tooLow: 0,
    fellBack: 0,
  }));
  repeat(study.repetitions, () => {
    const fitted = refit(draw(random), truth.family);
    // Drawn whatever the method, so that every method sees the same samples.
    const seed = random.index(2 ** 31);
    const found =
      fitted && attempt(() => estimate(fitted, quantities, { method, confidence, resamples: INNER_RESAMPLES, seed }));
    if (!found || found instanceof Refusal) return;
    found.estimates.forEach(({ value, lower, upper, fellBack }, i) => {
      if (Number.isNaN(lower) || Number.isNaN(upper)) return;
      const total = totals[i];
      total.used++;
      total.values += value;
      total.squares += (value - total.truth) ** 2;
      total.lowers += lower;
      total.uppers += upper;
      total.tooHigh += Number(lower > total.truth);
      total.tooLow += Number(upper < total.truth);
      total.fellBack += Number(fellBack ?? false);
    });
  });
  return totals.map(({ truth: value, used, ...total }) => ({
    truth: value,
    used,
    average: total.values / used,
    meanSquaredError: total.squares / used,
    averageLower: total.lowers / used,
    averageUpper: total.uppers / used,
    coverage: (used - total.tooHigh - total.tooLow) / used,
    lowerTooHigh: total.tooHigh / used,
    upperTooLow: total.tooLow / used,
    fellBack: total.fellBack / used,
  }));
}
