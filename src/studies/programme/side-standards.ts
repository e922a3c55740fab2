// The standards that a small table on another sheet gives for this table's analytes.
import type { Cell } from "../../cells/cell";
import { foldedKey } from "../../cells/groups";
import { readStandard } from "../../cells/programme/standard";
import { looksLikeUnit } from "../../cells/units";
import { type RangeExpression, range } from "../../tables/area";
import { textOf, widthOf } from "../../tables/layout";
import { unitInHeading } from "../../tables/sources";
import { roleOfHeading } from "../../tables/vocabulary";
import type { SideTable } from "../formula-tree";

export interface SideStandards {
  /** Such as "Limits: MCL". */
  label: string;
  table: SideTable;
  names: RangeExpression;
  standards: RangeExpression;
  units: RangeExpression | string | undefined;
  /** Its heading or its sheet says that it holds standards, so it may be used unasked. */
  isPlain: boolean;
}

const SHEET_OF_STANDARDS = /standard|criteri|guideline|threshold|screening|grenzwert|^(?:action |legal )?limits?$/i;

/** `lines` are the table's columns, or its rows where the analytes run across. */
function standardsIn(
  table: SideTable,
  lines: Cell[][],
  areaOf: (line: number, from: number, to: number) => RangeExpression,
  wanted: ReadonlySet<string>,
): SideStandards[] {
  const matches = lines.map((line) => [...line.keys()].filter((i) => wanted.has(foldedKey(line[i]))));
  const named = matches.reduce((best, next, i) => (next.length > matches[best].length ? i : best), 0);
  const rows = matches[named] ?? [];
  // Another table of results repeats its analytes.
  if (rows.length === 0 || rows.length > 2 * new Set(rows.map((i) => foldedKey(lines[named][i]))).size) return [];
  const isFigure = (cell: Cell): boolean => "value" in (readStandard(cell, "", () => "point") ?? {});
  const headings = lines.map((line) =>
    textOf(line.slice(0, rows[0]).findLast((cell) => textOf(cell) && !isFigure(cell))),
  );
  const area = (line: number): RangeExpression => areaOf(line, rows[0], lines[named].length - 1);
  const unitLines = [...lines.keys()].filter(
    (line) => line !== named && rows.some((i) => !isFigure(lines[line][i]) && looksLikeUnit(textOf(lines[line][i]))),
  );
  return lines.flatMap((line, j) => {
    if (j === named || !rows.some((i) => isFigure(line[i]))) return [];
    const role = roleOfHeading(headings[j]);
    const unitLine = unitLines.length > 1 ? unitLines.find((other) => other > j) : unitLines[0];
    const above = line.slice(0, rows[0]).map((cell) => unitInHeading(textOf(cell)).unit || textOf(cell));
    return {
      label: `${table.place.sheet}: ${headings[j] || `figures ${j + 1}`}`,
      table,
      names: area(named),
      standards: area(j),
      units: above.find(looksLikeUnit) ?? (unitLine === undefined ? undefined : area(unitLine)),
      isPlain:
        role === "standard" ||
        (SHEET_OF_STANDARDS.test(table.place.sheet) &&
          /^(?:limit|value|level)?$/i.test(unitInHeading(headings[j]).name)),
    };
  });
}

export function sideStandards(tables: readonly SideTable[], analytes: readonly (string | number)[]): SideStandards[] {
  const wanted = new Set(analytes.map(foldedKey));
  return tables.flatMap((table) => {
    const width = widthOf(table.grid);
    const rows = table.grid.map((row) => Array.from({ length: width }, (_, j) => row[j] ?? null));
    const columns = Array.from({ length: width }, (_, j) => rows.map((row) => row[j]));
    const down = standardsIn(table, columns, (line, from, to) => range(from, line, to, line), wanted);
    const hasMatches = (lines: Cell[][]): number =>
      Math.max(0, ...lines.map((line) => line.filter((cell) => wanted.has(foldedKey(cell))).length));
    if (hasMatches(columns) >= hasMatches(rows)) return down;
    // Under a row of analytes, many rows of figures are samples.
    const across = standardsIn(table, rows, (line, from, to) => range(line, from, line, to), wanted);
    return across.length > 5 ? across.filter(({ isPlain }) => isPlain) : across;
  });
}
