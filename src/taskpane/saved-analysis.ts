// An analysis as it is stored in the workbook.
import { type Choices, DEFAULT_CHOICES } from "../studies/choices";
import type { Place } from "../tables/area";
import type { Layout } from "../tables/layout";

/** Raise this, and migrate in `restore`, whenever a stored field changes its meaning. A new field needs only a default. */
export const FORMAT_VERSION = 1;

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
