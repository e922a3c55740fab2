// One suite of identities for every family.
const { Likelihood } = require("../../src/core/estimation/likelihood");
const { ROW_LENGTH, outcomesOf } = require("../../src/core/estimation/outcomes");
const { FAMILIES } = require("../../src/core/families");
const { cdf, density, hazard, quantile, survival } = require("../../src/core/families/distribution");
const { fromAxis, hasShape, toAxis, valueOf } = require("../../src/core/families/family");
const { logOddsAt, logProbability, quantileCurve } = require("../../src/core/families/probability");
const { Jet, differentiate } = require("../../src/core/numerics/jet");
const { fixedDesign } = require("../../src/core/sample/design");
const { makeSample } = require("../../src/core/sample/sample");
const { distribution } = require("../support/populations");
require("../support/tables");

const EXAMPLES = [
  ["weibull", 3, 0.6],
  ["weibull", 0.2, 12],
  ["exponential", 7],
  ["lognormal", -1, 0.7],
  ["gamma", 2, 0.3],
  ["gamma", 2, 4],
  ["gamma", 0.1, 45],
  ["gamma", 0.1, 3000],
  ["genexp", 2, 0.4],
  ["genexp", 0.5, 6],
  ["genexp", 3, 1e20],
  ["normal", -4, 2],
];

test("every family has an example here", () => {
  expect(new Set(EXAMPLES.map(([name]) => name))).toEqual(new Set(FAMILIES.map(({ name }) => name)));
});

function outcomeRows(given, design) {
  const { table } = outcomesOf(given, design);
  return Array.from({ length: table.length / ROW_LENGTH }, (_, row) => {
    const [t, chance, , scoreA, scoreB] = table.slice(row * ROW_LENGTH);
    return { t, chance, scoreA, scoreB };
  });
}

