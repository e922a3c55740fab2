// Finds the header, the results, and the rows around them that are something else.
import { type Cell, isBlank, isErrorValue } from "../cells/cell";
import { parseDate } from "../cells/dates";
import { isHeading } from "../cells/notation";
import { looksLikeUnit } from "../cells/units";
import { type Grid, type Layout, filledCells, isEmptyRow, isResult, textOf, widthOf } from "./layout";
import {
  type RowLabel,
  countRoleOfHeading,
  labelOfRow,
  limitOfAbbreviation,
  namesKeyOnly,
  roleOfHeading,
} from "./vocabulary";

const ROWS_SEARCHED = 60;
const ROWS_JUDGED = 30;

/** "Lead (mg/kg)" holds a unit, and is none. */
export function isUnit(cell: Cell): boolean {
  if (typeof cell !== "string" || cell.length >= 30) return false;
  const [, name, bracketed] = /^(.+?)[([](.+)[)\]]$/.exec(cell.trim()) ?? /^(\S+)[ _](.+)$/.exec(cell.trim()) ?? [];
  if (name && looksLikeUnit(bracketed) && !looksLikeUnit(name)) return false;
  return looksLikeUnit(cell.replace(/[()[\]]/g, ""));
}

/** A row of limits, units or statistics. Its label may stand in any of the columns before the values. */
export function labelOf(row: readonly Cell[], german = false): RowLabel | undefined {
  const cells = filledCells(row);
  if (cells.length === 0) return undefined;
  const label =
    cells.length > 1 ? (labelOfRow(cells[0]) ?? (german ? limitOfAbbreviation(cells[0]) : undefined)) : undefined;
  // A header can start with "LOD", and a long table's row with a flag of that name or a fraction "Total".
  const texts = cells.slice(1).filter((cell) => isHeading(cell) && !isUnit(cell));
  if (
    label &&
    (texts.length === 0 ||
      ((label === "other" || label === "standard") && !cells.some(isResult) && !cells.slice(1).some(roleOfHeading)))
  )
    return label;
  const isDash = (cell: Cell): boolean => /^-+$/.test(textOf(cell));
  if (row.length > 1 && cells.every(isDash)) return "other";
  return cells.every(
    (cell) => isUnit(cell) || /^(\(\D.*\)|\[\D.*\])$/.test(textOf(cell)) || (isDash(cell) && cells.length > 1),
  )
    ? "unit"
    : undefined;
}

function isYear(cell: Cell): boolean {
  return /^(19|20)\d\d$/.test(textOf(cell));
}

function headerScore(grid: Grid, rows: readonly number[], at: number, width: number): number {
  const row = grid[rows[at]];
  const below = rows.slice(at + 1, at + 1 + ROWS_JUDGED).map((index) => grid[index]);
  const hasLimitHeading = [...row, ...(grid[rows[at] - 1] ?? [])].some(
    (cell) => isHeading(cell) && /lo[dq]/.test(roleOfHeading(cell) ?? ""),
  );
  const yearsAreHeadings = row.filter(isYear).length > 1 && !below.some((other) => other.some(isYear));
  // A certificate may head its samples with their dates or numbers.
  const headsSamples =
    row.some((cell) => roleOfHeading(cell) === "analyte" && namesKeyOnly(textOf(cell))) &&
    filledCells(row).filter((cell) => !isHeading(cell)).length > 1;
  let score = 0;
  let headsResults = false;
  const numeric: number[] = [];
  for (let column = 0; column < width; column++) {
    const cell = row[column] ?? null;
    const body = filledCells(below.map((other) => other[column] ?? null));
    const holdsResults = body.length > 0 && 2 * body.filter(isResult).length >= body.length;
    if (holdsResults) numeric.push(column);
    if (isBlank(cell)) continue;
    const countHeading = hasLimitHeading && countRoleOfHeading(cell) !== undefined;
    const isDateHeading = holdsResults && typeof cell === "string" && parseDate(cell, "day") > 0;
    if (isResult(cell) && !countHeading && !headsSamples && !(yearsAreHeadings && isYear(cell))) score -= 2;
    else if (isHeading(cell) || isResult(cell) || isDateHeading) {
      const repeats = body.includes(cell);
      score += (holdsResults ? 2 : 1) + (countHeading || (roleOfHeading(cell) && !repeats) ? 2 : 0);
      headsResults ||= holdsResults;
    }
  }
  if (!headsResults) return 0;
  // Results above a header speak against it, unless they are set off as a title block.
  const setOff = rows[at - 1] < rows[at] - 1;
  const resultsAbove = rows.slice(0, at).filter((index) => {
    const other = grid[index];
    return (
      !labelOf(other) &&
      !textOf(filledCells(other)[0]).endsWith(":") &&
      numeric.some((column) => isResult(other[column]))
    );
  });
  return score - (setOff && resultsAbove.length < 6 ? 1 : 2) * resultsAbove.length;
}

