// The small tables on a workbook's other sheets, which may hold standards or weights.
import { isReportGrid } from "../report/sheet/marks";
import type { Workbook } from "../report/workbook";
import type { SideTable } from "../studies/formula-tree";

const MAX_ROWS = 1000;
const MAX_COLUMNS = 30;
const MAX_SHEETS = 40;

export async function loadSideTables(workbook: Workbook, dataSheet: string): Promise<SideTable[]> {
  const tables: SideTable[] = [];
  for (const sheet of (await workbook.sheetNames()).filter((name) => name !== dataSheet).slice(0, MAX_SHEETS)) {
    const area = await workbook.usedArea(sheet);
    if (!area || area.bottom - area.top >= MAX_ROWS || area.right - area.left >= MAX_COLUMNS) continue;
    const grid = await workbook.read({ sheet, area });
    if (!isReportGrid(grid)) tables.push({ place: { sheet, area }, grid });
  }
  return tables;
}
