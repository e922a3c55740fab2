// Tests of Weibull shape = 1: equation (2.10) of Fusek (2024).
import { type Fit, fit } from "../estimation/fit";
import { type InformationKind, covarianceOf, informationAt, requireInverse } from "../estimation/information";
import { exponential, weibull } from "../families";
import { Jet } from "../numerics/jet";
import { Refusal, attempt } from "../refusal";
import type { Sample } from "../sample/sample";
import { type Resampling, parametricSampler } from "./bootstrap";
import { type TestOutcome, chiSquareTest, withSimulatedP } from "./test-result";

export const EXPONENTIAL_TESTS = ["Likelihood ratio", "Wald", "Score"] as const;

/** Refuses where even the exponential has no fit. */
export function exponentialTests(sample: Sample, information: InformationKind, resampling?: Resampling): TestOutcome[] {
  const reduced = fit(sample, exponential);
  const observed = statistics(reduced, information);
  if (!resampling) return observed;
  const draw = parametricSampler(reduced, sample, resampling.resamples);
  return withSimulatedP(observed, resampling, (random) => {
    const simulated = attempt(() => fit(draw(random), exponential));
    return simulated instanceof Refusal ? undefined : statistics(simulated, sample.limits ? information : "observed");
  });
}

function statistics(reduced: Fit, information: InformationKind): TestOutcome[] {
  const full = attempt(() => fit(reduced.sample, weibull));
  // Where the data cannot fix a shape, its score says nothing either.
  if (full instanceof Refusal) return EXPONENTIAL_TESTS.map(() => full);
  return [
    chiSquareTest(2 * (full.peak.value - reduced.peak.value), 1),
    attempt(() => chiSquareTest(Math.expm1(-full.b) ** 2 / covarianceOf(full, information).bb, 1)),
    attempt(() => {
      const { likelihood } = full;
      const at = { family: weibull, a: reduced.a, b: 0 };
      const score = likelihood.evaluate(at.a, at.b, new Jet()).b;
      return chiSquareTest(score ** 2 * requireInverse(at, informationAt(likelihood, at, information)).bb, 1);
    }),
  ];
}
