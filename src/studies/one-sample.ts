// What the questions about one sample share.
import { type Expression, call } from "./formula-tree";
import { UNBOUNDED } from "../cells/tables";
import type { Family } from "../core/families/family";
import { DEFAULT_CHOICES } from "./choices";
import type { Bench } from "./study";
import type { Subject } from "./subject";

type Row = (string | number)[];

export function ofSample(name: string, { values, limits, counts }: Subject, ...options: Expression[]): Expression {
  return call(name, values, limits, counts, ...options);
}

/** Left out of the formula where they are the defaults, so that it stays short. */
export function resamplingOptions({ choices: { resamples, seed } }: Bench): Expression[] {
  return [resamples === DEFAULT_CHOICES.resamples ? undefined : resamples, seed];
}

export function intervalOptions(bench: Bench, family: Family): Expression[] {
  const { confidence, method } = bench.choices;
  return [family.name, confidence, method, ...(method.includes("bootstrap") ? resamplingOptions(bench) : [])];
}

export function intervalText([, , , lower, upper]: Row, { choices }: Bench, show: (value: number) => string): string {
  const lead = `With ${choices.confidence}% confidence it`;
  if (typeof lower === "number" && typeof upper === "number")
    return `${lead} lies between ${show(lower)} and ${show(upper)}.`;
  if (typeof lower === "number" && upper === UNBOUNDED)
    return `${lead} is at least ${show(lower)}, but the data set no upper limit.`;
  return "The data give no confidence interval for it.";
}
