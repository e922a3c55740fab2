const { adjustPValues } = require("../../src/core/inference/multiplicity");
const { Random } = require("../../src/core/numerics/random");
const { GALAXOLIDE, cell, firstNote, formula, refusal } = require("../support/tables");
const R = require("../reference/r-values.json");

const draw = (name, parameters, limits, n, seed) => formula("CENS.SAMPLE", name, parameters, limits, n, seed).flat();

describe("goodness of fit", () => {
  test("with no censoring, the statistics are the textbook sums", () => {
    const values = [...R.fits.complete.values].sort((x, y) => x - y);
    const n = values.length;
    const z = formula("CENS.DIST", values, "lognormal", R.fits.complete["CENSLOGNORM.FIT"].estimate).flat();
    const sum = (f) => z.reduce((total, p, i) => total + f(p, i), 0);
    const table = formula("CENS.GOF", values, null, null, "lognormal", 9);
    expect(table[1][1]).toBeNear(Math.max(...z.flatMap((p, i) => [(i + 1) / n - p, p - i / n])), 1e-8);
    expect(table[2][1]).toBeNear(1 / (12 * n) + sum((p, i) => (p - (2 * i + 1) / (2 * n)) ** 2), 1e-8);
    expect(table[3][1]).toBeNear(-n - sum((p, i) => ((2 * i + 1) / n) * Math.log(p * (1 - z[n - 1 - i]))), 1e-8);
  });

  test("Pearson keeps the bands as cells, and loses a degree of freedom for each parameter", () => {
    const [limits, counts] = [
      [1, 2, 3, 6],
      [40, 25, 10, 25],
    ];
    const scale = formula("CENS.MEAN", "", limits, counts, "exponential");
    const expected = [0, 1, 2, 3].map(
      (from, i) => 100 * (Math.exp(-from / scale) - (i < 3 ? Math.exp(-(from + 1) / scale) : 0)),
    );
    const [, statistic, df] = formula("CENS.GOF", "", limits, counts, "exponential", 9)[4];
    expect(statistic).toBeNear(
      counts.reduce((total, count, i) => total + (count - expected[i]) ** 2 / expected[i], 0),
      1e-8,
    );
    expect(df).toBe(2);
  });

  test.each([
    ["regular", []],
    ["irregular", ["<0.2", "[0.5-3]"]],
  ])("a %s lognormal sample fails as exponential, at the smallest p-value there is", (_, extra) => {
    const values = [...draw("lognormal", [0, 2], 0.5, 150, 1), ...extra];
    expect(
      formula("CENS.GOF", values, null, null, "exponential", 99)
        .slice(1)
        .map((row) => row[3]),
    ).toEqual([0.01, 0.01, 0.01, 0.01]);
    expect(formula("CENS.GOF", values, null, null, "lognormal", 99)[3][3]).toBeGreaterThan(0.05);
  });
});

test("CENS.SELECT ranks by AIC, and keeps a row for a family that cannot be fitted", () => {
  const table = formula("CENS.SELECT", ...GALAXOLIDE).slice(1);
  expect(table.map((row) => row[2])).toEqual(table.map((row) => row[2]).sort((x, y) => x - y));
  expect(table.reduce((sum, row) => sum + row[4], 0)).toBeNear(1, 1e-12);
  expect(formula("CENS.SELECT", "", [1, 2], [5, 3]).slice(1, 3)).toMatchObject([
    { 0: "exponential", 4: 1 },
    { 1: "", 6: expect.stringMatching(/adjacent bands/) },
  ]);
});

