// What the formulas that test a hypothesis share.
import { sentences } from "../cells/wording";
import type { InformationKind } from "../core/estimation/information";
import type { Resampling } from "../core/inference/bootstrap";
import type { TestOutcome, TestResult } from "../core/inference/test-result";
import { rankScores } from "../core/nonparametric/rank-tests";
import { type Declined, Refusal, isDeclined, orDeclined } from "../core/refusal";
import type { Sample } from "../core/sample/sample";
import { type ModelFinding, describeInformation } from "./model";

export type Tested = TestResult | Declined;

export interface TestsFinding<Name extends string> extends ModelFinding {
  tests: Record<Name, Tested>;
  /** Where the p-values are simulated. */
  resampling: Resampling | undefined;
  /** One set of limits explains each sample. */
  regular: boolean;
}

export interface LikelihoodTestsFinding<Name extends string> extends TestsFinding<Name> {
  information: InformationKind;
}

export function byName<Name extends string>(
  names: readonly Name[],
  outcomes: readonly TestOutcome[],
): Record<Name, Tested> {
  return Object.fromEntries(names.map((name, i) => [name, orDeclined(outcomes[i])])) as Record<Name, Tested>;
}

/** A table with no test in it is a refusal. */
export function requireAnyTest(outcomes: readonly TestOutcome[]): void {
  if (outcomes.every((outcome) => outcome instanceof Refusal)) throw outcomes[0];
}

export function describePValues(resampling: Resampling | undefined): string {
  return resampling
    ? `p-values simulated with ${resampling.resamples} resamples, seed ${resampling.seed}`
    : "asymptotic p-values";
}

export function describeLikelihoodTests({ information, regular, resampling }: LikelihoodTestsFinding<string>): string {
  return `${describeInformation(information, regular)}; ${describePValues(resampling)}`;
}

/** With the observed information the score test rejects too often even in large samples. */
export function scoreRemark({ information, regular, resampling }: LikelihoodTestsFinding<string>): string {
  return sentences(
    (information === "observed" || !regular) &&
      !resampling &&
      "With the observed information this p-value is often too low; prefer the likelihood ratio.",
  );
}

export const PETO_VARIANT =
  "Peto-Peto weights from the pooled nonparametric estimate; with plain nondetects, as in NADA.";

const CLEAR_P = 0.05;

/** What a rank test says of `higher`, which is the subject of the sentence. */
export function describeDirection(higher: string | undefined, test: Tested): string {
  if (higher === undefined || isDeclined(test)) return "";
  return test.p <= CLEAR_P ? `${higher} tends to be higher.` : `${higher} has the higher ranks, which may be chance.`;
}

/** Which of two samples has the higher ranks, if either has. */
export function higherOf(samples: readonly Sample[], weights: "peto" | "gehan"): 0 | 1 | undefined {
  const [score] = rankScores(samples, weights).scores;
  return Math.abs(score) < 1e-9 ? undefined : score > 0 ? 0 : 1;
}
