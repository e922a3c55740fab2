import type { Adjustment, Distribution, Information } from "./options";

/**
 * Tests whether two samples with nondetects differ, in distribution, in mean and in rank.
 * @customfunction CENS.COMPARE CENS.COMPARE
 * @param values1 The first sample: numbers, and text such as <0.5 or ND.
 * @param values2 The second sample.
 * @param counts1 Further results of the first sample in each band.
 * @param counts2 Further results of the second sample in each band.
 * @param resamples Give a number, such as 1999, to simulate the p-values. Otherwise they are asymptotic.
 * @example =CENS.COMPARE({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9},{25.4,"<5",18.2,31,9.9,54.3,14.8,40.1,22.7,"<5",28.6,12.4})
 */
export declare function compare(
  values1: any[][],
  values2: any[][],
  limits?: any[][],
  counts1?: any[][],
  counts2?: any[][],
  distribution?: Distribution,
  information?: Information,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Tests whether groups differ: all together, and then each pair with adjusted p-values.
 * @customfunction CENS.GROUPS CENS.GROUPS
 * @param groups The group of each result.
 * @param adjust holm (default), bonferroni, sidak or none.
 * @example =CENS.GROUPS({12.1;"<5";7.9;"<2";16.9;21.6;"<5";9.5;45.9;3.3;6.3;11.9},{"A";"A";"A";"A";"A";"A";"B";"B";"B";"B";"B";"B"})
 */
export declare function groups(
  values: any[][],
  groups: any[][],
  limits?: any[][],
  distribution?: Distribution,
  adjust?: Adjustment,
): any[][];

/**
 * Tests whether a distribution fits the results, with simulated p-values. A small p-value means a poor fit.
 * @customfunction CENS.GOF CENS.GOF
 * @example =CENS.GOF({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function goodnessOfFit(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: Distribution,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * Tests whether the exponential distribution is enough, that is, whether the Weibull shape is 1.
 * @customfunction CENS.EXPTEST CENS.EXPTEST
 * @param resamples Give a number, such as 1999, to simulate the p-values. Otherwise they are asymptotic.
 * @example =CENS.EXPTEST({30.363,39.2597,48.9161,79.7756},{8.9488,29.8294},{3,23})
 */
export declare function exponentialTest(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  information?: Information,
  resamples?: any,
  seed?: any,
): any[][];
