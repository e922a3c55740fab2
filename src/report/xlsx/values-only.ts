// A workbook for a reader who lacks the add-in.
import { NOTICE_ROW, VALUES_NOTICE, isLiveReport } from "../sheet/marks";
import type { StoredBook, StoredSheet } from "./book";

function firstOf<Item>(byColumn: Record<number, Item>, columns: number): Record<number, Item> {
  return Object.fromEntries(Object.entries(byColumn).filter(([column]) => +column < columns));
}

/** A live report loses its workings, which stand to the right of what is printed. */
function withoutFormulas(sheet: StoredSheet): StoredSheet {
  if (!isLiveReport(sheet.values)) return { ...sheet, formulas: [] };
  const columns = sheet.print?.columns ?? Infinity;
  const values = sheet.values.map((row) => row.slice(0, columns));
  values[NOTICE_ROW][0] = VALUES_NOTICE;
  return {
    ...sheet,
    values,
    formulas: [],
    styleAt: Object.fromEntries(Object.entries(sheet.styleAt).map(([row, styles]) => [row, firstOf(styles, columns)])),
    columns: firstOf(sheet.columns, columns),
    merges: sheet.merges.filter(({ left }) => left < columns),
  };
}

export function valuesOnly({ sheets, activeSheet }: StoredBook): StoredBook {
  return { sheets: sheets.map(withoutFormulas), activeSheet, names: [] };
}
