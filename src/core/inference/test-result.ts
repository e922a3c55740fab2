import { chiSquareP } from "../numerics/incomplete-gamma";
import { twoSidedP } from "../numerics/normal";
import { Random } from "../numerics/random";
import { repeat } from "../progress";
import { Refusal } from "../refusal";
import type { Resampling } from "./bootstrap";

export interface TestResult {
  statistic: number;
  df?: number;
  /** NaN where only simulation can give one. */
  p: number;
  /** Grows with the evidence against the null hypothesis. */
  evidence: number;
  /** Where the p-value is simulated. */
  simulation?: { used: number; failed: number; asymptoticP: number };
}

/** A test that cannot be computed is a refusal in its own place, so that the others stand. */
export type TestOutcome = TestResult | Refusal;

export function chiSquareTest(statistic: number, df: number): TestResult {
  const evidence = Math.max(0, statistic);
  return { statistic: evidence, df, p: chiSquareP(evidence, df), evidence };
}

export function normalTest(z: number): TestResult {
  return { statistic: z, p: twoSidedP(z), evidence: Math.abs(z) };
}

/** Replaces each p-value by (1 + exceedances) / (1 + resamples), among the resamples in which that test exists. */
export function withSimulatedP(
  observed: readonly TestOutcome[],
  { resamples, seed }: Resampling,
  underNull: (random: Random) => readonly TestOutcome[] | undefined,
): TestOutcome[] {
  const random = new Random(seed);
  const used = observed.map(() => 0);
  const exceeding = observed.map(() => 0);
  repeat(resamples, () => {
    underNull(random)?.forEach((simulated, i) => {
      const actual = observed[i];
      if (simulated instanceof Refusal || actual instanceof Refusal) return;
      used[i]++;
      // Counts in bands make statistics tie, and rounding must not break a tie.
      if (simulated.evidence >= actual.evidence - 1e-7 * (1 + actual.evidence)) exceeding[i]++;
    });
  });
  return observed.map((actual, i) =>
    actual instanceof Refusal
      ? actual
      : {
          ...actual,
          p: used[i] > 0 ? (1 + exceeding[i]) / (1 + used[i]) : NaN,
          simulation: { used: used[i], failed: resamples - used[i], asymptoticP: actual.p },
        },
  );
}
