import type { Adjustment, DistributionOrRobust } from "./options";

/**
 * A row for each group, such as site and analyte: counts, detects, mean with limits, Kaplan-Meier mean, median and P95.
 * @customfunction CENS.SUMMARY CENS.SUMMARY
 * @param groups One or more columns that name each result's group.
 * @param distribution robust where it is unknown; weibull (default), exponential, lognormal, gamma, genexp, normal or auto.
 * @param headings Names for the columns of groups in the result.
 * @example =CENS.SUMMARY({12.1;"<5";7.9;"<2";16.9;21.6;"<5";9.5;45.9;3.3;6.3;11.9},{"A";"A";"A";"A";"A";"A";"B";"B";"B";"B";"B";"B"})
 */
export declare function summary(
  values: any[][],
  groups?: any[][],
  limits?: any[][],
  distribution?: DistributionOrRobust,
  confidence?: any,
  headings?: any[][],
): any[][];

/**
 * Screens each site and analyte against its standard: exceedances, the mean with its limits, a verdict and the trend.
 * @customfunction CENS.SCREEN CENS.SCREEN
 * @param groups One or more columns that name each result's series, such as well and analyte.
 * @param standards The upper limit to comply with: one number, or a column. Text such as "0.01 mg/L" is converted.
 * @param dates The date of each result, for the latest result and the trend.
 * @param confidence The confidence of each one-sided limit, and of the trend test. Default 0.95.
 * @param units The unit of the results, and of standards that have none: one for all, or a column.
 * @param headings Names for the columns of groups in the result.
 * @example =CENS.SCREEN({12.1;"<5";7.9;"<2";3.3;6.3;21.6;16.9;19.5;45.9;23.3;31.9},{"A";"A";"A";"A";"A";"A";"B";"B";"B";"B";"B";"B"},15)
 */
export declare function screen(
  values: any[][],
  groups?: any[][],
  standards?: any[][],
  dates?: any[][],
  limits?: any[][],
  confidence?: any,
  units?: any[][],
  headings?: any[][],
): any[][];

/**
 * Compares each group with a reference, such as a background well or upstream, for every analyte at once.
 * @customfunction CENS.CONTRAST CENS.CONTRAST
 * @param groups The column that names each result's site.
 * @param reference The site to compare the others with, or several to pool.
 * @param by One or more columns, such as the analyte, within whose keys the sites are compared.
 * @param adjust How the p-values of the whole table are adjusted: holm (default), bonferroni, sidak or none.
 * @param headings Names for the columns of by in the result.
 * @example =CENS.CONTRAST({12.1;"<5";7.9;"<2";3.3;6.3;21.6;16.9;19.5;45.9;23.3;31.9},{"A";"A";"A";"A";"A";"A";"B";"B";"B";"B";"B";"B"},"A")
 */
export declare function contrast(
  values: any[][],
  groups: any[][],
  reference: any[][],
  by?: any[][],
  limits?: any[][],
  confidence?: any,
  adjust?: Adjustment,
  headings?: any[][],
): any[][];

/**
 * The same column with one unit for each analyte, one result for each visit, and only the dates wanted. The rest become "set aside".
 * @customfunction CENS.TIDY CENS.TIDY
 * @param analytes The analyte of each result. Results such as "7 ug/L" are converted to the analyte's commonest unit.
 * @param sites One or more columns that name each result's site.
 * @param dates The date of each result.
 * @param duplicates What stands for a sample and its duplicates: higher (default), first, mean or all.
 * @param types The column of sample types. Without it, results of one site, analyte and date are duplicates.
 * @param duplicate_types The types that mark a duplicate. Default FD, Dup, Duplicate and Field duplicate.
 * @param from The first date or year to keep.
 * @param to The last date or year to keep.
 * @example =CENS.TIDY({1.4;1.6;"<0.5";2.2},,,{"2024-03-01";"2024-03-01";"2024-06-03";"2024-09-02"},"mean")
 */
export declare function tidy(
  values: any[][],
  analytes?: any[][],
  sites?: any[][],
  dates?: any[][],
  duplicates?: any,
  types?: any[][],
  duplicate_types?: any[][],
  from?: any,
  to?: any,
  limits?: any[][],
): any[][];

/**
 * The standard of each result, with its unit, from a table of analytes. Letter case and spacing are ignored.
 * @customfunction CENS.STANDARDS CENS.STANDARDS
 * @param analytes The analyte of each result.
 * @param names The analytes of the table of standards. Leave it empty where the standards run beside the results.
 * @param standards The standard of each name.
 * @param units The unit of each standard, or one for all.
 * @param otherwise The standards of the analytes that are not listed: one number, or a column.
 * @example =CENS.STANDARDS({"Lead";"Zinc";"lead"},{"Lead";"Arsenic"},{0.015;0.01},"mg/L")
 */
export declare function standards(
  analytes: any[][],
  names?: any[][],
  standards?: any[][],
  units?: any[][],
  otherwise?: any[][],
): any[][];

/**
 * The columns of a wide table, one under another. CENS.LABELS gives the site and analyte of each row.
 * @customfunction CENS.STACK CENS.STACK
 * @param results1 A block of cells.
 * @param results2 A further block, to go under it.
 * @param results3 A further block.
 * @param results4 A further block.
 * @param results5 A further block.
 * @param results6 A further block.
 * @param results7 A further block.
 * @param results8 A further block.
 * @param results9 A further block.
 * @param results10 A further block.
 * @example =CENS.STACK({1.4,12;"<0.5",30;2.2,"<10"})
 */
export declare function stack(
  results1: any[][],
  results2?: any[][],
  results3?: any[][],
  results4?: any[][],
  results5?: any[][],
  results6?: any[][],
  results7?: any[][],
  results8?: any[][],
  results9?: any[][],
  results10?: any[][],
): any[][];

/**
 * The labels of a wide table's rows or columns, repeated to run beside CENS.STACK of its results.
 * @customfunction CENS.LABELS CENS.LABELS
 * @param results The block of results. Only its size is used.
 * @param labels1 A column with a label for each row, a row with one for each column, or one cell.
 * @param labels2 Further labels, for a second column.
 * @param labels3 Further labels.
 * @param labels4 Further labels.
 * @param labels5 Further labels.
 * @param labels6 Further labels.
 * @param labels7 Further labels.
 * @param labels8 Further labels.
 * @example =CENS.LABELS({1.4,12;"<0.5",30;2.2,"<10"},{"A";"A";"B"},{"Lead","Zinc"})
 */
export declare function labels(
  results: any[][],
  labels1: any[][],
  labels2?: any[][],
  labels3?: any[][],
  labels4?: any[][],
  labels5?: any[][],
  labels6?: any[][],
  labels7?: any[][],
  labels8?: any[][],
): any[][];
