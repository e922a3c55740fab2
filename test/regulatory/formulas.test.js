const fc = require("fast-check");
const { normalQuantile } = require("../../src/core/numerics/normal");
const { Random } = require("../../src/core/numerics/random");
const { cell, firstNote, formula, isClean, refusal } = require("../support/tables");

const times = (count, value) => new Array(count).fill(value);
const value = (table, label) => table.find((row) => row[0] === label)[1];
const note = (table, label) => cell(table, label, "Note");
const BACKGROUND = [12.1, "<5", 7.9, "<2", 16.9, 21.6, "<5", 9.5, 45.9, 3.3, 6.3, 11.9];
const COMPLETE = BACKGROUND.filter((result) => typeof result === "number");

describe("CENS.KENDALL", () => {
  const kendall = (...args) => formula("CENS.KENDALL", ...args);
  const iso = (month) => `${2020 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-01`;
  const day = (month) => Date.parse(iso(month)) / 86_400_000 + 25_569;
  const MONTHS = Array.from({ length: 48 }, (_, i) => i);
  const WAVE = MONTHS.map((month) => 20 + 10 * Math.sin((Math.PI * month) / 6) + month / 24 + ((month * 7) % 5) / 20);

  test("on paper", () => {
    // Of the ten slopes, -1, -1, 1/3, 1/2, 3/4, 1, 1, 4/3, 2 and 3, eight rise.
    const table = kendall([1, 3, 2, 5, 4], [1, 2, 3, 4, 5], null, null, 0.8);
    const rank = (10 - normalQuantile(0.9) * Math.sqrt(50 / 3)) / 2;
    expect(value(table, "S")).toBe(6);
    expect(value(table, "Variance of S")).toBeNear(50 / 3, 1e-14);
    expect(value(table, "z")).toBeNear(5 / Math.sqrt(50 / 3), 1e-14);
    expect(value(table, "Slope")).toBe(0.875);
    expect(value(table, "Slope lower")).toBeNear(-1 + ((rank - 2) * 4) / 3, 1e-9);
    expect(value(table, "Slope upper")).toBeNear(2 - ((rank - 2) * 2) / 3, 1e-9);
    expect(value(table, "Slope per year")).toBe("");
    expect(value(kendall([1, 3, 2, 5], [1, 2, 3, 4]), "Slope upper")).toBe("unbounded");
  });

  test("the half-life is that of an exponential decay that runs into its limit", () => {
    const days = MONTHS.map((month) => 44_000 + 30 * month);
    const results = MONTHS.map((month) => (month < 30 ? 64 * 2 ** (-month / 5) : "<1.1"));
    expect(value(kendall(results, days), "Half-life")).toBeNear(150, 1e-8);
    expect(value(kendall(results, days, null, null, null, "year"), "Half-life")).toBeNear(150 / 365.25, 1e-8);
    expect(note(kendall(results.toReversed(), days), "Half-life")).toMatch(/double in 150 days/);
  });

  test("a slope per year needs dates or years", () => {
    const [byDay, byYear] = [null, "year"].map((per) => kendall(WAVE, MONTHS.map(iso), "month", null, null, per));
    for (const label of ["Slope", "Slope lower", "Slope upper"])
      expect(value(byYear, label)).toBeNear(365.25 * value(byDay, label), 1e-12);
    expect(value(byDay, "Slope per year")).toBe(value(byYear, "Slope per year"));
    expect(value(kendall([2, 4, 6], [2020, 2021, 2022]), "Slope per year")).toBe(2);
    expect(refusal("CENS.KENDALL", [2, 4, 6], [1, 2, 3], null, null, null, "year")).toMatch(/#VALUE! x holds neither/);
  });

  test("seasons find the trend that their wave hides, however they are given", () => {
    const plain = kendall(WAVE, MONTHS.map(day));
    expect(value(plain, "p-value")).toBeGreaterThan(0.2);
    expect(firstNote(plain)).toMatch(/Warning: each result resembles the one before/);
    const named = MONTHS.map((month) => `m${month % 12}`);
    const seasonal = kendall(WAVE, MONTHS.map(day), named);
    expect(value(seasonal, "S")).toBe(72);
    expect(kendall(WAVE, MONTHS.map(iso), "month")).toEqual(seasonal);
    const from1904 = MONTHS.map((month) => (month % 5 ? day(month) - 1462 : iso(month)));
    expect(kendall(WAVE, from1904, "month", null, null, null, 1904)).toEqual(seasonal);
    const headed = kendall(["Zinc", ...WAVE], ["Date", ...MONTHS.map(day)], ["Season", ...named]);
    expect(headed.slice(2)).toEqual(seasonal.slice(2));
  });

  test("says what seasons cost, and when they disagree", () => {
    const x = MONTHS.slice(1, 17);
    const sides = x.map((at) => (at % 2 ? "wet" : "dry"));
    const crossing = x.map((at) => (at % 2 ? at : 20 - at));
    expect(firstNote(kendall(crossing, x, sides))).toMatch(/do not share one trend/);
    expect(firstNote(kendall(x, x, ["", ...sides.slice(1)]))).toMatch(
      /on 15 results.*1 result with a blank or missing season/,
    );
    expect(firstNote(kendall(x, x.map(day), "month"))).toMatch(/8 of the 16 results have no other date/);
    expect(refusal("CENS.KENDALL", x, x, "month")).toMatch(/#VALUE! x holds no dates/);
    expect(refusal("CENS.KENDALL", x, x, sides.slice(1))).toMatch(/#VALUE!.*seasons has 15/);
  });

  test("warns where no trend could have passed, and of zeros that were left out", () => {
    expect(firstNote(kendall([1, 2, 3, 4], [1, 2, 3, 4]))).toMatch(/even a steady trend would not pass/);
    expect(firstNote(kendall([1, 2, 3, 4, 5], [1, 2, 3, 4, 5]))).not.toMatch(/steady trend/);
    expect(firstNote(kendall([...times(20, "<1"), 0.4, 0.5, 0.6], MONTHS.slice(1, 24)))).toMatch(/steady trend/);
    expect(firstNote(kendall([3, 2, 1, 0], [1, 2, 3, 4]))).toMatch(/1 zero beside a filled date/);
  });

  test("a limit that is lowered is no trend", () =>
    expect(refusal("CENS.KENDALL", [...times(5, "<5"), ...times(5, "<1")], MONTHS.slice(1, 11))).toMatch(/#N\/A/));
});

describe("CENS.EXPOSURE", () => {
  const exposure = (...args) => formula("CENS.EXPOSURE", ...args);

  test.each([
    [[0.001, 0.002, 0.0099], "Compliant"],
    [[0.001, 0.002, 0.01], "No decision"],
    [[0.001, 0.002, "<0.01"], "Compliant"],
    [[0.001, 0.002, "<0.011"], "No decision"],
    [[0.001, 0.002, 0.003, 0.0149], "Compliant"],
    [[0.001, 0.002, 0.003, 0.015], "No decision"],
    [[...times(4, "<0.005"), 0.0199], "Compliant"],
    [[...times(4, "<0.005"), 0.02], "No decision"],
    [[0.001, 0.002, 0.1], "No decision"],
    [[0.001, 0.002, ">0.1"], "Not compliant"],
    [[0.001, 0.002, ">0.005"], "No decision"],
    [[0.001, 0.002], "No decision"],
    [[0.2], "Not compliant"],
    [times(8, "<0.01"), "Compliant"],
    [times(8, "<0.05"), "No decision"],
    [times(8, 0.3), "Not compliant"],
  ])("%j against 0.1 is %s", (values, verdict) => expect(value(exposure(values, 0.1), "EN 689")).toBe(verdict));

  test("six results pass where the limit is 2.187 SDs above their mean", () => {
    const values = [-1.5, -0.5, 0, 0, 0.5, 1.5].map(Math.exp);
    const [short, enough] = [2.186, 2.188].map((u) => exposure(values, Math.exp(u)));
    expect([short, enough].map((table) => value(table, "EN 689"))).toEqual(["Not compliant", "Compliant"]);
    expect(["GM", "GSD", "P95", "Exceedance", "AIHA category"].map((label) => value(enough, label))).toEqual(
      [1, Math.E, Math.exp(1.644854), 0.014335, 3].map((wanted) => expect.closeTo(wanted, 4)),
    );
  });

  test("with nondetects, its limit is that of CENS.UTL", () =>
    expect(value(exposure(BACKGROUND, 100), "UTL 95/70")).toBe(
      value(formula("CENS.UTL", BACKGROUND, null, null, "lognormal", 0.95, 0.7), "UTL"),
    ));

  test("takes a column that repeats one limit, and no other", () => {
    expect(exposure(BACKGROUND, ["OEL", 100, "", 0, "100"])).toEqual(exposure(BACKGROUND, 100));
    expect(refusal("CENS.EXPOSURE", BACKGROUND, [100, 50])).toMatch(/#VALUE! oel holds different limits: 100, 50/);
    for (const oel of [null, 0, -1, "100 ppm"])
      expect(refusal("CENS.EXPOSURE", BACKGROUND, oel)).toMatch(/#VALUE! oel/);
  });

  test.each([
    [[...times(40, 1), ...times(40, 2), 11], /1 result is above the exposure limit, although/],
    [[1, 2, 3, 1.5, 2.5, "<20"], /1 censored result could lie on either side/],
    [[0.01, 0.1, 0.2, 1, 3, 0.05], /GSD of .* is above 3/],
    [[1, 1.01, 1.02, 1.03, 1.04, 1.05], /lower than is usual/],
  ])("warns: %#", (values, warning) => expect(firstNote(exposure(values, 10))).toMatch(warning));
});

describe("CENS.UPL", () => {
  const upl = (values, ...options) => formula("CENS.UPL", values, null, null, ...options);

  test.each([[BACKGROUND], [COMPLETE]])("for one result is the lognormal UPL of CENS.UTL: %#", (values) =>
    expect(value(upl(values), "UPL")).toBeNear(
      value(formula("CENS.UTL", values, null, null, "lognormal"), "UPL"),
      1e-7,
    ),
  );

  test.each([
    ["1-of-2", 20, 1],
    ["California", 4, 2],
    ["modified california", 9, 1],
    ["2 of 3", 1, 4],
  ])("by r* is close to the exact limit, for %s", (plan, comparisons, meanOf) => {
    const random = new Random(3);
    const values = Array.from({ length: 30 }, () => Math.exp(normalQuantile(random.uniform())));
    // A nondetect above every result says nothing, but rules out the exact method.
    const [exact, censored] = [values, [...values, "<1e9"]].map((one) =>
      upl(one, null, null, comparisons, plan, meanOf),
    );
    expect(firstNote(censored)).toMatch(/by r\*/);
    expect(value(censored, "UPL")).toBeNear(value(exact, "UPL"), 0.005);
  });

  test("by r* is the exact limit on a long series", () => {
    const values = Array.from({ length: 2500 }, (_, i) => Math.exp(normalQuantile((i + 0.5) / 2500)));
    const [exact, censored] = [values, [...values, "<1e9"]].map((one) => upl(one, null, 0.999, 500, "1-of-3"));
    expect(value(censored, "UPL")).toBeNear(value(exact, "UPL"), 1e-4);
  });

  test("the nonparametric limit stands where nothing is detected", () => {
    const table = upl(times(20, "<1"), null, null, 4, "1-of-2");
    expect(table.map((row) => row[1])).toEqual(["Limit", "", "<1"]);
    expect(note(upl(COMPLETE), "Nonparametric UPL")).toMatch(/at least 19 results.*only 90% confidence/);
    expect(refusal("CENS.UPL", times(5, "<1"))).toMatch(/#N\/A/);
  });

  test("warns of a normal limit on skewed results", () =>
    expect(firstNote(upl(COMPLETE, "normal"))).toMatch(/Warning: .*fits/));

  test.each([
    [[null, null, 1, "3-of-2"], /not a plan/],
    [[null, null, 1, "constructor"], /not a plan/],
    [[null, null, 1.5], /comparisons is 1.5/],
    [["gamma", null, 1, null, 2], /normal or lognormal/],
    [[null, 0.05], /50% or more/],
  ])("refuses %j", (options, message) =>
    expect(refusal("CENS.UPL", COMPLETE, null, null, ...options)).toMatch(message),
  );
});

describe("ProUCL's rows", () => {
  const proucl = (values, confidence) => formula("CENS.UCL", values, null, null, confidence, 499, null, "proucl");

  test("stand on restricted Kaplan-Meier", () => {
    const [, mean, error, , upper] = formula("CENS.KM", BACKGROUND, null, null, 0.9, "restricted")[1];
    const table = proucl(BACKGROUND);
    expect(table.slice(1).map((row) => row[1])).toEqual(times(7, mean));
    expect(cell(table, "t", "UCL")).toBeNear(upper, 1e-12);
    expect(cell(table, "Chebyshev", "UCL")).toBeNear(mean + Math.sqrt(19) * error, 1e-12);
    expect(cell(table, "Bootstrap-t", "UCL")).toBeGreaterThan(upper);
  });

  // By SciPy: the gamma's maximum likelihood, the chi-square's quantiles, and Land's integral.
  test.each([
    [COMPLETE, [31.88997, 25.39771, 28.53207]],
    [BACKGROUND, [26.34039, 20.51324, 22.37805]],
  ])("H and the gamma limits: %#", (values, expected) =>
    expect(
      proucl(values)
        .slice(3, 6)
        .map((row) => row[2]),
    ).toEqual(expected.map((limit) => expect.closeTo(limit, 4))),
  );

  test("a row that fails leaves the others, and H below the mean is marked", () => {
    expect(
      proucl([-1, 2, 3, 5, 8])
        .map((row) => typeof row[2] === "number")
        .join(),
    ).toBe("false,true,true,false,false,false,true,true");
    expect(note(proucl(BACKGROUND, 0.8), "Gamma adjusted")).toMatch(/tabled only/);
    expect(note(proucl([...times(20, 2), ...times(20, 3), "<1", 9000]), "H")).toMatch(
      /Warning: this limit is below the mean/,
    );
  });
});

test("any sample gives a clean table, or a refusal", () => {
  const size = fc.constantFrom(0.001, 0.5, 1, 2, 2, 3, 7.5, 40, 1e6);
  const result = fc.oneof(
    { arbitrary: size, weight: 4 },
    { arbitrary: size.map((x) => `<${x.toExponential()}`), weight: 3 },
    size.map((x) => `[${x.toExponential()}-${(3 * x).toExponential()}]`),
    size.map((x) => `>${x.toExponential()}`),
  );
  const property = fc.property(fc.array(result, { minLength: 1, maxLength: 14 }), (values) => {
    const x = values.map((_, i) => 45_000 + 200 * (i >> 1));
    for (const found of [
      refusal("CENS.KENDALL", values, x),
      refusal(
        "CENS.KENDALL",
        values,
        x,
        values.map((_, i) => "ab"[i % 2]),
      ),
      refusal("CENS.EXPOSURE", values, 5),
      refusal("CENS.UPL", values, null, null, null, null, 3, "1-of-2"),
      refusal("CENS.UCL", values, null, null, null, 99, null, "proucl"),
    ]) {
      if (typeof found !== "string") expect(isClean(found) && !/NaN|Infinity/.test(String(found))).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});
