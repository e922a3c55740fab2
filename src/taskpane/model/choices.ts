// The wizard's choices, as they are stored in the workbook.
import type { Layout } from "../../cells/layout/layout";
import type { Answers } from "../../cells/layout/questions";
import type { Place } from "../workbook";

/** Raise this, and migrate in `restore`, whenever a stored field changes its meaning. A new field needs only a default. */
export const FORMAT_VERSION = 1;

export type QuestionKind = "mean" | "limit" | "groups" | "trend" | "summary" | "plan";

export interface Choices {
  answers: Answers;
  /** Typed in by the user. */
  lod?: number;
  loq?: number;
  countBelowLod?: number;
  countBelowLoq?: number;
  toUnit?: string;
  omitProblems: boolean;

  question: QuestionKind;
  dataset: number;
  /** The key to keep, by column. */
  filters: Readonly<Record<number, string | number>>;
  threshold?: number;
  /** What to compare by: a column of groups, or else a second dataset. */
  groupColumn?: number;
  otherDataset?: number;
  plan: { n?: number; mean?: number; cv?: number; limit?: number; difference?: number };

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
  distribution: "auto",
  method: "rstar",
  confidence: 95,
  percentile: 95,
  resamples: 1999,
  seed: 1,
};

export interface SavedAnalysis {
  /** Absent for a study planned without data. */
  source?: { place: Place; layout: Layout; fingerprint: number };
  choices: Choices;
  /** The name of the report written from these choices. */
  report?: string;
}

export function toStored(analysis: SavedAnalysis): object {
  return JSON.parse(JSON.stringify({ version: FORMAT_VERSION, ...analysis }));
}

/** "newer" where a later release wrote it, and "damaged" where no release did. */
export function restore(stored: unknown): SavedAnalysis | "newer" | "damaged" | undefined {
  if (stored === null || stored === undefined) return undefined;
  const { version, source, choices, report } = stored as Partial<SavedAnalysis> & { version?: unknown };
  if (typeof version === "number" && version > FORMAT_VERSION) return "newer";
  const sourceIsWhole =
    !source ||
    (typeof source.place?.sheet === "string" &&
      Number.isInteger(source.place.area?.top) &&
      Array.isArray(source.layout?.roles));
  if (version !== FORMAT_VERSION || typeof choices !== "object" || !choices || !sourceIsWhole) return "damaged";
  return { source, choices: { ...DEFAULT_CHOICES, ...choices }, report };
}
