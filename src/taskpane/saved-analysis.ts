// The analyses of a workbook, as they are stored in it.
import type { Workbook } from "../report/workbook";
import { type Choices, DEFAULT_CHOICES } from "../studies/choices";
import type { Place } from "../tables/area";
import type { Layout, Role } from "../tables/layout";

/** Raise this, and migrate in `restore`, whenever a stored field changes its meaning. A new field needs only a default. */
export const FORMAT_VERSION = 2;

/** What it takes to know a table again after the user has changed it. */
export interface Footing {
  /** Nothing stood next to it on this side, so whatever is added there belongs to it. */
  openBelow: boolean;
  openRight: boolean;
  headings: string[];
  /** As they were detected, before the user corrected any. */
  detected: Role[];
}

export interface SavedSource {
  place: Place;
  layout: Layout;
  fingerprint: number;
  /** Format 1 has none. */
  footing?: Footing;
}

export interface SavedAnalysis {
  /** Absent for a study planned without data. */
  source?: SavedSource;
  choices: Choices;
  /** The question and the sample that the choices picked, by name. */
  about?: string;
  /** The name of the report written from these choices. */
  report?: string;
  /** The sheets of that report's long tables. */
  annexes?: string[];
}

export interface Saved {
  /** The one that the pane opens with. */
  current?: SavedAnalysis;
  /** Each that has a live report. */
  reports: SavedAnalysis[];
}

export function toStored(saved: Saved): object {
  return JSON.parse(JSON.stringify({ version: FORMAT_VERSION, ...saved }));
}

function isWhole(stored: Partial<SavedAnalysis> | null | undefined): stored is SavedAnalysis {
  const { source, choices } = stored ?? {};
  const sourceIsWhole =
    !source ||
    (typeof source.place?.sheet === "string" &&
      Number.isInteger(source.place.area?.top) &&
      Array.isArray(source.layout?.roles));
  return typeof choices === "object" && choices !== null && sourceIsWhole;
}

function withDefaults(analysis: SavedAnalysis): SavedAnalysis {
  return { ...analysis, choices: { ...DEFAULT_CHOICES, ...analysis.choices } };
}

/** "newer" where a later release wrote it, and "damaged" where no release did. */
export function restore(stored: unknown): Saved | "newer" | "damaged" {
  if (stored === null || stored === undefined) return { reports: [] };
  const { version, ...fields } = stored as Partial<Saved & SavedAnalysis> & { version?: unknown };
  if (typeof version === "number" && version > FORMAT_VERSION) return "newer";
  // Format 1 held one analysis.
  const only = fields as SavedAnalysis;
  const { current, reports } = version === 1 ? { current: only, reports: only.report ? [only] : [] } : fields;
  if ((version !== 1 && version !== FORMAT_VERSION) || !Array.isArray(reports) || (current && !isWhole(current)))
    return "damaged";
  return { current: current && withDefaults(current), reports: reports.filter(isWhole).map(withDefaults) };
}

/** So that the pane next opens on the selection. The reports stay. */
export async function closeAnalysis(workbook: Workbook): Promise<void> {
  const saved = restore(workbook.loadSettings());
  if (typeof saved === "object") await workbook.saveSettings(toStored({ reports: saved.reports }));
}
