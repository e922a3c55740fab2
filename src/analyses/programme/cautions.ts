// How the cautions about a whole monitoring programme are worded.
import { counted } from "../../cells/wording";
import { wording } from "../cautions/wording";

export const PROGRAMME_CAUTIONS = {
  standardUnusable: wording<{ reason: string }>("warning", ({ reason }) => reason),
  standardsDiffer: wording<{ lowest: number; highest: number }>(
    "warning",
    ({ lowest, highest }, { number }) =>
      `the rows give standards from ${number(lowest, 6)} to ${number(highest, 6)}, and the lowest is used for all.`,
  ),
  standardUnitAssumed: wording<{ unit: string }>(
    "warning",
    ({ unit }) => `one standard stands beside results in several units, and is taken to be in ${unit}.`,
  ),
  resultsUnitAssumed: wording<{ unit: string }>(
    "warning",
    ({ unit }) => `the results name no unit, and are taken to be in the standard's, ${unit}.`,
  ),
  limitsAboveStandard: wording<{ results: number; standard: number; aboveRange: boolean }>(
    "warning",
    ({ results, standard, aboveRange }, { number }) =>
      `${counted(results, "censored result")} could be above the standard of ${number(standard, 6)}, since ${aboveRange ? "the laboratory's range ends below it. Ask for a dilution" : "the limit is. Ask for a lower reporting limit"}.`,
  ),
  compliesOnFew: wording<{ results: number }>(
    "warning",
    ({ results }) => `the verdict rests on ${counted(results, "result")}, which can easily miss rare high values.`,
    ["smallSample"],
  ),
  meanOverTrend: wording<{ rising: boolean }>(
    "warning",
    ({ rising }) =>
      `the verdict is on the mean of the whole period, and the results are ${rising ? "rising" : "falling"}. Screen the recent ones by themselves.`,
  ),
  undatedResults: wording<{ results: number }>(
    "warning",
    ({ results }) =>
      `${counted(results, "result")} with no clear date ${results === 1 ? "counts" : "count"} for neither the trend nor the latest result. Write dates as 2024-03-01.`,
  ),
  duplicatesUnmatched: wording<{ results: number }>(
    "warning",
    ({ results }) =>
      `${counted(results, "field duplicate")} had no sample of the same site and date, and ${results === 1 ? "counts" : "count"} as a sample.`,
  ),
  duplicatesCounted: wording<{ rows: number; marked: boolean }>(
    "warning",
    ({ rows, marked }) =>
      marked
        ? `${counted(rows, "field duplicate")} ${rows === 1 ? "counts" : "count"} as independent, which makes intervals too narrow and tests too sure.`
        : `${counted(rows, "row")} ${rows === 1 ? "repeats" : "repeat"} the site and date of another, and ${rows === 1 ? "counts" : "count"} as independent. If they are field duplicates, choose to keep one.`,
    ["sharedDates"],
  ),
  verdictOnFew: wording<{ results: number; reference: number }>(
    "warning",
    ({ results, reference }) =>
      `with ${counted(results, "result")} against the reference's ${reference}, the p-value is too low, and this difference may be chance. Confirm it with further samples.`,
  ),
  differenceUnconfirmed: wording<{ higher: boolean }>(
    "warning",
    ({ higher }) =>
      `the ratio's limits are both ${higher ? "above 2" : "below a half"}, but the ranks of so few results cannot confirm that among so many tests. Do not take it for no difference.`,
  ),
  exceedsByAssumption: wording(
    "warning",
    "the mean is above the standard only by what the censored results are assumed to hold. Ask for a lower reporting limit.",
  ),
  exceedsOnSerial: wording(
    "warning",
    "each result resembles the one before it, so the mean's limits are too narrow, and the LCL is only just above the standard.",
  ),
  ratioAgainstRanks: wording(
    "warning",
    "the ratio and the ranks point opposite ways, so the two differ in more than their level. Look at the results.",
  ),
  ratioOnFewMeasured: wording<{ measured: number }>(
    "warning",
    ({ measured }) =>
      `one side has ${counted(measured, "measured value")}, so the ratio rests on the lognormal model. The verdict does not.`,
  ),
  groupsUnread: wording<{ groups: number }>(
    "warning",
    ({ groups }) =>
      `${counted(groups, "group")} got no statistics, because of mixed units or a cell that cannot be read. The first step can mend both.`,
  ),
  groupsWarned: wording<{ groups: number }>(
    "warning",
    ({ groups }) =>
      `in ${counted(groups, "row")} of the table, the note carries a warning. Read it before you use the row.`,
  ),
};
