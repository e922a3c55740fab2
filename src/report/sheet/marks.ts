// How a sheet that CensKit wrote is told from the user's own, and what it says of itself.
import type { Grid } from "../../tables/layout";

/** The row of the notice that says what kind of report a sheet is. */
export const NOTICE_ROW = 2;

export const LIVE_NOTICE =
  "The tables on this sheet are live formulas, and need the CensKit add-in; for a reader who lacks it, use Copy for sharing. " +
  "Refresh report rewrites the whole sheet, so keep your own notes on another.";

export const VALUES_NOTICE = "This report holds values only, so it needs no add-in and does not follow the data.";

/** Sheets in users' workbooks start their notices in these ways, so none is removed. */
const LIVE_OPENING = /^The tables on this sheet are live formulas/;
const VALUES_OPENING = /^This (copy|report) holds values only/;

/** Each stands in the workings, with its value to its right. Saved workbooks hold them, so none is reworded. */
export const LABELS = {
  name: "Written as",
  current: "The data are as they were",
  table: "Rows in the data",
  lastRow: "Last row of the data",
} as const;

/** `grid` starts at the sheet's first cell. */
export function isLiveReport(grid: Grid): boolean {
  return LIVE_OPENING.test(String(grid[NOTICE_ROW]?.[0]));
}

export function isReportGrid(grid: Grid): boolean {
  return isLiveReport(grid) || VALUES_OPENING.test(String(grid[NOTICE_ROW]?.[0]));
}
