// A sheet to be written, apart from the spreadsheet that will hold it.
import type { Cell } from "../cells/cell";
import type { Rectangle } from "../tables/area";

export interface Picture {
  /** The sentences of its caption that it does not show itself. */
  legend?: string[];
  png: string;
  width: number;
  height: number;
}

export interface Style {
  bold?: boolean;
  size?: number;
  color?: string;
  fill?: string;
  wrap?: boolean;
  merge?: boolean;
  indent?: boolean;
  align?: "left" | "center" | "right";
  /** The colour of a thin line under each row. */
  rule?: string;
  /** One for each cell of the area. */
  numberFormats?: string[][];
}

export interface Series {
  name: string;
  x: Rectangle;
  y: Rectangle;
  line: boolean;
  color: string;
}

export interface ScatterChart {
  xTitle: string;
  yTitle: string;
  logX: boolean;
  logY: boolean;
  series: Series[];
}

export interface Figure {
  title: string;
  /** Its top is this row's; the rest is in pixels. */
  row: number;
  left: number;
  width: number;
  height: number;
  /** Base64. Shown where `native` is absent, or the host has no charts. */
  png: string;
  native?: ScatterChart;
}

/** A new sheet. Sizes are in pixels. */
export interface SheetPlan {
  name: string;
  /** Text here is always written as text, whatever it starts with. */
  constants: { row: number; column: number; values: Cell[][] }[];
  formulas: { row: number; column: number; formula: string }[];
  styles: { area: Rectangle; style: Style }[];
  columnWidths: number[];
  rowHeights: { row: number; height: number }[];
  figures: Figure[];
  /** Set on a report: it has no gridlines, and this many columns are printed across one page. */
  printedColumns?: number;
  /** Absent where printing goes on to the last row that is filled. */
  printedRows?: number;
  /** The rows that start a new page. */
  pageBreaks?: number[];
  /** Landscape unless set. */
  portrait?: boolean;
  /** This many rows at the top stay in view. */
  frozenRows?: number;
  /** These rows are printed again at the top of each page. */
  printTitles?: { top: number; bottom: number };
  /** Further sheets of the same report, one for each long table. */
  annexes?: SheetPlan[];
}

/** Every sheet of a report, in order. */
export function sheetsOf(plan: SheetPlan): SheetPlan[] {
  return [plan, ...(plan.annexes ?? [])];
}

/** Neighbouring rows of one height, which can be set at once. */
export function heightRuns({ rowHeights }: SheetPlan): { top: number; bottom: number; height: number }[] {
  const runs: ReturnType<typeof heightRuns> = [];
  for (const { row, height } of rowHeights) {
    const last = runs.at(-1);
    if (last?.height === height && last.bottom === row - 1) last.bottom = row;
    else runs.push({ top: row, bottom: row, height });
  }
  return runs;
}

export function emptyPlan(name: string): SheetPlan {
  return { name, constants: [], formulas: [], styles: [], columnWidths: [], rowHeights: [], figures: [] };
}
