const { runAnalysis } = require("../../src/analyses");
const { Refusal, attempt } = require("../../src/core/refusal");

/** Galaxolide in 30 fish (Fusek and Michálek 2019), as values, limits and counts. */
const GALAXOLIDE = [
  [30.363, 39.2597, 48.9161, 79.7756],
  [8.9488, 29.8294],
  [3, 23],
];

const formula = (name, ...args) => runAnalysis(name, args);

/** The cell in the row with this label, under the first heading that starts with `heading`. */
function cell(table, label, heading) {
  return table.find((row) => row[0] === label)[table[0].findIndex((text) => text.startsWith(heading))];
}

const firstNote = (table) => table[1].at(-1);

/** "#VALUE! message" or "#N/A message". */
function refusal(name, ...args) {
  const result = attempt(() => runAnalysis(name, args));
  return result instanceof Refusal ? `${result.kind === "input" ? "#VALUE!" : "#N/A"} ${result.message}` : result;
}

/** Rectangular, and only text and finite numbers. */
function isClean(table) {
  return table.every(
    (row) =>
      row.length === table[0].length && row.every((value) => typeof value === "string" || Number.isFinite(value)),
  );
}

expect.extend({
  /** Within a relative tolerance, or an absolute one for values smaller than `floor`. */
  toBeNear(received, wanted, tolerance, floor = 0) {
    const pass =
      typeof received === "number" && Math.abs(received - wanted) <= tolerance * Math.max(floor, Math.abs(wanted));
    return { pass, message: () => `expected ${received} to be within ${tolerance} of ${wanted}, relatively` };
  },
});

module.exports = { GALAXOLIDE, cell, firstNote, formula, isClean, refusal };
