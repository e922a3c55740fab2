// All that the wizard needs from a spreadsheet. Excel and the preview each implement it.
import type { Cell } from "../cells/cell";
import type { Place, Rectangle } from "../tables/area";
import type { SheetPlan } from "./sheet-plan";

export type Aspect = "values" | "formulas" | "numberFormat";

/** What Format as Table makes. */
export interface ExcelTable {
  name: string;
  /** Without its header and its row of totals. */
  body: Rectangle;
  headings: string[];
  hasTotals: boolean;
}

/** A method that cannot do its work rejects with a message for the user. */
export interface Workbook {
  readonly hasHstack: boolean;
  /** `A1#` stands for the cells that A1 spills into. */
  readonly hasSpillReferences: boolean;
  /** It draws charts of its own from cells. */
  readonly hasCharts: boolean;
  selection(): Promise<Place>;
  sheetNames(): Promise<string[]>;
  /** The cells that hold anything. Undefined for an empty sheet. */
  usedArea(sheet: string): Promise<Rectangle | undefined>;
  /** A blank is "". `formulas` gives a cell's value where it has no formula. */
  read(place: Place, what?: Aspect): Promise<Cell[][]>;
  /** The sheet's rows within the place that a filter or the user has hidden, in order and counted from 0. */
  hiddenRows(place: Place): Promise<number[]>;
  /** The first Excel Table with a header that overlaps the place. */
  tableAt(place: Place): Promise<ExcelTable | undefined>;
  select(place: Place): Promise<void>;
  /** Adds the sheet and shows it. If any part fails, no sheet is left. */
  addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }>;
  /** Where a formula that is calculated from a half-written report would show its refusal to the user. */
  dropFormulas?(sheets: readonly string[]): Promise<void>;
  /** Empties the sheet of the plan's name and fills it again, so that references to it hold. */
  rewriteSheet(plan: SheetPlan): Promise<void>;
  /** Does nothing where there is no such sheet. */
  removeSheet(name: string): Promise<void>;
  /** Text is written as text. */
  writeValues(place: Place, values: Cell[][]): Promise<void>;
  writeFormula(place: Place, formula: string): Promise<void>;
  loadSettings(): unknown;
  saveSettings(settings: object): Promise<void>;
  decimalSeparator(): Promise<string>;
  /** Its dates count their days from 1904. */
  date1904(): Promise<boolean>;
  /** Where the pane can be hidden and shown again without being reloaded. */
  onShown?(listener: () => void): void;
}

const LONGEST_NAME = 31;

/** A name that Excel allows and no sheet has. `wanted` is cut short if need be, and `ending` is kept. */
export function freeName(names: readonly string[], wanted: string, ending = ""): string {
  // Sheet names ignore case, and Excel keeps "History" for itself.
  const taken = new Set(["history", ...names.map((name) => name.toLowerCase())]);
  const stem =
    wanted
      .replace(/[\\/?*:[\]"\s]+/g, " ")
      .replace(/ ,/g, ",")
      .replace(/^[' ]+/, "") || "Sheet";
  for (let n = 1; ; n++) {
    const end = n > 1 ? `${ending} ${n}` : ending;
    const room = LONGEST_NAME - end.length;
    // A name that is too long ends with a whole word, if that leaves enough of it.
    const lastGap = stem.length > room ? stem.lastIndexOf(" ", room) : room;
    const name = stem.slice(0, lastGap > room / 2 ? lastGap : room).replace(/[', \ud800-\udbff]+$/, "") + end;
    if (!taken.has(name.toLowerCase())) return name;
  }
}

export async function freeSheetName(workbook: Workbook, wanted: string, ending?: string): Promise<string> {
  return freeName(await workbook.sheetNames(), wanted, ending);
}
