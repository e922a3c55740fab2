// Which cells belong together: each run of results with its flags, limits and unit.
import { type Cell, isBlank } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { canonicalUnit } from "../cells/units";
import { type RangeExpression, range } from "./area";
import { unitInHeading, unitOfColumn } from "./heading-units";
import {
  type Grid,
  type Layout,
  type Role,
  columnLetters,
  columnsWith,
  distinctCells,
  headingOf,
  isEmptyRow,
  textOf,
} from "./layout";
import { roleOfHeading } from "./vocabulary";

export { unitInHeading };

/** A column, a row, one cell, or cells of one row that other columns part. */
export type Run = RangeExpression | { kind: "columns"; parts: RangeExpression[] };

export interface Source {
  name: string;
  /** The one unit that a heading or a row of units gives, or "". */
  unit: string;
  results: Run;
  flags: Run[];
  lod?: Run;
  loq?: Run;
  /** A column, or the one unit of a heading where the limits are in another. */
  units?: RangeExpression | string;
  limitUnits?: RangeExpression | string;
  limitTypes?: RangeExpression;
  /** A column beside the results, or one cell. */
  standard?: RangeExpression;
}

/** The smallest rectangle around a run. */
export function spanOf(run: Run): RangeExpression {
  return run.kind === "range" ? run : { ...run.parts[0], right: run.parts[run.parts.length - 1].right };
}

export function lengthOf(run: Run): number {
  return run.kind === "range" ? (run.bottom - run.top + 1) * (run.right - run.left + 1) : run.parts.length;
}

/** One cell stands for every index. */
export function positionIn(run: Run, index: number): { row: number; column: number } {
  if (run.kind === "columns") return { row: run.parts[index].top, column: run.parts[index].left };
  const { top, left, bottom, right } = run;
  return { row: bottom > top ? top + index : top, column: right > left ? left + index : left };
}

export function cellIn(grid: Grid, run: Run, index: number): Cell {
  if (run.kind === "range" && run.bottom > run.top) return grid[run.top + index][run.left] ?? "";
  const { row, column } = positionIn(run, index);
  return grid[row][column] ?? "";
}

export function cellsAlong(grid: Grid, run: Run): Cell[] {
  const cells = new Array<Cell>(lengthOf(run));
  for (let i = 0; i < cells.length; i++) cells[i] = cellIn(grid, run, i);
  return cells;
}

export function columnRange({ firstRow, lastRow }: Layout, column: number): RangeExpression {
  return range(firstRow, column, lastRow, column);
}

export function dataRows(grid: Grid, { firstRow, lastRow }: Layout): number[] {
  const rows = new Array<number>(Math.max(0, lastRow - firstRow + 1));
  let count = 0;
  for (let row = firstRow; row <= lastRow; row++) if (!isEmptyRow(grid[row])) rows[count++] = row;
  rows.length = count;
  return rows;
}

export function rowName(grid: Grid, layout: Layout, row: number): string {
  const keys = columnsWith(layout, "analyte", "group").map((column) => textOf(grid[row][column]));
  return keys.filter(Boolean).join(", ") || `Row ${row + 1}`;
}

/** In a certificate, each result's own column of this role. Undefined unless every result has one. */
function pairedColumns(grid: Grid, layout: Layout, role: Role): number[] | undefined {
  const [results, helpers] = [columnsWith(layout, "result"), columnsWith(layout, role)];
  const own = results.map((result) => helpers.filter((helper) => resultsServed(grid, layout, helper).includes(result)));
  const paired = own.findIndex((found) => found.length > 0);
  if (paired < 0 || own.some((found) => found.length > 1)) return undefined;
  // A sample with no flags at all leaves its column of flags empty.
  const columns = results.map((result, i) => own[i][0] ?? result + own[paired][0] - results[paired]);
  const usable = (column: number): boolean =>
    helpers.includes(column) || distinctCells(grid, layout, column).every(isBlank);
  return columns.every((column) => column >= 0 && column < layout.roles.length && usable(column)) ? columns : undefined;
}

/** A laboratory's certificate: an analyte a row, and a sample a column. */
export function hasAnalytesInRows(grid: Grid, layout: Layout): boolean {
  const results = columnsWith(layout, "result");
  const [analyte] = columnsWith(layout, "analyte");
  if (analyte === undefined || results.length < 2) return false;
  const names = grid
    .slice(layout.firstRow, Math.min(layout.lastRow + 1, layout.firstRow + 5000))
    .map((row) => foldedKey(row[analyte]))
    .filter(Boolean);
  const repeats = names.length - new Set(names).size;
  const headings = results.map((column) => headingOf(grid, layout, column));
  const named = headings.filter((heading) => roleOfHeading(heading) === "result").length;
  const flagged = layout.roles.includes("flag");
  if (!layout.judgement)
    return named === 0 && !flagged && repeats === 0 && results.every((column, i) => column === results[0] + i);
  const areSamples = named === 0 || new Set(headings).size === 1 || named >= Math.max(3, results.length);
  return areSamples && 5 * repeats <= names.length && (!flagged || pairedColumns(grid, layout, "flag") !== undefined);
}

/** The results that a column of flags, limits or units belongs to. */
export function resultsServed(grid: Grid, layout: Layout, column: number): number[] {
  const results = columnsWith(layout, "result");
  const found = layout.judgement?.serves[column]?.filter((result) => results.includes(result));
  // In a long table, a flag follows the result to whichever column the user names.
  if (
    found &&
    (found.length > 0 ||
      results.length > 1 ||
      !layout.roles.includes("analyte") ||
      columnsWith(layout, layout.roles[column]).length > 3)
  )
    return found;
  const owner = results.length > 1 ? ownerOf(grid, layout, column) : undefined;
  return owner === undefined ? results : [owner];
}

