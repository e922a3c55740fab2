import type { Cell } from "../../cells/cell";
import type { Rectangle } from "../../tables/area";
import type { Aspect, ExcelTable, Workbook } from "../../report/workbook";
import type { Place } from "../../tables/area";
import type { SheetPlan } from "../../report/sheet-plan";
import { addSheet, asEntered, rewriteSheet } from "./add-sheet";
import { run } from "./errors";
import { blocksOf, rangeOf } from "./ranges";

/** Saved workbooks hold the wizard's choices under this name. */
const SETTINGS_KEY = "censkit";

function areaOf({ rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Rectangle {
  return { top: rowIndex, left: columnIndex, bottom: rowIndex + rowCount - 1, right: columnIndex + columnCount - 1 };
}

async function readBlock({ sheet, area }: Place, what: Aspect): Promise<Cell[][]> {
  const cells = await run(async (context): Promise<Cell[][] | null> => {
    const range = rangeOf(context.workbook.worksheets.getItem(sheet), area);
    range.load(what);
    await context.sync();
    return range[what];
  });
  // An oversized read can come back as null, with no error.
  if (!cells) throw new Error("Excel did not hand over the cells. Select fewer columns, and try again.");
  return cells;
}

function hiddenIn({ sheet, area }: Place): Promise<number[]> {
  return run(async (context) => {
    const range = rangeOf(context.workbook.worksheets.getItem(sheet), area);
    range.load("rowHidden");
    await context.sync();
    // It is null where only some are hidden.
    if (range.rowHidden === false) return [];
    const rows = range.getRowProperties({ rowHidden: true });
    await context.sync();
    return rows.value.flatMap(({ rowHidden }, i) => (rowHidden ? [area.top + i] : []));
  });
}

export class ExcelWorkbook implements Workbook {
  /** A colleague may open the report in Excel 2021. */
  readonly hasHstack = false;
  readonly hasSpillReferences = true;
  readonly hasCharts = true;

  selection(): Promise<Place> {
    return run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      const selected = context.workbook.getSelectedRange();
      sheet.load("name");
      selected.load("rowIndex, columnIndex, rowCount, columnCount");
      await context.sync();
      return { sheet: sheet.name, area: areaOf(selected) };
    });
  }

  sheetNames(): Promise<string[]> {
    return run(async (context) => {
      const sheets = context.workbook.worksheets;
      sheets.load("items/name");
      await context.sync();
      return sheets.items.map(({ name }) => name);
    });
  }

  usedArea(sheet: string): Promise<Rectangle | undefined> {
    return run(async (context) => {
      const used = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true);
      used.load("rowIndex, columnIndex, rowCount, columnCount");
      await context.sync();
      return used.isNullObject ? undefined : areaOf(used);
    });
  }

  async read({ sheet, area }: Place, what: Aspect = "values"): Promise<Cell[][]> {
    const blocks: Cell[][][] = [];
    for (const block of blocksOf(area)) blocks.push(await readBlock({ sheet, area: block }, what));
    return blocks.flat();
  }

  async hiddenRows({ sheet, area }: Place): Promise<number[]> {
    const blocks: number[][] = [];
    for (const block of blocksOf({ ...area, right: area.left })) blocks.push(await hiddenIn({ sheet, area: block }));
    return blocks.flat();
  }

  tableAt({ sheet, area }: Place): Promise<ExcelTable | undefined> {
    return run(async (context) => {
      const tables = rangeOf(context.workbook.worksheets.getItem(sheet), area).getTables(false);
      tables.load("items/name, items/showHeaders, items/showTotals");
      await context.sync();
      const found = tables.items.find(({ showHeaders }) => showHeaders);
      if (!found) return undefined;
      const body = context.workbook.tables.getItem(found.name).getDataBodyRange();
      const { columns } = context.workbook.tables.getItem(found.name);
      body.load("rowIndex, columnIndex, rowCount, columnCount");
      columns.load("items/name");
      await context.sync();
      const headings = columns.items.map(({ name }) => name);
      return { name: found.name, body: areaOf(body), headings, hasTotals: found.showTotals };
    });
  }

  select({ sheet, area }: Place): Promise<void> {
    return run(async (context) => {
      const worksheet = context.workbook.worksheets.getItem(sheet);
      worksheet.activate();
      rangeOf(worksheet, area).select();
      await context.sync();
    });
  }

  addSheet(plan: SheetPlan): Promise<{ nativeCharts: number }> {
    return addSheet(plan);
  }

  rewriteSheet(plan: SheetPlan): Promise<void> {
    return rewriteSheet(plan);
  }

  removeSheet(name: string): Promise<void> {
    return run(async (context) => {
      const sheet = context.workbook.worksheets.getItemOrNullObject(name);
      await context.sync();
      if (!sheet.isNullObject) sheet.delete();
      await context.sync();
    });
  }

  writeValues({ sheet, area }: Place, values: Cell[][]): Promise<void> {
    return run(async (context) => {
      rangeOf(context.workbook.worksheets.getItem(sheet), area).values = values.map((row) => row.map(asEntered));
      await context.sync();
    });
  }

  writeFormula({ sheet, area }: Place, formula: string): Promise<void> {
    return run(async (context) => {
      rangeOf(context.workbook.worksheets.getItem(sheet), area).formulas = [[formula]];
      await context.sync();
    });
  }

  loadSettings(): unknown {
    return Office.context.document.settings.get(SETTINGS_KEY);
  }

  saveSettings(value: object): Promise<void> {
    const { settings } = Office.context.document;
    settings.set(SETTINGS_KEY, value);
    return new Promise((saved, failed) =>
      settings.saveAsync(({ error }) =>
        error ? failed(new Error(`Your choices could not be saved in the workbook: ${error.message}`)) : saved(),
      ),
    );
  }

  onShown(listener: () => void): void {
    // Without the event, the user still has the Use selection button.
    Office.addin
      .onVisibilityModeChanged(({ visibilityMode }) => visibilityMode === Office.VisibilityMode.taskpane && listener())
      .catch(() => undefined);
  }

  /** No released API tells the date system, so Excel is asked in which year an early day falls. */
  date1904(): Promise<boolean> {
    return run(async (context) => {
      const year = context.workbook.functions.year(100);
      year.load("value");
      await context.sync();
      return year.value === 1904;
    });
  }

  decimalSeparator(): Promise<string> {
    return run(async (context) => {
      const { application } = context;
      application.load("decimalSeparator");
      await context.sync();
      return application.decimalSeparator;
    });
  }
}
