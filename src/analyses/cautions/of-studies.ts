// How the cautions are worded that come from a user's choices, or from several formulas together.
import { counted } from "../../cells/wording";
import { wording } from "./wording";

export const STUDY_CAUTIONS = {
  rowsOmitted: wording<{ rows: number }>(
    "warning",
    ({ rows }) => `${counted(rows, "row")} of the table could not be read, and ${rows === 1 ? "is" : "are"} left out.`,
  ),
  nondetectsOmitted: wording<{ results: number }>(
    "grave",
    ({ results }) =>
      `${counted(results, "censored result")} had no limit. Leaving nondetects out makes every estimate too high, so give their limit in the first step.`,
  ),
  aboutTheTable: wording<{ warning: string }>("warning", ({ warning }) => warning),
  limitsForEveryAnalyte: wording(
    "warning",
    "the typed limits stand for every analyte. If their limits differ, put them in the table.",
  ),
  pooled: wording<{ heading: string; keys: number }>(
    "warning",
    ({ heading, keys }) =>
      `the results are pooled over ${heading}, which has ${keys} values. If they are not one population, analyse each by itself.`,
  ),
  fitNotTested: wording<{ reason: string }>("remark", ({ reason }) => `the fit was not tested. ${reason}`),
  poorFit: wording<{ title: string; p: number }>(
    "warning",
    ({ title, p }, { number }) =>
      `the ${title} distribution fits these results poorly (Anderson-Darling ${p < 0.001 ? `p < ${number(0.001)}` : `p = ${number(p, 2)}`}). Look at the plots, and choose the robust method.`,
  ),
  betterFamily: wording<{ title: string; mean: number }>(
    "warning",
    ({ title, mean }, { amount }) =>
      `the ${title} distribution fits clearly better, and gives a mean of ${amount(mean)}.`,
    ["rivalFamily", "familyFitsWorse"],
  ),
  rivalFamily: wording<{ title: string; mean: number }>(
    "warning",
    ({ title, mean }, { amount }) =>
      `the ${title} distribution fits about as well, and gives a mean of ${amount(mean)}. The interval does not allow for that.`,
  ),
  verdictDependsOnMethod: wording<{ method: string; ucl: number; within: boolean }>(
    "warning",
    ({ method, ucl, within }, { amount }) =>
      `the verdict on the mean depends on the method: ${method} gives a UCL of ${amount(ucl)}, which is ${within ? "within" : "above"} the limit.`,
  ),
  limitBelowDetection: wording<{ lowestLimit: number }>(
    "warning",
    ({ lowestLimit }, { amount }) =>
      `the limit is below the lowest detection limit, ${amount(lowestLimit)}, so no result shows a value within it. The chance of exceeding it comes from the fit alone.`,
  ),
  groupsWithoutMean: wording<{ groups: number }>(
    "warning",
    ({ groups }) =>
      `${counted(groups, "group")} had too few different results for a mean, so the plot shows only their results.`,
  ),
};
