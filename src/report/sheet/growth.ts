// References to a table's columns that take in the rows added under it.
import { onSheet } from "../../studies/formula-text";
import type { SourceTable } from "../../studies/reading/source-table";
import { type Rectangle, addressOf, range, shifted } from "../../tables/area";
import { columnLetters } from "../../tables/layout";
import type { ExcelTable } from "../workbook";
import { LABELS } from "./marks";
import { LAST_SHEET_ROW, ROWS_AHEAD } from "./watch";
import type { Workings } from "./workings";

/** `here` turns an address on the report's first sheet into a reference from the sheet being written. */
export type Growing = (cells: Rectangle, here: (address: string) => string) => string | undefined;

/** In a structured reference an apostrophe takes the meaning from these marks. */
function columnItem(heading: string): string {
  return `[${heading.replace(/['#[\]@]/g, "'$&")}]`;
}

function structured({ name, body, headings }: ExcelTable, cells: Rectangle): string | undefined {
  const withHeader = cells.top === body.top - 1;
  const fits = cells.bottom === body.bottom && cells.left >= body.left && cells.right <= body.right;
  if (!fits || (cells.top !== body.top && !withHeader)) return undefined;
  const [first, last] = [cells.left, cells.right].map((column) => columnItem(headings[column - body.left]));
  if (!withHeader && first === last && /^\[\w+\]$/.test(first)) return name + first;
  return `${name}[${withHeader ? "[#Headers],[#Data]," : ""}${first === last ? first : `${first}:${last}`}]`;
}

/** The row before the first empty one, from the table's present last row on. */
function lastRowFormula({ place: { sheet, area } }: SourceTable): string {
  const bottom = Math.min(LAST_SHEET_ROW, area.bottom + ROWS_AHEAD);
  const ahead = onSheet(sheet, addressOf({ ...area, top: area.bottom, bottom }, "$"));
  const ones = new Array<number>(area.right - area.left + 1).fill(1).join(";");
  return `MIN(ROW(${ahead}))+IFERROR(MATCH(0,MMULT(IFERROR(LEN(${ahead}),1),{${ones}}),0)-2,ROWS(${ahead})-1)`;
}

/**
 * `table` is as the user's answers leave it. Only whole columns of results grow, and only where `isOpenBelow`:
 * the rest of a list from which the user selected a part must stay out.
 */
export function growingIn(
  workings: Workings,
  table: SourceTable,
  excelTable: ExcelTable | undefined,
  isOpenBelow: boolean,
): Growing {
  const { place, layout } = table;
  const endsTheTable = isOpenBelow && place.area.top + layout.lastRow === place.area.bottom;
  let lastRow: string | undefined;
  return (cells, here) => {
    if (cells.bottom !== layout.lastRow || cells.top > layout.firstRow || cells.top === cells.bottom) return undefined;
    const area = shifted(cells, place.area);
    const named = excelTable && structured(excelTable, area);
    if (named || !endsTheTable) return named;
    lastRow ??= workings.labelled(LABELS.lastRow, { formula: lastRowFormula(table) });
    const column = `$${columnLetters(area.right)}`;
    const first = onSheet(place.sheet, addressOf(range(area.top, area.left), "$"));
    return `${first}:INDEX(${onSheet(place.sheet, `${column}:${column}`)},${here(lastRow)})`;
  };
}
