// How a study treats its results: robustly, or under one distribution.
import { readFamilyOrRobust } from "../cells/options";
import { bestFamily } from "../core/estimation/select";
import { normal } from "../core/families";
import type { Family } from "../core/families/family";
import { type Sample, isPositive } from "../core/sample/sample";
import type { Choices } from "./choices";

export interface Approach {
  robust: boolean;
  /** The formulas name it, so that a report's text and its numbers cannot drift apart. */
  distribution: string;
  /** Under `robust` it is the best fit, and serves only the plots and the likelihood tests. */
  family: Family;
  why: string;
}

export function approachTo(choices: Choices, samples: readonly Sample[]): Approach {
  const choice = readFamilyOrRobust(choices.distribution);
  const named = (family: Family, why: string): Approach => ({ robust: false, distribution: family.name, family, why });
  if (typeof choice !== "string") return named(choice, "chosen by the analyst");
  if (!samples.every(isPositive)) return named(normal, "chosen because some results are zero or negative");
  const best = named(bestFamily(samples), "chosen from five skewed distributions by the lowest AIC");
  return choice === "robust" ? { ...best, robust: true, distribution: choice } : best;
}
