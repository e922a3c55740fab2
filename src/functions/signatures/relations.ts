/** @customenum {string} */
export enum RegressionDistribution {
  /** The logs are normal about the fit. The default. */
  lognormal = "lognormal",
  /** Skewed, with a moderate upper tail. */
  weibull = "weibull",
  /** The Weibull with its shape fixed at 1. */
  exponential = "exponential",
  /** Effects add rather than multiply; allows zero and negative values. */
  normal = "normal",
}

/** @customenum {string} */
export enum Repeats {
  /** Two different values for one sample and name are an error. The default. */
  refuse = "refuse",
  /** The first of them is kept. */
  first = "first",
}

/** @customenum {string} */
export enum SumPer {
  /** Rows with the same keys are added together. The default. */
  group = "group",
  /** Each row is a sample. */
  row = "row",
}

/** @customenum {string} */
export enum Bound {
  /** From the lower bound to the upper. The default. */
  interval = "interval",
  /** The middle where the bounds are within 10% of the upper, and else the interval. */
  close = "close",
  /** Nondetects count as 0. */
  lower = "lower",
  /** Nondetects count as half their limits. */
  middle = "middle",
  /** Nondetects count as their limits. */
  upper = "upper",
}

/**
 * Regression of results with nondetects on numbers, dates and classes, with a test of each predictor.
 * @customfunction CENS.REGRESS CENS.REGRESS
 * @param predictors A column for each predictor, beside the values. Text makes classes. A 0 is a value: write NA for a missing one.
 * @param distribution lognormal (default), weibull, exponential or normal.
 * @param names A name for each predictor, where the ranges have no heading row.
 * @param classes The names of predictors whose numbers are codes of classes.
 * @example =CENS.REGRESS({"Lead";9.1;6.4;7.7;3.2;4.9;"<2";2.6;"<2";3.1;"<2"},{"Depth";1;2;3;4;5;6;7;8;9;10})
 */
export declare function regress(
  values: any[][],
  predictors: any[][],
  limits?: any[][],
  distribution?: RegressionDistribution,
  confidence?: any,
  names?: any[][],
  classes?: any[][],
): any[][];

/**
 * The median, with its confidence limits, and the mean and 95th percentile that a regression predicts.
 * @customfunction CENS.PREDICT CENS.PREDICT
 * @param predictors A column for each predictor, as in CENS.REGRESS.
 * @param at A row for each prediction, with a value of each predictor.
 * @param distribution lognormal (default), weibull, exponential or normal.
 * @param names A name for each predictor, where the ranges have no heading row.
 * @param classes The names of predictors whose numbers are codes of classes.
 * @example =CENS.PREDICT({9.1;6.4;7.7;3.2;4.9;"<2";2.6;"<2";3.1;"<2"},{1;2;3;4;5;6;7;8;9;10},{2;5})
 */
export declare function predict(
  values: any[][],
  predictors: any[][],
  at: any[][],
  limits?: any[][],
  distribution?: RegressionDistribution,
  confidence?: any,
  names?: any[][],
  classes?: any[][],
): any[][];

/**
 * Tests whether the first result of each pair tends to differ from the second, as in the same wells on two dates.
 * @customfunction CENS.PAIRED CENS.PAIRED
 * @param values1 The first result of each pair: numbers, and text such as <0.5 or ND.
 * @param values2 The second result of each pair, in the same order.
 * @example =CENS.PAIRED({"<1",2.4,1.3,"<1",5.2,3.3,1.1,"<1",7.5,2.2,1.8},{1.6,3.9,1.2,"<1",8.8,4.1,2.7,2.1,9.4,3.6,1.5})
 */
export declare function paired(values1: any[][], values2: any[][], limits?: any[][]): any[][];

/**
 * The correlation of two variables that may both have nondetects: Kendall's tau, and the correlation of the logs.
 * @customfunction CENS.CORREL CENS.CORREL
 * @param values1 The first variable: numbers, and text such as <0.5 or ND.
 * @param values2 The second variable, for the same samples in the same order.
 * @param limits1 The limits that ND and <LOQ refer to in the first variable.
 * @param limits2 The same for the second variable.
 * @example =CENS.CORREL({"<1",2.4,1.3,"<1",5.2,3.3,1.1,"<1",7.5,2.2,1.8},{14,39,"<10","<10",48,21,27,"<10",94,16,25})
 */
export declare function correl(
  values1: any[][],
  values2: any[][],
  limits1?: any[][],
  limits2?: any[][],
  confidence?: any,
): any[][];

/**
 * Adds results with nondetects, as for a dioxin TEQ or a sum of PFAS: the lower, middle and upper bound, and the Kaplan-Meier sum.
 * @customfunction CENS.SUM CENS.SUM
 * @param values The results: one column, or a row for each sample and a column for each analyte.
 * @param weights A factor, such as a TEF, for each result or each column. Default 1.
 * @param groups The sample that each row belongs to, in one or more columns.
 * @param names A heading for each column of groups, where the ranges have no heading row.
 * @param per group (default), or row for a sum of each row even where two have the same keys.
 * @example =CENS.SUM({0.26;"<0.1";1.5;"<0.2";4.6},{1;1;0.1;0.1;0.01})
 */
export declare function sum(
  values: any[][],
  weights?: any[][],
  groups?: any[][],
  limits?: any[][],
  names?: any[][],
  per?: SumPer,
): any[][];

/**
 * The sum of each row in lab notation, such as [0.55-0.74], as a column for any other formula. A row with a gap gives NA.
 * @customfunction CENS.ROWSUMS CENS.ROWSUMS
 * @param values A row for each sample, and a column for each analyte.
 * @param weights A factor for each column. Default 1.
 * @param bound interval (default); close, for the middle where the bounds are within 10% and else the interval; lower, middle or upper.
 * @example =CENS.ROWSUMS({2.1,"<0.5",1.2;"<1","<0.5","<1";3.4,0.8,2})
 */
export declare function rowSums(values: any[][], weights?: any[][], limits?: any[][], bound?: Bound): any[][];

/**
 * Turns a long table's column into a row for each sample and a column for each wanted analyte or occasion.
 * @customfunction CENS.WIDEN CENS.WIDEN
 * @param values One column of a long table.
 * @param samples The columns that together tell the samples apart. The rows come in order of first appearance.
 * @param names The analyte or occasion of each row. Without it, each sample has one value.
 * @param wanted The names that get a column, in order.
 * @param repeats refuse (default) or first: what to do where a sample has two different values for a name.
 * @example =CENS.WIDEN({1.4;7;"<0.5";2.2},{"W1";"W1";"W2";"W2"},{"Lead";"Zinc";"Lead";"Zinc"},{"Lead","Zinc"})
 */
export declare function widen(
  values: any[][],
  samples?: any[][],
  names?: any[][],
  wanted?: any[][],
  repeats?: Repeats,
): any[][];
