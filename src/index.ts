// The package's face for scripts: every formula by its Excel name, and the typed core beneath them.
export { ANALYSES as formulas, type FormulaName, type Result, runAnalysis as calculate } from "./analyses";
export type { Argument, Cell, Table } from "./cells/cell";
export { type ReadSample, readSample } from "./cells/read-sample";
export { type Fit, aic, bic, fit } from "./core/estimation/fit";
export { FAMILIES, exponential, gamma, genexp, lognormal, normal, weibull } from "./core/families";
export { cdf, density, quantile, survival } from "./core/families/distribution";
export { type Distribution, type Family, valueOf } from "./core/families/family";
export { type Estimate, type IntervalOptions, type Method, estimate } from "./core/inference/intervals";
export { type Quantity, exceedance, measured, percentile } from "./core/inference/quantity";
export { Refusal } from "./core/refusal";
export { type Interval, type Sample, makeSample } from "./core/sample/sample";
