const { markdownTable } = require("../support/markdown");

/** Every combination of the given lists, as objects. The last list varies fastest. */
function combinations(lists) {
  return Object.entries(lists).reduce(
    (all, [key, list]) => all.flatMap((one) => list.map((item) => ({ ...one, [key]: item }))),
    [{}],
  );
}

function chunks(items, size) {
  return Array.from({ length: items.length / size }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** A table with a row for each run of `columns.length` jobs. */
function gridTable(results, jobs, { heads, lead, columns, cell }) {
  const rows = chunks(results, columns.length).map((row, i) => [
    ...lead(jobs[i * columns.length]),
    ...row.map((result, j) => cell(result, jobs[i * columns.length + j])),
  ]);
  return markdownTable([...heads, ...columns], rows);
}

function nameOf([family, ...parameters]) {
  return `${family}(${parameters.join(", ")})`;
}

module.exports = { chunks, combinations, gridTable, nameOf };
