// Univer behind the wizard's interface.
import { InsertSheetCommand } from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import type { SheetPlan } from "../report/sheet-plan";
import type { Aspect, ExcelTable, Workbook } from "../report/workbook";
import type { Place, Rectangle } from "../tables/area";
import { turn } from "../tables/pace";
import { enliven } from "./enliven";
import { readCells, usedAreaOf } from "./read-cells";
import { dropFormulas, rewriteSheet } from "./rewrite-sheet";
import { constant, rectangleOf, sheetData, univerRange } from "./sheet-data";

export type Book = NonNullable<ReturnType<FUniver["getActiveWorkbook"]>>;
export type Sheet = ReturnType<Book["getActiveSheet"]>;

export class UniverWorkbook implements Workbook {
  readonly hasHstack = true;
  readonly hasSpillReferences = false;
  readonly hasCharts = false;

  constructor(
    private readonly book: Book,
    private readonly api: FUniver,
    readonly calculated: () => Promise<void>,
  ) {}

  async selection(): Promise<Place> {
    const sheet = this.book.getActiveSheet();
    return {
      sheet: sheet.getSheetName(),
      area: rectangleOf((sheet.getActiveRange() ?? sheet.getRange(0, 0)).getRange()),
    };
  }

  async sheetNames(): Promise<string[]> {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async usedArea(name: string): Promise<Rectangle | undefined> {
    return usedAreaOf(this.sheet(name));
  }

  async read({ sheet, area }: Place, what: Aspect = "values"): Promise<Cell[][]> {
    return readCells(this.sheet(sheet), area, what);
  }

  async hiddenRows({ sheet, area }: Place): Promise<number[]> {
    const worksheet = this.sheet(sheet).getSheet();
    const hidden: number[] = [];
    for (let row = area.top; row <= area.bottom; row++) if (!worksheet.getRowVisible(row)) hidden.push(row);
    return hidden;
  }

  /** Univer's open-source core has no Tables. */
  async tableAt(): Promise<ExcelTable | undefined> {
    return undefined;
  }

  async select({ sheet, area }: Place): Promise<void> {
    await turn();
    const active = this.book.setActiveSheet(this.sheet(sheet));
    await turn();
    active.getRange(univerRange(area)).activate();
    active.scrollToCell(Math.max(0, area.top - 5), Math.max(0, area.left - 3));
  }

  async addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }> {
    await turn();
    const data = sheetData(plan);
    await turn();
    // Not by `create`, whose deep copy of a long report holds up the page.
    this.api.syncExecuteCommand(InsertSheetCommand.id, { unitId: this.book.getId(), sheet: data });
    const sheet = this.book.getSheets().at(-1) as Sheet;
    try {
      await turn();
      this.book.setActiveSheet(sheet);
      await turn();
      await enliven(sheet, plan, this.calculated);
    } catch (error) {
      this.book.deleteSheet(sheet);
      throw error;
    }
    return { nativeCharts: 0 };
  }

  async dropFormulas(sheets: readonly string[]): Promise<void> {
    for (const name of sheets) await dropFormulas(this.sheet(name));
  }

  async rewriteSheet(plan: SheetPlan): Promise<void> {
    const sheet = this.sheet(plan.name);
    await turn();
    const data = sheetData(plan);
    await turn();
    await rewriteSheet(this.api, sheet, data);
    this.book.setActiveSheet(sheet);
    await turn();
    await enliven(sheet, plan, this.calculated);
  }

  async removeSheet(name: string): Promise<void> {
    const sheet = this.book.getSheetByName(name);
    if (sheet) this.book.deleteSheet(sheet);
  }

  async writeValues({ sheet, area }: Place, values: Cell[][]): Promise<void> {
    this.sheet(sheet)
      .getRange(univerRange(area))
      .setValues(values.map((row) => row.map(constant)));
  }

  async writeFormula({ sheet, area }: Place, formula: string): Promise<void> {
    this.sheet(sheet).getRange(area.top, area.left).setFormula(formula);
  }

  loadSettings(): unknown {
    return this.book.getCustomMetadata()?.censkit;
  }

  async saveSettings(censkit: object): Promise<void> {
    this.book.setCustomMetadata({ censkit });
  }

  /** Univer always writes a point. */
  async decimalSeparator(): Promise<string> {
    return ".";
  }

  /** A file's dates are moved to the 1900 system as it is read. */
  async date1904(): Promise<boolean> {
    return false;
  }

  private sheet(name: string): Sheet {
    const sheet = this.book.getSheetByName(name);
    if (!sheet) throw new Error("That sheet no longer exists. Click in your table, and choose Use selection.");
    return sheet;
  }
}
