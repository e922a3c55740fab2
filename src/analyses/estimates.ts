// The formulas that estimate quantities of one sample, under a distribution or robustly.
import { type Argument, type Table, shapeOf } from "../cells/cell";
import { readFamilyOrRobust, readIntervalOptions, readNumbers, requireAvailable, toShare } from "../cells/options";
import type { ReadSample } from "../cells/read-sample";
import { TOO_LARGE, estimateHeader, estimateRemarks, estimateRow, valueRow } from "../cells/tables";
import { percentText, sentences } from "../cells/wording";
import { aic, bic } from "../core/estimation/fit";
import { type Family, valueOf } from "../core/families/family";
import { type Estimate, type IntervalOptions, estimate, isBootstrap } from "../core/inference/intervals";
import { type Quantity, exceedance, measured, percentile } from "../core/inference/quantity";
import { mapped } from "../core/numerics/lists";
import type { Claim } from "../core/plausibility";
import { badInput, noEstimate } from "../core/refusal";
import type { Blend } from "../core/robust/blend";
import { robustMean, robustMeanLimits } from "../core/robust/mean";
import { RobustTails } from "../core/robust/tails";
import { censoredCount } from "../core/sample/sample";
import { caution, cautionsAmong } from "./cautions";
import { coverageCautions, failedResamplesCaution, fitCautions } from "./cautions/checks";
import { readingCautions } from "./cautions/plausibility";
import { type Formula, noted, plainFormula } from "./formula";
import {
  type Model,
  type ModelFinding,
  describeInformation,
  describeModel,
  fitModel,
  modelUsed,
  sampleFrom,
} from "./model";
import {
  BEYOND_THE_RESULTS,
  CAPPED,
  ROBUST,
  ROBUST_MEAN_METHOD,
  isRobust,
  robustBlend,
  robustCautions,
  robustMeanCautions,
} from "./robust";

export type Labelled = readonly [label: string, quantity: Quantity];

