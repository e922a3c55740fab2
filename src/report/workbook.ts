// All that the wizard needs from a spreadsheet. Excel and the preview each implement it.
import type { Cell } from "../cells/cell";
import type { Place, Rectangle } from "../tables/area";
import type { SheetPlan } from "./sheet-plan";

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
  /** The sheet's rows within the place that a filter or the user has hidden, in order and counted from 0. */
  hiddenRows(place: Place): Promise<number[]>;
  select(place: Place): Promise<void>;
  /** Adds the sheet and shows it. If any part fails, no sheet is left. */
  addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }>;
  /** Does nothing where there is no such sheet. */
  removeSheet(name: string): Promise<void>;
  writeFormula(place: Place, formula: string): Promise<void>;
  loadSettings(): unknown;
  saveSettings(settings: object): Promise<void>;
  decimalSeparator(): Promise<string>;
  /** Its dates count their days from 1904. */
  date1904(): Promise<boolean>;
  /** Where the pane can be hidden and shown again without being reloaded. */
  onShown?(listener: () => void): void;
}

/** Sheet names ignore case. */
export async function freeSheetName(workbook: Workbook, wanted: string): Promise<string> {
  const taken = new Set((await workbook.sheetNames()).map((name) => name.toLowerCase()));
  let name = wanted;
  for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${wanted} ${n}`;
  return name;
}
