import type { Argument, Table } from "../cells/cell";
import { exponential, gamma, genexp, lognormal, normal, weibull } from "../core/families";
import { type ProgressListener, withProgress } from "../core/progress";
import { badInput } from "../core/refusal";
import { genexpEstimators, select, substitute } from "./alternatives";
import { cumulativeDistribution, quantileQuantile } from "./chart-points";
import { counts, data, fillDown, where } from "./data";
import { distributionFunction, inverse, moments } from "./distributions";
import { covariance, exceedanceIntervals, fitFormula, mean, meanInterval, percentileIntervals } from "./estimates";
import { compareGroups } from "./groups";
import { kaplanMeierTable, rosTable } from "./nonparametric";
import { plan, power, sample, simulate } from "./planning";
import { read } from "./read";
import { upperConfidenceLimits, upperToleranceLimits } from "./regulatory";
import { extremal, trendTable } from "./series";
import { summary } from "./summary";
import { compare, exponentialTest, goodnessOfFitTests } from "./tests";

export type Result = Table | number;
export type Analysis = (...args: Argument[]) => Result;

/** Every formula by its name in Excel. */
export const ANALYSES = {
  "CENSWEIBULL.FIT": fitFormula(weibull),
  "CENSEXPON.FIT": fitFormula(exponential),
  "CENSLOGNORM.FIT": fitFormula(lognormal),
  "CENSGAMMA.FIT": fitFormula(gamma),
  "CENSGENEXP.FIT": fitFormula(genexp),
  "CENSNORM.FIT": fitFormula(normal),
  "CENSMEAN.CI": meanInterval,
  "CENS.MEAN": mean,
  "CENSPERCENTILE.CI": percentileIntervals,
  "CENS.EXCEED": exceedanceIntervals,
  "CENS.COVARIANCE": covariance,
  "CENS.COMPARE": compare,
  "CENS.EXPTEST": exponentialTest,
  "CENS.GOF": goodnessOfFitTests,
  "CENS.SELECT": select,
  "CENS.GROUPS": compareGroups,
  "CENS.SUBSTITUTE": substitute,
  "CENSGENEXP.ESTIMATORS": genexpEstimators,
  "CENS.EXTREMAL": extremal,
  "CENS.DIST": distributionFunction,
  "CENS.INV": inverse,
  "CENS.MOMENTS": moments,
  "CENS.PLAN": plan,
  "CENS.SAMPLE": sample,
  "CENS.SIMULATE": simulate,
  "CENS.POWER": power,
  "CENS.KM": kaplanMeierTable,
  "CENS.ROS": rosTable,
  "CENS.UCL": upperConfidenceLimits,
  "CENS.UTL": upperToleranceLimits,
  "CENS.TREND": trendTable,
  "CENS.SUMMARY": summary,
  "CENS.QQ": quantileQuantile,
  "CENS.ECDF": cumulativeDistribution,
  "CENS.DATA": data,
  "CENS.WHERE": where,
  "CENS.FILLDOWN": fillDown,
  "CENS.COUNTS": counts,
  "CENS.READ": read,
} satisfies Record<string, Analysis>;

export type FormulaName = keyof typeof ANALYSES;

/** Computes a formula from its arguments, in Excel's order. Throws a `Refusal` where the cell would show an error. */
export function runAnalysis(name: FormulaName, args: readonly Argument[], onProgress?: ProgressListener): Result {
  if (!Object.hasOwn(ANALYSES, name)) throw badInput(`There is no formula ${name}.`);
  return withProgress(onProgress, () => ANALYSES[name](...args));
}
