const { DEFAULT_CHOICES } = require("../../src/studies/choices");
const { formatter } = require("../../src/studies/numbers");
const { understand } = require("../../src/studies/reading/understanding");
const { runStudy } = require("../../src/studies/run-study");
const { range } = require("../../src/tables/area");
const { detectLayout } = require("../../src/tables/detect");

/** `table` is a list of rows, or an object of columns by their headings. */
async function situationOf(table, changes) {
  const columns = Object.values(table);
  const grid = Array.isArray(table)
    ? table
    : [Object.keys(table), ...columns[0].map((_, i) => columns.map((column) => column[i]))];
  const place = { sheet: "Data", area: range(0, 0, grid.length - 1, grid[0].length - 1) };
  const choices = { ...DEFAULT_CHOICES, resamples: 199, ...changes };
  const understanding = await understand({ place, grid, layout: detectLayout(grid), disguised: [] }, choices);
  return { understanding, choices };
}

async function studyOf(table, changes) {
  return runStudy({ ...(await situationOf(table, changes)), format: formatter(".") });
}

module.exports = { situationOf, studyOf };
