// How the cautions about trends, exposures, prediction limits and plans are worded.
import { counted, percentText } from "../../cells/wording";
import { wording } from "../cautions/wording";

export const REGULATORY_CAUTIONS = {
  shortSeries: wording<{ sureFrom: number }>(
    "warning",
    ({ sureFrom }) => `with fewer than ${sureFrom} results the p-value is approximate.`,
  ),
  pooledTrend: wording<{ heading: string }>(
    "warning",
    ({ heading }) => `every ${heading} is pooled, so a change in where samples were taken can look like a trend.`,
  ),
  assumesIndependence: wording<{ seasonal: boolean }>(
    "remark",
    ({ seasonal }) =>
      `the test takes the results to be independent. ${seasonal ? "Samples close in time" : "Seasons, or samples close in time,"} can mislead it.`,
  ),
  serialResults: wording<{ correlation: number }>(
    "warning",
    ({ correlation }, { number }) =>
      `each result resembles the one before it (correlation ${number(correlation, 2)} about the line), as with seasons, a bend in the trend or samples close in time. The p-value can then be too small, and the slope's limits too narrow.`,
    ["assumesIndependence"],
  ),
  powerlessSeries: wording(
    "warning",
    "so few pairs of results can be put in order that even a steady trend would not pass the test. More measured values are needed.",
    ["shortSeries"],
  ),
  slopeFromFew: wording<{ detected: number; n: number }>(
    "warning",
    ({ detected, n }) =>
      `with ${detected} of ${n} results detected, the rate of change depends more on the reporting limits than on the results. Do not quote it.`,
    ["fewMeasured"],
  ),
  underAYear: wording(
    "warning",
    "the results span less than a year, so the change may be seasonal, and a slope per year goes beyond them.",
  ),
  seasonsDisagree: wording(
    "warning",
    "the seasons do not share one trend, so a rise in one can hide a fall in another. Test each season by itself.",
  ),
  fewSeasonalPairs: wording<{ alone: number; n: number }>(
    "warning",
    ({ alone, n }) =>
      `${alone} of the ${n} results have no other date in their season, and count for nothing. Use fewer seasons.`,
  ),
  sharedDates: wording<{ repeats: number }>(
    "warning",
    ({ repeats }) =>
      `${counted(repeats, "result")} ${repeats === 1 ? "repeats" : "repeat"} the date of another. Duplicates of one sample are not independent, and make a trend look surer than it is.`,
  ),
  resultsAboveOel: wording<{ above: number }>(
    "warning",
    ({ above }) =>
      `${counted(above, "result")} ${above === 1 ? "is" : "are"} above the exposure limit, although the test is passed. Find the cause.`,
  ),
  limitsAboveOel: wording<{ results: number }>(
    "warning",
    ({ results }) =>
      `${counted(results, "censored result")} could lie on either side of the exposure limit. The method must be able to measure around that limit.`,
  ),
  variedExposures: wording<{ gsd: number }>(
    "warning",
    ({ gsd }, { number }) =>
      `the GSD of ${number(gsd)} is above 3, so these may not be the exposures of one similar group, or the process is not under control.`,
  ),
  failsOnUncertainty: wording<{ share: number }>(
    "warning",
    ({ share }) =>
      `every result is below ${percentText(share)}% of the exposure limit, which would pass the preliminary test of five results. The statistical test fails because their spread is so wide or so uncertain.`,
  ),
  evenExposures: wording<{ gsd: number }>(
    "warning",
    ({ gsd }, { number }) =>
      `the GSD of ${number(gsd)} is lower than is usual between shifts. If the results come from one day or one task, the upper limits are too low.`,
  ),
  oneExposureGroup: wording<{ heading: string; keys: number }>(
    "remark",
    ({ heading, keys }) =>
      `the results of every ${heading} (${keys} in all) are taken together, as one similar exposure group.`,
  ),
  exposurePeriod: wording(
    "remark",
    "each result must cover the limit's own reference period, such as an 8-hour shift. None was adjusted for its duration.",
  ),
  tailInDoubt: wording<{ title: string; better: string }>(
    "warning",
    ({ title, better }) =>
      `the ${title} distribution fits clearly worse than the ${better}, so figures from its upper tail are in doubt.`,
    ["normalBackground"],
  ),
  uclBelowMean: wording(
    "grave",
    "this limit is below the mean, so its model does not suit the results. Do not use it.",
  ),
  uclFarAbove: wording(
    "warning",
    "this limit is far above every result, as the method is unstable on such skewed data.",
  ),
  normalBackground: wording<{ better: string }>(
    "warning",
    ({ better }) =>
      `the ${better} distribution fits these results better than the normal. On skewed results a normal limit is too low, and gives false alarms.`,
  ),
  fewMeasuredExpected: wording<{ expected: number }>(
    "warning",
    ({ expected }, { inCell, number }) =>
      `only ${number(Number(expected.toPrecision(2)))} measured values are expected, so these large-sample figures are rough. ${inCell ? "Check with CENS.SIMULATE." : "The simulated ones are surer."}`,
  ),
  studiesWithoutEstimate: wording<{ share: number }>(
    "warning",
    ({ share }) => `${Math.round(100 * share)}% of the simulated studies had too few measured values for any estimate.`,
  ),
  wildEstimates: wording(
    "warning",
    "some simulated studies gave wild estimates of the mean, far beyond that standard error.",
  ),
  planAssumes: wording("remark", "the plan is only as good as the mean and the spread that it assumes."),
};
