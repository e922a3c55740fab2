// The part of Excel's object model that the add-in uses, with the behaviour that Microsoft documents for it.
const { ErrorValue, parseFormula } = require("../../support/formula");
const { areaOf, cellAt, keyOf, mapArea, overlaps } = require("./areas");
const { createCalculation } = require("./calculation");

class ExcelError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

/** Accepts any property, and keeps what is set. */
function recorder(known = {}) {
  return new Proxy(known, {
    has: () => true,
    get: (target, name) =>
      name in target || typeof name !== "string" || !/^[A-Z]/.test(name) ? target[name] : (target[name] = recorder()),
  });
}

function createWorkbook(setup, call) {
  const sheets = [];
  const tables = [];
  let drawings = 0;
  let active;
  let selection;

  const sheetNamed = (key) => {
    const sheet = sheets.find(({ Name, Id }) => Name.toLowerCase() === key.toLowerCase() || Id === key);
    if (!sheet) throw new ExcelError("ItemNotFound", "The requested resource doesn't exist.");
    return sheet;
  };
  const tableNamed = (name) => tables.find((table) => table.name === name);
  const metadata = setup.unregistered ? { functions: [] } : setup.metadata;
  const calculation = createCalculation({ metadata, call, sheetNamed, tableNamed });
  const shown = (value) => (value instanceof ErrorValue ? value.code : (value ?? ""));
  const stored = (value) => (/^#(N\/A|DIV\/0!|VALUE!|REF!)$/.test(value) ? new ErrorValue(value) : value);

  function empty(sheet) {
    for (const { source } of [...sheet.cells.values()]) if (source) calculation.remove(source);
    for (const contents of [sheet.cells, sheet.formats]) contents.clear();
    calculation.changed(sheet, areaOf("A:XFD"));
  }

  function checkFormula(formula) {
    try {
      parseFormula(formula);
    } catch (error) {
      throw new ExcelError("InvalidArgument", error.message);
    }
    return formula;
  }

  /** What is written is parsed as if it were typed. */
  function enter(sheet, key, entry) {
    if (entry === null) return;
    const { source } = sheet.cells.get(key) ?? {};
    if (source) calculation.remove(source);
    if (entry === "") sheet.cells.delete(key);
    else if (typeof entry !== "string") sheet.cells.set(key, { value: entry });
    else if (entry.startsWith("'")) sheet.cells.set(key, { value: entry.slice(1) });
    else if (/^[=+-]/.test(entry)) calculation.add(sheet, key, checkFormula(entry));
    else sheet.cells.set(key, { value: Number.isNaN(Number(entry)) ? stored(entry) : Number(entry) });
  }

  function rangeOn(sheet, address, area = areaOf(address)) {
    const write = (entries) => {
      if (sheet.isProtected) throw new ExcelError("AccessDenied", "You cannot perform the requested operation.");
      if (
        entries.length !== area.bottom - area.top + 1 ||
        entries.some((row) => row.length !== area.right - area.left + 1)
      ) {
        throw new ExcelError(
          "InvalidArgument",
          "The number of rows or columns in the input array doesn't match the size or dimensions of the range.",
        );
      }
      mapArea(area, (key, i, j) => enter(sheet, key, entries[i][j]));
      // A Table takes in a row that is typed right under it.
      const table = tables.find(
        ({ body, ...one }) =>
          one.sheet === sheet && overlaps({ ...body, top: body.bottom + 1, bottom: body.bottom + 1 }, area),
      );
      if (table && !table.totals) table.body = { ...table.body, bottom: area.bottom };
      calculation.changed(sheet, table?.body ?? area);
    };
    const hidden = () => mapArea({ ...area, right: area.left }, (_, i) => sheet.hiddenRows.has(area.top + i)).flat();
    const range = {
      get RowHidden() {
        return new Set(hidden()).size > 1 ? null : hidden()[0];
      },
      GetRowProperties: () => hidden().map((rowHidden) => ({ rowHidden })),
      address,
      RowIndex: area.top,
      ColumnIndex: area.left,
      RowCount: area.bottom - area.top + 1,
      ColumnCount: area.right - area.left + 1,
      Top: 15 * area.top,
      Format: recorder({ Borders: { GetItem: () => recorder({ Id: undefined }) } }),
      GetTables: () => ({
        items: tables.filter((one) => one.sheet === sheet && overlaps(one.body, area)).map(tableObject),
      }),
      Merge: () => mapArea(area, (key) => sheet.merged.add(key)),
      Select: () => (selection = address),
      // Office.js writes a large array in pieces, through these.
      _ValidateArraySize: () => undefined,
      GetRow: (i) => rangeOn(sheet, "", { ...area, top: area.top + i, bottom: area.top + i }),
      GetBoundingRect: (other) => rangeOn(sheet, "", { ...area, bottom: other.RowIndex + other.RowCount - 1 }),
    };
    return Object.defineProperties(range, {
      Values: { get: () => mapArea(area, (key) => shown(sheet.cells.get(key)?.value)), set: write },
      Formulas: {
        get: () =>
          mapArea(
            area,
            (key) =>
              sheet.cells.get(key)?.formula ??
              (sheet.cells.get(key)?.spilled ? "" : shown(sheet.cells.get(key)?.value)),
          ),
        set: write,
      },
      NumberFormat: {
        get: () => mapArea(area, (key) => sheet.formats.get(key) ?? "General"),
        set(formats) {
          mapArea(area, (key, i, j) => sheet.formats.set(key, formats[i][j]));
        },
      },
    });
  }

  function usedArea({ cells }) {
    const area = { top: Infinity, left: Infinity, bottom: -1, right: -1 };
    for (const key of cells.keys()) {
      const { top, left } = cellAt(key);
      [area.top, area.bottom] = [Math.min(area.top, top), Math.max(area.bottom, top)];
      [area.left, area.right] = [Math.min(area.left, left), Math.max(area.right, left)];
    }
    return cells.size > 0 ? area : undefined;
  }

  function tableObject({ name, sheet, body, headings, totals }) {
    return {
      Id: name,
      Name: name,
      ShowHeaders: true,
      ShowTotals: Boolean(totals),
      GetDataBodyRange: () => rangeOn(sheet, "", body),
      Columns: { items: headings.map((Name, i) => ({ Id: i + 1, Name })) },
    };
  }

  function addChart(sheet, type) {
    const items = [];
    const addSeries = (Name) => {
      const series = recorder({
        Id: undefined,
        Name,
        SetXAxisValues: ({ address }) => (series.x = address),
        SetValues: ({ address }) => (series.y = address),
        Delete: () => items.splice(items.indexOf(series), 1),
      });
      items.push(series);
      return series;
    };
    addSeries("Series1");
    const Delete = () => sheet.charts.splice(sheet.charts.indexOf(chart), 1);
    const chart = recorder({
      type,
      Delete,
      Id: `chart${drawings++}`,
      Series: { items, Add: addSeries, GetItemAt: (i) => items[i] },
    });
    sheet.charts.push(chart);
    return chart;
  }

  function addSheet(Name) {
    if (sheets.some((sheet) => sheet.Name.toLowerCase() === Name.toLowerCase()))
      throw new ExcelError("ItemAlreadyExists", "A resource with the same name already exists.");
    if (Name.length > 31 || /[\\/?*:[\]]|^'|'$/.test(Name)) throw new ExcelError("InvalidArgument", "Invalid name.");
    const [charts, pictures] = [[], []];
    const layout = { breaks: [] };
    const addImage = (png) => {
      const picture = recorder({
        png,
        Id: `shape${drawings++}`,
        Delete: () => pictures.splice(pictures.indexOf(picture), 1),
      });
      pictures.push(picture);
      return picture;
    };
    const everyCell = {
      Unmerge: () => sheet.merged.clear(),
      Format: recorder(),
      Clear() {
        if (sheet.isProtected) throw new ExcelError("AccessDenied", "You cannot perform the requested operation.");
        empty(sheet);
      },
    };
    const sheet = {
      ...{
        Name,
        Id: `{${Name}}`,
        cells: new Map(),
        formats: new Map(),
        merged: new Set(),
        hiddenRows: new Set(),
        charts,
        pictures,
        layout,
        Gridlines: true,
      },
      PageLayout: recorder({
        SetPrintArea: (area) => (layout.printArea = area),
        SetPrintTitleRows: (rows) => (layout.printTitles = rows),
      }),
      HorizontalPageBreaks: {
        Add: (cell) => ({ at: layout.breaks.push(cell) }),
        RemovePageBreaks: () => (layout.breaks = []),
      },
      FreezePanes: { FreezeRows: (count) => (layout.frozenRows = count), Unfreeze: () => delete layout.frozenRows },
      GetRange: (address) => (address ? rangeOn(sheet, address) : everyCell),
      GetUsedRangeOrNullObject: () => (usedArea(sheet) ? rangeOn(sheet, "", usedArea(sheet)) : null),
      Activate: () => ([active, selection] = [sheet, "A1"]),
      Delete() {
        empty(sheet);
        sheets.splice(sheets.indexOf(sheet), 1);
        if (active === sheet) active = sheets[0];
      },
      Charts: {
        items: charts,
        Add: (type) => addChart(sheet, type),
        GetItemOrNullObject: (name) => sheet.charts.find(({ Name }) => Name === name) ?? null,
        GetItem: (id) => sheet.charts.find(({ Id }) => Id === id),
      },
      Shapes: {
        items: pictures,
        AddImage: addImage,
        GetItem: (id) => sheet.pictures.find(({ Id }) => Id === id),
      },
    };
    sheets.push(sheet);
    return sheet;
  }

  for (const { name, rows, at = "A1", formats = {}, isProtected, hiddenRows, table } of setup.sheets) {
    const sheet = Object.assign(addSheet(name), { isProtected, hiddenRows: new Set(hiddenRows) });
    const { top, left } = areaOf(at);
    rows.forEach((row, i) =>
      row.forEach(
        (value, j) =>
          value === "" || sheet.cells.set(keyOf({ top: top + i, left: left + j }), { value: stored(value) }),
      ),
    );
    const body = {
      top: top + 1,
      left,
      bottom: top + rows.length - (table?.totals ? 2 : 1),
      right: left + rows[0]?.length - 1,
    };
    if (table) tables.push({ ...table, sheet, body, headings: rows[0] });
    for (const [address, format] of Object.entries(formats)) rangeOn(sheet, address).NumberFormat = [[format]];
  }
  [active, selection] = [sheets[0], setup.selection ?? "A1"];

  const workbook = {
    NotifyActionHandlerReady: () => undefined,
    _SetOsfControlContainerReadyForCustomFunctions: () => undefined,
    Application: { DecimalSeparator: setup.decimalSeparator ?? "." },
    Functions: {
      Year: (day) => ({ Value: new Date(Date.UTC(setup.date1904 ? 1904 : 1900, 0, day)).getUTCFullYear() }),
    },
    Tables: { GetItem: (name) => tableObject(tableNamed(name)) },
    GetSelectedRange: () => rangeOn(active, selection),
    Worksheets: {
      items: sheets,
      GetItem: sheetNamed,
      GetItemOrNullObject: (name) => sheets.find(({ Name }) => Name.toLowerCase() === name.toLowerCase()) ?? null,
      GetActiveWorksheet: () => active,
      Add(name) {
        if (setup.structureProtected)
          throw new ExcelError("AccessDenied", "You cannot perform the requested operation.");
        return addSheet(name);
      },
    },
  };

  const inspect = {
    sheetNames: () => sheets.map(({ Name }) => Name),
    selection: () => `${active.Name}!${selection}`,
    select: (name, address) => ([active, selection] = [sheetNamed(name), address]),
    type: (name, address, entry) => (rangeOn(sheetNamed(name), address).Values = [[entry]]),
    typeRow(name, address, entries) {
      const first = areaOf(address);
      rangeOn(sheetNamed(name), "", { ...first, right: first.left + entries.length - 1 }).Values = [entries];
    },
    rename: (name, newName) => void (sheetNamed(name).Name = newName),
    nestedFormulas: () => [...calculation.nested],
    /** Once every formula has its result. */
    async sheet(name) {
      await calculation.settled();
      const sheet = sheetNamed(name);
      const whole = rangeOn(sheet, "", { ...usedArea(sheet), top: 0, left: 0 });
      const charts = sheet.charts.map((chart) => ({
        type: chart.type,
        title: chart.Title.Text,
        series: chart.Series.items.map(({ Name, x, y }) => ({ name: Name, x, y })),
      }));
      const formulas = [...sheet.cells.values()].flatMap(({ formula }) => formula ?? []);
      return {
        values: whole.Values,
        formulas,
        charts,
        layout: sheet.layout,
        pictures: sheet.pictures.map(({ png }) => png),
      };
    },
  };
  return { workbook, inspect };
}

module.exports = { ExcelError, createWorkbook };
