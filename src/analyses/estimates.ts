// The formulas that estimate quantities of one fitted distribution.
import { type Argument, type Table, shapeOf } from "../cells/cell";
import { readIntervalOptions, readNumbers, requireAvailable, toShare } from "../cells/options";
import { TOO_LARGE, estimateHeader, estimateRemarks, estimateRow, valueRow } from "../cells/tables";
import { percentText } from "../cells/wording";
import { aic, bic } from "../core/estimation/fit";
import { type Family, valueOf } from "../core/families/family";
import { type Estimate, type IntervalOptions, estimate, isBootstrap } from "../core/inference/intervals";
import { type Quantity, exceedance, measured, percentile } from "../core/inference/quantity";
import { badInput, noEstimate } from "../core/refusal";
import { censoredCount } from "../core/sample/sample";
import { caution, cautionsAmong } from "./cautions";
import { coverageCautions, failedResamplesCaution, fitCautions } from "./cautions/checks";
import { type Formula, noted, plainFormula } from "./formula";
import {
  type Model,
  type ModelFinding,
  describeInformation,
  describeModel,
  fitModel,
  modelFrom,
  modelUsed,
  sampleFrom,
} from "./model";

export type Labelled = readonly [label: string, quantity: Quantity];

export interface LabelledEstimate extends Estimate {
  label: string;
}

export interface EstimatesFinding extends ModelFinding {
  options: IntervalOptions;
  /** One set of limits explains the results. */
  regular: boolean;
  /** In the order in which they were asked for. */
  estimates: LabelledEstimate[];
}

export interface FitFinding extends EstimatesFinding {
  logLikelihood: number;
  aic: number;
  bic: number;
  n: number;
  censored: number;
}

export function parametersAndMean({ parameters, mean }: Family): Labelled[] {
  return [...parameters.map((parameter): Labelled => [parameter.label, measured(parameter)]), ["Mean", measured(mean)]];
}

export function describeMethod({ method, resamples, seed }: IntervalOptions, regular: boolean): string {
  switch (method) {
    case "rstar":
      return "interval by r* (rstar), the modified likelihood root";
    case "profile":
      return "profile-likelihood interval";
    case "wald":
      return `Wald interval, ${describeInformation("expected", regular)}`;
    case "wald-observed":
      return "Wald interval, observed information";
    case "published":
      return `Wald interval, ${describeInformation("published", regular)}`;
    default:
      return `${method.replace("-", " ")} percentile interval, ${resamples} resamples, seed ${seed}`;
  }
}

export const NO_BOOTSTRAP_INTERVAL = "The resamples are too few or too alike to give an interval.";

function findEstimates(model: Model, wanted: readonly Labelled[], options: IntervalOptions): EstimatesFinding {
  requireAvailable(options.method, model.family);
  const quantities = wanted.map(([, quantity]) => quantity);
  const { estimates, failedResamples } = estimate(model.fit, quantities, options);
  return {
    model: modelUsed(model),
    options,
    regular: model.fit.sample.limits !== undefined,
    estimates: estimates.map((one, i) => ({ ...one, label: wanted[i][0] })),
    notes: model.read.notes,
    cautions: [
      ...fitCautions(model.fit),
      ...coverageCautions(model.fit, options.method),
      ...cautionsAmong(estimates.slice(1).some(({ fellBack }) => fellBack) && caution("laterRowFellBack")),
      ...failedResamplesCaution(failedResamples, options.resamples),
    ],
  };
}

function estimatesTable({ model, options, regular, estimates, notes, cautions }: EstimatesFinding): Table {
  const rows = estimates.map((one) =>
    estimateRow(
      one.label,
      one,
      isBootstrap(options.method) && Number.isNaN(one.lower) ? NO_BOOTSTRAP_INTERVAL : estimateRemarks(one),
    ),
  );
  const description = describeModel(model, describeMethod(options, regular), notes);
  return noted([estimateHeader(options.confidence), ...rows], description, cautions);
}

function asksToResample(args: readonly Argument[]): boolean {
  return args.some((argument) => typeof argument === "string" && /bootstrap/i.test(argument));
}

/** Each cell of k or threshold is an interval of its own. */
function asksForMuch(args: readonly Argument[]): boolean {
  const { rows, columns } = shapeOf(args[1]);
  return rows * columns > 10 || asksToResample(args);
}

export function fitFormula(family: Family): Formula<FitFinding> {
  return {
    find(...[values, limits, counts, confidence, method, resamples, seed]) {
      const options = readIntervalOptions(confidence, method, resamples, seed);
      const model = fitModel(sampleFrom(values, limits, counts), family);
      const { fit } = model;
      const wanted: Labelled[] = [
        ...parametersAndMean(family),
        ["Median", percentile(0.5)],
        ["SD", measured(family.sd)],
      ];
      return {
        ...findEstimates(model, wanted, options),
        logLikelihood: fit.peak.value,
        aic: aic(fit),
        bic: bic(fit),
        n: fit.sample.size,
        censored: censoredCount(fit.sample),
      };
    },
    view: (found) => [
      ...estimatesTable(found),
      valueRow("Log-likelihood", found.logLikelihood),
      valueRow("AIC", found.aic),
      valueRow("BIC", found.bic),
      valueRow("n", found.n),
      valueRow("Censored", found.censored),
    ],
    heavy: asksToResample,
  };
}

export const MEAN_INTERVAL: Formula<EstimatesFinding> = {
  find(...[values, limits, counts, distribution, confidence, method, resamples, seed]) {
    const options = readIntervalOptions(confidence, method, resamples, seed);
    const model = modelFrom(values, limits, counts, distribution);
    return findEstimates(model, [["Mean", measured(model.family.mean)]], options);
  },
  view: estimatesTable,
  heavy: asksToResample,
};

export const MEAN = plainFormula((...[values, limits, counts, distribution]): number => {
  const { fit, family } = modelFrom(values, limits, counts, distribution);
  const value = valueOf(family.mean, fit);
  if (!Number.isFinite(value)) throw noEstimate(`${TOO_LARGE} The model does not suit these data; see CENS.SELECT.`);
  return value;
});

export const PERCENTILE_INTERVALS: Formula<EstimatesFinding> = {
  find(...[values, k, limits, counts, distribution, confidence, method, resamples, seed]) {
    const options = readIntervalOptions(confidence, method, resamples, seed);
    const shares = readNumbers(k, "k").map((value) => toShare(value, "k"));
    const wanted = shares.map((p): Labelled => [`P${percentText(p)}`, percentile(p)]);
    return findEstimates(modelFrom(values, limits, counts, distribution), wanted, options);
  },
  view: estimatesTable,
  heavy: asksForMuch,
};

export const EXCEEDANCE_INTERVALS: Formula<EstimatesFinding> = {
  find(...[values, threshold, limits, counts, distribution, confidence, method, resamples, seed]) {
    const options = readIntervalOptions(confidence, method, resamples, seed);
    const model = modelFrom(values, limits, counts, distribution);
    const thresholds = readNumbers(threshold, "threshold", !model.family.positive);
    if (model.family.positive && thresholds.some((x) => x <= 0)) {
      throw badInput(
        `Every value of the ${model.family.title} distribution exceeds a threshold of 0 or less. Give a positive threshold.`,
      );
    }
    const wanted = thresholds.map((x): Labelled => [`P(X > ${x})`, exceedance(x)]);
    return findEstimates(model, wanted, options);
  },
  view: estimatesTable,
  heavy: asksForMuch,
};
