// What the user has chosen. Workbooks store it, so a field is never renamed.
import type { Answers } from "../tables/questions";
import type { ProgrammeChoices } from "./programme/choices";
import type { RegulatoryChoices } from "./regulatory/choices";
import type { RelationsChoices } from "./relations/choices";

export interface Choices extends ProgrammeChoices, RegulatoryChoices, RelationsChoices {
  answers: Answers;
  /** Typed in by the user. */
  lod?: number;
  loq?: number;
  countBelowLod?: number;
  countBelowLoq?: number;
  toUnit?: string;
  omitProblems: boolean;

  /** A name in `QUESTIONS`. */
  question: string;
  dataset: number;
  /** The key to keep, by column. */
  filters: Readonly<Record<number, string | number>>;
  threshold?: number;
  /** The analyte and unit for which `threshold` was typed. */
  thresholdFor?: string;
  /** What to compare by: a column of groups, or else a second dataset. */
  groupColumn?: number;
  otherDataset?: number;

  distribution: string;
  method: string;
  /** In percent. */
  confidence: number;
  percentile: number;
  resamples: number;
  seed: number;
}

export const DEFAULT_CHOICES: Choices = {
  answers: {},
  omitProblems: false,
  question: "mean",
  dataset: 0,
  filters: {},
  plan: {},
  distribution: "robust",
  method: "rstar",
  confidence: 95,
  percentile: 95,
  resamples: 1999,
  seed: 1,
};