describe("two or more samples", () => {
  const [low, high] = [draw("weibull", [1, 1.5], 0.5, 25, 1), draw("weibull", [2, 1.5], 0.5, 25, 2)];

  test("differences are first minus second", () => {
    const table = formula("CENS.COMPARE", low, high);
    expect(cell(table, "Means, Wald", "Statistic")).toBeLessThan(-2);
    expect(cell(table, "Peto-Peto", "Note")).toMatch(/second sample tends to be higher/);
  });

  test("a sample of nondetects empties only the rows that need its fit", () => {
    const table = formula("CENS.COMPARE", new Array(12).fill("<0.5"), high);
    expect(table.slice(1).map((row) => row[3] !== "")).toEqual([false, false, true, false, true, true, true]);
    expect(cell(table, "Wald", "Note")).toMatch(/First sample: Every result is a nondetect/);
  });

  test("simulated p-values are near the asymptotic ones in a large sample", () => {
    const [first, second] = [3, 4].map((seed) => draw("exponential", 1, 0.3, 150, seed));
    expect(formula("CENS.EXPTEST", first, null, null, null, 999)[1][3]).toBeNear(
      formula("CENS.EXPTEST", first)[1][3],
      0.05,
      1,
    );
    expect(formula("CENS.COMPARE", first, second, null, null, null, null, null, 999)[1][3]).toBeNear(
      formula("CENS.COMPARE", first, second)[1][3],
      0.05,
      1,
    );
  });

  test("CENS.GROUPS agrees with CENS.COMPARE, and adjusts over the pairs", () => {
    const groups = ["A", "b", "C"].flatMap((name) => low.map((_, i) => (i % 2 ? name : ` ${name.toUpperCase()}`)));
    const table = formula("CENS.GROUPS", [...low, ...high, ...low], groups, null, null, "bonferroni");
    expect(cell(table, "All groups", "df")).toBe(4);
    expect(cell(table, "A vs B", "p-value")).toBeNear(3 * formula("CENS.COMPARE", low, high)[1][3], 1e-9);
    expect(cell(table, "A vs C, Peto-Peto", "p-value")).toBe(1);
  });

  test.each([
    ["holm", [0.06, 0.03, 0.06]],
    ["bonferroni", [0.12, 0.03, 0.09]],
    ["sidak", [0.115264, 0.029701, 0.087327]],
    ["none", [0.04, 0.01, 0.03]],
  ])("%s", (name, wanted) => {
    expect(adjustPValues([0.04, 0.01, 0.03], name)).toEqual(wanted.map((p) => expect.closeTo(p, 9)));
  });
});

describe("the generalized exponential's estimators", () => {
  test.each([[GALAXOLIDE], [[R.fits["both ends"].values]], [[[5, 6.5, 9], 4, 300]]])(
    "EM reaches the maximum, and the others decline a censored sample (%#)",
    (args) => {
      const [, ml, em, ...others] = formula("CENSGENEXP.ESTIMATORS", ...args);
      for (const j of [1, 2]) expect(em[j]).toBeNear(ml[j], 1e-4);
      expect(others.map((row) => [row[1], /censored sample/.test(row[4])])).toEqual(new Array(3).fill(["", true]));
    },
  );

  test("all five find the parameters of a large complete sample", () => {
    const values = draw("genexp", [2, 2.5], null, 3000, 1);
    const rows = formula("CENSGENEXP.ESTIMATORS", values).slice(1);
    for (const [, rate, shape] of rows)
      expect([rate / 2, shape / 2.5]).toEqual([expect.closeTo(1, 0.7), expect.closeTo(1, 0.7)]);
    expect(formula("CENS.MOMENTS", "genexp", rows[2].slice(1, 3))[1][1]).toBeNear(
      values.reduce((sum, x) => sum + x) / 3000,
      1e-10,
    );
  });
});

describe("the extremal index", () => {
  test.each([0.25, 0.5, 0.8])("of a max-autoregressive series is %p", (theta) => {
    const random = new Random(1);
    let x = 1;
    const series = Array.from(
      { length: 100_000 },
      () => (x = Math.max((1 - theta) * x, -theta / Math.log(random.uniform()))),
    );
    expect(formula("CENS.EXTREMAL", series, 50, 1)[1][1]).toBeNear(theta, 0.03, 1);
  });

  test("takes zeros as values, and a censor of 0 as 0", () => {
    const table = formula("CENS.EXTREMAL", [1, 0, 0, 1, 0, -1, 1, 0], 0, 0);
    expect([table[1][1], table[2][1], firstNote(table)]).toEqual([1, 3, expect.stringMatching(/8 values/)]);
  });
});

describe("planning", () => {
  test("with no censoring, the exponential mean has the standard error mean / √n", () =>
    expect(formula("CENS.PLAN", "exponential", 6, null, 9)[2][2]).toBeNear(2, 1e-9));

  test("a simulated column reads back with its limits", () => {
    expect(firstNote(formula("CENS.READ", draw("weibull", [1, 1.5], [0.5, 1.234], 200, 1)))).toMatch(
      /^200 results: \d+ measured, \d+ between LOD and LOQ, \d+ below LOD\.$/,
    );
  });

  test("a simulation reports the repetitions that had no estimate", () => {
    expect(firstNote(formula("CENS.SIMULATE", "weibull", [1, 1], 3, 5, "wald", null, 200))).toMatch(
      /1\d\d of 200 repetitions failed/,
    );
  });

  test("power is the level under the null hypothesis, and grows away from it", () => {
    const power = (test, shape, against) =>
      formula("CENS.POWER", test, "weibull", [1, shape], 0.5, 40, against, null, 1000)[1][1];
    for (const level of [power("exponential", 1), power("compare", 1, [1, 1]), power("gof", 1, "weibull")])
      expect(level).toBeNear(0.05, 0.02, 1);
    for (const high of [power("exponential", 2), power("compare", 2, [1.6, 2]), power("gof", 3, "exponential")])
      expect(high).toBeGreaterThan(0.9);
  });

  test("a wrong number of parameters is answered with their names", () =>
    expect(refusal("CENS.MOMENTS", "genexp", 2)).toMatch(/Give Rate and Shape/));
});

