const { fit } = require("../../src/core/estimation/fit");
const { FAMILIES, normal } = require("../../src/core/families");
const { hasShape, valueOf } = require("../../src/core/families/family");
const { estimate, upperLimit } = require("../../src/core/inference/intervals");
const { upperPredictionLimit } = require("../../src/core/inference/prediction");
const { measured, percentile } = require("../../src/core/inference/quantity");
const { Jet } = require("../../src/core/numerics/jet");
const { tQuantile } = require("../../src/core/numerics/student");
const { Random } = require("../../src/core/numerics/random");
const { designOf, measuredStretches } = require("../../src/core/sample/design");
const { simulator } = require("../../src/core/sample/resample");
const { simulateCoverage } = require("../../src/core/simulation/coverage");
const { readSample } = require("../../src/cells/read-sample");
const { designFor, distribution } = require("../support/populations");
const { GALAXOLIDE, cell, firstNote, formula } = require("../support/tables");

const COMPLETE = [62.1, 54.2, 57.9, 51.6, 66.9, 71.6, 59.5, 95.9, 53.3, 56.3];
const MEAN = COMPLETE.reduce((sum, x) => sum + x) / 10;
const SD = Math.sqrt(COMPLETE.reduce((sum, x) => sum + (x - MEAN) ** 2, 0) / 9);

describe("r* is close to the exact limits that complete samples have", () => {
  test("the exponential mean, by chi-square", () => {
    const [, , , lower, upper] = formula("CENSMEAN.CI", COMPLETE, null, null, "exponential")[1];
    const [[low], [high]] = formula("CENS.INV", [0.025, 0.975], "gamma", [0.1, 10]);
    expect(lower).toBeNear(MEAN / high, 2e-4);
    expect(upper).toBeNear(MEAN / low, 2e-4);
  });

  test("the normal mean, by t", () => {
    expect(formula("CENSMEAN.CI", COMPLETE, null, null, "normal")[1][4] - MEAN).toBeNear(
      (tQuantile(0.975, 9) * SD) / Math.sqrt(10),
      0.01,
    );
  });

  test("the normal tolerance and prediction limits", () => {
    // R's qt(0.95, 9, qnorm(0.95) * sqrt(10)) / sqrt(10).
    const factors = [2.91096341308, tQuantile(0.95, 9) * Math.sqrt(1.1)];
    const table = formula("CENS.UTL", COMPLETE, null, null, "normal");
    const fitted = fit(readSample(COMPLETE).sample, normal);
    const byRstar = [upperLimit(fitted, percentile(0.95), 0.95), upperPredictionLimit(fitted, 0.95)];
    factors.forEach((factor, i) => {
      expect((table[i + 1][1] - MEAN) / SD).toBeNear(factor, 1e-8);
      expect((byRstar[i].value - MEAN) / SD).toBeNear(factor, 0.01);
    });
  });
});

describe.each(FAMILIES.map((family) => [family.name, family]))("%s", (name, family) => {
  test("an exceedance probability and a percentile are one constraint", () => {
    const upper = formula("CENSPERCENTILE.CI", GALAXOLIDE[0], 0.9, ...GALAXOLIDE.slice(1), name)[1][4];
    expect(formula("CENS.EXCEED", GALAXOLIDE[0], upper, ...GALAXOLIDE.slice(1), name)[1][4]).toBeNear(0.1, 1e-6);
  });

  test.each([[[...GALAXOLIDE]], [[["<1", "<1", "<4", "<2", "<1", 3.1, 9.4]]]])(
    "at a profile limit, a grid finds the likelihood 1.92 below its peak",
    (args) => {
      const fitted = fit(readSample(...args).sample, family);
      const [{ lower, upper }] = estimate(fitted, [measured(family.mean)], {
        method: "profile",
        confidence: 0.95,
      }).estimates;
      for (const limit of [lower, upper]) {
        let best = -Infinity;
        for (let step = hasShape(family) ? -4000 : 0; step <= (hasShape(family) ? 4000 : 0); step++) {
          const b = fitted.b + step / 1000;
          const atOrigin = valueOf(family.mean, { a: 0, b });
          const { value } = fitted.likelihood.evaluate(
            family.positive ? Math.log(limit / atOrigin) : limit,
            b,
            new Jet(),
          );
          if (value > best) best = value;
        }
        expect(fitted.peak.value - best).toBeNear(1.920729, 1e-3);
      }
    },
  );
});

test.each(["two limits", "limit varies"])(
  "r* covers a skewed mean at n = 12 with %s, and Wald does not",
  (censoring) => {
    const truth = distribution("weibull", 1, 0.5);
    const study = {
      truth,
      draw: simulator(truth, designFor(truth, censoring, 0.5), 12),
      quantities: [measured(truth.family.mean)],
      confidence: 0.95,
      repetitions: 1500,
      seed: 1,
    };
    const [[rstar], [wald]] = ["rstar", "wald"].map((method) => simulateCoverage({ ...study, method }));
    expect(rstar.coverage).toBeGreaterThanOrEqual(0.935);
    expect(rstar.upperTooLow).toBeLessThanOrEqual(0.04);
    expect(wald.coverage).toBeLessThan(0.87);
  },
);

