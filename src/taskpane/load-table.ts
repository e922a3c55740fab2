// Gets the user's table out of the workbook.
import type { Problem } from "../studies/reading/problems";
import { isBlank } from "../cells/cell";
import { detectLayoutPaced } from "../tables/detect";
import { type Rectangle, cellsIn, range, shifted } from "../tables/area";
import { type Grid, type Layout, columnsWith, isEmptyRow } from "../tables/layout";
import { paced, pacer } from "../tables/pace";
import { columnRange } from "../tables/sources";
import { hidesCensoring, showsDate } from "../cells/number-format";
import { remembered } from "../cells/remembered";
import type { Workbook } from "../report/workbook";
import { type SourceTable, fingerprinting } from "../studies/reading/source-table";

const MAX_CELLS_READ = 5_000_000;

/** A table may have this many empty rows in a row within it, or under its title. */
const EMPTY_ROWS_BRIDGED = 2;

/** The table around a cell: as far as filled cells touch, and across short runs of empty rows. */
export function tableAround(grid: Grid, row: number, column: number): Rectangle {
  const area: Rectangle = range(row, column);
  const rowFilled = (at: number): boolean =>
    grid[at]?.slice(Math.max(0, area.left - 1), area.right + 2).some((cell) => !isBlank(cell));
  const columnFilled = (at: number): boolean => {
    for (let i = area.top; i <= area.bottom; i++) if (!isBlank(grid[i]?.[at])) return true;
    return false;
  };
  const reach = (from: number, step: number): number => {
    for (let at = from + step; Math.abs(at - from) <= EMPTY_ROWS_BRIDGED + 1; at += step) if (rowFilled(at)) from = at;
    return from;
  };
  for (let width = 0; width !== area.right - area.left + 1;) {
    width = area.right - area.left + 1;
    area.top = reach(area.top, -1);
    area.bottom = reach(area.bottom, 1);
    while (columnFilled(area.left - 1)) area.left--;
    while (columnFilled(area.right + 1)) area.right++;
  }
  return area;
}

export function overlap(x: Rectangle, y: Rectangle): Rectangle | undefined {
  const area = range(
    Math.max(x.top, y.top),
    Math.max(x.left, y.left),
    Math.min(x.bottom, y.bottom),
    Math.min(x.right, y.right),
  );
  return area.top <= area.bottom && area.left <= area.right ? area : undefined;
}

/** The selection, or the table around the cursor. Undefined where there is nothing. */
export async function loadSelection(workbook: Workbook): Promise<SourceTable | undefined> {
  const { sheet, area: selected } = await workbook.selection();
  const used = await workbook.usedArea(sheet);
  const oneCell = selected.top === selected.bottom && selected.left === selected.right;
  // A whole-column selection ends where the sheet's contents do.
  const wanted = used && (oneCell ? used : overlap(selected, used));
  if (!wanted) return undefined;
  if ((wanted.bottom - wanted.top + 1) * (wanted.right - wanted.left + 1) > MAX_CELLS_READ) {
    throw new Error(
      "That is more than the 5 million cells that the wizard reads. Select only the columns that you need.",
    );
  }
  const cells = await workbook.read({ sheet, area: wanted });
  const pause = pacer();
  const whole = range(0, 0, cells.length - 1, cells[0].length - 1);
  const found = oneCell
    ? overlap(tableAround(cells, selected.top - wanted.top, selected.left - wanted.left), whole)
    : whole;
  if (!found) return undefined;
  while (found.bottom > found.top && isEmptyRow(cells[found.bottom].slice(found.left, found.right + 1))) found.bottom--;
  await pause();
  const grid = cellsIn(cells, found);
  await pause();
  if (grid.every(isEmptyRow)) return undefined;
  return withLayout(workbook, { place: { sheet, area: shifted(found, wanted) }, grid }, await detectLayoutPaced(grid));
}

/** What a number format adds to a cell's meaning, if anything. */
export function disguiseOf(format: string): string | undefined {
  if (hidesCensoring(format))
    return 'shows "<", ">" or a qualifier only through its number format, so formulas see a plain number. Type it into the cell.';
  if (!showsDate(format)) return undefined;
  return "is a date, which a spreadsheet makes of a typed 1-5 or 1.5. Clear its format, and type the result again; an interval is [1-5].";
}

export async function withLayout(
  workbook: Workbook,
  { place, grid }: Pick<SourceTable, "place" | "grid">,
  layout: Layout,
): Promise<SourceTable> {
  // Saving the analysis will ask for it, and cannot wait.
  await paced(fingerprinting(grid));
  const disguised: Problem[] = [];
  const doubted = layout.judgement?.doubts.filter(({ roles }) => roles.includes("result")) ?? [];
  const columns = [...columnsWith(layout, "result"), ...doubted.map(({ column }) => column)].sort((i, j) => i - j);
  let hiddenRows = 0;
  if (columns.length > 0 && layout.firstRow <= layout.lastRow) {
    const area = { ...columnRange(layout, columns[0]), right: columns[columns.length - 1] };
    const formats = await workbook.read({ sheet: place.sheet, area: shifted(area, place.area) }, "numberFormat");
    const hidden = await workbook.hiddenRows({ sheet: place.sheet, area: shifted(area, place.area) });
    hiddenRows = hidden.filter((row) => !isEmptyRow(grid[row - place.area.top])).length;
    const disguise = remembered(disguiseOf);
    for (const column of columns) {
      formats.forEach((formatsOfRow, i) => {
        const [row, format] = [area.top + i, formatsOfRow[column - area.left]];
        const reason = format !== "General" && typeof grid[row][column] === "number" && disguise(String(format));
        if (reason) disguised.push({ row, column, reason, lacksLimit: false });
      });
    }
  }
  return { place, grid, layout, disguised, hiddenRows };
}
