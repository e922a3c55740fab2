// What the wizard says of a table.
const { studyOf } = require("../support/studies");

const LOW = ["<1", 1.2, "<1", 2.1, 1.7, 3.2, 1.1, "<1", 2.6, 1.4];
const HIGH = [5.5, 8.1, 3.9, 12.4, 6.6, 9.3, 4.8, 15.2, 7.7, 2.9];

test.each([
  ["first", { Downstream: HIGH, Upstream: LOW }],
  ["second", { Upstream: LOW, Downstream: HIGH }],
])("of two columns, the higher is named when it is the %s", async (_, columns) => {
  const { reading } = await studyOf(columns, { question: "groups" });
  expect(reading[0]).toMatch(/^The samples differ .* Downstream tends to be higher\.$/);
});

test("a caution about one of two columns names it", async () => {
  const Upstream = [1.2, 2.1, ...new Array(8).fill("<1")];
  const { cautions } = await studyOf({ Downstream: HIGH, Upstream }, { question: "groups" });
  expect(cautions).toContainEqual(expect.stringMatching(/^Upstream: only 2 values are measured/));
});

test("a regression's account does not call its predictor unused", async () => {
  const table = {
    Result: [4.1, "<1", 6.3, 2.5, 9.8, 1.4, 2.2],
    Depth: [3, 9, 2, 5, 1, 8, 4],
    Elevation: [7, 3, 9, 4, 4, 1, 6],
  };
  const { account } = await studyOf(table, { question: "regression", predictors: ["Depth"] });
  expect(account.slice(1)).toEqual([
    "This question also reads Depth.",
    expect.stringMatching(/^Not used.*: Elevation\.$/),
  ]);
});

test("beside a merged duplicate, only a result that is missing is called so", async () => {
  const table = {
    Date: [0, 0, 1, 2, 3, 4].map((visit) => 45_000 + 91 * visit),
    "Sample type": ["N", "FD", "N", "N", "N", "N"],
    Result: [4.1, 4.4, "NA", 2.5, 9.8, 1.4],
  };
  const { subject } = await studyOf(table, { question: "mean" });
  expect(subject).toMatch(/4 results.*1 duplicate was merged.* Left out 1 cell marked as missing\.$/);
});
