import { counted, shortList } from "../../cells/wording";
import { wording } from "../cautions/wording";

export const RELATIONS_CAUTIONS = {
  fewPerCoefficient: wording<{ measured: number; coefficients: number }>(
    "warning",
    ({ measured, coefficients }) =>
      `only ${counted(measured, "value")} ${measured === 1 ? "is" : "are"} measured or in a band for ${counted(coefficients, "coefficient")}, so the fit rests on its assumptions more than on data. Use fewer predictors, or add results.`,
  ),
  sparseLevels: wording<{ name: string; levels: string[] }>(
    "warning",
    ({ name, levels }) =>
      `fewer than three values are measured or in a band where ${name} is ${shortList(levels)}, so those effects are rough.`,
  ),
  zerosMayBeBlank: wording<{ name: string; zeros: number }>(
    "warning",
    ({ name, zeros }) =>
      `${name} is 0 in ${counted(zeros, "row")}, far from its other values. Excel can pass a blank as 0: write NA for a missing value.`,
  ),
  farPredictor: wording<{ name: string; value: number }>(
    "warning",
    ({ name, value }, { number }) =>
      `one row, where ${name} is ${number(value)}, lies so far from the rest that it decides much of that effect. Check it, or use the predictor's logarithm.`,
  ),
  farResult: wording<{ value: number }>(
    "warning",
    ({ value }, { amount }) =>
      `the result at ${amount(value)} lies further from the fit than the model allows. Check it.`,
  ),
  entangledPredictors: wording<{ names: string[] }>(
    "remark",
    ({ names }) =>
      `the other predictors account for over 90% of the variation in ${shortList(names)}, so separate effects are hard to tell apart.`,
  ),
  betterRegression: wording<{ title: string; gain: number }>(
    "warning",
    ({ title, gain }, { number }) =>
      `the ${title} regression fits clearly better (AIC lower by ${number(gain)}), so these limits and p-values may mislead. Choose that distribution.`,
  ),
  extrapolated: wording<{ names: string[] }>(
    "warning",
    ({ names }) => `this lies outside the data's range of ${shortList(names)}, where the fit is untested.`,
  ),
  predictedBelowLimit: wording<{ limit: number }>(
    "remark",
    ({ limit }, { amount }) =>
      `the median is below ${amount(limit)}, the lowest value or limit, so it rests on the model alone.`,
  ),
  fewOrderedPairs: wording<{ pairs: number }>(
    "warning",
    ({ pairs }) =>
      `only ${counted(pairs, "pair")} ${pairs === 1 ? "is" : "are"} in a certain order, so the Prentice-Wilcoxon p-value is approximate. The sign test's is exact.`,
  ),
  fewCorrelatedPairs: wording("warning", "with fewer than 10 pairs the p-values are approximate."),
  roughRho: wording<{ pairs: number; bothMeasured: number }>(
    "warning",
    ({ pairs, bothMeasured }) =>
      `with ${pairs} pairs, ${bothMeasured} of them with both results measured, rho's limits may be too narrow and its p-value too low. Rely on Kendall's p-value.`,
  ),
  partsMissing: wording<{ missing: number }>(
    "warning",
    ({ missing }) =>
      `${counted(missing, "result")} ${missing === 1 ? "is" : "are"} blank, 0 or missing, so the sum is incomplete and may be above its upper bound.`,
    ["unusualPartCount"],
  ),
  unusualPartCount: wording<{ parts: number; usual: number }>(
    "warning",
    ({ parts, usual }) =>
      `this sum has ${counted(parts, "result")} where most have ${usual}. Check for ${parts < usual ? "missing" : "repeated"} rows.`,
  ),
  weightless: wording<{ results: number }>(
    "warning",
    ({ results }) =>
      `${counted(results, "result")} with a weight of 0 ${results === 1 ? "is" : "are"} left out. Excel can pass a blank weight as 0.`,
  ),
  incompleteSums: wording<{ names: string[] }>(
    "warning",
    ({ names }) =>
      `a result is missing from the sum for ${shortList(names)}, which may therefore be above its upper bound.`,
  ),
  samplesWithoutSum: wording<{ samples: number }>(
    "warning",
    ({ samples }) =>
      `${counted(samples, "sample")} lacking one of the analytes ${samples === 1 ? "has" : "have"} no sum here.`,
  ),
  unsummed: wording<{ names: string[]; reason: string }>(
    "warning",
    ({ names, reason }) => `there is no sum for ${shortList(names)}. ${reason}`,
  ),
  repeatedResults: wording<{ results: number }>(
    "warning",
    ({ results }) =>
      `${counted(results, "result")} ${results === 1 ? "repeats" : "repeat"} another of the same sample, as field duplicates do. The first of each is used.`,
    ["duplicatesCounted"],
  ),
  sharedSource: wording<{ heading: string }>(
    "remark",
    ({ heading }) =>
      `rows with the same ${heading} are taken as independent. If they are alike for that reason, the p-values are too low, and a relation may only reflect differences in ${heading}.`,
  ),
};
