// A webpack loader for Univer's formula engine, which makes several objects for each cell that a formula reads.
// Each rewrite keeps the meaning, and does nothing to a version of the engine that it does not recognise.

/**
 * Its build sets every class field through one slow helper. No class has a setter, so an assignment does the same.
 * @param {string} source
 * @returns {string}
 */
function withPlainFields(source) {
  return /^\s*set \w+\(/m.test(source)
    ? source
    : source.replace(/\b_defineProperty\(this, "([\w$]+)", /g, "(this.$1 = ");
}

/**
 * A row that is pushed to has room for 17 cells. For a column that is mostly garbage, whose collection stalls the page.
 * @param {string} source
 * @returns {string}
 */
function withSizedRows(source) {
  return source
    .replace(/^function expandArrayValueObject\(rowCount, columnCount,[^]*?^}/m, (body) =>
      body.replace("row = [];", "row = new Array(columnCount);").replace(/row\.push\((.*)\);/g, "row[c] = $1;"),
    )
    .replace(
      /rowList = \[\](?=;\s*for \(let c = 0; c < columnCount;[^}]*rowList\[c\] = )/g,
      "rowList = new Array(columnCount)",
    )
    .replace(/^\t__batchOperatorRowValue\([^]*?^\t}/m, (body) =>
      body.replace("result[r] = [];", "result[r] = new Array(column + 1);"),
    );
}

/**
 * Reading any cell makes two matrices, which only a cell of a spill needs.
 * @param {string} source
 * @returns {string}
 */
function withLateMatrices(source) {
  return source.replace(
    /((?:\t+const active\w*RangeMatrix = new ObjectMatrix\(.*\n){2})((?:(?!.*RangeMatrix).*\n){3,5})(?=\t+let isInRuntimeArrayFormulaRange)/,
    "$2$1",
  );
}

/** @type {(source: string) => string} */
module.exports = (source) => withLateMatrices(withSizedRows(withPlainFields(source)));
