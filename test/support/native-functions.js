// Excel's own functions and operators, as far as the reports use them.
class ErrorValue {
  constructor(code) {
    this.code = code;
  }
}

const isError = (cell) => cell instanceof ErrorValue;
const asRange = (value) => (Array.isArray(value) ? value : [[value]]);
const cellsOf = (value) => asRange(value).flat();
const errorIn = (value) => cellsOf(value).find(isError);

/** Cell by cell. A single row or column is repeated beside a larger range. */
const lifted =
  (f) =>
  (...args) => {
    if (!args.some(Array.isArray)) return f(...args);
    const ranges = args.map(asRange);
    const [rows, columns] = [Math.max(...ranges.map((r) => r.length)), Math.max(...ranges.map((r) => r[0].length))];
    const at = (range, i, j) => {
      const cell = range[range.length > 1 ? i : 0]?.[range[0].length > 1 ? j : 0];
      return cell === undefined ? new ErrorValue("#N/A") : cell;
    };
    return Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (__, j) => f(...ranges.map((range) => at(range, i, j)))),
    );
  };

const strict = (f) => lifted((...cells) => cells.find(isError) ?? f(...cells));
const numeric = (f) =>
  strict((...cells) =>
    cells.some((cell) => cell === "" || Number.isNaN(Number(cell)))
      ? new ErrorValue("#VALUE!")
      : f(...cells.map(Number)),
  );
const total = (f) => (value) => errorIn(value) ?? f(cellsOf(value).filter((cell) => typeof cell === "number"));
const text = (cell) => String(cell ?? "");

/** A blank equals both "" and 0, and text is compared without its case. */
function equals(x, y) {
  if (x === null || y === null) return !x && !y;
  return typeof x === "string" && typeof y === "string" ? x.toLowerCase() === y.toLowerCase() : x === y;
}

const NATIVE = {
  "=": strict(equals),
  ">": numeric((x, y) => x > y),
  "&": strict((x, y) => text(x) + text(y)),
  "+": numeric((x, y) => x + y),
  "-": numeric((x, y) => x - y),
  "*": numeric((x, y) => x * y),
  ABS: numeric(Math.abs),
  ASINH: numeric(Math.asinh),
  CHOOSE: lifted((index, ...options) => options[index - 1] ?? 0),
  COUNTA: (value) => cellsOf(value).filter((cell) => cell !== null).length,
  FIND: strict((sought, within) => text(within).indexOf(text(sought)) + 1 || new ErrorValue("#VALUE!")),
  IF: lifted((test, yes, no) => (isError(test) ? test : ((test ? yes : no) ?? 0))),
  IFERROR: lifted((value, otherwise) => (isError(value) ? otherwise : value)),
  INDEX: (table, row, column) => (isError(table) ? table : table[row - 1][column - 1]),
  ISERROR: lifted(isError),
  ISNUMBER: lifted((cell) => typeof cell === "number"),
  ISTEXT: lifted((cell) => typeof cell === "string"),
  LEN: strict((cell) => text(cell).length),
  MATCH: (sought, list) => cellsOf(list).indexOf(sought) + 1 || new ErrorValue("#N/A"),
  MIN: total((numbers) => numbers.reduce((x, y) => Math.min(x, y))),
  MMULT: (rows, column) => asRange(rows).map((row) => [row.reduce((sum, cell, j) => sum + cell * column[j][0], 0)]),
  SUMPRODUCT: total((numbers) => numbers.reduce((x, y) => x + y, 0)),
};

module.exports = { ErrorValue, NATIVE, asRange, errorIn };
