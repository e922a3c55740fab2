/** What is chosen for the questions about a whole table. Every field is optional, and is stored in workbooks. */
export interface ProgrammeChoices {
  /** A rule of CENS.TIDY. */
  duplicates?: string;
  /** As typed: a date or a year. */
  from?: string;
  to?: string;
  /** The label of a source of standards. */
  standardsFrom?: string;
  /** As typed, by the analyte's name. */
  standards?: Readonly<Record<string, string>>;
  /** The columns whose keys make a series. */
  siteColumns?: readonly number[];
  /** The column whose keys are compared with the reference, and the keys that make the reference. */
  contrastColumn?: number;
  reference?: readonly (string | number)[];
  /** The columns within whose keys the comparison is made. */
  splitColumns?: readonly number[];
  adjust?: string;
}
