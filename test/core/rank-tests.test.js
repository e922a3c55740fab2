const { readSample } = require("../../src/cells/read-sample");
const { intervalScores } = require("../../src/core/nonparametric/interval-scores");
const { rankScores, rankTest } = require("../../src/core/nonparametric/rank-tests");
require("../support/tables");

const samplesOf = (...groups) => groups.map((values) => readSample(values).sample);
const times = (count, value) => new Array(count).fill(value);

describe.each(["peto", "gehan"])("%s on intervals", (weights) => {
  test("with the same limits in every group it is Kruskal and Wallis's test with ties", () => {
    const groups = samplesOf(
      [...times(10, "<0.3"), "[0.3-1]", 1.5, 2, ">5"],
      ["<0.3", ...times(10, "[0.3-1]"), 1.4, 2.1, ">5"],
      ["<0.3", "[0.3-1]", 3, ">5", ">5"],
    );
    // kruskal.test in R, with each kind of censored result as a tied value.
    expect(rankTest(groups, weights).statistic).toBeNear(7.794954249749, 1e-9);
  });

  test("one set of bands ranks as tied values would", () => {
    const statisticWith = (low, band) =>
      rankTest(samplesOf([...times(10, low), 1.5, 2], [low, ...times(10, band), 1, 2.1]), weights).statistic;
    expect(statisticWith("<0.3", "[0.3-1]")).toBeNear(statisticWith(0.1, 0.5), 1e-12);
  });

  test("bands alone can be ranked", () =>
    expect(rankTest(samplesOf(times(10, "<0.3"), times(10, "[0.3-1]")), weights).statistic).toBeNear(19, 1e-9));

  test("with plain nondetects its scores are the weighted log-rank ones", () => {
    const groups = samplesOf(["<1", "<4", 2, 3, 3, 8, "<20"], ["<4", 0.5, 3, 4, 6, 9, 12]);
    expect(intervalScores(groups, weights).scores[0]).toBeNear(rankScores(groups, weights).scores[0], 1e-9);
  });

  test("the same values in two laboratories' bands do not differ", () => {
    const values = Array.from({ length: 60 }, (_, i) => (i + 0.5) / 12);
    const reported = (lod, loq) => values.map((x) => (x < lod ? `<${lod}` : x < loq ? `[${lod}-${loq}]` : x));
    expect(rankTest(samplesOf(reported(0.25, 1), reported(0.75, 3)), weights).p).toBeGreaterThan(0.99);
  });

  test("results above a range rank highest", () => {
    const groups = samplesOf([12, 30, "<10", 80, 22, 61], [">2400", 900, ">2400", 410, ">2400", 700]);
    expect(rankScores(groups, weights).scores[1]).toBeGreaterThan(0);
    expect(rankTest(groups, weights).p).toBeLessThan(0.01);
  });

  test("results that could all be equal are refused", () =>
    expect(() => rankTest(samplesOf(times(4, "[1-3]"), times(4, "<2")), weights)).toThrow(/No result can be ranked/));
});
