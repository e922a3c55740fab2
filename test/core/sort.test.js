const { sortAscending } = require("../../src/core/numerics/sort");

/** Evenly spread over (0, 1), in no order. */
const SHARES = Array.from({ length: 5000 }, (_, i) => ((i + 1) * Math.SQRT2) % 1);

test.each([
  ["even values", (u) => u],
  ["values beyond single precision's range", (u) => 10 ** (600 * u - 300)],
  ["values that single precision cannot tell apart", (u) => 1 + 1e-10 * u],
  ["ties and zeros", (u) => Math.floor(5 * u)],
  ["one value", () => 7],
  ["a cluster with an outlier", (u, i) => (i === 9 ? 1e30 : 1 + u)],
  ["negative values", (u) => u - 0.5],
])("sorts %s as the built-in sort does", (_, make) => {
  const values = Float64Array.from(SHARES, make);
  const wanted = values.slice().sort();
  sortAscending(values);
  expect(values).toEqual(wanted);
});
