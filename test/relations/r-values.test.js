// The formulas against R, on samples that generate.R draws.
const { lognormal, weibull, exponential, normal } = require("../../src/core/families");
const { readRegressionRows } = require("../../src/cells/relations/rows");
const { profileLimit } = require("../../src/core/relations/profile");
const { regress } = require("../../src/core/relations/regression");
const { cell, formula } = require("../support/tables");
const R = require("./r-values.json");

const TERMS = ["Intercept", "Depth", "Year", "Soil: loam", "Soil: sand"];
const PREDICTORS = ["Depth", "Year", "Soil"];
const AT = [[20, 2020, "sand"]];

function rangesOf({ values, predictors }) {
  return [
    ["Result", ...values],
    [PREDICTORS, ...values.map((_, i) => PREDICTORS.map((name) => predictors[name][i]))],
  ];
}

describe.each(Object.entries(R.regressions))("%s", (_, sample) => {
  test.each([lognormal, weibull, exponential, normal])("the $name regression is survreg's", (family) => {
    const wanted = sample.fits[family.name];
    const table = formula("CENS.REGRESS", ...rangesOf(sample), null, family.name);
    TERMS.forEach((term, j) => {
      expect(cell(table, term, "Estimate")).toBeNear(wanted.estimates[j], 1e-7, wanted.errors[j]);
      expect(cell(table, term, "Std")).toBeNear(wanted.errors[j], 1e-6);
    });
    expect(cell(table, "Scale", "Estimate")).toBeNear(wanted.scale, 1e-7);
    expect(cell(table, "Log-likelihood", "Estimate")).toBeNear(wanted.logLikelihood, 1e-9);
    expect(cell(table, "AIC", "Estimate")).toBeNear(wanted.aic, 1e-9);
    expect(cell(table, "Test: all", "Estimate")).toBeNear(wanted.overall, 1e-6, 1);
    PREDICTORS.forEach((name, j) =>
      expect(cell(table, `Test: ${name}`, "Estimate")).toBeNear(wanted.tests[j], 1e-6, 1),
    );

    const [, [median, , , , p95]] = formula("CENS.PREDICT", ...rangesOf(sample), AT, null, family.name);
    expect(median).toBeNear(wanted.quantiles[0], 1e-7);
    expect(p95).toBeNear(wanted.quantiles[1], 1e-7);

    const { results, predictors } = readRegressionRows(...rangesOf(sample));
    const { model, short, top } = regress(results, predictors, family);
    const limit = profileLimit(short, top, { weights: [0, 1, 0, 0, 0], sigmas: 0 }, Math.sqrt(wanted.heldRatio));
    expect(limit / model.terms[0].unit).toBeNear(wanted.held, 1e-4, wanted.errors[1]);
  });
});

test("with nothing censored, the lognormal limits and tests are those of least squares", () => {
  const sample = R.regressions["nothing censored"];
  const { lower, upper, p, tests, scale, median } = sample.leastSquares;
  const table = formula("CENS.REGRESS", ...rangesOf(sample));
  TERMS.forEach((term, j) => {
    expect(cell(table, term, "Lower")).toBeNear(lower[j], 1e-6);
    expect(cell(table, term, "Upper")).toBeNear(upper[j], 1e-6);
    expect(cell(table, term, "p-value")).toBeNear(p[j], 1e-6);
  });
  PREDICTORS.forEach((name, j) => expect(cell(table, `Test: ${name}`, "p-value")).toBeNear(tests[j], 1e-6));
  const [, predicted] = formula("CENS.PREDICT", ...rangesOf(sample), AT);
  ["Lower", "Upper"].forEach((side, i) => {
    expect(cell(table, "Scale", side)).toBeNear(scale[i], 1e-6);
    expect(predicted[1 + i]).toBeNear(median[i], 1e-6);
  });
});

test.each(Object.entries(R.correlations))("the lognormal rho with %s is that of direct integration", (_, wanted) => {
  const [, , [, rho, lower, upper, p]] = formula("CENS.CORREL", wanted.first, wanted.second);
  expect(rho).toBeNear(wanted.rho, 1e-5, 1);
  expect(lower).toBeNear(wanted.lower, 1e-5, 1);
  expect(upper).toBeNear(wanted.upper, 1e-5, 1);
  expect(p).toBeNear(wanted.p, 1e-5);
});

test("with nothing censored, Kendall's test and the sign test are R's", () => {
  const { first, second, kendallP, signP } = R.complete;
  expect(cell(formula("CENS.CORREL", first, second), "Kendall tau", "p-value")).toBeNear(kendallP, 1e-9);
  expect(cell(formula("CENS.PAIRED", first, second), "Sign", "p-value")).toBeNear(signP, 1e-9);
});