test("a limit that the data do not bound is the word unbounded", () => {
  expect(formula("CENSMEAN.CI", ["<1", 40], null, null, "lognormal")[1][4]).toBe("unbounded");
});

describe("the bootstrap", () => {
  const run = (method, seed) => formula("CENSMEAN.CI", ...GALAXOLIDE, null, null, method, 499, seed);

  test.each(["bootstrap", "parametric-bootstrap"])("%s repeats with its seed, and keeps the ML estimate", (method) => {
    expect(run(method, 7)).toEqual(run(method, 7));
    expect(run(method, 7)[1][4]).not.toBe(run(method, 8)[1][4]);
    expect(run(method, 7)[1][1]).toBe(formula("CENS.MEAN", ...GALAXOLIDE));
    expect(run(method, 7)[1][2]).toBeNear(2.7, 0.25);
  });

  test("counts the resamples that have no estimate", () => {
    const note = firstNote(formula("CENSMEAN.CI", [4], 1, 9, null, null, "bootstrap", 2000));
    expect(Number(/(\d+) of 2000 resamples failed/.exec(note)[1]) / 2000).toBeNear(0.9 ** 10, 0.1);
  });

  test("gives no interval from too few resamples", () => {
    expect(formula("CENSMEAN.CI", ...GALAXOLIDE, null, null, "bootstrap", 9)[1].slice(2)).toEqual([
      "",
      "",
      "",
      expect.stringMatching(/too few/),
    ]);
  });

  test("gives the digits that saved workbooks hold", () => {
    expect(
      ["bootstrap", "parametric-bootstrap"].flatMap((method) =>
        run(method, 1)[1]
          .slice(3, 5)
          .map((x) => x.toFixed(6)),
      ),
    ).toMatchInlineSnapshot(`
     [
       "17.001782",
       "28.529193",
       "15.546701",
       "27.015561",
     ]
    `);
  });
});

describe("the design of an irregular sample", () => {
  test("is Kaplan-Meier's estimate of the limits", () => {
    // At 5, the risk set is both nondetects and the 3; at 1, it is "<1" alone.
    expect(
      designOf(readSample(["<5", "<1", 3, 8]).sample).map(({ limits, weight }) => [limits, weight.toFixed(4)]),
    ).toEqual([
      [[5], "0.3333"],
      [[1], "0.6667"],
    ]);
  });

  test("measures each value in the rows whose limits allow it", () => {
    const design = [
      { limits: [1, 2], ceiling: 4, weight: 0.5 },
      { limits: [], ceiling: 3, weight: 0.25 },
      { limits: [6], ceiling: Infinity, weight: 0.125 },
      { limits: [5], ceiling: 5, weight: 0.125 },
    ];
    expect(measuredStretches(design)).toEqual([
      { from: -Infinity, to: 2, share: 0.25 },
      { from: 2, to: 3, share: 0.75 },
      { from: 3, to: 4, share: 0.5 },
      { from: 6, to: Infinity, share: 0.125 },
    ]);
  });

  test("recovers pairs of limits and a ceiling from a large sample", () => {
    const design = [
      [1, 2],
      [3, 6],
    ].map((limits) => ({ limits, ceiling: 20, weight: 0.5 }));
    const found = designOf(simulator(distribution("weibull", 8, 1), design, 20_000)(new Random(1)));
    expect(found.map(({ limits, ceiling }) => [limits, ceiling])).toEqual([
      [[3, 6], 20],
      [[1, 2], 20],
    ]);
    expect(found[0].weight).toBeNear(0.5, 0.03);
  });
});

test.each([
  [30, 0.3],
  [1000, 0.02],
  [1e9, 0.4],
])("binomial draws of %i trials have the right mean and variance", (n, p) => {
  const random = new Random(3);
  const standardised = Array.from({ length: 5000 }, () => (random.binomial(n, p) - n * p) / Math.sqrt(n * p * (1 - p)));
  expect(standardised.reduce((sum, z) => sum + z) / 5000).toBeNear(0, 0.05, 1);
  expect(standardised.reduce((sum, z) => sum + z * z, 0) / 5000).toBeNear(1, 0.07);
});

test.each([
  ["weibull", [0.992, "<1.1", "<0.72"]],
  ["weibull", [1.49, "<1.2", "<1.8"]],
  ["lognormal", [2.45, "[0.32-2.4]", "[0.32-2.4]"]],
])("limits widen with the confidence where r* has gaps and spikes: %s of %j", (family, values) => {
  const uppers = [0.5, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99, 0.999]
    .map((level) => cell(formula("CENSMEAN.CI", values, null, null, family, level), "Mean", "Upper"))
    .map((upper) => (upper === "unbounded" ? Infinity : upper));
  expect(uppers).toEqual([...uppers].sort((x, y) => x - y || 0));
});
