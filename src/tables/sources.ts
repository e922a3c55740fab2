// Which cells belong together: each run of results with its flags, limits and unit.
import { isBlank } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { canonicalUnit, looksLikeUnit } from "../cells/units";
import { type RangeExpression, range } from "./area";
import {
  type Grid,
  type Layout,
  type Role,
  columnCells,
  columnLetters,
  columnsWith,
  headingOf,
  isEmptyRow,
  textOf,
} from "./layout";
import { roleOfHeading } from "./vocabulary";

export interface Source {
  name: string;
  /** The one unit that a heading or a row of units gives, or "". */
  unit: string;
  results: RangeExpression;
  flags: RangeExpression[];
  lod?: RangeExpression;
  loq?: RangeExpression;
  /** A column, or the one unit of a heading where the limits are in another. */
  units?: RangeExpression | string;
  limitUnits?: RangeExpression | string;
  limitTypes?: RangeExpression;
  /** A column beside the results, or one cell. */
  standard?: RangeExpression;
}

export function columnRange({ firstRow, lastRow }: Layout, column: number): RangeExpression {
  return range(firstRow, column, lastRow, column);
}

export function dataRows(grid: Grid, { firstRow, lastRow }: Layout): number[] {
  return Array.from({ length: lastRow - firstRow + 1 }, (_, i) => firstRow + i).filter((row) => !isEmptyRow(grid[row]));
}

export function rowName(grid: Grid, layout: Layout, row: number): string {
  const keys = columnsWith(layout, "analyte", "group").map((column) => textOf(grid[row][column]));
  return keys.filter(Boolean).join(", ") || `Row ${row + 1}`;
}

/** A laboratory's certificate: an analyte a row, and a sample a column. */
export function hasAnalytesInRows(grid: Grid, layout: Layout): boolean {
  const results = columnsWith(layout, "result");
  const [analyte] = columnsWith(layout, "analyte");
  if (analyte === undefined || results.length < 2 || results.some((column, i) => column !== results[0] + i))
    return false;
  const names = columnCells(grid, layout, analyte).map(foldedKey).filter(Boolean);
  const unnamed = results.every((column) => roleOfHeading(headingOf(grid, layout, column)) !== "result");
  return unnamed && !layout.roles.includes("flag") && new Set(names).size === names.length;
}

export function unitInHeading(heading: string): { name: string; unit: string } {
  const match = /^(.+?)[ _]*[([]([^)\]]{1,30})[)\]]$/.exec(heading.slice(0, 200));
  return match && looksLikeUnit(match[2]) ? { name: match[1], unit: match[2] } : { name: heading, unit: "" };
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

function unitOfColumn(grid: Grid, layout: Layout, column: number, heading = headingOf(grid, layout, column)): string {
  return textOf(grid[layout.unitRow ?? -1]?.[column]).replace(/^[([]|[)\]]$/g, "") || unitInHeading(heading).unit;
}

/** Limits headed "LOD (µg/L)" must not be taken for the mg/L of their results. */
function withHeadedLimitUnit(source: Source, grid: Grid, layout: Layout): Source {
  const headed = [source.lod, source.loq].flatMap((area) =>
    area && layout.roles[area.left] !== "result" ? unitOfColumn(grid, layout, area.left) || [] : [],
  );
  // An LOD and an LOQ in two units convert to nothing, and so are never pooled with the results.
  const limitUnit = [...new Map(headed.map((unit) => [canonicalUnit(unit), unit])).values()].join(" or ");
  const differs = source.units || (source.unit && canonicalUnit(source.unit) !== canonicalUnit(limitUnit));
  if (!limitUnit || !differs || source.limitUnits) return source;
  return { ...source, units: source.units ?? source.unit, limitUnits: limitUnit };
}

function sourceInRow(grid: Grid, layout: Layout, row: number): Source {
  const results = columnsWith(layout, "result");
  const [lod, loq, units, standard] = (["lod", "loq", "unit", "standard"] as const).map(
    (role) => columnsWith(layout, role).map((column) => range(row, column))[0],
  );
  return {
    name: rowName(grid, layout, row),
    unit: units ? textOf(grid[row][units.left]) : "",
    results: range(row, results[0], row, results[results.length - 1]),
    flags: [],
    lod,
    loq,
    standard,
  };
}

export function resultSources(grid: Grid, layout: Layout): Source[] {
  if (layout.firstRow > layout.lastRow) return [];
  const sources = hasAnalytesInRows(grid, layout)
    ? dataRows(grid, layout).map((row) => sourceInRow(grid, layout, row))
    : sourcesInColumns(grid, layout);
  return sources.map((source) => withHeadedLimitUnit(source, grid, layout));
}

function sourcesInColumns(grid: Grid, layout: Layout): Source[] {
  const results = columnsWith(layout, "result");
  const helpers = columnsWith(layout, "flag", "lod", "loq", "unit", "limitUnit", "limitType", "standard");
  const owners = new Map(helpers.map((column) => [column, ownerOf(grid, layout, column)]));
  return results.map((column) => {
    const serving = (role: Role): RangeExpression[] =>
      columnsWith(layout, role)
        .filter((other) => (owners.get(other) ?? column) === column)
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
