// Lays text and tables down a sheet, and keeps count of the rows.
import type { Table } from "../../cells/cell";
import { range } from "../../tables/area";
import { sum } from "../../core/numerics/descriptive";
import { type SheetPlan, type Style, emptyPlan } from "../sheet-plan";

export const STYLES = {
  title: { bold: true, size: 18, color: "#0c3b5e" },
  heading: { bold: true, size: 13, color: "#0c3b5e" },
  plain: {},
  lead: { bold: true },
  quiet: { color: "#616161" },
  caution: { fill: "#fff4ce" },
  header: { bold: true, fill: "#e8f0f8" },
} satisfies Record<string, Style>;

const FEWEST_COLUMNS = 7;
const NUMBER_WIDTH = 100;
const WIDEST_LABEL = 230;
const NOTE_WIDTH = 380;

/** A longer line of prose is hard to read. */
const WIDEST_PARAGRAPH = 1150;
export const ROW_HEIGHT = 20;

/** Excel's limit is 409 points. */
const MAX_ROW_HEIGHT = 540;

/** Generous, since a merged or spilled cell never sizes its own row. */
function heightOf(text: string, width: number, size = 11): number {
  const lines = Math.ceil((text.length * 0.62 * size + 1) / (width - 14));
  return Math.min(MAX_ROW_HEIGHT, Math.ceil(lines * 1.65 * size + 4));
}

/** Four digits of the value as it is now. If the live value shrinks tenfold, General takes over, so it never shows as 0. */
function numberFormatOf(cell: string | number): string {
  const size = Math.abs(Number(cell));
  if (typeof cell === "string" || (Number.isInteger(cell) && size < 1e10)) return "General";
  if (size < 1e-4 || size >= 1e7) return "0.000E+00";
  const decade = Math.min(3, Math.floor(Math.log10(size)));
  const pattern = (0).toFixed(3 - decade);
  return cell < 0 ? pattern : `[>=${(10 ** (decade - 1)).toFixed(Math.max(0, 1 - decade))}]${pattern};General`;
}

/** Each column fits the labels of the tables that reach it, with every table ending in the last column. */
function widthsFor(tables: readonly Table[], columns: number): number[] {
  const widths = new Array<number>(columns).fill(NUMBER_WIDTH);
  for (const table of tables) {
    const left = columns - table[0].length;
    for (const row of table) {
      row.forEach((cell, j) => {
        if (typeof cell === "string")
          widths[left + j] = Math.max(widths[left + j], Math.min(WIDEST_LABEL, 20 + 7.5 * cell.length));
      });
    }
  }
  return tables.some(([header]) => header.at(-1) === "Note") ? [...widths.slice(0, -1), NOTE_WIDTH] : widths;
}

/** Rows beyond this keep Excel's own height, so that a long table does not need a request a row. */
const ROWS_SIZED = 400;
const ROWS_FORMATTED = 5001;

export class Page {
  readonly plan: SheetPlan;
  row = 0;
  /** The first column that nothing can spill into. */
  private freeColumn: number;

  private readonly columns: number;

  /** `tables` are those that will stand in the main columns. Each ends in the last, which is wide enough for notes. */
  constructor(name: string, tables: readonly Table[]) {
    this.columns = Math.max(FEWEST_COLUMNS, ...tables.map(([header]) => header.length));
    this.plan = { ...emptyPlan(name), printedColumns: this.columns, columnWidths: widthsFor(tables, this.columns) };
    this.freeColumn = this.columns + 1;
  }

  get width(): number {
    return sum(this.plan.columnWidths.slice(0, this.columns));
  }

  paragraph(text: string, style: Style = STYLES.plain): void {
    const widths = this.plan.columnWidths.slice(0, this.columns);
    while (sum(widths) > WIDEST_PARAGRAPH) widths.pop();
    this.plan.constants.push({ row: this.row, column: 0, values: [[text]] });
    this.plan.styles.push({
      area: range(this.row, 0, this.row, widths.length - 1),
      style: { ...style, merge: true, wrap: true },
    });
    this.plan.rowHeights.push({ row: this.row++, height: heightOf(text, sum(widths), style.size) });
  }

  section(heading: string): void {
    this.row++;
    this.paragraph(heading, STYLES.heading);
  }

  /** In the main columns, with the rows that `table` has now. */
  table(formula: string | undefined, table: Table): void {
    const left = this.columns - table[0].length;
    this.plan.styles.push({ area: range(this.row, 0, this.row, this.columns - 1), style: STYLES.header });
    this.spill(this.row, left, formula, table, true);
    table.slice(0, ROWS_SIZED).forEach((cells, i) => {
      const heights = cells.map((cell, j) =>
        typeof cell === "string"
          ? heightOf(cell, this.plan.columnWidths[left + j], j === cells.length - 1 ? 9 : 11)
          : 0,
      );
      this.plan.rowHeights.push({ row: this.row + i, height: Math.max(ROW_HEIGHT, ...heights) });
    });
    this.row += table.length;
  }

  /** In columns of its own, where it can grow to any length. Returns its first column. */
  aside(row: number, title: string, table: Table): number {
    const [column, width] = [this.freeColumn, table[0].length];
    this.plan.columnWidths.push(24, ...widthsFor([table], width));
    this.plan.constants.push({ row, column, values: [[title]] });
    this.plan.styles.push(
      { area: range(row, column), style: STYLES.heading },
      { area: range(row + 1, column, row + 1, column + width - 1), style: STYLES.header },
    );
    this.freeColumn += width + 1;
    return column;
  }

  spill(top: number, left: number, formula: string | undefined, table: Table, wrap = false): void {
    if (formula) this.plan.formulas.push({ row: top, column: left, formula });
    else this.plan.constants.push({ row: top, column: left, values: table });
    const numberFormats = table.slice(0, ROWS_FORMATTED).map((row) => row.map(numberFormatOf));
    this.plan.styles.push({
      area: range(top, left, top + numberFormats.length - 1, left + table[0].length - 1),
      style: { numberFormats },
    });
    table[0].forEach((heading, j) => {
      const isNote = heading === "Note";
      const isLabel = j < Math.max(1, table[0].indexOf("n"));
      const style: Style = isNote
        ? { wrap, size: 9, indent: true, ...STYLES.quiet }
        : { wrap, align: isLabel ? "left" : "right" };
      this.plan.styles.push({ area: range(top, left + j, top + table.length - 1, left + j), style });
    });
  }
}
