import type { DistributionOrRobust } from "./options";

/**
 * One-sided upper confidence limits of the mean, such as the UCL95, by several methods, with one suggested.
 * @customfunction CENS.UCL CENS.UCL
 * @param methods "proucl" for the rows that ProUCL prints, by restricted Kaplan-Meier.
 * @example =CENS.UCL({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function ucl(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  confidence?: any,
  resamples?: any,
  seed?: any,
  methods?: any,
): any[][];

/**
 * One-sided upper tolerance and prediction limits. For EN 689, see CENS.EXPOSURE.
 * @customfunction CENS.UTL CENS.UTL
 * @param distribution robust where it is unknown; weibull (default), exponential, lognormal, gamma, genexp, normal or auto.
 * @param coverage The share of the population below the limit. Default 0.95.
 * @example =CENS.UTL({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9},,,"lognormal",0.95,0.7)
 */
export declare function utl(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: DistributionOrRobust,
  coverage?: any,
  confidence?: any,
): any[][];

/**
 * The upper prediction limit of a background, for several future comparisons with retests.
 * @customfunction CENS.UPL CENS.UPL
 * @param distribution lognormal (default), normal, gamma, weibull, genexp, exponential or auto.
 * @param confidence The chance that every comparison passes when nothing has changed. Default 0.95.
 * @param comparisons How many future comparisons the limit must hold for, such as wells × rounds. Default 1.
 * @param plan 1-of-1 (default), k-of-m such as 1-of-2, california or modified california.
 * @param mean_of How many results are averaged in each comparison; a geometric mean for the lognormal. Default 1.
 * @example =CENS.UPL({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9},,,"lognormal",0.95,4,"1-of-3")
 */
export declare function upl(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: any,
  confidence?: any,
  comparisons?: any,
  plan?: any,
  mean_of?: any,
): any[][];

/**
 * Workplace exposures against their limit: the verdict of EN 689, GM and GSD, and the AIHA categories.
 * @customfunction CENS.EXPOSURE CENS.EXPOSURE
 * @param oel The occupational exposure limit, in the unit of the results: a number, or a column that repeats it.
 * @example =CENS.EXPOSURE({0.8,"<0.5",1.4,2.1,0.6,1.1,"<0.5",1.7},10)
 */
export declare function exposure(values: any[][], oel: any[][], limits?: any[][]): any[][];

/**
 * The Mann-Kendall or seasonal Kendall trend test with nondetects, with Sen's slope, its limits and the half-life.
 * @customfunction CENS.KENDALL CENS.KENDALL
 * @param x The date, year or other number of each result.
 * @param seasons The season of each result, or "month" or "quarter" to take it from the dates.
 * @param per "x" (default) gives the slope per unit of x, which is a day for dates; "year" gives it per year.
 * @param date_system 1900 (default), or 1904 in a workbook that counts its days from then.
 * @example =CENS.KENDALL({6.1,5.6,3.8,4.4,2.9,3.1,"<2",2.4,"<2","<2"},{2015,2016,2017,2018,2019,2020,2021,2022,2023,2024})
 */
export declare function kendall(
  values: any[][],
  x: any[][],
  seasons?: any[][],
  limits?: any[][],
  confidence?: any,
  per?: any,
  date_system?: any,
): any[][];

/**
 * Kendall's test for a trend in results with nondetects, with the Akritas-Theil-Sen line.
 * @customfunction CENS.TREND CENS.TREND
 * @param x The date, year or other number of each result.
 * @example =CENS.TREND({"<2","<2",2.4,"<2",3.1,2.9,4.4,3.8,5.6,6.1},{2015,2016,2017,2018,2019,2020,2021,2022,2023,2024})
 */
export declare function trend(values: any[][], x: any[][], limits?: any[][]): any[][];
