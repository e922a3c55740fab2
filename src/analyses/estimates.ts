// The formulas that estimate quantities of one fitted distribution.
import type { Argument, Table } from "../cells/cell";
import { readInformation, readIntervalOptions, readNumbers, requireAvailable, toShare } from "../cells/options";
import {
  TOO_LARGE,
  estimateHeader,
  estimateRemarks,
  estimateRow,
  failedResamples,
  numberCell,
  valueRow,
  withFirstNote,
} from "../cells/tables";
import { percentText, sentences } from "../cells/wording";
import { aic, bic } from "../core/estimation/fit";
import { covarianceOf } from "../core/estimation/information";
import { type Family, valueOf } from "../core/families/family";
import { type IntervalOptions, estimate, isBootstrap } from "../core/inference/intervals";
import { parameterCovariance } from "../core/inference/parameter-covariance";
import { type Quantity, exceedance, measured, percentile } from "../core/inference/quantity";
import { badInput, noEstimate } from "../core/refusal";
import { type Sample, censoredCount } from "../core/sample/sample";
import { coverageCautions, fitCautions } from "./cautions";
import { type Model, describeInformation, describeModel, fitModel, modelFrom, sampleFrom } from "./model";

export type Labelled = readonly [label: string, quantity: Quantity];

export function parametersAndMean({ parameters, mean }: Family): Labelled[] {
  return [...parameters.map((parameter): Labelled => [parameter.label, measured(parameter)]), ["Mean", measured(mean)]];
}

export function describeMethod({ method, resamples, seed }: IntervalOptions, samples: readonly Sample[]): string {
  switch (method) {
    case "rstar":
      return "interval by r* (rstar), the modified likelihood root";
    case "profile":
      return "profile-likelihood interval";
    case "wald":
      return `Wald interval, ${describeInformation("expected", samples)}`;
    case "wald-observed":
      return "Wald interval, observed information";
    case "published":
      return `Wald interval, ${describeInformation("published", samples)}`;
    default:
      return `${method.replace("-", " ")} percentile interval, ${resamples} resamples, seed ${seed}`;
  }
}

export const NO_BOOTSTRAP_INTERVAL = "The resamples are too few or too alike to give an interval.";

function estimatesTable(model: Model, rows: readonly Labelled[], options: IntervalOptions): Table {
  requireAvailable(options.method, model.family);
  const found = estimate(
    model.fit,
    rows.map(([, quantity]) => quantity),
    options,
  );
  const table = found.estimates.map((one, i) =>
    estimateRow(
      rows[i][0],
      one,
      isBootstrap(options.method) && Number.isNaN(one.lower) ? NO_BOOTSTRAP_INTERVAL : estimateRemarks(one),
    ),
  );
  const warnings = [
    ...fitCautions(model.fit),
    ...coverageCautions(model.fit, options.method),
    found.estimates.slice(1).some(({ fellBack }) => fellBack)
      ? "a later row falls back to the profile limit; see its note."
      : "",
    failedResamples(found.failedResamples, options.resamples),
  ].filter(Boolean);
  const description = describeModel(model, describeMethod(options, [model.fit.sample]), model.read.notes);
  return withFirstNote([estimateHeader(options.confidence), ...table], description, warnings);
}

export function fitFormula(family: Family) {
  return (...[values, limits, counts, confidence, method, resamples, seed]: Argument[]): Table => {
    const options = readIntervalOptions(confidence, method, resamples, seed);
    const model = fitModel(sampleFrom(values, limits, counts), family);
    const { fit } = model;
    return [
      ...estimatesTable(
        model,
        [...parametersAndMean(family), ["Median", percentile(0.5)], ["SD", measured(family.sd)]],
        options,
      ),
      valueRow("Log-likelihood", fit.peak.value),
      valueRow("AIC", aic(fit)),
      valueRow("BIC", bic(fit)),
      valueRow("n", fit.sample.size),
      valueRow("Censored", censoredCount(fit.sample)),
    ];
  };
}

export function meanInterval(
  ...[values, limits, counts, distribution, confidence, method, resamples, seed]: Argument[]
): Table {
  const options = readIntervalOptions(confidence, method, resamples, seed);
  const model = modelFrom(values, limits, counts, distribution);
  return estimatesTable(model, [["Mean", measured(model.family.mean)]], options);
}

export function mean(...[values, limits, counts, distribution]: Argument[]): number {
  const { fit, family } = modelFrom(values, limits, counts, distribution);
  const value = valueOf(family.mean, fit);
  if (!Number.isFinite(value)) throw noEstimate(`${TOO_LARGE} The model does not suit these data; see CENS.SELECT.`);
  return value;
}

export function percentileIntervals(
  ...[values, k, limits, counts, distribution, confidence, method, resamples, seed]: Argument[]
): Table {
  const options = readIntervalOptions(confidence, method, resamples, seed);
  const shares = readNumbers(k, "k").map((value) => toShare(value, "k"));
  const model = modelFrom(values, limits, counts, distribution);
  return estimatesTable(
    model,
    shares.map((p) => [`P${percentText(p)}`, percentile(p)]),
    options,
  );
}

export function exceedanceIntervals(
  ...[values, threshold, limits, counts, distribution, confidence, method, resamples, seed]: Argument[]
): Table {
  const options = readIntervalOptions(confidence, method, resamples, seed);
  const model = modelFrom(values, limits, counts, distribution);
  const thresholds = readNumbers(threshold, "threshold", !model.family.positive);
  if (model.family.positive && thresholds.some((x) => x <= 0)) {
    throw badInput(
      `Every value of the ${model.family.title} distribution exceeds a threshold of 0 or less. Give a positive threshold.`,
    );
  }
  return estimatesTable(
    model,
    thresholds.map((x) => [`P(X > ${x})`, exceedance(x)]),
    options,
  );
}

export function covariance(...[values, limits, counts, distribution, information]: Argument[]): Table {
  const kind = readInformation(information);
  const model = modelFrom(values, limits, counts, distribution);
  requireAvailable(kind, model.family);
  const labels = model.family.parameters.map(({ label }) => label);
  const rows = parameterCovariance(model.fit, covarianceOf(model.fit, kind)).map((row, i) => [
    labels[i],
    ...row.map(numberCell),
    sentences(!row.every(Number.isFinite) && TOO_LARGE),
  ]);
  const description = describeModel(model, describeInformation(kind, [model.fit.sample]), model.read.notes);
  return withFirstNote([["Parameter", ...labels, "Note"], ...rows], description, fitCautions(model.fit));
}
