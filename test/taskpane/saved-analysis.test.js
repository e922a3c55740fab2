const { DEFAULT_CHOICES } = require("../../src/studies/choices");
const { closeAnalysis, restore, toStored } = require("../../src/taskpane/saved-analysis");
const VERSION_1 = require("./saved-version-1.json");

test("format 1 opens whole, as the current analysis and as a report", () => {
  const { version, ...analysis } = VERSION_1.settings;
  expect(restore({ version, ...analysis })).toMatchObject({ current: analysis, reports: [analysis] });
  expect(restore({ version, ...analysis, report: undefined }).reports).toEqual([]);
});

test("analyses come back as they were saved, and closing one keeps the reports", async () => {
  const current = { choices: { ...DEFAULT_CHOICES, question: "plan", plan: { n: 12 } }, report: "Plan report" };
  let stored = toStored({ current, reports: [current] });
  expect(restore(stored)).toEqual({ current, reports: [current] });
  await closeAnalysis({ loadSettings: () => stored, saveSettings: (settings) => (stored = settings) });
  expect(restore(stored)).toEqual({ reports: [current] });
});

test.each([
  [{ version: 3 }, "newer"],
  [{ version: 1 }, "damaged"],
  [{ version: 2 }, "damaged"],
  ["text", "damaged"],
  [{ version: 1, choices: {}, source: {} }, "damaged"],
  [{ version: 2, reports: [null, { choices: 1 }] }, { reports: [] }],
  [null, { reports: [] }],
])("%j is %j", (stored, verdict) => {
  expect(restore(stored)).toEqual(verdict);
});
