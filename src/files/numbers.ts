// Settles the decimal mark once for a whole file, and turns the text of numbers into numbers.
import { type Cell, quoted } from "../cells/cell";
import { type Grid, isResult, widthOf } from "../tables/layout";
import { pacer } from "../tables/pace";
import { NUMBER_PATTERN, type StyleSource, numberText, parseNumber, styleOf } from "../cells/number-text";
import { badInput } from "../core/refusal";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const WHOLE_CELL = new RegExp(`^${NUMBER_PATTERN}$`, "i");
/** A cheap test that passes over names and dates. */
const MAY_BE_RESULT = /^(?!\d{4}-\d\d-)(?:n\.? ?d\.?)?[^a-z\d]*\d/i;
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

/** In a text file, a number with decimals was written with a point. */
function styleOfFile(grid: Grid, delimited: boolean, texts: readonly Cell[]): StyleSource {
  const hasPoint = (): boolean => grid.some((row) => row.some((cell) => typeof cell === "number" && cell % 1 !== 0));
  return styleOf(() => [
    ...texts.filter((text) => /[.,]\d/.test(String(text)) && isResult(text)),
    delimited && hasPoint() ? "0.5" : "",
  ]);
}

/** Semicolons separate fields where the comma is the decimal mark, and there 1.250 is a thousand and more. */
function requireClearPoints(texts: readonly Cell[], style: StyleSource): void {
  const doubtful = texts.find(
    (text) => /(^|[^\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])/.test(String(text)) && isResult(text),
  );
  if (doubtful !== undefined && style() === "unknown")
    throw badInput(
      `${quoted(doubtful)} is ambiguous: its point may separate decimals or thousands. Save the file without thousands marks, or answer with --decimal point|comma.`,
    );
}

function textsIn(grid: Grid, column: number): string[] {
  const texts = new Set<string>();
  let last = "";
  for (let row = 0; row < grid.length; row++) {
    const cell = grid[row][column];
    if (typeof cell === "string" && cell !== last) texts.add((last = cell));
  }
  return [...texts];
}

/** Changes the grid in place, and fills its rows out to one width. */
export async function settleNumbers(grid: Cell[][], delimiter?: string, mark?: DecimalMark): Promise<void> {
  const width = widthOf(grid);
  const pause = pacer();
  grid.forEach((row) => {
    while (row.length < width) row.push("");
  });
  const columns: { column: number; texts: Cell[] }[] = [];
  for (let column = 0; column < width; column++) {
    const texts = textsIn(grid, column).filter((text) => MAY_BE_RESULT.test(text));
    if (texts.length > 0) columns.push({ column, texts });
    await pause();
  }
  const allTexts = columns.flatMap(({ texts }) => texts);
  const found = styleOfFile(grid, delimiter !== undefined, allTexts);
  if (delimiter === ";" && !mark) requireClearPoints(allTexts, found);
  const style: StyleSource = mark ? () => (mark === "comma" ? "comma-grouped" : "point") : found;
  // The style is asked while the cells are as they were.
  const changes = columns.map(({ texts }) =>
    texts.map((text) => [text, settle(text, style)]).filter(([text, value]) => text !== value),
  );
  for (const [i, { column }] of columns.entries()) {
    if (changes[i].length === 0) continue;
    const mayCollide = ([text, value]: Cell[]): boolean => value !== 0 && /^\d+\.(\d|\d\d|\d{4,})$/.test(String(text));
    const taken = new Set(changes[i].some(mayCollide) ? grid.map((row) => row[column]) : []);
    const settled = new Map<Cell, Cell>();
    for (const [text, value] of changes[i]) {
      // Wells 1.1 and 1.10 are different wells. As a result, the second spelling still reads as the number.
      if (!(taken.has(value) && mayCollide([text, value]))) settled.set(text, value);
      taken.add(value);
    }
    for (const row of grid) if (typeof row[column] === "string") row[column] = settled.get(row[column]) ?? row[column];
    await pause();
  }
}
