// Finds a table again after the user has edited, extended or moved it.
import { inspectReport } from "../report/sheet/inspect";
import type { Workbook } from "../report/workbook";
import { type SourceTable, fingerprintOf, fingerprinting } from "../studies/reading/source-table";
import { type Place, type Rectangle, range } from "../tables/area";
import { detectLayoutPaced } from "../tables/detect";
import { type Grid, type Layout, isEmptyRow, textOf } from "../tables/layout";
import { paced } from "../tables/pace";
import { loadSelection, tableAround, withLayout } from "./load-table";
import type { Footing, SavedSource } from "./saved-analysis";

export interface FoundTable {
  table: SourceTable;
  footing: Footing;
}

/** As many rows as could still join a table across empty ones. */
const ROWS_NEARBY = 3;

export function headingsOf({ grid, layout }: Pick<SourceTable, "grid" | "layout">): string[] {
  return (grid[layout.headerRow] ?? []).map(textOf);
}

export function savedSourceOf({ table, footing }: FoundTable): SavedSource {
  const { place, layout, grid } = table;
  return { place, layout, fingerprint: fingerprintOf(grid), footing };
}

async function footingOf(workbook: Workbook, table: SourceTable): Promise<Footing> {
  const { sheet, area } = table.place;
  const used = (await workbook.usedArea(sheet)) ?? area;
  const isEmpty = async (cells: Rectangle): Promise<boolean> =>
    cells.top > used.bottom ||
    cells.left > used.right ||
    (await workbook.read({ sheet, area: cells })).every(isEmptyRow);
  return {
    openBelow: await isEmpty({
      ...area,
      top: area.bottom + 1,
      bottom: Math.min(used.bottom, area.bottom + ROWS_NEARBY),
    }),
    openRight: await isEmpty({ ...area, left: area.right + 1, right: area.right + 1 }),
    headings: headingsOf(table),
    detected: table.layout.roles,
  };
}

/** An Excel Table's row of totals holds no result. */
async function withoutTotals(workbook: Workbook, place: Place): Promise<Place> {
  const excelTable = await workbook.tableAt(place);
  const { top, bottom } = place.area;
  const last = excelTable?.hasTotals && excelTable.body.bottom >= top ? excelTable.body.bottom : bottom;
  return last < bottom ? { ...place, area: { ...place.area, bottom: last } } : place;
}

/** The selection, or the table around the cursor. */
export async function findSelected(workbook: Workbook): Promise<FoundTable | undefined> {
  const selected = await loadSelection(workbook);
  if (!selected) return undefined;
  const footing = await footingOf(workbook, selected);
  const place = await withoutTotals(workbook, selected.place);
  if (place === selected.place) return { table: selected, footing };
  const grid = selected.grid.slice(0, place.area.bottom - place.area.top + 1);
  const table = await withLayout(workbook, { place, grid }, await detectLayoutPaced(grid));
  return { table, footing: { ...footing, detected: table.layout.roles } };
}

/** The table's cells, with those that were added on its open sides. */
async function grown(
  workbook: Workbook,
  { sheet, area }: Place,
  { openBelow, openRight }: Pick<Footing, "openBelow" | "openRight">,
): Promise<Pick<SourceTable, "place" | "grid">> {
  const used = (await workbook.usedArea(sheet)) ?? area;
  let { bottom, right } = area;
  while (openRight && right < used.right) {
    const next = await workbook.read({ sheet, area: range(area.top, right + 1, area.bottom, right + 1) });
    if (next.every(isEmptyRow)) break;
    right++;
  }
  if (openBelow && used.bottom > bottom) {
    const below = await workbook.read({ sheet, area: range(bottom + 1, area.left, used.bottom, right) });
    bottom += tableAround([below[0].map(() => "edge"), ...below], 0, 0).bottom;
  }
  const place = await withoutTotals(workbook, { sheet, area: { ...area, bottom, right } });
  const grid = await workbook.read(place);
  while (grid.length > 1 && isEmptyRow(grid[grid.length - 1])) grid.pop();
  return { place: { sheet, area: { ...place.area, bottom: area.top + grid.length - 1 } }, grid };
}

export interface FollowedTable extends FoundTable {
  /** `columns`: they are no longer those that the choices name. `roles`: the new cells suggest another role for one. */
  change?: "cells" | "roles" | "columns";
}

/** The user's corrections outlast a change of the cells, but for a column that is now detected as something else. */
async function layoutAfterChange(
  grid: Grid,
  { layout, footing }: SavedSource,
): Promise<[Layout, FollowedTable["change"], Layout]> {
  const sameHeadings = !footing || String(headingsOf({ grid, layout })) === String(footing.headings);
  const found = await detectLayoutPaced(
    grid,
    sameHeadings && layout.headerRow < grid.length ? layout.headerRow : undefined,
  );
  if (!sameHeadings || found.roles.length !== layout.roles.length || found.firstRow !== layout.firstRow)
    return [found, "columns", found];
  if (!footing) return [{ ...layout, lastRow: found.lastRow }, "roles", found];
  const roles = layout.roles.map((role, j) => (role === footing.detected[j] ? found.roles[j] : role));
  return [{ ...layout, ...found, roles }, String(roles) === String(layout.roles) ? "cells" : "roles", found];
}

/**
 * `report` is a sheet written from the table, whose formulas know where it stands now. Format 1 does not say whether its
 * table was part of a longer list, so that one takes in the rows under it only if `growsUnlessKnown`.
 */
export async function followTable(
  workbook: Workbook,
  saved: SavedSource,
  report: string | undefined,
  growsUnlessKnown = true,
): Promise<FollowedTable> {
  const names = await workbook.sheetNames();
  const tracked = report && names.includes(report) ? (await inspectReport(workbook, report))?.source : undefined;
  const start = tracked ?? saved.place;
  if (!names.includes(start.sheet))
    throw new Error(`The sheet "${start.sheet}" is gone or renamed. Click in your table, and choose Use selection.`);
  const cells = await grown(workbook, start, saved.footing ?? { openBelow: growsUnlessKnown, openRight: false });
  const isSame = (await paced(fingerprinting(cells.grid))) === saved.fingerprint;
  const [layout, change, found] = isSame ? [saved.layout] : await layoutAfterChange(cells.grid, saved);
  const table = await withLayout(workbook, cells, layout);
  const footing = saved.footing ?? (await footingOf(workbook, table));
  return {
    table,
    change,
    footing: { ...footing, headings: headingsOf(table), detected: found?.roles ?? footing.detected },
  };
}
