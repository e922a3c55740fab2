// The small tables on a workbook's other sheets, which may hold standards or weights.
import type { SideTable } from "../studies/formula-tree";
import { type Rectangle, range } from "../tables/area";
import { type Grid, widthOf } from "../tables/layout";
import { isReportGrid } from "./sheet/marks";
import type { Workbook } from "./workbook";

const MAX_ROWS = 1000;
const MAX_COLUMNS = 30;
const MAX_SHEETS = 40;

function isSmall({ top, left, bottom, right }: Rectangle): boolean {
  return bottom - top < MAX_ROWS && right - left < MAX_COLUMNS;
}

/** Of a file's sheets, each of which starts at A1. */
export function sideTablesAmong(sheets: readonly { name: string; grid: Grid }[]): SideTable[] {
  return sheets
    .slice(0, MAX_SHEETS)
    .map(({ name, grid }) => ({ place: { sheet: name, area: range(0, 0, grid.length - 1, widthOf(grid) - 1) }, grid }))
    .filter(({ place, grid }) => grid.length > 0 && isSmall(place.area) && !isReportGrid(grid));
}

export async function loadSideTables(workbook: Workbook, dataSheet: string): Promise<SideTable[]> {
  const tables: SideTable[] = [];
  for (const sheet of (await workbook.sheetNames()).filter((name) => name !== dataSheet).slice(0, MAX_SHEETS)) {
    const area = await workbook.usedArea(sheet);
    if (!area || !isSmall(area)) continue;
    const grid = await workbook.read({ sheet, area });
    if (!isReportGrid(grid)) tables.push({ place: { sheet, area }, grid });
  }
  return tables;
}
