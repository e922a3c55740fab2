const { readSample } = require("../../src/cells/read-sample");
const { fit } = require("../../src/core/estimation/fit");
const { FAMILIES } = require("../../src/core/families");
const { textWidth, wrapped } = require("../../src/report/plots/text");
const { histogramOf } = require("../../src/studies/charts/histogram");
const { intervalsChart } = require("../../src/studies/charts/intervals");

test("a histogram draws as measured only the share that was measured", () => {
  const { sample } = readSample([
    0.37,
    0.41,
    0.44,
    0.71,
    0.73,
    ...new Array(11).fill("<0.5"),
    ...new Array(4).fill("<1"),
  ]);
  const { bars } = histogramOf(fit(sample, FAMILIES[0]), "");
  const area = (censored) =>
    bars
      .filter((bar) => bar.censored === censored)
      .reduce((sum, { from, to, height }) => sum + (to - from) * height, 0);
  expect(area(false)).toBeCloseTo(5 / 20, 6);
  expect(area(true)).toBeCloseTo(15 / 20, 3);
});

test("a group with no mean keeps its row, and its results are on the axis", () => {
  const [{ items, domain }] = intervalsChart("", "", [
    { label: "Few", mean: undefined, sample: readSample([40, "<2"]).sample },
    { label: "Many", mean: { value: 5, lower: 3, upper: Infinity } },
  ]);
  expect(items).toMatchObject([{ label: "Few", measured: [40], censored: [{ upper: 2 }] }, { label: "Many" }]);
  expect(domain).toEqual([0, 320]);
});

test("a wrapped label loses no letter, and each line fits", () => {
  const label = "2,3,7,8-Tetrachlorodibenzo-p-dioxin at USGS-0123456789012345678901234567890 south";
  const lines = wrapped(label, 100);
  expect(lines.join("").replace(/ /g, "")).toBe(label.replace(/ /g, ""));
  expect(Math.max(...lines.map((line) => textWidth(line)))).toBeLessThanOrEqual(100);
});
