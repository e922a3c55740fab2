const fc = require("fast-check");
const { numberText } = require("../../src/cells/number-text");
const { FAMILIES } = require("../../src/core/families");
const { formula } = require("../support/tables");

const LIMITS = [0.4, 1.1];
const family = fc.constantFrom(...FAMILIES.map(({ name }) => name));
const sample = fc.record({
  values: fc.uniqueArray(
    fc.integer({ min: 111, max: 4000 }).map((x) => x / 100),
    { minLength: 3, maxLength: 20 },
  ),
  counts: fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 })),
});
const repeated = (counts, labels) => labels.flatMap((label, i) => new Array(counts[i]).fill(label));
const numbers = (values, limits, counts, name) => formula("CENSMEAN.CI", values, limits, counts, name)[1].slice(1, 5);

test("the three ways to write a sample give the same fit", () => {
  const property = fc.property(sample, family, ({ values, counts }, name) => {
    const byCounts = numbers(values, LIMITS, counts, name);
    expect(numbers([...values, ...repeated(counts, ["ND", "<LOQ"])], LIMITS, null, name)).toEqual(byCounts);
    expect(numbers([...values, ...repeated(counts, ["<0.4", "[0.4-1.1]"])], null, null, name)).toEqual(byCounts);
  });
  fc.assert(property, { seed: 1 });
});

test("the order of the rows changes no digit, not even of a bootstrap", () => {
  const shuffled = sample.chain(({ values, counts }) => {
    const cells = [...values, ...repeated(counts, ["<0.4", "<2"])];
    return fc.tuple(fc.constant(cells), fc.shuffledSubarray(cells, { minLength: cells.length }));
  });
  const property = fc.property(
    shuffled,
    family,
    fc.constantFrom("rstar", "bootstrap"),
    ([cells, reordered], name, method) => {
      expect(formula("CENSMEAN.CI", reordered, null, null, name, null, method, 99)).toEqual(
        formula("CENSMEAN.CI", cells, null, null, name, null, method, 99),
      );
    },
  );
  fc.assert(property, { seed: 2 });
});

test("a change of unit, from 1e-12 to 1e12, only scales the result", () => {
  const property = fc.property(
    sample,
    family,
    fc.integer({ min: -12, max: 12 }),
    fc.boolean(),
    ({ values, counts }, name, power, regular) => {
      const inUnit = (factor) => {
        const [lod, loq] = LIMITS.map((limit) => numberText(limit * factor));
        return numbers(
          [...values.map((x) => x * factor), ...repeated(counts, [`<${lod}`, regular ? `[${lod}-${loq}]` : `<${loq}`])],
          null,
          null,
          name,
        );
      };
      const plain = inUnit(1);
      inUnit(10 ** power).forEach((value, i) => expect(value / 10 ** power).toBeNear(plain[i], 1e-6, 1));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 200 });
});
