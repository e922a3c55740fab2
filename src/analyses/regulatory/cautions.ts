// How the cautions about trends, exposures, prediction limits and plans are worded.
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
  assumesIndependence: wording(
    "remark",
    "the test takes the results to be independent. Seasons, or samples close in time, can mislead it.",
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
