// How the cautions about means, percentiles and limits are worded.
import { counted } from "../../cells/wording";
import { PLAUSIBILITY_CAUTIONS } from "./of-plausibility";
import { wording } from "./wording";

export const ESTIMATE_CAUTIONS = {
  ...PLAUSIBILITY_CAUTIONS,
  fewMeasured: wording<{ measured: number }>("warning", ({ measured }) => {
    const subject =
      measured === 0 ? "no value is" : `only ${counted(measured, "value")} ${measured === 1 ? "is" : "are"}`;
    return `${subject} measured (fewer than three), so the result rests on assumptions more than on data.`;
  }),
  limitFromTail: wording(
    "grave",
    "far above the data: it comes from the model's tail. Compare distributions with CENS.SELECT.",
  ),
  heavyCensoring: wording<{ share: number }>(
    "warning",
    ({ share }) =>
      `${Math.round(100 * share)}% of the results are censored. That is too heavy to be sure of the interval's coverage: it may miss more often on one side than stated.`,
  ),
  smallSample: wording<{ sureFrom: number }>(
    "warning",
    ({ sureFrom }) => `with fewer than ${sureFrom} results, coverage can fall short of the stated level.`,
  ),
  weakMethod: wording(
    "warning",
    "at this sample size the method's coverage is often below the stated level; the default, rstar, holds it better.",
  ),
  laterRowFellBack: wording("warning", "a later row falls back to the profile limit; see its note."),
  failedResamples: wording<{ failed: number; resamples: number }>(
    "warning",
    ({ failed, resamples }) =>
      `${failed} of ${resamples} resamples failed to give an estimate, and are not in the result.`,
  ),
  /** `method` reads a band as below its upper end. */
  misplacedBands: wording<{ method: string }>(
    "warning",
    ({ method }) =>
      `some intervals lie above measured values, and ${method} takes them as below their upper ends, which is too low. Rely on the fitted distribution.`,
  ),
  kaplanMeierLeftover: wording<{ share: number }>(
    "warning",
    ({ share }) =>
      `${Math.round(100 * share)}% of the distribution lies below the smallest detect and is counted at the lowest value, so the Kaplan-Meier mean is too high.`,
  ),
  mostlyImputed: wording("warning", "over 80% of the results are censored, so most of the sample is imputed."),
  greaterThanAtLimit: wording("warning", '">" results stand at their limits, so every row is too low.'),
  onlyLimitsVary: wording("warning", "no value is measured, so the intervals show only how the limits vary."),
  uclCapped: wording(
    "warning",
    "the results are so skewed or so few that even the suggested UCL can be too low. More samples are the remedy.",
    ["uclFromFewResults"],
  ),
  uclFromFewResults: wording<{ sureFrom: number }>(
    "warning",
    ({ sureFrom }) =>
      `with fewer than ${sureFrom} results, a skewed population's rare high values are easily missed, and then every limit is too low.`,
  ),
  fewExceedances: wording<{ sureFrom: number }>(
    "warning",
    ({ sureFrom }) => `with fewer than ${sureFrom} exceedances the estimate is rough.`,
  ),
  groupMayBeBlank: wording("warning", "the group 0 may be rows with no group, since Excel can pass a blank as 0."),
};
