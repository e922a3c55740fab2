/** An analyte or occasion: the name of a dataset, or a key of a column. */
export type Member = string | number;

/** What is chosen for the questions about relations. Every field is optional, and is stored in workbooks. */
export interface RelationsChoices {
  /** The names of the predictors, and of the numeric ones that are codes of classes. */
  predictors?: readonly string[];
  classPredictors?: readonly string[];
  regressionFamily?: string;
  /** Each predictor's value for a prediction, by its name. */
  predictAt?: Readonly<Record<string, string | number | undefined>>;

  /** The column whose keys are paired, or -1 for two datasets. */
  pairedAcross?: number;
  firstMember?: Member;
  secondMember?: Member;
  /** The columns that together tell the samples of a long table apart. */
  matchedBy?: readonly number[];

  summed?: readonly Member[];
  summedPer?: readonly number[];
  /** Names a source of weights. */
  weightsFrom?: string;
  typedWeights?: Readonly<Record<string, number | undefined>>;
  /** The question that is asked of the sums. */
  afterSum?: string;
  /** What stands for each sum in it: a `bound` of CENS.ROWSUMS. */
  sumBound?: string;
}
