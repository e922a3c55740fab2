// The package's face for scripts: every formula by its Excel name, and the typed core beneath them.
import { FORMULAS, type FormulaName, type Result, runAnalysis } from "./analyses";
import type { Argument } from "./cells/cell";

/** Each formula as a function from Excel's arguments to its cells. */
export const formulas = Object.fromEntries(
  (Object.keys(FORMULAS) as FormulaName[]).map((name) => [name, (...args: Argument[]) => runAnalysis(name, args)]),
) as Record<FormulaName, (...args: Argument[]) => Result>;

export { type FindingOf, type FormulaName, type Result, find, runAnalysis as calculate, view } from "./analyses";
export { type Caution, type CautionKind, cautionSentences } from "./analyses/cautions";
export type { Severity } from "./analyses/cautions/wording";
export type { Finding } from "./analyses/formula";
export type { Argument, Cell, Table } from "./cells/cell";
export { type ReadSample, readSample } from "./cells/read-sample";
export { type Fit, aic, bic, fit } from "./core/estimation/fit";
export { FAMILIES, exponential, gamma, genexp, lognormal, normal, weibull } from "./core/families";
export { cdf, density, quantile, survival } from "./core/families/distribution";
export { type Distribution, type Family, valueOf } from "./core/families/family";
export { type Estimate, type IntervalOptions, type Method, estimate } from "./core/inference/intervals";
export { type Quantity, exceedance, measured, percentile } from "./core/inference/quantity";
export { type Declined, Refusal, isDeclined } from "./core/refusal";
export { type Interval, type Sample, makeSample } from "./core/sample/sample";
