import type { Distribution, Information, Method } from "./options";

/**
 * Fits a Weibull distribution to results with nondetects: scale, shape, mean, median and SD, with confidence intervals.
 * @customfunction CENSWEIBULL.FIT CENSWEIBULL.FIT
 * @example =CENSWEIBULL.FIT({30.363,39.2597,48.9161,79.7756},{8.9488,29.8294},{3,23})
 */
export declare function weibullFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Fits an exponential distribution to results with nondetects: scale, mean, median and SD, with confidence intervals.
 * @customfunction CENSEXPON.FIT CENSEXPON.FIT
 * @example =CENSEXPON.FIT({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function exponentialFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Fits a lognormal distribution to results with nondetects: log mean, log SD, mean, median and SD, with confidence
 * intervals.
 * @customfunction CENSLOGNORM.FIT CENSLOGNORM.FIT
 * @example =CENSLOGNORM.FIT({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function lognormalFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Fits a gamma distribution to results with nondetects: scale, shape, mean, median and SD, with confidence intervals.
 * @customfunction CENSGAMMA.FIT CENSGAMMA.FIT
 * @example =CENSGAMMA.FIT({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function gammaFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Fits a generalized exponential distribution to results with nondetects: rate, shape, mean, median and SD, with
 * confidence intervals.
 * @customfunction CENSGENEXP.FIT CENSGENEXP.FIT
 * @example =CENSGENEXP.FIT({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function genexpFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Fits a normal distribution to results with nondetects: location, scale, mean, median and SD, with confidence
 * intervals.
 * @customfunction CENSNORM.FIT CENSNORM.FIT
 * @example =CENSNORM.FIT({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function normalFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Fits all six distributions and ranks them by AIC, best first, with the mean that each gives.
 * @customfunction CENS.SELECT CENS.SELECT
 * @example =CENS.SELECT({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function select(values: any[][], limits?: any[][], counts?: any[][]): any[][];

/**
 * The covariance matrix of the fitted distribution's parameters.
 * @customfunction CENS.COVARIANCE CENS.COVARIANCE
 * @example =CENS.COVARIANCE({30.363,39.2597,48.9161,79.7756},{8.9488,29.8294},{3,23})
 */
export declare function covariance(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: Distribution,
  information?: Information,
): any[][];

/**
 * The generalized exponential by maximum likelihood, EM, moments, least squares and weighted least squares.
 * @customfunction CENSGENEXP.ESTIMATORS CENSGENEXP.ESTIMATORS
 * @example =CENSGENEXP.ESTIMATORS({12.1,4.2,7.9,1.6,16.9,21.6,9.5,45.9,3.3,6.3})
 */
export declare function genexpEstimators(values: any[][], limits?: any[][], counts?: any[][]): any[][];
