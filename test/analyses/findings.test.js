const { find, runAnalysis, view } = require("../../src/analyses");
const { about, caution, cautionSentences, reconciled } = require("../../src/analyses/cautions");
const { describeFunctions } = require("../../src/build/metadata");
const { evaluateFormula } = require("../support/formula");

const { metadata, reference } = describeFunctions();
const kinds = (cautions) => cautions.map(({ kind }) => kind);

test.each(reference)(
  "the finding of $name can cross from a worker, and its table is a view of it",
  async ({ example }) => {
    const call = (name, ...args) => view(name, structuredClone(find(name, args)));
    const direct = (name, ...args) => runAnalysis(name, args);
    expect(await evaluateFormula(example, { metadata, call })).toEqual(
      await evaluateFormula(example, { metadata, call: direct }),
    );
  },
);

test("a finding gives its cautions as values", () => {
  const { cautions } = find("CENSMEAN.CI", [[1.2, 2.1, "<1", "<1", "<1"]]);
  expect(cautions).toContainEqual({ kind: "fewMeasured", severity: "warning", facts: { measured: 2 } });
});

test("the gravest caution comes first, and a repeated one stands once", () => {
  const few = caution("fewMeasured", { measured: 2 });
  const list = [caution("fitNotTested", { reason: "" }), few, caution("nondetectsOmitted", { results: 3 }), { ...few }];
  expect(kinds(reconciled(list))).toEqual(["nondetectsOmitted", "fewMeasured", "fitNotTested"]);
});

test("a caution overrules another only about the same sample", () => {
  const [better, rival] = ["betterFamily", "rivalFamily"].map((kind) => caution(kind, { title: "gamma", mean: 2 }));
  expect(kinds(reconciled([rival, better]))).toEqual(["betterFamily"]);
  expect(kinds(reconciled([...about("pH", [rival]), better]))).toEqual(["rivalFamily", "betterFamily"]);
  expect(cautionSentences(about("pH", [rival]))[0]).toMatch(/^pH: the gamma/);
});

test("no note both trusts the fit over the ranks and the ranks over the fit", () => {
  const values = [1.2, 2.1, 1.7, "[3-9]", "[3-9]", "[3-9]", 2.5, 4, 6, "[3-9]", 1.1, "[3-9]"];
  const note = runAnalysis("CENS.GROUPS", [values, values.map((_, i) => (i < 6 ? "A" : "B"))])[1].at(-1);
  expect(["Rely on the fitted", "Prefer the Peto-Peto"].filter((text) => note.includes(text))).toHaveLength(1);
});
