const { OfficeMockObject } = require("office-addin-mock");
const { range } = require("../../src/tables/area");
const { ExcelWorkbook } = require("../../src/taskpane/excel/workbook");
const { emptyPlan } = require("../../src/report/sheet-plan");

const workbook = new ExcelWorkbook();

/** Reading a property that was not loaded and synced gives an error's text, so these tests check the load calls too. */
function mockExcel(model) {
  const context = new OfficeMockObject(model);
  globalThis.Excel = { run: jest.fn(async (...args) => args.at(-1)(context)) };
  return context;
}

const withSheet = (sheet, methods = {}) => ({
  workbook: {
    worksheets: {
      sheet,
      getItem() {
        return this.sheet;
      },
      getActiveWorksheet() {
        return this.sheet;
      },
      ...methods,
    },
  },
});
const withRange = (cells) => ({
  cells,
  getRange() {
    return this.cells;
  },
  getUsedRangeOrNullObject() {
    return this.cells;
  },
});
const failing = (code) => () => {
  throw Object.assign(new Error("Excel's own words"), { code });
};

test("the selection", async () => {
  const model = withSheet({ name: "Lab data" });
  Object.assign(model.workbook, {
    selected: { rowIndex: 2, columnIndex: 1, rowCount: 3, columnCount: 2 },
    getSelectedRange() {
      return this.selected;
    },
  });
  mockExcel(model);
  expect(await workbook.selection()).toEqual({ sheet: "Lab data", area: { top: 2, left: 1, bottom: 4, right: 2 } });
});

test("a long range is read in blocks", async () => {
  const getRange = jest.fn(function () {
    return this.cells;
  });
  mockExcel(withSheet({ cells: { values: [["<0.5", 0]] }, getRange }));
  expect(await workbook.read({ sheet: "S", area: range(0, 0, 49_999, 1) })).toEqual(new Array(3).fill(["<0.5", 0]));
  expect(getRange.mock.calls.flat()).toEqual(["A1:B20000", "A20001:B40000", "A40001:B50000"]);
});

test("the decimal separator", async () => {
  mockExcel({ application: { decimalSeparator: "," } });
  expect(await workbook.decimalSeparator()).toBe(",");
});

test("text is written as text, and a null as a blank", async () => {
  const context = mockExcel(
    withSheet({ ...withRange({ values: [[0]] }), activate: () => undefined }, { add: () => undefined }),
  );
  await workbook.addSheet({
    ...emptyPlan("New"),
    constants: [{ row: 0, column: 0, values: [["=1+1", "-5", "1-5", "'tis", 2, null]] }],
  });
  expect(context.workbook.worksheets.sheet.cells.values).toEqual([["'=1+1", "'-5", "'1-5", "''tis", 2, ""]]);
});

test("a sheet that fails half way is deleted, once any cell edit has ended", async () => {
  const remove = jest.fn();
  mockExcel(
    withSheet({ activate: failing("InvalidOperationInCellEditMode"), delete: remove }, { add: () => undefined }),
  );
  await expect(workbook.addSheet(emptyPlan("New"))).rejects.toThrow(/editing a cell/);
  expect(remove).toHaveBeenCalledTimes(1);
  expect(globalThis.Excel.run).toHaveBeenLastCalledWith({ delayForCellEdit: true }, expect.any(Function));
});

test("a sheet that could not be added deletes nothing", async () => {
  const remove = jest.fn();
  mockExcel(withSheet({ delete: remove }, { add: failing("ItemAlreadyExists") }));
  await expect(workbook.addSheet(emptyPlan("Taken"))).rejects.toThrow(/Excel could not do this: Excel's own words/);
  expect(remove).not.toHaveBeenCalled();
});

test("a failed save is reported", async () => {
  const settings = { set: jest.fn(), saveAsync: (done) => done({ error: { message: "read-only" } }) };
  globalThis.Office = { context: { document: { settings } } };
  await expect(workbook.saveSettings({ version: 1 })).rejects.toThrow(/could not be saved.*read-only/);
  expect(settings.set).toHaveBeenCalledWith("censkit", { version: 1 });
});
