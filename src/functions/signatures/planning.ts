import type { Information, Kind, Method, NamedDistribution, PowerTest } from "./options";

/**
 * A distribution's cumulative probability, density, survival or hazard at each x.
 * @customfunction CENS.DIST CENS.DIST
 * @param x One or more values.
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @param kind cdf (default), pdf, survival or hazard.
 * @example =CENS.DIST(30,"weibull",{24,1.6})
 */
export declare function dist(x: any[][], distribution: NamedDistribution, parameters: any[][], kind?: Kind): any[][];

/**
 * A distribution's quantile at each probability.
 * @customfunction CENS.INV CENS.INV
 * @param p One or more probabilities between 0 and 1.
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @example =CENS.INV(0.95,"weibull",{24,1.6})
 */
export declare function inv(p: any[][], distribution: NamedDistribution, parameters: any[][]): any[][];

/**
 * A distribution's mean, median, mode, SD, variance, CV, skewness and kurtosis.
 * @customfunction CENS.MOMENTS CENS.MOMENTS
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @example =CENS.MOMENTS("genexp",{2,2.5})
 */
export declare function moments(distribution: NamedDistribution, parameters: any[][]): any[][];

/**
 * The standard errors that n samples would give at your limits, before you collect them.
 * @customfunction CENS.PLAN CENS.PLAN
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @param limits The limits of the planned method, such as {LOD,LOQ}. Empty means no censoring.
 * @example =CENS.PLAN("weibull",{24,1.6},{9,30},20)
 */
export declare function plan(
  distribution: NamedDistribution,
  parameters: any[][],
  limits: any[][],
  n: any,
  information?: Information,
): any[][];

/**
 * A column of simulated results in laboratory notation.
 * @customfunction CENS.SAMPLE CENS.SAMPLE
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @param limits The limits of the planned method, such as {LOD,LOQ}. Empty means no censoring.
 * @example =CENS.SAMPLE("weibull",{24,1.6},{9,30},10)
 */
export declare function sample(
  distribution: NamedDistribution,
  parameters: any[][],
  limits: any[][],
  n: any,
  seed?: any,
): any[][];

/**
 * Simulates a study many times, and shows the bias of its estimates and the coverage of their intervals.
 * @customfunction CENS.SIMULATE CENS.SIMULATE
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @param limits The limits of the planned method, such as {LOD,LOQ}. Empty means no censoring.
 * @example =CENS.SIMULATE("weibull",{24,1.6},{9,30},20,,,500)
 */
export declare function simulate(
  distribution: NamedDistribution,
  parameters: any[][],
  limits: any[][],
  n: any,
  method?: Method,
  confidence?: any,
  repetitions?: any,
  seed?: any,
): any[][];

/**
 * The simulated power of the tests: how often n samples would detect a difference.
 * @customfunction CENS.POWER CENS.POWER
 * @param test exponential, compare or gof.
 * @param distribution weibull, exponential, lognormal, gamma, genexp or normal.
 * @param limits The limits of the planned method, such as {LOD,LOQ}. Empty means no censoring.
 * @param against For compare, the parameters of the second sample. For gof, the distribution tested for.
 * @param alpha The significance level. Default 0.05.
 * @example =CENS.POWER("compare","weibull",{24,1.6},{9,30},20,{40,1.6},,500)
 */
export declare function power(
  test: PowerTest,
  distribution: NamedDistribution,
  parameters: any[][],
  limits: any[][],
  n: any,
  against?: any[][],
  alpha?: any,
  repetitions?: any,
  seed?: any,
): any[][];
