// How the cautions about tests are worded.
import { BLANK_KEY } from "../../cells/groups";
import { shortList } from "../../cells/wording";
import { wording } from "./wording";

const TOO_SMALL = "in samples this small or this censored, asymptotic p-values can be too low.";

export const TEST_CAUTIONS = {
  simulatePValues: wording("warning", `${TOO_SMALL} Give resamples, such as 1999, to simulate them.`),
  preferRankTest: wording("warning", `${TOO_SMALL} Prefer the Peto-Peto rows, or CENS.COMPARE with resamples.`),
  sparseGroups: wording<{ names: string[] }>(
    "warning",
    ({ names }) => `fewer than three values are measured in ${shortList(names)}.`,
  ),
  blankGroup: wording("warning", `results with no group form the group ${BLANK_KEY}.`),
  tiedValues: wording("warning", "many measured values are tied, and coarse rounding lowers these p-values."),
  chosenOnSameData: wording("warning", "the distribution was chosen on the same data, which raises these p-values."),
};
