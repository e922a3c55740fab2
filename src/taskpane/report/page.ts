// Lays text and tables down a sheet, and keeps count of the rows.
import type { Table } from "../../cells/cell";
import { type Rectangle, range } from "../../cells/layout/expression";
import { type SheetPlan, type Style, emptyPlan } from "../workbook";

export const STYLES = {
  title: { bold: true, size: 18, color: "#0c3b5e" },
  heading: { bold: true, size: 13, color: "#0c3b5e" },
  plain: {},
  lead: { bold: true },
  quiet: { color: "#616161" },
  caution: { fill: "#fff4ce" },
  header: { bold: true, fill: "#e8f0f8" },
} satisfies Record<string, Style>;

const LABEL_WIDTH = 170;
const NUMBER_WIDTH = 96;
const NOTE_WIDTH = 420;
export const ROW_HEIGHT = 20;

/** Excel's limit is 409 points. */
const MAX_ROW_HEIGHT = 540;

/** Generous, since a merged or spilled cell never sizes its own row. */
function heightOf(text: string, width: number, size = 11): number {
  const lines = Math.ceil((text.length * 0.62 * size + 1) / (width - 14));
  return Math.min(MAX_ROW_HEIGHT, Math.ceil(lines * 1.65 * size + 4));
}

/** Never shows a small number as 0, whatever the live values become. */
const DECIMALS = "[>=1]0.00;[>=0.001]0.0000;General";

function numberFormatOf(cells: Table[number]): string | undefined {
  return cells.some((cell) => typeof cell === "number" && !Number.isInteger(cell)) ? DECIMALS : undefined;
}

/** Rows beyond this keep Excel's own height, so that a long table does not need a request a row. */
const ROWS_SIZED = 400;

export class Page {
  readonly plan: SheetPlan;
  row = 0;
  /** The first column that nothing can spill into. */
  private freeColumn: number;

  /** Every table ends in the last of `columns`, which is wide enough for its notes. */
  constructor(
    name: string,
    readonly columns: number,
  ) {
    this.plan = { ...emptyPlan(name), printedColumns: columns };
    this.plan.columnWidths = this.widthsFor(columns);
    this.freeColumn = columns + 1;
  }

  get width(): number {
    return this.plan.columnWidths.slice(0, this.columns).reduce((sum, width) => sum + width);
  }

  paragraph(text: string, style: Style = STYLES.plain): Rectangle {
    const area = range(this.row, 0, this.row, this.columns - 1);
    this.plan.constants.push({ row: this.row, column: 0, values: [[text]] });
    this.plan.styles.push({ area, style: { ...style, merge: true, wrap: true } });
    this.plan.rowHeights.push({ row: this.row++, height: heightOf(text, this.width, style.size) });
    return area;
  }

  section(heading: string): void {
    this.row++;
    this.paragraph(heading, STYLES.heading);
  }

  /** In the main columns, with the rows that `table` has now. */
  table(formula: string, table: Table): void {
    const left = this.columns - table[0].length;
    this.plan.styles.push({ area: range(this.row, 0, this.row, this.columns - 1), style: STYLES.header });
    this.spill(this.row, left, formula, table, true);
    table.slice(0, ROWS_SIZED).forEach((cells, i) => {
      const heights = cells.map((cell, j) => (typeof cell === "string" ? heightOf(cell, this.plan.columnWidths[left + j], j === cells.length - 1 ? 9 : 11) : 0));
      this.plan.rowHeights.push({ row: this.row + i, height: Math.max(ROW_HEIGHT, ...heights) });
    });
    this.row += table.length;
  }

  /** In columns of its own, where it can grow to any length. Returns its first column. */
  aside(row: number, title: string, width: number): number {
    const column = this.freeColumn;
    this.plan.columnWidths.push(24, ...this.widthsFor(width));
    this.plan.constants.push({ row, column, values: [[title]] });
    this.plan.styles.push({ area: range(row, column), style: STYLES.heading }, { area: range(row + 1, column, row + 1, column + width - 1), style: STYLES.header });
    this.freeColumn += width + 1;
    return column;
  }

  spill(top: number, left: number, formula: string, table: Table, wrap: boolean): void {
    this.plan.formulas.push({ row: top, column: left, formula });
    table[0].forEach((heading, j) => {
      const cells = table.slice(1).map((row) => row[j]);
      const isNote = heading === "Note";
      const isLabel = j === 0 || cells.every((cell) => typeof cell === "string" && cell !== "");
      const style: Style = isNote ? { wrap, size: 9, ...STYLES.quiet } : { wrap, align: isLabel ? "left" : "right", numberFormat: numberFormatOf(cells) };
      this.plan.styles.push({ area: range(top, left + j, top + table.length - 1, left + j), style });
    });
  }

  private widthsFor(columns: number): number[] {
    return Array.from({ length: columns }, (_, j) => (j === columns - 1 ? NOTE_WIDTH : j === 0 ? LABEL_WIDTH : NUMBER_WIDTH));
  }
}
