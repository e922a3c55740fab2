import type { Convention, DistributionOrRobust, Method } from "./options";

/**
 * The mean of results with nondetects, with a confidence interval.
 * @customfunction CENSMEAN.CI CENSMEAN.CI
 * @param distribution robust where it is unknown; weibull (default), exponential, lognormal, gamma, genexp, normal or auto.
 * @example =CENSMEAN.CI({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function meanInterval(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: DistributionOrRobust,
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * The mean of results with nondetects, as one number. CENSMEAN.CI adds the interval and any warning.
 * @customfunction CENS.MEAN CENS.MEAN
 * @param distribution robust where it is unknown; weibull (default), exponential, lognormal, gamma, genexp, normal or auto.
 * @example =CENS.MEAN({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function mean(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: DistributionOrRobust,
): number;

/**
 * Percentiles of results with nondetects, with confidence intervals.
 * @customfunction CENSPERCENTILE.CI CENSPERCENTILE.CI
 * @param k One or more percentiles, such as 0.95 or {50,95}.
 * @param distribution robust where it is unknown; weibull (default), exponential, lognormal, gamma, genexp, normal or auto.
 * @example =CENSPERCENTILE.CI({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9},{0.5,0.95})
 */
export declare function percentileIntervals(
  values: any[][],
  k: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: DistributionOrRobust,
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * The probability that a result exceeds a threshold, such as a legal limit, with a confidence interval.
 * @customfunction CENS.EXCEED CENS.EXCEED
 * @param threshold One or more thresholds, in the unit of the results.
 * @param distribution robust where it is unknown; weibull (default), exponential, lognormal, gamma, genexp, normal or auto.
 * @example =CENS.EXCEED({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9},30)
 */
export declare function exceedance(
  values: any[][],
  threshold: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: DistributionOrRobust,
  confidence?: any,
  method?: Method,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * The Kaplan-Meier mean, SD and percentiles, which assume no distribution.
 * @customfunction CENS.KM CENS.KM
 * @param convention standard (default, as EnvStats) or restricted (as ProUCL).
 * @example =CENS.KM({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function kaplanMeier(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  convention?: Convention,
): any[][];

/**
 * The mean, SD and percentiles by robust regression on order statistics, with bootstrap intervals.
 * @customfunction CENS.ROS CENS.ROS
 * @example =CENS.ROS({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function ros(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * The mean with nondetects replaced by the midpoint, zero, half the limit or the limit: the lower and upper bounds.
 * @customfunction CENS.SUBSTITUTE CENS.SUBSTITUTE
 * @example =CENS.SUBSTITUTE({30.363,39.2597,48.9161,79.7756},{8.9488,29.8294},{3,23})
 */
export declare function substitute(values: any[][], limits?: any[][], counts?: any[][], confidence?: any): any[][];

/**
 * The extremal index of a series: 1 if high values come singly, and less if they come in clusters.
 * @customfunction CENS.EXTREMAL CENS.EXTREMAL
 * @param series The values in time order. Zeros and negatives are values here.
 * @param threshold The level that counts as extreme.
 * @param censor Gaps of up to this many steps between exceedances count as censored.
 * @example =CENS.EXTREMAL({9,8,1,2,1,3,2,9,1,2,1,1,3,8,9,9,2,1,2,1,8},5,1)
 */
export declare function extremal(series: any[][], threshold: any, censor: any, confidence?: any): any[][];
