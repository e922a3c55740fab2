import type { Distribution } from "./options";

/**
 * One-sided upper confidence limits of the mean, such as the UCL95, by several methods, with one suggested.
 * @customfunction CENS.UCL CENS.UCL
 * @example =CENS.UCL({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function ucl(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  resamples?: any,
  seed?: any,
): any[][];

/**
 * One-sided upper tolerance and prediction limits. For EN 689, use lognormal, 0.95 and 0.70.
 * @customfunction CENS.UTL CENS.UTL
 * @param coverage The share of the population below the limit. Default 0.95.
 * @example =CENS.UTL({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9},,,"lognormal",0.95,0.7)
 */
export declare function utl(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: Distribution,
  coverage?: any,
  confidence?: any,
): any[][];

/**
 * Kendall's test for a trend in results with nondetects, with the Akritas-Theil-Sen line.
 * @customfunction CENS.TREND CENS.TREND
 * @param x The date, year or other number of each result.
 * @example =CENS.TREND({"<2","<2",2.4,"<2",3.1,2.9,4.4,3.8,5.6,6.1},{2015,2016,2017,2018,2019,2020,2021,2022,2023,2024})
 */
export declare function trend(values: any[][], x: any[][], limits?: any[][]): any[][];
