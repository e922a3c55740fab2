import type { Distribution, FlagMeans, NegativeMeans, OnProblem, ZeroMeans } from "./options";

/**
 * Shows how each cell was read, and every problem. Use it when another formula gives an error.
 * @customfunction CENS.READ CENS.READ
 * @example =CENS.READ({1.2,"<0.5","ND","2.O5"},0.5)
 */
export declare function read(values: any[][], limits?: any[][], counts?: any[][]): any[][];

/**
 * Joins separate columns of results, flags and limits into one column, to nest in any other formula.
 * @customfunction CENS.DATA CENS.DATA
 * @param results The column of results. A flagged nondetect may be blank.
 * @param flags One or more columns of flags, such as <, U, ND, LOQ, or 0 and 1.
 * @param lod The detection limit: one number, or a column.
 * @param loq The quantitation or reporting limit: one number, or a column.
 * @param flag_means What 1, TRUE or Y says: detected, censored or greater. Other flags are named, as in "K=censored;
 * R=missing; other=detected".
 * @param zero_means What an unflagged 0 is: missing (default), nondetect or value. Pass IF(range="","",range) to keep
 * blanks apart.
 * @param negative_means What a negative result is: value (default) or limit.
 * @param units The column of the results' units. Rows in different units are never pooled.
 * @param limit_units The column of the limits' units, where they can differ from the results'.
 * @param limit_types The column that names each limit, such as Method Detection Level.
 * @param to_unit A unit, such as mg/L, to which results are converted where only a prefix differs.
 * @param on_problem What to do with a row that cannot be joined: refuse (default), mark or omit.
 * @param blank_rows Makes unflagged blank results nondetects: TRUE, or a column that is filled in each such row.
 * @param fill What the number of a flagged nondetect is: the limit (default), half of it, or sqrt2 for the limit
 * divided by the root of 2.
 * @param estimates Where values under the LOQ stand beside nondetects given at the LOQ: keep both (default), lod to put
 * the nondetects below the LOD, or loq to put all of them below the LOQ.
 * @param heading The heading of the results. Any other text in the first cell is then a result.
 * @example =CENS.DATA({1.4;0.5;"";2.2},{"";"<";"ND";"J"},0.2)
 */
export declare function data(
  results: any[][],
  flags?: any[][],
  lod?: any[][],
  loq?: any[][],
  flag_means?: FlagMeans,
  zero_means?: ZeroMeans,
  negative_means?: NegativeMeans,
  units?: any[][],
  limit_units?: any[][],
  limit_types?: any[][],
  to_unit?: any,
  on_problem?: OnProblem,
  blank_rows?: any[][],
  fill?: any,
  estimates?: any,
  heading?: any,
): any[][];

/**
 * The rows of values whose keys match, ignoring letter case and spacing. Use it to pick one analyte or site.
 * @customfunction CENS.WHERE CENS.WHERE
 * @param values The rows to pick from.
 * @param keys1 A column with a key for each row.
 * @param key1 The key to keep.
 * @param keys2 A further column of keys.
 * @param key2 The key to keep in keys2.
 * @param keys3 A further column of keys.
 * @param key3 The key to keep in keys3.
 * @param keys4 A further column of keys.
 * @param key4 The key to keep in keys4.
 * @example =CENS.WHERE({1.4;"<0.5";7;2.2},{"Lead";"Lead";"Zinc";"lead"},"Lead")
 */
export declare function where(
  values: any[][],
  keys1: any[][],
  key1: any,
  keys2?: any[][],
  key2?: any,
  keys3?: any[][],
  key3?: any,
  keys4?: any[][],
  key4?: any,
): any[][];

/**
 * Repeats each name in the blank cells under it. Use it on a column of merged cells.
 * @customfunction CENS.FILLDOWN CENS.FILLDOWN
 * @param keys A column of names, each on the first of its rows.
 * @example =CENS.FILLDOWN({"Lead";"";"Zinc";""})
 */
export declare function fillDown(keys: any[][]): any[][];

/**
 * A column of results from a table that gives only counts.
 * @customfunction CENS.COUNTS CENS.COUNTS
 * @param limits The limits, such as {LOD,LOQ}.
 * @param counts How many results fall in each band.
 * @param above How many are above the top limit, with their values unknown.
 * @example =CENS.COUNTS({0.55,1.82},{3,2},1)
 */
export declare function counts(limits: any[][], counts: any[][], above?: any): any[][];

/**
 * Points for a Q-Q plot of the measured values against the fitted distribution.
 * @customfunction CENS.QQ CENS.QQ
 * @example =CENS.QQ({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function quantileQuantile(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: Distribution,
): any[][];

/**
 * Points for a chart of the empirical and the fitted cumulative distribution.
 * @customfunction CENS.ECDF CENS.ECDF
 * @example =CENS.ECDF({12.1,"<5",7.9,"<2",16.9,21.6,"<5",9.5,45.9,3.3,6.3,11.9})
 */
export declare function cumulativeDistribution(
  values: any[][],
  limits?: any[][],
  counts?: any[][],
  distribution?: Distribution,
): any[][];