/** The result column that a flag or limit column serves: the one named in its heading, or else its neighbour. */
function ownerOf(grid: Grid, layout: Layout, column: number): number | undefined {
  const results = columnsWith(layout, "result");
  const words = (at: number): string =>
    ` ${unitInHeading(headingOf(grid, layout, at))
      .name.toLowerCase()
      .replace(/[^\p{L}\d]+/gu, " ")
      .trim()} `;
  const named = results.filter((result) => words(result).trim() !== "" && words(column).includes(words(result)));
  if (named.length > 0) return named.reduce((best, next) => (words(next).length > words(best).length ? next : best));
  const siblings = columnsWith(layout, layout.roles[column]);
  if (siblings.length === 1 && layout.roles[column] !== "flag") return undefined;
  const leads = siblings[0] < results[0] || /prefix|sign|operator/i.test(headingOf(grid, layout, column));
  return (
    (leads ? results.find((result) => result > column) : undefined) ??
    results.findLast((result) => result < column) ??
    results[0]
  );
}

/** Columns that are all headed "Result" take their names from the row above, where each may span several columns. */
function resultHeading(grid: Grid, layout: Layout, column: number): string {
  const own = headingOf(grid, layout, column);
  if (!columnsWith(layout, "result").some((other) => other !== column && headingOf(grid, layout, other) === own))
    return own;
  const above = (grid[layout.headerRow - 1] ?? []).map(textOf);
  const name = above.filter(Boolean).length > 1 && above.slice(0, column + 1).findLast(Boolean);
  return name || (own && `${own}, column ${columnLetters(column)}`);
}

/** Limits headed "LOD (µg/L)" must not be taken for the mg/L of their results. */
function withHeadedLimitUnit(source: Source, grid: Grid, layout: Layout): Source {
  const headed = [source.lod, source.loq].flatMap((run) =>
    run && layout.roles[spanOf(run).left] !== "result" ? unitOfColumn(grid, layout, spanOf(run).left) || [] : [],
  );
  // An LOD and an LOQ in two units convert to nothing, and so are never pooled with the results.
  const limitUnit = [...new Map(headed.map((unit) => [canonicalUnit(unit), unit])).values()].join(" or ");
  const differs = source.units || (source.unit && canonicalUnit(source.unit) !== canonicalUnit(limitUnit));
  if (!limitUnit || !differs || source.limitUnits) return source;
  return { ...source, units: source.units ?? source.unit, limitUnits: limitUnit };
}

function runInRow(row: number, columns: readonly number[]): Run {
  if (columns.every((column, i) => column === columns[0] + i))
    return range(row, columns[0], row, columns[columns.length - 1]);
  return { kind: "columns", parts: columns.map((column) => range(row, column)) };
}

function sourcesInRows(grid: Grid, layout: Layout): Source[] {
  const results = columnsWith(layout, "result");
  const [flags, lods, loqs] = (["flag", "lod", "loq"] as const).map((role) =>
    layout.judgement && (role === "flag" || columnsWith(layout, role).length > 1)
      ? pairedColumns(grid, layout, role)
      : undefined,
  );
  // A title such as "Metals" is no analyte.
  const isTitle = (row: number): boolean => grid[row].filter((cell) => !isBlank(cell)).length === 1;
  const rows = dataRows(grid, layout).filter((row) => !layout.judgement || !isTitle(row));
  return rows.map((row) => {
    const [lod, loq, units, standard] = (["lod", "loq", "unit", "standard"] as const).map(
      (role) => columnsWith(layout, role).map((column) => range(row, column))[0],
    );
    return {
      name: rowName(grid, layout, row),
      unit: units ? textOf(grid[row][units.left]) : "",
      results: runInRow(row, results),
      flags: flags ? [runInRow(row, flags)] : [],
      lod: lods ? runInRow(row, lods) : lod,
      loq: loqs ? runInRow(row, loqs) : loq,
      standard,
    };
  });
}

export function resultSources(grid: Grid, layout: Layout): Source[] {
  if (layout.firstRow > layout.lastRow) return [];
  const sources = hasAnalytesInRows(grid, layout) ? sourcesInRows(grid, layout) : sourcesInColumns(grid, layout);
  return sources.map((source) => withHeadedLimitUnit(source, grid, layout));
}

function sourcesInColumns(grid: Grid, layout: Layout): Source[] {
  const results = columnsWith(layout, "result");
  const helpers = columnsWith(layout, "flag", "lod", "loq", "unit", "limitUnit", "limitType", "standard");
  const owners = new Map(helpers.map((column) => [column, resultsServed(grid, layout, column)]));
  return results.map((column) => {
    const serving = (role: Role): RangeExpression[] =>
      columnsWith(layout, role)
        .filter((other) => owners.get(other)?.includes(column))
        .map((other) => columnRange(layout, other));
    const inRow = (row: number | undefined): RangeExpression | undefined =>
      row === undefined || isBlank(grid[row][column]) ? undefined : range(row, column);
    const heading = resultHeading(grid, layout, column);
    return {
      name: unitInHeading(heading).name || (results.length > 1 ? `Column ${columnLetters(column)}` : "Results"),
      unit: unitOfColumn(grid, layout, column, heading),
      results: columnRange(layout, column),
      flags: serving("flag"),
      lod: serving("lod")[0] ?? inRow(layout.lodRow),
      loq: serving("loq")[0] ?? inRow(layout.loqRow),
      units: serving("unit")[0],
      limitUnits: serving("limitUnit")[0],
      limitTypes: serving("limitType")[0],
      standard: serving("standard")[0] ?? inRow(layout.standardRow),
    };
  });
}
