// The columns to the right of a live report. They are not printed, and each formula there has room to grow.
import type { Cell, Table } from "../../cells/cell";
import { cellFormula } from "../../studies/formula-text";
import { type Rectangle, addressOf, range } from "../../tables/area";
import type { SheetPlan } from "../sheet-plan";
import { STYLES } from "./styles";

const TITLE_ROW = 1;
const FIRST_ROW = 2;

const GAP_WIDTH = 100;
const LABEL_WIDTH = 210;
const VALUE_WIDTH = 132;

/** The rows at the top that hold the labelled values. */
export const LABELLED_ROWS = 6;

export class Workings {
  private freeColumn: number;
  private freeLabelRow = FIRST_ROW;
  private readonly left: number;
  private readonly stages = new Map<string, string>();

  constructor(readonly plan: SheetPlan) {
    plan.columnWidths.push(GAP_WIDTH);
    this.left = this.freeColumn = plan.columnWidths.length;
    plan.constants.push({ row: 0, column: this.left, values: [["Workings (not printed)"]] });
    plan.styles.push({ area: range(0, this.left), style: STYLES.heading });
    this.reserve("About this report", 2);
  }

  /** Returns the first cell under the title. */
  reserve(title: string, width: number): { row: number; column: number } {
    const column = this.freeColumn;
    this.plan.constants.push({ row: TITLE_ROW, column, values: [[title]] });
    this.plan.styles.push({ area: range(TITLE_ROW, column), style: { bold: true } });
    this.plan.columnWidths.push(LABEL_WIDTH, ...new Array<number>(width).fill(VALUE_WIDTH));
    this.freeColumn += width + 1;
    return { row: FIRST_ROW, column };
  }

  put(row: number, column: number, formula: string): void {
    this.plan.formulas.push({ row, column, formula: cellFormula(formula) });
  }

  /** Returns the value's address. */
  labelled(label: string, value: { formula: string } | Cell): string {
    const [row, column] = [this.freeLabelRow++, this.left + 1];
    const isFormula = typeof value === "object" && value !== null;
    this.plan.constants.push({ row, column: this.left, values: [isFormula ? [label] : [label, value]] });
    if (isFormula) this.put(row, column, value.formula);
    return addressOf(range(row, column), "$");
  }

  /** Room for a formula's table. Returns the cells that it fills now. */
  roomFor(title: string, table: Table): Rectangle {
    const { row, column } = this.reserve(title, table[0].length);
    return range(row, column, row + table.length - 1, column + table[0].length - 1);
  }

  /** A step that several formulas may share. Returns the reference to its spill. */
  stage(formula: string, width: number): string {
    const known = this.stages.get(formula);
    if (known) return known;
    const { row, column } = this.reserve(`Step ${this.stages.size + 1}`, width);
    this.put(row, column, formula);
    const reference = `${addressOf(range(row, column), "$")}#`;
    this.stages.set(formula, reference);
    return reference;
  }
}
