// Each formula passes its estimates through the one check of plausibility.
const { find } = require("../../src/analyses");
const { zerosBesideDatesCaution } = require("../../src/analyses/cautions/plausibility");
const { readColumn } = require("../../src/cells/column");
const { cell, firstNote, formula } = require("../support/tables");

const times = (count, value) => new Array(count).fill(value);
const SLIPPED = [...times(3, "<1"), 1.1, 1.4, 1.9, 2.3, 2.4, 2.8, 3.3, 3.6, 4.1, 4.7, 5.5, 6.2, 8, 9.5, 2700];
const FAR_FROM_LIMIT = [...times(4, "<2"), 61, 64, 70, 77, 83, 90];
const UNDER_HIGH_LIMITS = [...times(9, "<20"), 0.3, 0.4, 0.45, 0.6, 0.8];

test.each([
  ["CENSMEAN.CI", [SLIPPED], /fitted mean, [\d.]+, is too low .* mean is 153/],
  ["CENSMEAN.CI", [SLIPPED], /Weibull distribution fits clearly worse than the lognormal/],
  ["CENSMEAN.CI", [SLIPPED, null, null, "robust"], /one result, 2700, carries 97% of the mean/],
  ["CENS.SUMMARY", [SLIPPED], /too low.*one result, 2700/],
  ["CENS.UTL", [SLIPPED], /one result, 2700/],
  ["CENS.ROS", [SLIPPED], /one result, 2700/],
  ["CENS.KM", [FAR_FROM_LIMIT], /Kaplan-Meier mean, 68.9, is too high .* between 44.5 and 45.3/],
  ["CENS.SUMMARY", [FAR_FROM_LIMIT, null, null, "robust"], /KM mean, 68.9, is too high/],
  ["CENSMEAN.CI", [["<2", "<2", 2.5, 9, 30], null, null, "lognormal"], /times the largest result, 30/],
  ["CENS.EXCEED", [UNDER_HIGH_LIMITS, 2], /9 of the 14 results .* which side of 2/],
  ["CENSPERCENTILE.CI", [UNDER_HIGH_LIMITS, 0.95, null, null, "robust"], /9 of the 14 results/],
  ["CENS.UTL", [UNDER_HIGH_LIMITS], /9 of the 14 results/],
  ["CENSMEAN.CI", [UNDER_HIGH_LIMITS, null, null, "robust"], /assumed .* between 0.182 and 13/],
  ["CENS.KM", [[1, 2, 3, 4], null, null, 0.1], /confidence is only 10%.*90%/],
  [
    "CENSMEAN.CI",
    [
      [
        [2, 4],
        [5.5, 5.5],
        [8, 8],
        [1, 3],
      ],
    ],
    /lower and upper ends/,
  ],
  [
    "CENS.COMPARE",
    [
      ["<1", 2, 3, 7, 9],
      ["<6", "<6", 7, 8, 12],
    ],
    /limits differ, from about 1 or less to 6/,
  ],
  ["CENS.COMPARE", [SLIPPED, FAR_FROM_LIMIT, null, null, null, "normal"], /normal distribution fits clearly worse/],
])("%s warns (%#)", (name, args, pattern) =>
  expect(firstNote(formula(name, ...args)).replace(/^.*?Warning:/, "")).toMatch(pattern),
);

test("two columns of results are not taken for ends", () =>
  expect(
    firstNote(
      formula("CENS.KM", [
        [2, 4],
        [6, 5.5],
        [8, 8],
        [1, 3],
      ]),
    ),
  ).not.toMatch(/Warning/));

test("only a doubt about the main estimate is grave", () => {
  const gravest = ({ cautions }) => cautions.filter(({ severity }) => severity === "grave").map(({ kind }) => kind);
  expect(gravest(find("CENS.KM", [FAR_FROM_LIMIT]))).toEqual(["meanOutsideBounds"]);
  expect(gravest(find("CENS.SUMMARY", [FAR_FROM_LIMIT, null, null, "robust"]).groups[0])).toEqual([]);
  expect(gravest(find("CENSMEAN.CI", [[...times(18, "<10"), 11, 12], null, null, "robust"]))).toEqual(["meanUnknown"]);
});

test("zeros are counted beside filled dates, and not where the range runs past the data", () => {
  const cautions = zerosBesideDatesCaution(readColumn([4, 0, 2, 0, 0, 0], []), [1, 2, 3, 4, 0, ""]);
  expect(cautions.map(({ facts }) => facts)).toEqual([{ zeros: 2 }]);
});

describe("the suggested UCL", () => {
  test("stands on a possible mean where Kaplan-Meier's is five times too high", () => {
    const table = formula("CENS.UCL", [...times(16, "<0.2"), 9, 11, 14, 18]);
    expect(cell(table, "KM t", "Note")).toMatch(/too high/);
    expect(cell(table, "Suggested", "Mean")).toBeGreaterThan(52 / 20);
    expect(cell(table, "Suggested", "Mean")).toBeLessThan(55.2 / 20);
    expect(cell(table, "Suggested", "UCL")).toBeLessThan(cell(table, "KM t", "Mean"));
  });

  test("is above the mean that one high result forces", () =>
    expect(cell(formula("CENS.UCL", SLIPPED), "Suggested", "Mean")).toBeNear(153.25, 0.001));

  test("says when it is above the largest detect", () =>
    expect(firstNote(formula("CENS.UCL", [1, 2, 9]))).toMatch(/above the largest detect, 9/));
});
