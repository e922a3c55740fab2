// The formulas that set several ways to treat one sample side by side.
import type { Argument, Table } from "../cells/cell";
import { readConfidence } from "../cells/options";
import { requirePositive } from "../cells/read-sample";
import { type Row, TOO_LARGE, estimateHeader, estimateRow, numberCell, withFirstNote } from "../cells/tables";
import { sentences } from "../cells/wording";
import { type Fit, aic, bic } from "../core/estimation/fit";
import { type IterativeEstimate, byEm, byLeastSquares, byMoments } from "../core/estimation/genexp-estimators";
import { FAMILIES, genexp } from "../core/families";
import { valueOf } from "../core/families/family";
import { type Replacement, substitutedMean } from "../core/nonparametric/substitution";
import { twoSidedZ } from "../core/numerics/normal";
import { Refusal, attempt, noEstimate } from "../core/refusal";
import { hasGreaterThan } from "../core/sample/sample";
import { fewMeasuredCaution, fitCautions } from "./cautions";
import { describeModel, fitModel, sampleFrom } from "./model";

export function select(...[values, limits, counts]: Argument[]): Table {
  const read = sampleFrom(values, limits, counts);
  const tried = FAMILIES.map((family) => ({ family, found: attempt(() => fitModel(read, family).fit) }));
  const fits = tried.flatMap(({ found }) => (found instanceof Refusal ? [] : [found]));
  if (fits.length === 0) throw tried[tried.length - 1].found;
  // Saturated fits tie but for rounding, which must not order them.
  fits.sort((x, y) => (Math.abs(aic(x) - aic(y)) < 1e-8 ? 0 : aic(x) - aic(y)));
  const support = (one: Fit): number => Math.exp((aic(fits[0]) - aic(one)) / 2);
  const total = fits.reduce((sum, one) => sum + support(one), 0);
  const sharedCautions = fewMeasuredCaution(read.sample);
  const rows = fits.map((one): Row => {
    const mean = valueOf(one.family.mean, one);
    const note = sentences(
      !Number.isFinite(mean) && TOO_LARGE,
      one.family.positive &&
        fitCautions(one).length > sharedCautions.length &&
        "This model's mean is over twice the mean with every nondetect at its limit.",
      !one.family.positive && "Allows negative values; auto never chooses it.",
    );
    return [one.family.name, one.peak.value, aic(one), bic(one), support(one) / total, numberCell(mean), note];
  });
  const unfitted = tried.flatMap(({ family, found }) =>
    found instanceof Refusal ? [[family.name, "", "", "", "", "", found.message]] : [],
  );
  return withFirstNote(
    [["Distribution", "Log-likelihood", "AIC", "BIC", "Akaike weight", "Mean", "Note"], ...rows, ...unfitted],
    sentences("Maximum-likelihood fits, lowest AIC first; a gap under 2 means little.", ...read.notes),
    sharedCautions,
  );
}

const REPLACEMENTS: [string, Replacement][] = [
  ["Midpoint", "midpoint"],
  ["Zero", "zero"],
  ["Half limit", "half"],
  ["Limit", "limit"],
];

export function substitute(...[values, limits, counts, confidence]: Argument[]): Table {
  const level = readConfidence(confidence);
  const read = sampleFrom(values, limits, counts);
  const { sample } = read;
  if (sample.intervals[0]?.upper <= 0) requirePositive(read, "substitution");
  const bounded = !hasGreaterThan(sample);
  const remarks: Partial<Record<Replacement, string>> = {
    zero: "The lower bound: every censored result counts as 0.",
    limit: bounded ? "The upper bound: every censored result counts as its limit." : "",
  };
  const rows = REPLACEMENTS.map(([label, replacement]) => {
    const { value, standardError } = substitutedMean(sample, replacement);
    if (!(standardError > 0)) {
      const note = sentences(remarks[replacement], "The replaced values do not vary, so there is no interval.");
      return estimateRow(label, { value, standardError: NaN, lower: NaN, upper: NaN }, note);
    }
    const margin = twoSidedZ(level) * standardError;
    const lower = sample.values[0] < 0 ? value - margin : Math.max(0, value - margin);
    return estimateRow(label, { value, standardError, lower, upper: value + margin }, remarks[replacement] ?? "");
  });
  return withFirstNote(
    [estimateHeader(level), ...rows],
    sentences(
      "Ordinary means after replacing censored results, with normal intervals. Replacement is biased; CENSMEAN.CI avoids it.",
      ...read.notes,
    ),
    [
      ...(bounded ? [] : ['">" results stand at their limits, so every row is too low.']),
      ...(sample.values.length > 0 ? [] : ["no value is measured, so the intervals show only how the limits vary."]),
    ],
  );
}

export function genexpEstimators(...[values, limits, counts]: Argument[]): Table {
  const model = fitModel(sampleFrom(values, limits, counts), genexp);
  const { sample } = model.fit;
  const complete = (): Float64Array => {
    if (sample.intervals.length > 0)
      throw noEstimate("This estimator cannot serve a censored sample: it needs every value measured.");
    return sample.values;
  };
  const estimators: [string, () => IterativeEstimate][] = [
    ["Maximum likelihood", () => model.fit],
    ["EM", () => byEm(sample)],
    ["Moments", () => byMoments(complete())],
    ["Least squares", () => byLeastSquares(complete(), false, model.fit)],
    ["Weighted least squares", () => byLeastSquares(complete(), true, model.fit)],
  ];
  const rows = estimators.map(([label, estimator]): Row => {
    const found = attempt(estimator);
    if (found instanceof Refusal) return [label, "", "", "", found.message];
    const parameters = genexp.parameters.map((parameter) => valueOf(parameter, found));
    return [label, ...parameters.map(numberCell), found.iterations, parameters.every(Number.isFinite) ? "" : TOO_LARGE];
  });
  return withFirstNote(
    [["Estimator", "Rate", "Shape", "Iterations", "Note"], ...rows],
    describeModel(model, "", model.read.notes),
    fitCautions(model.fit),
  );
}
