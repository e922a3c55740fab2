const { cell, formula, isClean, refusal } = require("../support/tables");

const HOME = [1.2, 2.1, "<1", 1.7, 2.6, 1.1, "<1", 1.9, 1.4, 2.2];
const HIGH = [5.2, 3.1, 8.4, 2.9, 6.6, 4.1, 9.7, 3.8, 5.5, 7.3];
const NONE = new Array(10).fill("<1");

/** `sites` holds each site's results by its name. The first is the reference. */
function contrast(sites, ...options) {
  const names = Object.entries(sites).flatMap(([name, values]) => values.map(() => name));
  return formula("CENS.CONTRAST", Object.values(sites).flat(), names, names[0], ...options);
}

test("with nothing censored, the ratio's limits are the pooled t interval of the logs", () => {
  const table = contrast({ A: [1, 2, 4], B: [4, 8, 16] });
  const margin = 2.776445105 * Math.LN2 * Math.sqrt(2 / 3);
  expect(cell(table, "B", "Ratio")).toBeNear(4, 1e-8);
  expect(cell(table, "B", "Lower")).toBeNear(4 * Math.exp(-margin), 1e-4);
  expect(cell(table, "B", "Upper")).toBeNear(4 * Math.exp(margin), 1e-4);
});

test("the p-value and the UTL are those of the formulas for one pair", () => {
  const table = contrast({ A: HOME, B: HIGH });
  const utl = cell(formula("CENS.UTL", HOME, null, null, "lognormal"), "UTL", "Limit");
  expect(cell(table, "B", "p-value")).toBeNear(
    cell(formula("CENS.COMPARE", HIGH, HOME), "Peto-Peto", "p-value"),
    1e-12,
  );
  expect(cell(table, "B", "Background UTL")).toBe(utl);
  expect(cell(table, "B", "Above background")).toBe(HIGH.filter((value) => value > utl).length);
});

test("the verdict follows the p-values adjusted over the whole table", () => {
  const sites = { A: HOME, B: HIGH, C: HOME, D: NONE };
  const table = contrast(sites);
  expect([..."BCD"].map((site) => cell(table, site, "Verdict"))).toEqual(["Higher", "No clear difference", "Lower"]);
  expect(cell(table, "B", "Adjusted")).toBeNear(3 * cell(table, "B", "p-value"), 1e-12);
  expect(cell(contrast(sites, null, null, null, "none"), "B", "Adjusted")).toBe(cell(table, "B", "p-value"));
});

describe("what was never detected", () => {
  test("at the reference gives a least ratio, and its limit as the background", () => {
    const [header, row] = contrast({ A: NONE, B: HIGH });
    const found = Object.fromEntries(header.map((heading, i) => [heading, row[i]]));
    expect(found).toMatchObject({ Ratio: "", Upper: "unbounded", "Background UTL": "<1", "Above background": 10 });
    expect(found.Verdict).toBe("Higher");
    expect(found.Lower).toBeGreaterThan(5);
    expect(found.Lower).toBeLessThan(15);
    expect(cell(contrast({ B: HIGH, A: NONE }), "A", "Upper")).toBeNear(1 / found.Lower, 1e-12);
  });

  test("at either site keeps its row, and costs the others no power", () => {
    const values = [...HOME, ...HIGH, ...NONE, ...NONE];
    const sites = values.map((_, i) => (i % 20 < 10 ? "Up" : "Down"));
    const analytes = values.map((_, i) => (i < 20 ? "Zinc" : "Tin"));
    const table = formula("CENS.CONTRAST", values, sites, "up", analytes, null, null, null, "Metal");
    expect(table[0].slice(0, 2)).toEqual(["Metal", "Group"]);
    expect(cell(table, "Tin", "Verdict")).toBe("No clear difference");
    expect(cell(table, "Tin", "Note")).toMatch(/^Never detected/);
    expect(cell(table, "Zinc", "Adjusted")).toBe(cell(table, "Zinc", "p-value"));
  });
});

test("a narrow verdict on a small group against a large reference is warned of, and a plain one is not", () => {
  const home = Array.from({ length: 40 }, (_, i) => i + 1);
  const noteOn = (values) => contrast({ A: home, B: values })[1].slice(-2).join();
  expect(noteOn([22.5, 33.5, 38.5, 45])).toMatch(/^Higher.*may be chance/);
  expect(noteOn([50, 60, 70, 80])).toMatch(/^Higher(?!.*may be chance)/);
});

test("several references are pooled", () => {
  const values = [...HOME, ...HIGH];
  const sites = values.map((_, i) => (i < 10 ? `A${i % 2}` : "B"));
  const pooled = formula("CENS.CONTRAST", values, sites, ["A0", "A1"]);
  expect(pooled).toHaveLength(2);
  expect(pooled[1].slice(0, 6)).toEqual(contrast({ A: HOME, B: HIGH })[1].slice(0, 6));
});

test("units are reconciled, and a bad group costs only its own row", () => {
  const inUnit = (values, unit, factor) => values.map((value) => `${Number((value * factor).toFixed(1))} ${unit}`);
  const table = contrast({
    A: inUnit(HIGH, "mg/L", 1),
    B: inUnit(HIGH, "ug/L", 1000),
    C: inUnit(HIGH, "mg/kg", 1),
    D: ["2.O5", 3],
    E: [-1, 2, 3],
  });
  expect(isClean(table)).toBe(true);
  expect(cell(table, "B", "Ratio")).toBeNear(1, 1e-8);
  expect([..."CD"].map((site) => cell(table, site, "Verdict"))).toEqual(["", ""]);
  expect(cell(table, "E", "Note")).toMatch(/No ratio.* is negative/);
});

test("a reference that is no group is refused, with the groups", () =>
  expect(refusal("CENS.CONTRAST", [1, 2], ["A", "B"], "C")).toMatch(/#VALUE! .* Give one of: A, B/));

test("a hundredfold ratio that four results cannot confirm among ten tests is warned of", () => {
  const rows = Array.from({ length: 80 }, (_, i) => {
    const [analyte, isSite] = [Math.floor(i / 8), i % 8 >= 4];
    return [(1 + 0.3 * (i % 4)) * (isSite && analyte === 0 ? 100 : 1), isSite ? "B" : "A", `X${analyte}`];
  });
  const [values, sites, analytes] = [0, 1, 2].map((j) => rows.map((row) => row[j]));
  const [, first, second] = formula("CENS.CONTRAST", values, sites, "A", analytes);
  expect(first.slice(-2)).toEqual(["No clear difference", expect.stringMatching(/Warning: .* both above 2/)]);
  expect(second.at(-1)).toBe("");
});