describe.each(EXAMPLES.map((example) => [example.join(" "), example]))("%s", (_, [name, ...parameters]) => {
  const given = distribution(name, ...parameters);
  const { family, a, b } = given;
  const kernel = family.kernel(b);
  const expectation = (f) =>
    outcomeRows(given, fixedDesign([])).reduce((sum, { t, chance }) => sum + chance * f(fromAxis(family, t)), 0);

  test("its parameters come back from the working ones", () => {
    family.parameters.forEach((parameter, i) => expect(valueOf(parameter, given)).toBeNear(parameters[i], 1e-12));
  });

  test("a sample's log-likelihood and its derivatives are the sums of its values'", () => {
    const values = Float64Array.from([0.01, 0.3, 0.5, 0.9, 0.999], (p) => quantile(given, p));
    const jetOf = (some) => new Likelihood(family, makeSample(some, [])).evaluate(a, b, new Jet());
    const wanted = new Jet().constant(family.positive ? -values.reduce((sum, x) => sum + Math.log(x), 0) : 0);
    for (const x of values) wanted.add(kernel.logDensity(toAxis(family, x) - a, new Jet()), 1);
    for (const [key, value] of Object.entries(wanted)) expect(jetOf(values)[key]).toBeNear(value, 1e-12, 1);
  });

  test("the quantile inverts the distribution function, far into both tails", () => {
    for (const logOdds of [-900, -40, -2, 0, 3, 40, 900])
      expect(logOddsAt(kernel, kernel.quantile(logOdds))).toBeNear(logOdds, 1e-9, 1);
  });

  test("the density is the slope of the distribution function, and the tails sum to 1", () => {
    for (const p of [0.01, 0.5, 0.99]) {
      const x = quantile(given, p);
      const h = 1e-6 * Math.min(Math.abs(x), valueOf(family.sd, given));
      expect((cdf(given, x + h) - cdf(given, x - h)) / (2 * h)).toBeNear(density(given, x), 1e-6);
      expect(cdf(given, x) + survival(given, x)).toBeNear(1, 1e-13);
      expect(hazard(given, x)).toBeNear(density(given, x) / survival(given, x), 1e-10);
    }
  });

  test("its moments are the integrals of its density", () => {
    const [mean, sd] = [valueOf(family.mean, given), valueOf(family.sd, given)];
    expect(expectation(() => 1)).toBeNear(1, 1e-9);
    expect(expectation((x) => x)).toBeNear(mean, 1e-8);
    expect(expectation((x) => ((x - mean) / sd) ** 2)).toBeNear(1, 1e-7);
    expect(expectation((x) => ((x - mean) / sd) ** 3)).toBeNear(family.skewness(b), 1e-6, 1);
    expect(expectation((x) => ((x - mean) / sd) ** 4)).toBeNear(family.kurtosis(b), 1e-6);
  });

  test("the density is highest at the mode", () => {
    const mode = family.mode(given);
    const step = 1e-3 * valueOf(family.sd, given);
    expect(density(given, mode)).toBeGreaterThan(Math.max(density(given, mode + step), density(given, mode - step)));
  });

  const at = (logOdds) => a + kernel.quantile(logOdds);
  const between = (from, to) => (k, shift, out) => logProbability(k, from - shift, to - shift, to - from, out);
  const TERMS = [-30, -1, 0.5, 25].flatMap((z) => [
    [`density at ${z}`, (k, shift, out) => k.logDensity(at(z) - shift, out)],
    [`lower tail at ${z}`, between(-Infinity, at(z))],
    [`upper tail at ${z}`, between(at(z), Infinity)],
    [`band from ${z}`, between(at(z), at(z + 2))],
    [`narrow band from ${z}`, between(at(z), at(z + 1e-7))],
  ]);

  test.each(TERMS)("analytic derivatives match numerical ones: %s", (__, term) => {
    const jetAt = (da, db) => term(family.kernel(b + db), a + da, new Jet());
    const unit = family.spread(b);
    const h = 1e-6;
    const inA = (part) => (jetAt(h * unit, 0)[part] - jetAt(-h * unit, 0)[part]) / (2 * h);
    const inB = (part) => (jetAt(0, h)[part] - jetAt(0, -h)[part]) / (2 * h);
    const jet = jetAt(0, 0);
    expect(jet.a * unit).toBeNear(inA("value"), 1e-6, 1);
    expect(jet.b).toBeNear(inB("value"), 1e-6, 1);
    expect(jet.aa * unit ** 2).toBeNear(inA("a") * unit, 1e-6, 1);
    expect(jet.ab * unit).toBeNear(inB("a") * unit, 1e-6, 1);
    expect(jet.bb).toBeNear(inB("b"), 1e-6, 1);
  });

  test("a quantile's derivatives in the shape match numerical ones", () => {
    const h = 1e-5;
    const [below, here, above] = [-h, 0, h].map((db) => quantileCurve(family.kernel(b + db), 2));
    expect(here.slope).toBeNear((above.value - below.value) / (2 * h), 1e-6, family.spread(b));
    expect(here.curvature).toBeNear((above.slope - below.slope) / (2 * h), 1e-6, family.spread(b));
  });

  test("under any design the chances sum to 1 and the score has mean 0", () => {
    const [low, middle, high] = [0.2, 0.6, 0.9].map((p) => quantile(given, p));
    const design = [
      { limits: [low, middle], ceiling: Infinity, weight: 0.3 },
      { limits: [low], ceiling: high, weight: 0.7 },
    ];
    const total = (f) => outcomeRows(given, design).reduce((sum, outcome) => sum + outcome.chance * f(outcome), 0);
    expect(total(() => 1)).toBeNear(1, 1e-9);
    expect(total(({ scoreA }) => scoreA * family.spread(b))).toBeNear(0, 1e-8, 1);
    expect(total(({ scoreB }) => (hasShape(family) ? scoreB : 0))).toBeNear(0, 1e-8, 1);
  });
});

test.each([-2, 0, 0.7, 4])("the Weibull mean's derivatives at b = %d agree with differences", (b) => {
  const { offset, offsetCurve } = distribution("weibull", 1, 1).family.mean;
  for (const [part, wanted] of Object.entries(differentiate(offset, b)))
    expect(offsetCurve(b)[part]).toBeNear(wanted, 1e-8, 1);
});
