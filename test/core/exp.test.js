const fc = require("fast-check");
const { exp } = require("../../src/core/numerics/exp");
const { oddsAgainst, quickLog1p } = require("../../src/core/numerics/log-space");

const isWithinTwoUnits = (x) => Math.abs(exp(x) / Math.exp(x) - 1) <= 2 * Number.EPSILON;

test("exp agrees with Math.exp at every entry of its tables, and on both sides of each join", () => {
  const step = Math.LN2 / 256;
  const misses = [];
  for (let k = Math.ceil(-708 / step); k * step < 709; k++) {
    for (const offset of [0, 0.499999, 0.500001]) if (!isWithinTwoUnits((k + offset) * step)) misses.push(k);
  }
  expect(misses).toEqual([]);
});

test("exp agrees with Math.exp at any magnitude", () => {
  expect(
    fc.check(fc.property(fc.double({ min: -708, max: 709, noNaN: true }), isWithinTwoUnits), { seed: 1, numRuns: 5000 })
      .failed,
  ).toBe(false);
});

test.each([0, -0, 700, -700, 710, -740, -746, 1e300, -1e300, Infinity, -Infinity, NaN])("exp(%d) is exact", (x) => {
  expect(exp(x)).toBe(Math.exp(x));
});

test("the quick forms of log1p and expm1 keep their digits from 1e-300 up", () => {
  const worst = { log: 0, odds: 0 };
  for (let x = 1e-300; x < 1e300; x *= 1.01) {
    worst.log = Math.max(worst.log, Math.abs(quickLog1p(x) / Math.log1p(x) - 1));
    if (x < 700) worst.odds = Math.max(worst.odds, Math.abs(oddsAgainst(x) * Math.expm1(x) - 1));
  }
  expect(worst.log).toBeLessThanOrEqual(2 * Number.EPSILON);
  expect(worst.odds).toBeLessThanOrEqual(8 * Number.EPSILON);
  expect([0, Infinity].map(quickLog1p)).toEqual([0, Infinity]);
});
