// What the questions about one sample share.
import type { FormulaName } from "../analyses";
import type { Estimate } from "../core/inference/intervals";
import type { Approach } from "./approach";
import { DEFAULT_CHOICES } from "./choices";
import { type Call, type Expression, call } from "./formula-tree";
import type { Bench } from "./study";
import type { Subject } from "./subject";

export function ofSample<Name extends FormulaName>(
  name: Name,
  { values, limits, counts }: Subject,
  ...options: Expression[]
): Call<Name> {
  return call(name, values, limits, counts, ...options);
}

/** Left out of the formula where they are the defaults, so that it stays short. */
export function resamplingOptions({ choices: { resamples, seed } }: Bench): Expression[] {
  return [resamples === DEFAULT_CHOICES.resamples ? undefined : resamples, seed];
}

export function intervalOptions(bench: Bench, { robust, distribution }: Approach): Expression[] {
  const { confidence, method } = bench.choices;
  if (robust) return [distribution, confidence];
  return [distribution, confidence, method, ...(method.includes("bootstrap") ? resamplingOptions(bench) : [])];
}

export function intervalText({ lower, upper }: Estimate, { choices }: Bench, show: (value: number) => string): string {
  const lead = `With ${choices.confidence}% confidence it`;
  if (Number.isFinite(lower) && Number.isFinite(upper))
    return `${lead} lies between ${show(lower)} and ${show(upper)}.`;
  if (Number.isFinite(lower) && upper === Infinity)
    return `${lead} is at least ${show(lower)}, but the results set no useful upper limit.`;
  return "The data give no confidence interval for it.";
}
