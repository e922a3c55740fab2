// All that the wizard needs from a spreadsheet. Excel and the preview each implement it.
import type { Cell } from "../cells/cell";
import type { Rectangle } from "../cells/layout/expression";

export interface Place {
  sheet: string;
  area: Rectangle;
}

export type Aspect = "values" | "formulas" | "numberFormat";

/** A method that cannot do its work rejects with a message for the user. */
export interface Workbook {
  readonly hasHstack: boolean;
  selection(): Promise<Place>;
  sheetNames(): Promise<string[]>;
  /** The cells that hold anything. Undefined for an empty sheet. */
  usedArea(sheet: string): Promise<Rectangle | undefined>;
  /** A blank is "". `formulas` gives a cell's value where it has no formula. */
  read(place: Place, what?: Aspect): Promise<Cell[][]>;
  select(place: Place): Promise<void>;
  /** Adds the sheet and shows it. If any part fails, no sheet is left. */
  addSheet(plan: SheetPlan): Promise<void>;
  writeFormula(place: Place, formula: string): Promise<void>;
  loadSettings(): unknown;
  saveSettings(settings: object): Promise<void>;
  decimalSeparator(): Promise<string>;
  /** Where the pane can be hidden and shown again without being reloaded. */
  onShown?(listener: () => void): void;
}

export interface Style {
  bold?: boolean;
  size?: number;
  color?: string;
  fill?: string;
  wrap?: boolean;
  merge?: boolean;
  indent?: boolean;
  align?: "left" | "right";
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
}

export function emptyPlan(name: string): SheetPlan {
  return { name, constants: [], formulas: [], styles: [], columnWidths: [], rowHeights: [], figures: [] };
}

/** Sheet names ignore case. */
export async function freeSheetName(workbook: Workbook, wanted: string): Promise<string> {
  const taken = new Set((await workbook.sheetNames()).map((name) => name.toLowerCase()));
  let name = wanted;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${wanted} ${n}`;
  return name;
}
