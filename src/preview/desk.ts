// The preview's one workbook with its pane: opening files into it, and saving it.
import { type FUniver, IUndoRedoService, type Injector } from "@univerjs/presets";
import type { Root } from "react-dom/client";
import { EXAMPLES } from "../report/example";
import { freeSheetName } from "../report/workbook";
import type { StoredBook, StoredSheet } from "../report/xlsx/book";
import { valuesOnly } from "../report/xlsx/values-only";
import { range } from "../tables/area";
import { turn } from "../tables/pace";
import { download } from "../taskpane/download";
import { mountPane } from "../taskpane/mount";
import { closeAnalysis } from "../taskpane/saved-analysis";
import { allCalculated } from "./calculation";
import { readInWorker, writeInWorker } from "./files";
import { addTable, emptyBook, fillBook } from "./load-book";
import { openingSheet } from "./opening-sheet";
import { storeBook } from "./store-book";
import { UnsavedWork } from "./unsaved";
import { sheetData } from "./sheet-data";
import { type Book, UniverWorkbook } from "./workbook";

/** Leaves room for the number that tells two sheets of one name apart. */
const NAME_TO_NUMBER = 27;

/** A cell of the table, and not of the title above it. */
function cellInTable({ values }: StoredSheet): [row: number, column: number] {
  const filled = values.slice(0, 50).map((cells) => cells.filter((cell) => cell !== "").length);
  const row = filled.indexOf(Math.max(...filled));
  const column = values[row].findIndex((cell) => cell !== "");
  return [row, Math.max(0, column)];
}

export class Desk {
  private book: Book;
  private pane?: Root;
  private name = "CensKit workbook";
  /** The workbook's state while it holds nothing but the opening sheet, as it came. */
  private untouched?: string;
  private readonly unsaved: UnsavedWork;

  constructor(
    private readonly api: FUniver,
    private readonly injector: Injector,
    private readonly paneElement: HTMLElement,
  ) {
    this.book = api.createWorkbook({
      name: "CensKit preview",
      sheets: { example: { ...sheetData(openingSheet()), id: "example" } },
    });
    this.unsaved = new UnsavedWork(api);
    this.unsaved.markSaved();
  }

  get workbook(): UniverWorkbook {
    return new UniverWorkbook(this.book, this.api, () => allCalculated(this.api, this.injector));
  }

  /** Once the formulas are registered. */
  async start(): Promise<void> {
    const { name, formulas } = openingSheet();
    for (const { row, column, formula } of formulas)
      await this.workbook.writeFormula({ sheet: name, area: range(row, column) }, formula);
    this.showPane();
    this.untouched = this.unsaved.state();
    this.unsaved.markSaved();
  }

  /** A saved workbook takes the place of this one. Any other file's sheets are added to it. */
  async open(file: File): Promise<string> {
    const { book, remark } = await readInWorker(file);
    const question = `Open ${file.name} in place of this workbook? Its changes have not been saved, and will be lost.`;
    const hasChanges = this.unsaved.exists();
    if (book.addIn && hasChanges && !confirm(question)) return `${file.name} was not opened.`;
    this.pane?.unmount();
    try {
      await (book.addIn ? this.replaceWith(book) : this.addSheets(book));
    } finally {
      // The cells did not come by commands, so no earlier step can be undone or redone safely.
      this.injector.get(IUndoRedoService).clearUndoRedo(this.book.getId());
      this.showPane();
    }
    this.name = file.name.replace(/\.\w+$/, "") + (book.addIn || !/\.xlsx$/i.test(file.name) ? "" : " with reports");
    if (book.addIn || !hasChanges) this.unsaved.markSaved();
    return `Opened ${file.name}${remark}. It stays on this computer.`;
  }

  /** The first example is the opening sheet. */
  async addProgramme(): Promise<string> {
    const [sheet, hasChanges] = [await freeSheetName(this.workbook, "Programme"), this.unsaved.exists()];
    await this.workbook.addSheet(EXAMPLES[1].plan(sheet));
    await this.workbook.select({ sheet, area: range(0, 0) });
    await closeAnalysis(this.workbook);
    this.pane?.unmount();
    this.showPane();
    if (!hasChanges) this.unsaved.markSaved();
    return `The sheet "${sheet}" holds an invented monitoring programme. Its results are not real.`;
  }

  async save(): Promise<string> {
    const { book, state } = await this.stored();
    download(await writeInWorker(book), `${this.name}.xlsx`);
    this.unsaved.markSaved(state);
    return `Saved ${this.name}.xlsx to your downloads. Its formulas need CensKit; for other readers, use Save values only.`;
  }

  async saveValues(): Promise<string> {
    const { book } = await this.stored();
    download(await writeInWorker(valuesOnly(book)), `${this.name} (values).xlsx`);
    return `Saved ${this.name} (values).xlsx to your downloads. It holds every sheet, with no formula and no choices.`;
  }

  /** The page answers while a long workbook is read. After an edit meanwhile, results and data might not match. */
  private async stored(): Promise<{ book: StoredBook; state: string }> {
    for (;;) {
      if (this.book.isCellEditing()) await this.book.endEditingAsync(true);
      const state = this.unsaved.state();
      await this.workbook.calculated();
      const isUnchanged = (): boolean => state === this.unsaved.state();
      try {
        const book = await storeBook(this.book, this.workbook, this.injector);
        if (isUnchanged()) return { book, state };
      } catch (error) {
        if (isUnchanged()) throw error;
      }
    }
  }

  private async replaceWith(stored: StoredBook): Promise<void> {
    const old = this.book.getId();
    this.untouched = undefined;
    // Adding a workbook searches the cells of all the others for formulas.
    for (const sheet of this.book.getSheets()) sheet.getSheet().getCellMatrix().reset();
    await turn();
    // The new one first: with no workbook, Univer takes down its toolbar, which is slow to put up again.
    this.book = emptyBook(this.api, stored);
    await turn();
    this.api.disposeUnit(old);
    await fillBook(this.book, stored, this.workbook.calculated);
  }

  private async addSheets({ sheets }: StoredBook): Promise<void> {
    // Its invented results would otherwise be saved and sent with the user's own.
    const opening = this.unsaved.state() === this.untouched ? await this.workbook.sheetNames() : [];
    const removeOpening = async (): Promise<void> => {
      for (const name of opening.splice(0)) await this.workbook.removeSheet(name);
    };
    for (const sheet of sheets) {
      if ((await freeSheetName(this.workbook, sheet.name)) !== sheet.name)
        sheet.name = await freeSheetName(this.workbook, sheet.name.slice(0, NAME_TO_NUMBER));
      await addTable(this.book, sheet, removeOpening);
    }
    await this.workbook.select({ sheet: sheets[0].name, area: range(...cellInTable(sheets[0])) });
    await turn();
    await closeAnalysis(this.workbook);
  }

  private showPane(): void {
    this.pane = mountPane(this.paneElement, this.workbook);
  }
}
