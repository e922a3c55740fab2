import type { Distribution } from "./options";

/**
 * A row for each group, such as site and analyte: counts, detects, mean with limits, Kaplan-Meier mean, median and P95.
 * @customfunction CENS.SUMMARY CENS.SUMMARY
 * @param groups One or more columns that name each result's group.
 * @example =CENS.SUMMARY({12.1;"<5";7.9;"<2";16.9;21.6;"<5";9.5;45.9;3.3;6.3;11.9},{"A";"A";"A";"A";"A";"A";"B";"B";"B";"B";"B";"B"})
 */
export declare function summary(
  values: any[][],
  groups?: any[][],
  limits?: any[][],
  distribution?: Distribution,
  confidence?: any,
): any[][];
