// Lays text and tables down a sheet, and keeps count of the rows.
import type { Table } from "../../cells/cell";
import { sum } from "../../core/numerics/descriptive";
import { cellFormula, textLiteral } from "../../studies/formula-text";
import { type Rectangle, addressOf, range } from "../../tables/area";
import { type SheetPlan, type Style, emptyPlan } from "../sheet-plan";
import { ROW_HEIGHT, STYLES, heightOf } from "./styles";
import { bodyWidth, hasNotes, rowHeightsOf, tableStyles } from "./table-format";

/** A longer line of prose is hard to read. */
const WIDEST_PARAGRAPH = 1040;

/** A longer paragraph would outgrow a row's height, and a formula's length. */
const LONGEST_PARAGRAPH = /\S.{0,2000}(?:$|[.;] )|\S.{0,2000}/gsu;

/** The height of the printed area of A4 and Letter paper against its width, with a little to spare. */
const PAGE_SHAPE = { portrait: 1.22, landscape: 0.63 };

/** A wider page would print too small on upright paper. */
const WIDEST_PORTRAIT = 1060;

export const OUT_OF_DATE = "Out of date.";
const MORE_ROWS = "This table has more rows now. Choose Refresh report to show them.";

export class Page {
  readonly plan: SheetPlan;
  row = 0;
  /** The reference that is TRUE while the data are those described. Absent where nothing can change. */
  current?: string;

  /** The first row of each run that must not be parted by a page's end. */
  private readonly starts: number[] = [];
  private heldTogether = false;

  constructor(
    name: string,
    readonly widths: readonly number[],
  ) {
    this.plan = { ...emptyPlan(name), printedColumns: widths.length, columnWidths: [...widths] };
  }

  get width(): number {
    return sum(this.widths);
  }

  /** Takes the next row. Unless `withNext`, a page may end after it. */
  advance(height: number, withNext = false): number {
    if (!this.heldTogether) this.starts.push(this.row);
    this.heldTogether = withNext;
    this.plan.rowHeights.push({ row: this.row, height });
    return this.row++;
  }

  put(row: number, column: number, formula: string): void {
    this.plan.formulas.push({ row, column, formula: cellFormula(formula) });
  }

  /** A row across the page, high enough for `text`. */
  private line(text: string, style: Style, withNext: boolean): number {
    const widths = [...this.widths];
    while (sum(widths) > WIDEST_PARAGRAPH && sum(widths.slice(0, -1)) > WIDEST_PARAGRAPH / 2) widths.pop();
    const row = this.advance(heightOf(text, sum(widths), style), withNext);
    this.plan.styles.push({
      area: range(row, 0, row, widths.length - 1),
      style: { ...style, merge: true, wrap: true },
    });
    return row;
  }

  /** Text that holds whatever becomes of the data. */
  paragraph(text: string, style: Style = STYLES.plain, withNext = false): void {
    this.plan.constants.push({ row: this.line(text, style, withNext), column: 0, values: [[text]] });
  }

  /** Text about the data as they are, which gives way to `stale` once they change. */
  statement(text: string, style: Style = STYLES.plain, stale = OUT_OF_DATE, withNext = false): void {
    for (const part of (text.match(LONGEST_PARAGRAPH) ?? [""]).map((one) => one.trim())) {
      if (!this.current) this.paragraph(part, style, withNext);
      else {
        const row = this.line(part.length > stale.length ? part : stale, style, withNext);
        this.put(row, 0, `IF(${this.current},${textLiteral(part)},${textLiteral(stale)})`);
      }
    }
  }

  /** A row that is empty until the data change. */
  alarm(text: string): void {
    if (this.current) this.statement("", STYLES.alarm, text, true);
  }

  gap(): void {
    this.advance(ROW_HEIGHT);
  }

  section(heading: string): void {
    this.gap();
    this.paragraph(heading, STYLES.heading, true);
  }

  /**
   * Shows the cells `source` of this sheet, or else the table's own values. A spill cannot be merged, so a table
   * that stood here itself would need a wide column for its notes, and that would be another table's column of numbers.
   */
  table(table: Table, source?: Rectangle, grows = false): void {
    const [top, body, right] = [this.row, bodyWidth(table), this.widths.length - 1];
    const widths = [...this.widths.slice(0, body), sum(this.widths.slice(body))];
    rowHeightsOf(table, widths).forEach((height, i) => this.advance(height, i < table.length - 1));
    if (hasNotes(table) && body < right)
      table.forEach((_, i) =>
        this.plan.styles.push({ area: range(top + i, body, top + i, right), style: { merge: true } }),
      );
    this.plan.styles.push(...tableStyles(table, top, hasNotes(table) ? right : body - 1));
    if (!source) return void this.plan.constants.push({ row: top, column: 0, values: table });

    const cell = (row: number, column: number): string => addressOf(range(source.top + row, source.left + column), "$");
    const figures = addressOf({ ...source, right: source.left + body - 1 }, "$");
    this.put(top, 0, `IF(${figures}="","",${figures})`);
    if (hasNotes(table))
      table.forEach((_, i) => this.put(top + i, body, `IF(ISERROR(${cell(0, 0)}),"",${cell(i, body)}&"")`));
    if (!grows) return;
    const next = addressOf({ ...source, top: source.bottom + 1, bottom: source.bottom + 1 }, "$");
    const test = `IF(ISERROR(${cell(0, 0)}),0,COUNTA(${next}))>0`;
    this.put(this.line(MORE_ROWS, STYLES.alarm, false), 0, `IF(${test},${textLiteral(MORE_ROWS)},"")`);
  }

  /** Empty rows of at least this height, which a page's end does not part. */
  room(height: number): number {
    const [top, rows] = [this.row, Math.ceil(height / ROW_HEIGHT)];
    for (let i = 1; i <= rows; i++) this.advance(ROW_HEIGHT, i < rows);
    return top;
  }

  /** Ends the printed part, and starts a new page before whatever would be cut. */
  close(): SheetPlan {
    const heights = this.plan.rowHeights.map(({ height }) => height);
    const portrait = this.width <= WIDEST_PORTRAIT;
    const [pageBreaks, room] = [[] as number[], PAGE_SHAPE[portrait ? "portrait" : "landscape"] * this.width];
    let used = 0;
    this.starts.forEach((start, i) => {
      const height = sum(heights.slice(start, this.starts[i + 1]));
      if (used > 0 && used + height > room) {
        pageBreaks.push(start);
        used = 0;
      }
      used += height;
    });
    return Object.assign(this.plan, { printedRows: this.row, pageBreaks, portrait });
  }
}
