const { maximiseCurve } = require("../../src/core/numerics/maximise-curve");
require("../support/tables");

// The log-likelihood of an exponential's log rate, from 8 results with a total of 8. Its top is -8, at 0.
const curveAt = (x) => ({ value: 8 * (x - Math.exp(x)), slope: -8 * Math.expm1(x), curvature: -8 * Math.exp(x) });

function climb(start, isSmooth) {
  const f = jest.fn(curveAt);
  return { ...maximiseCurve(f, start, 0.5, -Infinity, Infinity, isSmooth), evaluations: f.mock.calls.length };
}

test("a last step taken unseen saves an evaluation, and still gives the top and its curvature", () => {
  let saved = 0;
  for (let size = 1e-7; size < 5; size *= 1.1) {
    for (const start of [-size, size]) {
      const { x, value, curvature, evaluations } = climb(start, true);
      expect(Math.abs(x)).toBeLessThan(2e-9);
      expect(value).toBeNear(-8, 1e-14);
      expect(curvature).toBeNear(-8, 1e-8);
      saved += climb(start, false).evaluations - evaluations;
    }
  }
  expect(saved).toBeGreaterThan(100);
});

test("a maximum beyond the range is found at its edge", () =>
  expect(maximiseCurve(curveAt, -3, 0.5, -5, -1, true)).toMatchObject({ x: -1, interior: false }));