export function findHeaderRow(grid: Grid): number {
  const rows: number[] = [];
  for (let i = 0; i < grid.length && rows.length < ROWS_SEARCHED + ROWS_JUDGED; i++)
    if (!isEmptyRow(grid[i])) rows.push(i);
  const width = widthOf(rows.map((index) => grid[index]));
  let best = { row: -1, score: 0 };
  rows.slice(0, ROWS_SEARCHED).forEach((row, at) => {
    const score = labelOf(grid[row]) ? 0 : headerScore(grid, rows, at, width);
    // In one column, a title scores as its heading does; the heading is the lower one.
    const belowTitle =
      score === best.score && score > 0 && best.row === rows[at - 1] && filledCells(grid[row]).length === 1;
    if (score > best.score || belowTitle) best = { row, score };
  });
  return best.row;
}

/** One cell of prose. Under a single column it could be a mistyped result, so there it must be more than a word. */
function isFootnote(row: readonly Cell[], width: number, firstColumn: number): boolean {
  const cells = filledCells(row);
  if ((cells.some(isResult) && cells.length < 2) || isErrorValue(cells[0])) return false;
  const text = textOf(cells[0]);
  if (cells.length === 1)
    return (
      row.findIndex((cell) => !isBlank(cell)) <= firstColumn &&
      (/\p{L}.* .*\p{L}/u.test(text)
        ? text.length > 12 || width > 1
        : width > 1 && (isHeading(text) || !/\d/.test(text)))
    );
  // A footnote's own commas split it when nobody quoted it.
  return (
    /^[*†#]|^(notes?|source|generated|exported|printed)\b|^\S+ = /i.test(text) &&
    !cells.slice(1).some((cell) => typeof cell === "number")
  );
}

/** Some units, such as mV, are unknown. */
function holdsMostlyUnits(row: readonly Cell[]): boolean {
  const cells = filledCells(row).filter((cell) => cell !== "-");
  const units = cells.filter(isUnit).length;
  return units >= 2 && 2 * units > cells.length && !cells.some((cell) => isResult(cell));
}

/** Whether the header names the keys, and gives only the units of the results, whose names are in the row above. */
function namesStandAbove(grid: Grid, headerRow: number): boolean {
  const under = (grid[headerRow - 1] ?? []).flatMap((cell, column) =>
    column > 0 && isHeading(cell) ? [grid[headerRow][column] ?? ""] : [],
  );
  const units = under.filter(isUnit).length;
  return (
    units > 0 && 2 * units >= filledCells(under).length && 2 * under.length > grid[headerRow].filter(isUnit).length
  );
}

export function findRows(grid: Grid, headerRow: number): Omit<Layout, "roles"> {
  const found: Omit<Layout, "roles"> = { headerRow, firstRow: headerRow + 1, lastRow: grid.length - 1 };
  const width = headerRow >= 0 ? Math.max(filledCells(grid[headerRow]).length, 1) : widthOf(grid);
  const firstColumn = Math.max(0, grid[Math.max(0, headerRow)]?.findIndex((cell) => !isBlank(cell)) ?? 0);
  // A label that recurs, as "Total" does in a column of fractions, belongs to the data.
  const recurs = (row: number): boolean => {
    const column = grid[row].findIndex((cell) => !isBlank(cell));
    return [-3, -2, -1, 1, 2, 3].some((offset) => grid[row + offset]?.[column] === grid[row][column]);
  };
  const german = grid
    .slice(0, ROWS_SEARCHED)
    .some((row) => row.some((cell) => /^(< ?(bg|nw?g)|einheit)$/i.test(textOf(cell))));
  const take = (row: number): boolean => {
    // "N" alone could be nitrogen.
    const isCount = /^n$/i.test(textOf(filledCells(grid[row])[0])) && labelOf(grid[row - 1] ?? []) === "other";
    const label = isCount ? "other" : labelOf(grid[row], german);
    if (!label || recurs(row)) return isEmptyRow(grid[row]);
    if (label !== "other") found[`${label}Row`] ??= row;
    return true;
  };
  for (let row = Math.max(0, headerRow - 6); row < headerRow; row++) take(row);
  if (namesStandAbove(grid, headerRow)) found.unitRow = headerRow;
  if (headerRow >= 0 && holdsMostlyUnits(grid[headerRow + 1] ?? [])) found.unitRow = found.firstRow++;
  while (found.firstRow <= found.lastRow && take(found.firstRow)) found.firstRow++;
  while (
    found.lastRow >= found.firstRow &&
    (take(found.lastRow) || isFootnote(grid[found.lastRow], width, firstColumn))
  )
    found.lastRow--;
  return found;
}
