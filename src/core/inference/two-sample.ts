// Two samples: equations (3.4) to (3.6) of Fusek (2024), and the rank tests.
import { Matrix } from "ml-matrix";
import { type Fit, fit } from "../estimation/fit";
import { type InformationKind, covarianceOf, informationAt, requireInverse } from "../estimation/information";
import { Likelihood } from "../estimation/likelihood";
import { bilinear } from "../estimation/symmetric";
import { type Family, valueOf } from "../families/family";
import { rankTest } from "../nonparametric/rank-tests";
import { substitutedMean } from "../nonparametric/substitution";
import { Jet } from "../numerics/jet";
import { quadraticForm } from "../numerics/quadratic-form";
import { Refusal, attempt, noEstimate } from "../refusal";
import { type Sample, pool } from "../sample/sample";
import { type Resampling, parametricSampler } from "./bootstrap";
import { waldEstimate } from "./intervals";
import { parameterCovariance } from "./parameter-covariance";
import { measured } from "./quantity";
import { type TestOutcome, type TestResult, chiSquareTest, normalTest, withSimulatedP } from "./test-result";

export const TWO_SAMPLE_TESTS = [
  "Likelihood ratio",
  "Wald",
  "Score",
  "Means, Wald",
  "Means, midpoint",
  "Peto-Peto",
  "Gehan",
] as const;

type Pair<T> = readonly [T, T];

/** With `resampling`, both samples are redrawn from the pooled fit, each under its own limits. */
export function twoSampleTests(
  samples: Pair<Sample>,
  family: Family,
  information: InformationKind,
  resampling?: Resampling,
): TestOutcome[] {
  // One kind for both samples, so that the note can name it.
  const kind = samples.every(({ limits }) => limits) ? information : "observed";
  const observed = statistics(samples, family, kind);
  if (!resampling) return observed;
  const pooled = fit(pool(samples), family);
  const [first, second] = samples.map((sample) => parametricSampler(pooled, sample, 2 * resampling.resamples));
  return withSimulatedP(observed, resampling, (random) => statistics([first(random), second(random)], family, kind));
}

function statistics(samples: Pair<Sample>, family: Family, information: InformationKind): TestOutcome[] {
  const [first, second] = samples.map((sample) => attempt(() => fit(sample, family)));
  const pooled = attempt(() => fit(pool(samples), family));
  const fromFits = (test: (fits: Pair<Fit>) => TestOutcome): TestOutcome => {
    if (first instanceof Refusal) return noEstimate(`First sample: ${first.message}`);
    if (second instanceof Refusal) return noEstimate(`Second sample: ${second.message}`);
    return attempt(() => test([first, second]));
  };
  return [
    fromFits((fits) => (pooled instanceof Refusal ? pooled : likelihoodRatio(fits, pooled))),
    fromFits((fits) => wald(fits, information)),
    pooled instanceof Refusal ? pooled : attempt(() => score(samples, pooled, information)),
    fromFits((fits) => {
      const means = fits.map((one) => waldEstimate(one, measured(family.mean), covarianceOf(one, information), 0));
      return differenceOfMeans(means);
    }),
    attempt(() => differenceOfMeans(samples.map((sample) => substitutedMean(sample, "midpoint")))),
    attempt(() => rankTest(samples, "peto")),
    attempt(() => rankTest(samples, "gehan")),
  ];
}

/** One distribution for all the samples, against one each. */
export function likelihoodRatio(fits: readonly Fit[], pooled: Fit): TestResult {
  const gain = fits.reduce((total, { peak }) => total + peak.value, -pooled.peak.value);
  return chiSquareTest(2 * gain, (fits.length - 1) * pooled.family.parameters.length);
}

function wald(fits: Pair<Fit>, information: InformationKind): TestResult {
  const { parameters } = fits[0].family;
  const covariances = fits.map((one) => covarianceOf(one, information));
  // In standard errors, since a scale of 1e-12 beside a shape of 1 would look singular.
  const units = parameters.map((parameter) =>
    Math.hypot(...fits.map((one, i) => waldEstimate(one, measured(parameter), covariances[i], 0).standardError)),
  );
  const difference = parameters.map((p, i) => (valueOf(p, fits[0]) - valueOf(p, fits[1])) / units[i]);
  const [first, second] = fits.map((one, i) => new Matrix(parameterCovariance(one, covariances[i], units)));
  if (!Number.isFinite(first.sum() + second.sum()))
    throw noEstimate("The parameters' variances are too large to compute.");
  return chiSquareTest(quadraticForm(difference, first.add(second), Number.EPSILON).value, parameters.length);
}

function score(samples: Pair<Sample>, pooled: Fit, information: InformationKind): TestResult {
  let statistic = 0;
  for (const sample of samples) {
    const likelihood = new Likelihood(pooled.family, sample);
    const { a, b } = likelihood.evaluate(pooled.a, pooled.b, new Jet());
    statistic += bilinear(requireInverse(pooled, informationAt(likelihood, pooled, information)), [a, b]);
  }
  return chiSquareTest(statistic, pooled.family.parameters.length);
}

function differenceOfMeans([first, second]: readonly { value: number; standardError: number }[]): TestResult {
  const z = (first.value - second.value) / Math.hypot(first.standardError, second.standardError);
  if (!Number.isFinite(z)) throw noEstimate("The difference of the means has no standard error.");
  return normalTest(z);
}
