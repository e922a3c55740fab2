const { IncompleteGamma } = require("../../src/core/numerics/incomplete-gamma");
const { Jet } = require("../../src/core/numerics/jet");
const { normalLogCdf } = require("../../src/core/numerics/normal");
const { tQuantile } = require("../../src/core/numerics/student");
const { cell, formula } = require("../support/tables");
const R = require("./r-values.json");

const cases = Object.entries(R.fits).flatMap(([sample, { values, ...fits }]) =>
  Object.entries(fits).map(([name, wanted]) => [name, sample, values, wanted]),
);

test.each(cases)("%s on the sample with %s agrees with R", (name, _, values, { estimate, error, loglik }) => {
  const table = formula(name, values, null, null, null, "wald-observed");
  // fitdistcens searches by Nelder-Mead and takes its Hessian by differences.
  const [inEstimate, inError] = /GAMMA|GENEXP/.test(name) ? [1e-6, 1e-3] : [1e-8, 1e-6];
  estimate.forEach((value, i) => {
    expect(table[i + 1][1]).toBeNear(value, inEstimate);
    expect(table[i + 1][2]).toBeNear(error[i], inError);
  });
  expect(cell(table, "Log-likelihood", "Estimate")).toBeNear(loglik, 1e-10);
});

const varying = R.fits["varying limits"].values;

test("the three-group Peto-Peto test is survdiff's with rho = 1", () => {
  const table = formula("CENS.GROUPS", varying, R.peto.groups);
  expect(cell(table, "All groups, Peto-Peto", "Statistic")).toBeNear(R.peto.statistic, 1e-10);
  expect(cell(table, "All groups, Peto-Peto", "df")).toBe(2);
});

test("the empirical distribution is survfit's, turned round", () => {
  const rows = formula("CENS.ECDF", varying)
    .slice(1)
    .filter(([x]) => varying.includes(x));
  expect(rows).toHaveLength(R.kaplanMeier.x.length);
  rows.forEach(([x, share], i) => {
    expect(x).toBeNear(R.kaplanMeier.x[i], 1e-10);
    expect(share).toBeNear(R.kaplanMeier.below[i + 1] ?? 1, 1e-10);
  });
});

test("Kendall's p-value with tied x is cor.test's", () => {
  const { values } = R.fits.complete;
  expect(
    cell(
      formula(
        "CENS.TREND",
        values,
        values.map((_, i) => 1 + (i % 5)),
      ),
      "p-value",
      "Value",
    ),
  ).toBeNear(R.kendall.p, 1e-10);
});

test.each(R.gamma)("both log tails of the gamma with shape $shape at u = $u", ({ shape, u, lower, upper }) => {
  const gamma = new IncompleteGamma(shape);
  expect(gamma.logCdf(u, new Jet()).value).toBeNear(lower, 1e-9, 1e-290);
  expect(gamma.logSurvival(u, new Jet()).value).toBeNear(upper, 1e-9, 1e-290);
});

test.each(R.student)("the t quantile at $p with $df degrees of freedom", ({ p, df, t }) =>
  expect(tQuantile(p, df)).toBeNear(t, 1e-10),
);

test.each(R.normal)("the normal log tail at $z", ({ z, logCdf }) => expect(normalLogCdf(z)).toBeNear(logCdf, 1e-13));
