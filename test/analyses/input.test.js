// What is left out, what is refused, and what the user is told.
const { GALAXOLIDE, cell, firstNote, formula, isClean, refusal } = require("../support/tables");

const GOOD = [1.2, 3.4, 2.2, 5.1];
const note = (...args) => firstNote(formula("CENSMEAN.CI", ...args));

describe("notes", () => {
  test("name the heading, and count blanks, zeros and missing cells", () => {
    expect(note(["Lead", 1.2, 0, "", 3.4, "NA", "-", 2.2])).toMatch(
      /heading "Lead".*2 blank or zero cells; write nondetects as <limit.*2 cells marked as missing/,
    );
  });
  test("pass over blanks after the last result", () => expect(note([...GOOD, 0, "", null])).not.toMatch(/blank/));
  test("name the family that auto chose", () => expect(note(...GALAXOLIDE, "AUTO")).toMatch(/auto chose lognormal/));
  test("say when the observed information stands in", () =>
    expect(note([...GOOD, "<2"], null, null, null, null, "published")).toMatch(
      /observed information in place of the published/,
    ));
  test("warn of fewer than three measured values", () =>
    expect(note([3, 5], [1, 2], [4, 4])).toMatch(/Warning: only 2 values are measured/));
  test("warn of heavy censoring", () => expect(note(...GALAXOLIDE)).toMatch(/Warning: 87% .* coverage/));
  test("warn of a method that covers badly", () =>
    expect(note([...GOOD, 7], null, null, null, null, "wald")).toMatch(/Warning: .*rstar/));
  test("warn of a mean from the model's tail", () =>
    expect(note(["<1", "<1", "<1", "<1", 2, 900, 4000], null, null, "lognormal")).toMatch(
      /too high for these results.*robust/,
    ));
  test("warn of a negative normal mean for positive data", () =>
    expect(note([...new Array(20).fill("<1"), 2, 9, 30], null, null, "normal")).toMatch(/-28.3, is too low/));
  test("hold no warning for a sound sample", () =>
    expect(note(formula("CENS.SAMPLE", "weibull", [1, 1.5], 0.5, 30))).not.toMatch(/Warning/));
});

