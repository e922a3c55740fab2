// A workbook's values cross between the page and the file worker in parts, since each message is copied at one go.
import type { Cell } from "../cells/cell";
import type { StoredBook } from "../report/xlsx/book";

export interface Rows {
  sheet: number;
  rows: Cell[][];
}

const CELLS_IN_A_MESSAGE = 20_000;

export function* rowMessages({ sheets }: StoredBook): Generator<Rows> {
  for (const [sheet, { values }] of sheets.entries()) {
    let [top, cells] = [0, 0];
    for (let row = 0; row < values.length; row++) {
      if ((cells += values[row].length + 1) < CELLS_IN_A_MESSAGE && row < values.length - 1) continue;
      yield { sheet, rows: values.slice(top, row + 1) };
      [top, cells] = [row + 1, 0];
    }
  }
}

export function withoutRows(book: StoredBook): StoredBook {
  return { ...book, sheets: book.sheets.map((sheet) => ({ ...sheet, values: [] })) };
}

export function withRows(book: StoredBook, messages: readonly Rows[]): StoredBook {
  const valuesOf = (at: number): Cell[][] => messages.flatMap(({ sheet, rows }) => (sheet === at ? rows : []));
  return { ...book, sheets: book.sheets.map((sheet, at) => ({ ...sheet, values: valuesOf(at) })) };
}
