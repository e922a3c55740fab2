const { understood } = require("../support/grids");
const { blindTable } = require("./blind-tables");

const TABLES = 120;

function truthfulAnswer({ id, choices }, { roles }) {
  if (id.startsWith("binary") || id === "flag:k") return "censored";
  if (id === "fill") return "limit";
  if (!id.startsWith("column:")) return id === "blank-results" ? "nondetect" : undefined;
  const role = roles[Number(id.split(":")[1])];
  const offered = choices.map(([value]) => value);
  return offered.includes(role) ? role : role === "analyte" || role === "group" ? offered[0] : "ignore";
}

/** The count of results, of nondetects and the largest detect of each group, as the formulas would find them. */
function groupsIn({ cells, keyColumns, table: { grid, layout } }) {
  const groups = new Map();
  cells.forEach((values, dataset) =>
    values.flat().forEach((cell, i) => {
      const key = String([dataset, keyColumns.map(({ column }) => grid[layout.firstRow + i][column])]);
      const [n, censored, largest] = groups.get(key) ?? [0, 0, 0];
      const below = String(cell).startsWith("<");
      groups.set(key, [n + 1, censored + Number(below), below ? largest : Math.max(largest, parseFloat(cell))]);
    }),
  );
  return [...groups.values()].map(String).sort();
}

/** A question excuses nothing: once it is answered truly, the reading must be right. */
async function outcomeOf(table) {
  const answers = {};
  for (;;) {
    const understanding = await understood(table.grid, answers);
    const open = understanding.questions.filter(({ answer }) => answer === undefined);
    const unanswerable = open.some((question) => !(answers[question.id] = truthfulAnswer(question, table)));
    if (open.length > 0 && !unanswerable) continue;
    const right = !unanswerable && String(groupsIn(understanding)) === String(table.groups);
    const reading = table.names.map((name, i) => `${name}: ${understanding.table.layout.roles[i]}`).join(", ");
    return { right, reading: `${reading} ${Object.keys(answers)}`, asked: Object.keys(answers) };
  }
}

test("under meaningless headings, a table is read correctly or asked about, and never misread", async () => {
  const outcomes = [];
  for (let seed = 1; seed <= TABLES; seed++) outcomes.push({ seed, ...(await outcomeOf(blindTable(seed))) });
  expect(outcomes.filter(({ right }) => !right).map(({ seed, reading }) => `${seed}: ${reading}`)).toEqual([]);
  const doubted = outcomes.filter(({ asked }) => asked.some((id) => id.startsWith("column:")));
  // Asking about everything would pass too.
  expect(doubted.length / TABLES).toBeLessThan(0.55);
}, 120_000);