describe("refusals name the cell, the cause and the remedy", () => {
  test.each([
    [[[1.2, "2.O5", 3]], /Cell 2 of values, "2\.O5", is not a result\. Write/],
    [[["2.O5", 1.2, 3]], /Cell 1 of values/],
    [
      [
        [
          [1, 2],
          [3, true],
        ],
      ],
      /Row 2, column 2 of values/,
    ],
    [[[1, "#N/A", 3]], /error value/],
    [[[...GOOD, "ND"]], /Cell 5 .* has no limit\. Give the limits/],
    [
      [
        [...GOOD, "<LOQ"],
        [0.1, 0.2, 0.3],
      ],
      /any of 3 bands/,
    ],
    [[[...GOOD, "0"]], /true zero.*normal/],
    [[[...GOOD, -1]], /Cell 5 .* negative/],
    [[[...GOOD, "<0"]], /limit of 0 or less/],
    [[GOOD, -1], /limit -1/],
    [[[...GOOD, "1,234"]], /ambiguous/],
    [[["1 mg/L", "2 mg/l", "3 µg/L"]], /Cell 3 .* another unit/],
    [[[...GOOD, "[5-1]"]], /do not increase/],
    [[GOOD, [0.5, 1], [1, 2, 3]], /3 counts and 2 limits/],
    [[GOOD, [0.5, 1], [1]], /1 counts and 2 limits/],
    [[GOOD, null, 4], /count/],
    [[GOOD, 1, 2.5], /whole number/],
    [[GOOD, [1, 1]], /given twice/],
    [[[0, "", 0]], /holds no results/],
    [[GOOD, null, null, "weibul"], /Use one of: weibull, exponential, lognormal, gamma, genexp, normal, auto/],
    [[GOOD, null, null, "gamma", null, "published"], /only for the Weibull and exponential/],
    [[GOOD, null, null, null, 100], /confidence is 100/],
  ])("%j", (args, message) => {
    expect(refusal("CENSMEAN.CI", ...args)).toMatch(/^#VALUE!/);
    expect(refusal("CENSMEAN.CI", ...args)).toMatch(message);
  });
});

describe("every stated limit refuses before any work", () => {
  const many = (n) => Array.from({ length: n }, (_, i) => i + 1);
  test.each([
    ["cells in a range", () => ["CENS.MEAN", new Array(1_048_577)]],
    ["results by counts", () => ["CENS.MEAN", GOOD, [0.5, 1], [1e9, 1]]],
    ["resamples", () => ["CENSMEAN.CI", GOOD, null, null, null, null, "bootstrap", 100_001]],
    ["repetitions", () => ["CENS.SIMULATE", "weibull", [1, 1], null, 10, null, null, 100_001]],
    ["resamples × values", () => ["CENSMEAN.CI", many(600), null, null, null, null, "bootstrap", 100_000]],
    ["resamples × values in a test", () => ["CENS.GOF", many(30_000)]],
    ["repetitions × n", () => ["CENS.SIMULATE", "weibull", [1, 1], null, 1e9]],
    ["repetitions × n × resamples", () => ["CENS.SIMULATE", "weibull", [1, 1], null, 200, "bootstrap"]],
    ["repetitions × n for power", () => ["CENS.POWER", "gof", "weibull", [1, 1], null, 1e6]],
    ["a simulated column", () => ["CENS.SAMPLE", "weibull", [1, 1], null, 2e6]],
    ["results to impute", () => ["CENS.ROS", GOOD, 1, 1e8]],
    ["groups to compare", () => ["CENS.GROUPS", many(51), many(51)]],
  ])("%s", (_, call) => expect(refusal(...call())).toMatch(/^#VALUE!.*limit/));

  test("counts of 10⁹ are served, by the bootstrap and the rank tests too", () => {
    const counts = [4e8, 5e8];
    expect(formula("CENSMEAN.CI", GOOD, [0.5, 1], counts, null, null, "bootstrap", 99)[1][3]).toBeGreaterThan(0.5);
    expect(cell(formula("CENS.COMPARE", GOOD, [2, 3], [0.5, 1], counts, counts), "Gehan", "p-value")).toBeGreaterThan(
      0.05,
    );
  });
});

describe("options", () => {
  test.each([[null], [""], [0], [[[0]]]])("omitted as %j, they take their defaults", (omitted) => {
    expect(formula("CENSMEAN.CI", GOOD, ...new Array(7).fill(omitted))).toEqual(formula("CENSMEAN.CI", GOOD));
  });
  test("a confidence of 90 is 0.9, and heads its columns", () => {
    expect(formula("CENSMEAN.CI", GOOD, null, null, null, 90)).toEqual(
      formula("CENSMEAN.CI", GOOD, null, null, null, 0.9),
    );
    expect(formula("CENSMEAN.CI", GOOD, null, null, null, 0.975)[0].slice(3, 5)).toEqual([
      "Lower 97.5%",
      "Upper 97.5%",
    ]);
  });
  test("unsorted limits are sorted with their counts", () => {
    expect(formula("CENS.MEAN", GALAXOLIDE[0], [[29.8294, 8.9488]], [[23, 3]])).toBe(
      formula("CENS.MEAN", ...GALAXOLIDE),
    );
  });
  test("auto takes the exponential for two bands, and not for one value", () => {
    expect(note("", [1, 2], [5, 3], "auto")).toMatch(/auto chose exponential/);
    expect(refusal("CENS.MEAN", [7], null, null, "auto")).toMatch(/One result/);
  });
  test("the normal takes true zeros and negatives", () =>
    expect(formula("CENS.MEAN", ["0", -2, 5], null, null, "normal")).toBeNear(1, 1e-12));
});

describe("CENS.READ", () => {
  test("shows each cell, and every problem", () => {
    const table = formula("CENS.READ", ["Lead", 1.2, "ND", "<LOQ", 0, "x1", "?"], [0.1, 0.3]);
    expect(table.slice(2).map((row) => row[2])).toEqual([
      "heading",
      "measured",
      "below a limit",
      "between limits",
      "left out",
      "problem",
      "problem",
    ]);
    expect(firstNote(table)).toMatch(/2 cells cannot be read/);
  });
  test("says what was understood", () =>
    expect(firstNote(formula("CENS.READ", ...GALAXOLIDE))).toBe(
      "30 results: 4 measured, 23 between LOD and LOQ, 3 below LOD.",
    ));
  test.each([[[null]], [[GOOD, "x"]], [[GOOD, 1, [1, 2]]], [[new Array(1_048_577)]], [[[NaN, {}]]]])(
    "never fails (%#)",
    (args) => expect(isClean(formula("CENS.READ", ...args))).toBe(true),
  );
});