describe("CENS.UCL", () => {
  const ucl = (table, label) => cell(table, label, "UCL");

  test.each([2, 3, 4, 5, 6])(
    "around a possible mean, the suggestion lies between KM t and KM Chebyshev (seed %i)",
    (seed) => {
      const table = formula("CENS.UCL", draw("lognormal", [0, 1.2], 0.5, 25, seed), null, null, null, 199);
      const best = formula("CENS.SELECT", draw("lognormal", [0, 1.2], 0.5, 25, seed)).find(([name]) =>
        /^(gamma|weibull|lognormal)$/.test(name),
      )[0];
      expect(ucl(table, "Suggested")).toBe(
        Math.min(ucl(table, "KM Chebyshev"), Math.max(ucl(table, "KM t"), ucl(table, best))),
      );
      expect(ucl(table, "KM BCa bootstrap")).toBeGreaterThan(cell(table, "KM t", "Mean"));
    },
  );

  test("a family's limit is the upper end of its 90% interval", () => {
    expect(ucl(formula("CENS.UCL", ...GALAXOLIDE, null, 99), "gamma")).toBeNear(
      formula("CENSMEAN.CI", ...GALAXOLIDE, "gamma", 0.9)[1][4],
      1e-9,
    );
  });

  test("an absurd lognormal limit is flagged, and not suggested", () => {
    const table = formula("CENS.UCL", ["<1", "<1", "<1", "<1", 2, 3, 9, 40, 900, 4000]);
    expect(ucl(table, "lognormal")).toBeGreaterThan(1e6);
    expect(cell(table, "lognormal", "Note")).toMatch(/too high for these results/);
    expect(ucl(table, "Suggested")).toBeNear(ucl(table, "KM Chebyshev"), 0.1);
  });

  test("one detect gets no suggestion", () =>
    expect(formula("CENS.UCL", ["<1", "<1", "<1", 4])[1].slice(1, 3)).toEqual(["", ""]));
});

describe("CENS.SUMMARY", () => {
  const rows = [
    ["Site", "Analyte", "Result"],
    ...[1.2, "<0.5", 3.1, 2.2].map((value, i) => [i % 2 ? "well 1 " : "Well  1", "Lead", value]),
    ...["<1", "<2"].map((value) => ["Well 1", "Zinc", value]),
    ["Well 2", "Lead", 7],
    ...["1 mg/L", "900 ug/L"].map((value) => ["Well 2", "Zinc", value]),
    ...[1, "oops"].map((value) => ["Well 3", "Lead", value]),
    ["Well 3", "Zinc", ""],
    [0, 0, 0],
  ];
  const table = formula(
    "CENS.SUMMARY",
    rows.map((row) => [row[2]]),
    rows.map((row) => row.slice(0, 2)),
  );

  test("keys that differ in case or spacing are one group, with the numbers of the single formulas", () => {
    const values = [1.2, "<0.5", 3.1, 2.2];
    const [, mean, , lower, upper] = formula("CENSMEAN.CI", values)[1];
    expect(table[0].slice(0, 3)).toEqual(["Site", "Analyte", "n"]);
    expect(table[1].slice(0, -1)).toEqual([
      "Well 1",
      "Lead",
      4,
      1,
      25,
      1.2,
      3.1,
      mean,
      lower,
      upper,
      formula("CENS.KM", values)[1][1],
      1.2,
      3.1,
    ]);
  });

  test("a group that cannot be fitted keeps its row, with what can be said", () => {
    expect(table.slice(2).map((row) => [row[2], row[7], row[12], row[13]])).toEqual([
      [2, "", "<2", expect.stringMatching(/Every result is a nondetect/)],
      [1, "", 7, expect.stringMatching(/One result/)],
      [2, "", "", expect.stringMatching(/Not pooled.*unit/)],
      ["", "", "", expect.stringMatching(/"oops", is not a result/)],
      [0, "", "", expect.stringMatching(/No results/)],
    ]);
  });
});

test("Q-Q points of a complete sample stand at (i - 0.5) / n", () => {
  expect(
    formula("CENS.QQ", [3, 1, 2, 2])
      .slice(1)
      .map((row) => row.slice(1, 3)),
  ).toEqual([
    [1, 0.125],
    [2, 0.375],
    [2, 0.625],
    [3, 0.875],
  ]);
});
