const { exponential, lognormal, weibull } = require("../../src/core/families");
const { Random } = require("../../src/core/numerics/random");
const { Design } = require("../../src/core/relations/design");
const { evaluate } = require("../../src/core/relations/evaluate");
const { heldTop, likelihoodRatio, profileLimit } = require("../../src/core/relations/profile");
const { regress } = require("../../src/core/relations/regression");
const { resultsOf } = require("./draw");

const ROWS = 60;

test.each([0, 1, 3, 4, 5, 6, 7, 8, 14])("a design of %i columns, full and sparse, gives the plain sums", (count) => {
  const random = new Random(count);
  const draw = (share) => Float64Array.from({ length: ROWS }, () => (random.uniform() < share) * random.uniform());
  const columns = Array.from({ length: count }, (_, j) => draw(j < 3 ? 1 : 0.1));
  const xs = [new Float64Array(ROWS).fill(1), ...columns];
  const weight = draw(1);
  const beta = xs.map(() => random.uniform());
  const every = Int32Array.from(weight, (_, i) => i);
  for (const rows of [every, every.filter((i) => i % 3 === 0), every.subarray(0, 0)]) {
    const design = new Design(columns, ROWS, rows);
    const total = (term) =>
      expect.closeTo(
        rows.reduce((sum, i) => sum + term(i), 0),
        12,
      );
    expect(design.products(weight)).toEqual(xs.flatMap((x) => xs.map((y) => total((i) => weight[i] * x[i] * y[i]))));
    expect(design.total(weight)).toEqual(xs.map((x) => total((i) => weight[i] * x[i])));
    const locationOf = (i) => (rows.includes(i) ? xs.reduce((sum, x, j) => sum + beta[j] * x[i], 0) : beta[0]);
    expect([...design.locations(beta)]).toEqual([...every].map((i) => expect.closeTo(locationOf(i), 12)));
  }
});

test("a condensed model has the likelihood of the whole one, and its derivatives, away from the top too", () => {
  const random = new Random(2);
  const [depth, site] = [() => 100 + random.uniform(), () => Math.floor(3 * random.uniform())].map((draw) =>
    Float64Array.from({ length: 700 }, draw),
  );
  const rows = [...depth]
    .map(() => -Math.log(random.uniform()))
    .map((y) => (y < 0.5 ? [-Infinity, 0.5] : y < 0.7 ? [0.5, 0.7] : y > 3 ? [3, Infinity] : [y, y]));
  const predictors = [
    { name: "Depth", values: depth },
    { name: "Site", values: site, levels: ["a", "b", "c"] },
  ];
  const { model, short } = regress(resultsOf(rows), predictors, lognormal);
  expect(short.lower.length).toBe(model.censoredRows.length + 8);
  const [whole, condensed] = [model, short].map((one) =>
    Object.values(evaluate(one, { beta: [0.4, -1, 0.3, 2], sigma: 0.7 })).flat(),
  );
  expect(condensed).toEqual(whole.map((x) => expect.closeTo(x, 8)));
});

test.each([lognormal, weibull])(
  "a long $name regression's limits and tests hold, even those of a rare level",
  (family) => {
    const random = new Random(4);
    const size = 12_000;
    const depth = Float64Array.from({ length: size }, () => random.uniform());
    const site = depth.map((_, i) => Number(i < 8));
    const rows = [...depth]
      .map((x) => -Math.exp(x) * Math.log(random.uniform()))
      .map((y) => (y < 1 ? [-Infinity, 1] : [y, y]));
    const predictors = [
      { name: "Depth", values: depth },
      { name: "Site", values: site, levels: ["usual", "rare"] },
    ];
    const { short, top } = regress(resultsOf(rows), predictors, family);
    expect(short.measured).toBeGreaterThan(5000);
    for (const weights of [[1, 0, 0], [0, 1, 0], [0, 0, 1], undefined]) {
      for (const root of [-2, 2]) {
        const quantity = { weights, sigmas: weights ? 0 : 1 };
        const limit = profileLimit(short, top, quantity, root);
        const held = heldTop(short, top, [quantity], [limit]);
        expect(Math.abs(Math.sqrt(2 * (top.value - held.value)) - 2)).toBeLessThan(1e-5);
        expect(Math.abs(Math.sqrt(likelihoodRatio(short, top, [quantity], [limit])) - 2)).toBeLessThan(1e-5);
      }
    }
  },
);

test("the limits of a level with one row among thousands are those of the exponential's closed form", () => {
  const values = Array.from({ length: 5200 }, (_, i) => 1 + (i % 10));
  const site = { name: "Site", values: Float64Array.from(values, (_, i) => Number(i === 0)) };
  const { short, top } = regress(resultsOf(values.map((y) => [y, y])), [site], exponential);
  const others = values.slice(1).reduce((total, y) => total + y);
  const height = (slope) => -values.length * Math.log(others + values[0] * Math.exp(-slope)) - slope;
  const best = height(Math.log((values[0] * (values.length - 1)) / others));
  for (const root of [-1.96, 1.96]) {
    const slope = profileLimit(short, top, { weights: [0, 1], sigmas: 0 }, root) / short.terms[0].unit;
    expect(Math.abs(Math.sqrt(2 * (best - height(slope))) - 1.96)).toBeLessThan(2e-5);
  }
});
