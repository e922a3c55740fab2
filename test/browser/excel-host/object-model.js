// The part of Excel's object model that the add-in uses, with the behaviour that Microsoft documents for it.
const { evaluateFormula } = require("../../support/formula");

class ExcelError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

const [LAST_ROW, WIDTH] = [1_048_575, 16_384];

function areaOf(address) {
  const [from, to = from] = address
    .replace(/\$/g, "")
    .split(":")
    .map((corner) => /^([A-Z]+)(\d*)$/.exec(corner));
  const column = ([, letters]) => [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1;
  return {
    top: from[2] ? from[2] - 1 : 0,
    left: column(from),
    bottom: to[2] ? to[2] - 1 : LAST_ROW,
    right: column(to),
  };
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
  const calculations = new Set();
  let active;
  let selection;

  const sheetNamed = (key) => {
    const sheet = sheets.find(({ Name, Id }) => Name.toLowerCase() === key.toLowerCase() || Id === key);
    if (!sheet) throw new ExcelError("ItemNotFound", "The requested resource doesn't exist.");
    return sheet;
  };
  const mapArea = ({ top, left, bottom, right }, f) =>
    Array.from({ length: bottom - top + 1 }, (_, i) =>
      Array.from({ length: right - left + 1 }, (__, j) => f((top + i) * WIDTH + left + j, i, j)),
    );

  function calculate(sheet, key, formula) {
    sheet.cells.set(key, { formula, value: "#BUSY!" });
    const read = (name, address) => mapArea(areaOf(address), (at) => sheetNamed(name).cells.get(at)?.value ?? null);
    const done = evaluateFormula(formula, { metadata: setup.metadata, call, read }).then(
      (result) => {
        const spilled = (Array.isArray(result) ? result : [[result]]).flatMap((row, i) =>
          row.map((value, j) => [key + i * WIDTH + j, value]),
        );
        if (spilled.some(([at]) => (at !== key && sheet.cells.has(at)) || sheet.merged.has(at)))
          sheet.cells.set(key, { formula, value: "#SPILL!" });
        else
          for (const [at, value] of spilled)
            sheet.cells.set(at, at === key ? { formula, value } : { value, spilled: true });
      },
      (error) => sheet.cells.set(key, { formula, value: error.code ?? `#NAME? ${error.message}` }),
    );
    calculations.add(done);
  }

  /** What is written is parsed as if it were typed. */
  function enter(sheet, key, entry) {
    if (entry === null) return;
    if (entry === "") sheet.cells.delete(key);
    else if (typeof entry !== "string") sheet.cells.set(key, { value: entry });
    else if (entry.startsWith("'")) sheet.cells.set(key, { value: entry.slice(1) });
    else if (/^[=+-]/.test(entry)) calculate(sheet, key, entry);
    else sheet.cells.set(key, { value: Number.isNaN(Number(entry)) ? entry : Number(entry) });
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
      Format: recorder(),
      Merge: () => mapArea(area, (key) => sheet.merged.add(key)),
      Select: () => (selection = address),
      // Office.js writes a large array in pieces, through these.
      _ValidateArraySize: () => undefined,
      GetRow: (i) => rangeOn(sheet, "", { ...area, top: area.top + i, bottom: area.top + i }),
      GetBoundingRect: (other) => rangeOn(sheet, "", { ...area, bottom: other.RowIndex + other.RowCount - 1 }),
    };
    return Object.defineProperties(range, {
      Values: { get: () => mapArea(area, (key) => sheet.cells.get(key)?.value ?? ""), set: write },
      Formulas: {
        get: () =>
          mapArea(
            area,
            (key) =>
              sheet.cells.get(key)?.formula ??
              (sheet.cells.get(key)?.spilled ? "" : (sheet.cells.get(key)?.value ?? "")),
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
      const [row, column] = [Math.floor(key / WIDTH), key % WIDTH];
      Object.assign(area, {
        top: Math.min(area.top, row),
        left: Math.min(area.left, column),
        bottom: Math.max(area.bottom, row),
        right: Math.max(area.right, column),
      });
    }
    return cells.size > 0 ? area : undefined;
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
      Id: `chart${sheet.charts.length}`,
      Series: { items, Add: addSeries, GetItemAt: (i) => items[i] },
    });
    sheet.charts.push(chart);
    return chart;
  }

  function addSheet(Name) {
    if (sheets.some((sheet) => sheet.Name.toLowerCase() === Name.toLowerCase()))
      throw new ExcelError("ItemAlreadyExists", "A resource with the same name already exists.");
    const sheet = {
      ...{
        Name,
        Id: `{${Name}}`,
        cells: new Map(),
        formats: new Map(),
        merged: new Set(),
        hiddenRows: new Set(),
        charts: [],
        pictures: [],
        Gridlines: true,
      },
      PageLayout: recorder({ SetPrintArea: () => undefined }),
      GetRange: (address) => rangeOn(sheet, address),
      GetUsedRangeOrNullObject: () => (usedArea(sheet) ? rangeOn(sheet, "", usedArea(sheet)) : null),
      Activate: () => ([active, selection] = [sheet, "A1"]),
      Delete: () => sheets.splice(sheets.indexOf(sheet), 1),
      Charts: {
        Add: (type) => addChart(sheet, type),
        GetItemOrNullObject: (name) => sheet.charts.find(({ Name }) => Name === name) ?? null,
        GetItem: (id) => sheet.charts.find(({ Id }) => Id === id),
      },
      Shapes: {
        AddImage: (png) =>
          sheet.pictures[sheet.pictures.push(recorder({ png, Id: `shape${sheet.pictures.length}` })) - 1],
        GetItem: (id) => sheet.pictures.find(({ Id }) => Id === id),
      },
    };
    sheets.push(sheet);
    return sheet;
  }

  for (const { name, rows, at = "A1", formats = {}, isProtected, hiddenRows } of setup.sheets) {
    const sheet = Object.assign(addSheet(name), { isProtected, hiddenRows: new Set(hiddenRows) });
    const { top, left } = areaOf(at);
    rows.forEach((row, i) =>
      row.forEach((value, j) => value === "" || sheet.cells.set((top + i) * WIDTH + left + j, { value })),
    );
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
    /** Once every formula has its result. */
    async sheet(name) {
      await Promise.all(calculations);
      const sheet = sheetNamed(name);
      const whole = rangeOn(sheet, "", { ...usedArea(sheet), top: 0, left: 0 });
      const charts = sheet.charts.map((chart) => ({
        type: chart.type,
        title: chart.Title.Text,
        series: chart.Series.items.map(({ Name, x, y }) => ({ name: Name, x, y })),
      }));
      const formulas = [...sheet.cells.values()].flatMap(({ formula }) => formula ?? []);
      return { values: whole.Values, formulas, charts, pictures: sheet.pictures.map(({ png }) => png) };
    },
  };
  return { workbook, inspect };
}

module.exports = { ExcelError, createWorkbook };
