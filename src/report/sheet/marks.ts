// How a sheet that CensKit wrote is told from the user's own.
import type { Grid } from "../../tables/layout";

/** The row of the notice that says what kind of report a sheet is. */
export const NOTICE_ROW = 2;

/** Sheets in users' workbooks start their notices in these ways, so none is removed. */
const OPENINGS = /^(The tables on this sheet are live formulas|This (copy|report) holds values only)/;

/** `grid` starts at the sheet's first cell. */
export function isReportGrid(grid: Grid): boolean {
  return OPENINGS.test(String(grid[NOTICE_ROW]?.[0]));
}
