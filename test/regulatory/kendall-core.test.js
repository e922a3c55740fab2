const { openEnds, orderSums, permutationVariance } = require("../../src/core/nonparametric/permutation-variance");
const { trend } = require("../../src/core/nonparametric/trend");
const { normalQuantile } = require("../../src/core/numerics/normal");
const { Random } = require("../../src/core/numerics/random");
const { kendallTest, kendallTrend } = require("../../src/core/regulatory/kendall");
const { seasonsOf } = require("../../src/core/regulatory/seasons");
const { Slopes } = require("../../src/core/regulatory/slopes");

const ends = (rows) => ({
  lower: Float64Array.from(rows, (row) => row[0] ?? row),
  upper: Float64Array.from(rows, (row) => row[1] ?? row),
});
const below = (limit) => [-Infinity, limit];

function drawn(n, seed, { slope = 0.05, limit = -Infinity } = {}) {
  const random = new Random(seed);
  const x = Float64Array.from({ length: n }, () => random.index(n));
  const values = [...x].map((at) => Math.round(10 * (10 + slope * at + 2 * normalQuantile(random.uniform()))) / 10);
  return { x, ...ends(values.map((value) => (value < limit ? below(limit) : value))) };
}

function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

test("the variance of S is that of every shuffle, with both variables censored", () => {
  const x = openEnds(ends([below(2), 2, 2, [1, 3], 5, [4, Infinity]]));
  const y = openEnds(ends([1, below(1), below(4), 3, [3, 6], 7]));
  const sign = ({ lower, upper }, i, j) => Number(upper[i] < lower[j]) - Number(upper[j] < lower[i]);
  const rows = [0, 1, 2, 3, 4, 5];
  const squares = permutations(rows).map((to) => {
    const products = rows.flatMap((i) => rows.slice(i).map((j) => sign(x, i, j) * sign(y, to[i], to[j])));
    return products.reduce((a, b) => a + b) ** 2;
  });
  expect(permutationVariance(6, orderSums(x), orderSums(y))).toBeCloseTo(squares.reduce((a, b) => a + b) / 720, 10);
});

test.each([12, 60, 200])("%i measured values give Sen's slope and limits, from every pair", (n) => {
  const series = drawn(n, n);
  const { x, lower: y } = series;
  const all = [];
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) if (x[i] < x[j]) all.push((y[j] - y[i]) / (x[j] - x[i]));
  all.sort((a, b) => a - b);
  const at = (rank) => all[Math.floor(rank) - 1] * (1 - (rank % 1)) + all[Math.floor(rank)] * (rank % 1);
  const found = kendallTrend(series);
  const reach = normalQuantile(0.95) * Math.sqrt(found.variance);
  expect(found.score).toBe(all.reduce((total, slope) => total + Math.sign(slope), 0));
  expect(found.slope).toBeCloseTo(at((all.length + 1) / 2), 9);
  expect(new Slopes(seasonsOf(series)).limits(0.9)).toEqual({
    lower: expect.closeTo(at((all.length - reach) / 2), 9),
    upper: expect.closeTo(at((all.length + reach) / 2 + 1), 9),
  });
});

test.each([8, 30, 150])("%i censored results give the numbers of CENS.TREND, and limits that agree with p", (n) => {
  for (let seed = 1; seed <= 30; seed++) {
    const series = drawn(n, seed, { slope: -2 / n, limit: 8 });
    const found = kendallTrend(series);
    const { lower, upper } = new Slopes(seasonsOf(series)).limits(0.95);
    const { tau, p, slope } = trend(series);
    expect(found).toMatchObject({ tau, p, slope: Number.isNaN(slope) ? NaN : expect.closeTo(slope, 8) });
    expect(found.slope < lower || found.slope > upper).toBe(false);
    expect(p < 0.05 ? lower >= 0 || upper <= 0 : lower <= 0 && upper >= 0).toBe(true);
  }
});

test("seasons are compared only within themselves, however short", () => {
  const series = { x: Float64Array.of(1, 2, 3, 4, 5, 6), ...ends([10, 1, 12, 3, 14, 99]) };
  const seasons = seasonsOf(series, [0, 1, 0, 1, 0, 4]);
  expect(kendallTest(seasons)).toMatchObject({ score: 4, variance: expect.closeTo(11 / 3 + 1, 12), tau: 1 });
  expect(new Slopes(seasons).median()).toBe(1);
  expect(() => kendallTest(seasonsOf(series, [0, 1, 2, 3, 4, 5]))).toThrow(/come round again/);
});
