const { describeFunctions } = require("../../src/build/metadata");
const { searchFormulas } = require("../../src/taskpane/formula-search");

const { reference } = describeFunctions();
const names = (query) => searchFormulas(reference, query).map(({ name }) => name);

test.each([
  ["Mann-Kendall", "CENS.TREND"],
  ["mann kendall", "CENS.TREND"],
  ["Wilcoxon", "CENS.COMPARE"],
  ["sample size", "CENS.POWER"],
  ["background", "CENS.UTL"],
  ["limit tolerance", "CENS.UTL"],
])("%s finds %s, among few", (query, name) => {
  expect(names(query)).toContain(name);
  expect(names(query).length).toBeLessThan(7);
});

test("an empty search lists every formula", () => expect(names(" ")).toHaveLength(reference.length));
