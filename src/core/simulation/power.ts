import { refit } from "../estimation/fit";
import type { Family } from "../families/family";
import { fitStatistics } from "../inference/goodness-of-fit";
import type { TestOutcome } from "../inference/test-result";
import { countBelow } from "../numerics/descriptive";
import { Random } from "../numerics/random";
import { repeat } from "../progress";
import { Refusal } from "../refusal";
import { designOf } from "../sample/design";
import { type Sampler, simulator } from "../sample/resample";

export interface PowerStudy {
  alpha: number;
  repetitions: number;
  seed: number;
}

/** Rejections among the repetitions in which the test could be computed. */
export interface Power {
  rejected: number;
  used: number;
}

/** `tests` draws one repetition's data and tests it. */
export function simulatePower(
  { alpha, repetitions, seed }: PowerStudy,
  width: number,
  tests: (random: Random) => readonly TestOutcome[] | Refusal,
): Power[] {
  const random = new Random(seed);
  const powers = Array.from({ length: width }, () => ({ rejected: 0, used: 0 }));
  repeat(repetitions, () => {
    const outcomes = tests(random);
    if (outcomes instanceof Refusal) return;
    outcomes.forEach((outcome, i) => {
      if (outcome instanceof Refusal || Number.isNaN(outcome.p)) return;
      powers[i].used++;
      powers[i].rejected += Number(outcome.p <= alpha);
    });
  });
  return powers;
}

/**
 * The power of the bootstrap goodness-of-fit tests by the method of Giacomini, Politis and White (2013):
 * each repetition adds one resample, and together those stand for the null distribution.
 */
export function simulateFitPower(
  { alpha, repetitions, seed }: PowerStudy,
  width: number,
  draw: Sampler,
  family: Family,
): Power[] {
  const random = new Random(seed);
  const actual = Array.from({ length: width }, (): number[] => []);
  const underNull = Array.from({ length: width }, (): number[] => []);
  const record = (outcomes: readonly TestOutcome[], into: number[][]): void =>
    outcomes.forEach((outcome, i) => outcome instanceof Refusal || into[i].push(outcome.evidence));
  repeat(repetitions, () => {
    const fitted = refit(draw(random), family);
    if (!fitted) return;
    record(fitStatistics(fitted), actual);
    const refitted = refit(simulator(fitted, designOf(fitted.sample), fitted.sample.size)(random), family, fitted);
    if (refitted) record(fitStatistics(refitted), underNull);
  });
  return actual.map((evidences, i) => {
    const reference = Float64Array.from(underNull[i]).sort();
    const pOf = (evidence: number): number =>
      (1 + reference.length - countBelow(reference, evidence - 1e-7 * (1 + evidence))) / (1 + reference.length);
    return { rejected: evidences.filter((evidence) => pOf(evidence) <= alpha).length, used: evidences.length };
  });
}
