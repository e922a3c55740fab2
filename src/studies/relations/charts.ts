import type { Ends } from "../../analyses/relations/points";

export interface Axis {
  label: string;
  log: boolean;
  /** The values are day numbers, or the indices of these levels. */
  dated?: boolean;
  levels?: string[];
}

/** Either coordinate of a point may be an interval. */
export interface ScatterChart {
  kind: "scatter";
  title: string;
  x: Axis;
  y: Axis;
  points: [x: Ends, y: Ends][];
  /** `equality` also gives both axes one domain. */
  guide?: "equality" | { height: number } | { lines: [x: number, y: number][][] };
  /** What the guide shows, a sentence a line. */
  caption: string[];
  /** How many points there are, of which only some may be drawn. */
  total: number;
}

export interface SumsChart {
  kind: "sums";
  title: string;
  axis: string;
  items: { label: string; lower: number; upper: number; kaplanMeier: number }[];
  total: number;
}

export type RelationsChart = ScatterChart | SumsChart;

export function axisLabel(name: string, unit: string): string {
  return unit ? `${name} (${unit})` : name;
}

/** Positive results that span over a decade are drawn on a log axis. */
export function resultsAxis(label: string, results: readonly Ends[]): Axis {
  const ends = results.flat().filter(Number.isFinite);
  const least = Math.min(...ends);
  return { label, log: least > 0 && Math.max(...ends) > 10 * least };
}
