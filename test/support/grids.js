const { calculateInPlace } = require("../../src/studies/calculate");
const { datasetsOf } = require("../../src/studies/reading/datasets");
const { detectLayout } = require("../../src/tables/detect");
const { evaluate } = require("../../src/studies/formula-tree");
const { prepare } = require("../../src/tables/prepare");
const { DEFAULT_CHOICES } = require("../../src/studies/choices");
const { understand } = require("../../src/studies/reading/understanding");
const { range } = require("../../src/tables/area");

/** Rows of cells between bars. */
function gridOf(text) {
  return text
    .split("\n")
    .slice(1)
    .map((line) =>
      line
        .trim()
        .split("|")
        .map((cell) => (cell === "" || Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
}

async function readAll(original, answers = {}) {
  const { grid, layout, questions } = prepare(original, detectLayout(original), answers);
  const open = questions.filter(({ answer }) => answer === undefined).map(({ id }) => id);
  const values = {};
  for (const { name, values: expression } of open.length > 0 ? [] : datasetsOf(grid, layout, { questions })) {
    values[name] = (await evaluate(expression, grid, calculateInPlace)).flat();
  }
  return { roles: layout.roles.join(" "), open, values };
}

/** What the wizard understands of a grid, with the layout that it detects unless another is given. */
function understood(grid, answers = {}, { layout = detectLayout(grid), ...choices } = {}) {
  const place = { sheet: "Data", area: range(0, 0, grid.length - 1, grid[0].length - 1) };
  return understand({ place, grid, layout, disguised: [] }, { ...DEFAULT_CHOICES, answers, ...choices });
}

module.exports = { gridOf, readAll, understood };
