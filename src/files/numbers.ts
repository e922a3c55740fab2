// Settles the decimal mark once for a whole file, and turns the text of numbers into numbers.
import { type Cell, quoted } from "../cells/cell";
import { type Grid, isResult, widthOf } from "../tables/layout";
import { NUMBER_PATTERN, type StyleSource, numberText, parseNumber, styleOf } from "../cells/number-text";
import { badInput } from "../core/refusal";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const WHOLE_CELL = new RegExp(`^${NUMBER_PATTERN}$`, "i");
const MARKED_NUMBER = /\d*[.,]\d[\d.,]*/g;

/** "007" and a barcode are names, which a number would not give back. */
const IDENTIFIER = /^0\d+$|^\d{16,}$/;

function settle(cell: Cell, style: StyleSource): Cell {
  if (typeof cell !== "string" || IDENTIFIER.test(cell) || !isResult(cell)) return cell;
  const valueOf = (text: string): number => Number(parseNumber(text.toLowerCase(), style));
  if (WHOLE_CELL.test(cell)) return Number.isNaN(valueOf(cell)) ? cell : valueOf(cell);
  // "<1,234" must not depend on neighbours that are about to become numbers.
  return cell.replace(MARKED_NUMBER, (text) =>
    /^\d{1,3}\.\d{3}$|,/.test(text) && !Number.isNaN(valueOf(text)) ? numberText(valueOf(text)) : text,
  );
}

function styleOfFile(grid: Grid): StyleSource {
  return styleOf(() => [...new Set(grid.flat())].filter(isResult));
}

/** Semicolons separate fields where the comma is the decimal mark, and there 1.250 is a thousand and more. */
export function requireClearPoints(grid: Grid): void {
  const doubtful = grid
    .flat()
    .find((cell) => /(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])/.test(String(cell)) && isResult(cell));
  if (doubtful !== undefined && styleOfFile(grid)() === "unknown")
    throw badInput(
      `${quoted(doubtful)} is ambiguous: its point may separate decimals or thousands. Save the file without thousands marks, or answer with --decimal point|comma.`,
    );
}

export function withNumbers(grid: Grid, mark?: DecimalMark): Cell[][] {
  const style: StyleSource = mark ? () => (mark === "comma" ? "comma-grouped" : "point") : styleOfFile(grid);
  const width = widthOf(grid);
  const rows = grid.map((row): Cell[] => Array.from({ length: width }, (_, column) => row[column] ?? ""));
  for (let column = 0; column < width; column++) {
    const settled = new Map<Cell, Cell>();
    const taken = new Set<Cell>();
    for (const row of rows) {
      const cell = row[column];
      if (!settled.has(cell)) {
        const value = settle(cell, style);
        // Wells 1.1 and 1.10 are different wells. As a result, the second spelling still reads as the number.
        const collides =
          typeof value === "number" && value !== 0 && taken.has(value) && /^\d+\.(\d|\d\d|\d{4,})$/.test(String(cell));
        settled.set(cell, collides ? cell : value);
        taken.add(value);
      }
      row[column] = settled.get(cell) as Cell;
    }
  }
  return rows;
}
