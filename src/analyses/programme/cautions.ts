// How the cautions about a whole monitoring programme are worded.
import { counted } from "../../cells/wording";
import { wording } from "../cautions/wording";

export const PROGRAMME_CAUTIONS = {
  groupsUnread: wording<{ groups: number }>(
    "warning",
    ({ groups }) =>
      `${counted(groups, "group")} got no statistics, because of mixed units or a cell that cannot be read. The first step can mend both.`,
  ),
  groupsWarned: wording<{ groups: number }>(
    "warning",
    ({ groups }) =>
      `for ${counted(groups, "group")} the note carries a warning, mostly of few measured values. Read it before you use the row.`,
  ),
};