export interface LabelledEstimate extends Estimate {
  label: string;
  /** For a robust percentile or exceedance: its upper limit rests on an assumed tail. */
  extrapolated?: boolean;
  /** For a robust mean: its upper limit was held near the results. */
  capped?: boolean;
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

/** What a formula asks of a sample. A percentile or threshold is a point at which limits can hide the answer. */
interface Wanted {
  labelled: readonly Labelled[];
  claim(estimates: readonly Estimate[]): Claim;
}

function highestOf(estimates: readonly Estimate[]): number {
  return Math.max(...estimates.map(({ value, upper }) => (Number.isNaN(upper) ? value : upper)));
}

function meanClaim({ value, upper }: Estimate): Claim {
  return { mean: value, upper };
}

function findEstimates(model: Model, { labelled, claim }: Wanted, options: IntervalOptions): EstimatesFinding {
  requireAvailable(options.method, model.family);
  const quantities = mapped(labelled, (one) => one[1]);
  const { estimates, failedResamples } = estimate(model.fit, quantities, options);
  return {
    model: modelUsed(model),
    options,
    regular: model.fit.sample.limits !== undefined,
    estimates: mapped(estimates, (one, i) => ({ ...one, label: labelled[i][0] })),
    notes: model.read.notes,
    cautions: [
      ...readingCautions(model.read),
      ...fitCautions(model.fit, { ...claim(estimates), confidence: options.confidence }),
      ...coverageCautions(model.fit, options.method),
      ...cautionsAmong(estimates.slice(1).some(({ fellBack }) => fellBack) && caution("laterRowFellBack")),
      ...failedResamplesCaution(failedResamples, options.resamples),
    ],
  };
}

/** `find` is given the one-sided confidence of each limit. */
function findRobust(
  read: ReadSample,
  options: IntervalOptions,
  find: (blend: Blend, confidence: number) => Pick<EstimatesFinding, "estimates" | "cautions">,
): EstimatesFinding {
  if (options.method !== "rstar") throw badInput('"robust" has an interval of its own. Leave method out.');
  const { estimates, cautions } = find(robustBlend(read), (1 + options.confidence) / 2);
  const regular = read.sample.limits !== undefined;
  return {
    model: ROBUST,
    options,
    regular,
    estimates,
    notes: read.notes,
    cautions: [...readingCautions(read), ...cautions],
  };
}

/** Percentiles or exceedances, under any choice of distribution. */
function findInTails(
  read: ReadSample,
  choice: Family | "auto" | "robust",
  options: IntervalOptions,
  wanted: Wanted,
  robustly: (tails: RobustTails, index: number, confidence: number) => Estimate,
): EstimatesFinding {
  if (choice !== "robust") return findEstimates(fitModel(read, choice), wanted, options);
  return findRobust(read, options, (blend, confidence) => {
    const tails = new RobustTails(blend);
    const estimates = wanted.labelled.map(([label], i) => ({ ...robustly(tails, i, confidence), label }));
    const claim = { ...wanted.claim(estimates), confidence: options.confidence };
    return { estimates, cautions: robustCautions(read.sample, claim) };
  });
}

function robustTable({ options, estimates, notes, cautions }: EstimatesFinding): Table {
  const inTails = estimates[0].extrapolated !== undefined;
  const method = inTails
    ? "Robust: distribution-free limits, which need no standard error; the lognormal, gamma and Weibull together fill the gaps between results."
    : `Robust: ${ROBUST_MEAN_METHOD}; the interval allows for an unknown distribution.`;
  const rows = estimates.map((one) =>
    estimateRow(one.label, one, sentences(one.extrapolated && BEYOND_THE_RESULTS, one.capped && CAPPED)),
  );
  return noted([estimateHeader(options.confidence), ...rows], sentences(method, ...notes), cautions);
}

function estimatesTable(found: EstimatesFinding): Table {
  const { model, options, regular, estimates, notes, cautions } = found;
  if (isRobust(model)) return robustTable(found);
  const rows = mapped(estimates, (one) =>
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
      const labelled: Labelled[] = [
        ...parametersAndMean(family),
        ["Median", percentile(0.5)],
        ["SD", measured(family.sd)],
      ];
      const claim = (estimates: readonly Estimate[]): Claim => meanClaim(estimates[family.parameters.length]);
      return {
        ...findEstimates(model, { labelled, claim }, options),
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
    const choice = readFamilyOrRobust(distribution);
    const read = sampleFrom(values, limits, counts);
    if (choice === "robust") {
      return findRobust(read, options, (blend, oneSided) => {
        const mean = robustMeanLimits(blend, oneSided);
        const cautions = robustMeanCautions(read.sample, mean, options.confidence);
        return { estimates: [{ ...mean, label: "Mean" }], cautions };
      });
    }
    const model = fitModel(read, choice);
    const labelled: Labelled[] = [["Mean", measured(model.family.mean)]];
    return findEstimates(model, { labelled, claim: ([mean]) => meanClaim(mean) }, options);
  },
  view: estimatesTable,
  heavy: asksToResample,
};

export const MEAN = plainFormula((...[values, limits, counts, distribution]): number => {
  const choice = readFamilyOrRobust(distribution);
  const read = sampleFrom(values, limits, counts);
  if (choice === "robust") return robustMean(robustBlend(read));
  const { fit, family } = fitModel(read, choice);
  const value = valueOf(family.mean, fit);
  if (!Number.isFinite(value)) throw noEstimate(`${TOO_LARGE} The model does not suit these data; see CENS.SELECT.`);
  return value;
});

export const PERCENTILE_INTERVALS: Formula<EstimatesFinding> = {
  find(...[values, k, limits, counts, distribution, confidence, method, resamples, seed]) {
    const options = readIntervalOptions(confidence, method, resamples, seed);
    const shares = readNumbers(k, "k").map((value) => toShare(value, "k"));
    const choice = readFamilyOrRobust(distribution);
    const wanted: Wanted = {
      labelled: shares.map((p) => [`P${percentText(p)}`, percentile(p)]),
      claim: (estimates) => ({
        upper: highestOf(estimates),
        points: estimates.map(({ value }, i) => ({ at: value, share: shares[i] })),
      }),
    };
    const read = sampleFrom(values, limits, counts);
    return findInTails(read, choice, options, wanted, (tails, i, level) => tails.percentile(shares[i], level));
  },
  view: estimatesTable,
  heavy: asksForMuch,
};

export const EXCEEDANCE_INTERVALS: Formula<EstimatesFinding> = {
  find(...[values, threshold, limits, counts, distribution, confidence, method, resamples, seed]) {
    const options = readIntervalOptions(confidence, method, resamples, seed);
    const choice = readFamilyOrRobust(distribution);
    const read = sampleFrom(values, limits, counts);
    const positive = typeof choice === "string" || choice.positive;
    const thresholds = readNumbers(threshold, "threshold", !positive);
    if (positive && thresholds.some((x) => x <= 0)) {
      throw badInput(
        "Every value of a positive distribution exceeds a threshold of 0 or less. Give a positive threshold.",
      );
    }
    const wanted: Wanted = {
      labelled: thresholds.map((x) => [`P(X > ${x})`, exceedance(x)]),
      claim: (estimates) => ({ points: estimates.map(({ value }, i) => ({ at: thresholds[i], share: value })) }),
    };
    return findInTails(read, choice, options, wanted, (tails, i, level) => tails.exceedance(thresholds[i], level));
  },
  view: estimatesTable,
  heavy: asksForMuch,
};
