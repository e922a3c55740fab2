// Proposes a role for each column, from its heading and its cells.
import { type Cell, isBlank } from "../cell";
import { parseDate } from "../dates";
import { foldedFlag, selfEvidentMeaning, truthOf } from "../flags";
import { foldedKey } from "../groups";
import { readCell } from "../notation";
import { looksLikeUnit } from "../units";
import {
  type Grid,
  type Layout,
  type Role,
  columnCells,
  headingOf,
  isCensoredResult,
  isResult,
  textOf,
  widthOf,
} from "./layout";
import { findHeaderRow, findRows } from "./rows";
import { IDENTIFIER, SUBDIVISION, countRoleOfHeading, roleOfHeading, wordsOf } from "./vocabulary";

interface Evidence {
  heading: string;
  named: Role | undefined;
  cells: Cell[];
  /** Of the cells that are neither blank nor NA. */
  distinct: Cell[];
  filled: number;
  numeric: boolean;
  censored: boolean;
  binary: boolean;
}

/** Enough distinct cells to judge a column by. */
const CELLS_JUDGED = 2000;

function evidenceOf(heading: string, cells: Cell[]): Evidence {
  const seen = new Map<Cell, number>();
  for (const cell of cells) if (seen.size < CELLS_JUDGED || seen.has(cell)) seen.set(cell, (seen.get(cell) ?? 0) + 1);
  const distinct = [...seen.keys()].filter(
    (cell) => !isBlank(cell) && readCell(cell, () => "point").kind !== "missing",
  );
  const count = (some: Cell[]): number => some.reduce<number>((total, cell) => total + (seen.get(cell) ?? 0), 0);
  return {
    heading,
    cells,
    distinct,
    named: roleOfHeading(heading),
    filled: count(distinct),
    numeric: distinct.length > 0 && 2 * count(distinct.filter(isResult)) >= count(distinct),
    censored: distinct.some(isCensoredResult),
    binary: distinct.length > 0 && distinct.every((cell) => truthOf(foldedFlag(cell)) !== undefined),
  };
}

function holdsNumbers({ distinct }: Evidence): boolean {
  return distinct.some((cell) => isResult(cell) && /\d/.test(String(cell)));
}

function holdsCensoringFlags(column: Evidence): boolean {
  const meanings = column.distinct.map((cell) => selfEvidentMeaning(foldedFlag(cell)));
  const known = meanings.filter(Boolean);
  return (
    !holdsNumbers(column) &&
    2 * known.length >= meanings.length &&
    known.some((meaning) => meaning !== "detected" && meaning !== "missing")
  );
}

function countsUp({ distinct, filled }: Evidence): boolean {
  return (
    distinct.length > 2 && distinct.length === filled && distinct.every((cell, i) => cell === Number(distinct[0]) + i)
  );
}

/** The role that a column has by itself, or undefined where that depends on the others. */
function ownRole(column: Evidence, hasLimitRows: boolean): Role | undefined {
  const { named, numeric, binary, censored, distinct } = column;
  if (named === "result" && (holdsNumbers(column) || numeric || distinct.length === 0)) return "result";
  if (distinct.length === 0) return "ignore";
  // An analyte that was never detected is a column of ND, which a flag column beside blank results also is.
  const allLabels = column.filled === column.cells.length && distinct.every(isCensoredResult);
  if (holdsCensoringFlags(column) && !(named !== "flag" && (allLabels || (hasLimitRows && numeric)))) return "flag";
  if (named === "flag")
    return binary || !holdsNumbers(column)
      ? /^remark/i.test(column.heading) && !binary
        ? "ignore"
        : "flag"
      : undefined;
  if (named === "lod" || named === "loq") return binary && !numeric ? "flag" : numeric ? named : "ignore";
  if (named && named !== "result" && !(numeric && censored)) return named;
  if (distinct.every((cell) => typeof cell === "string" && !Number.isNaN(parseDate(cell)))) return "date";
  if (
    distinct.every((cell) => typeof cell === "string" && cell.includes("/") && looksLikeUnit(cell) && !isResult(cell))
  )
    return "unit";
  return undefined;
}

function detectRoles(columns: readonly Evidence[], layout: Omit<Layout, "roles">): Role[] {
  const hasLimitColumn = columns.some(
    ({ named, heading, numeric }) => (named === "lod" || named === "loq") && numeric && !countRoleOfHeading(heading),
  );
  const countRoles = columns.map(({ heading, distinct }) =>
    hasLimitColumn && distinct.every((cell) => Number.isInteger(Number(cell)))
      ? countRoleOfHeading(heading)
      : undefined,
  );
  const isCountTable = countRoles.includes("countBelowLod") && !columns.some(({ named }) => named === "result");
  const roles = columns.map(
    (column, i) =>
      (isCountTable && countRoles[i]) || ownRole(column, layout.lodRow !== undefined || layout.loqRow !== undefined),
  );

  // A long table names its result column. In a wide one, every other column of numbers is an analyte.
  const isLong = roles.includes("result") && roles.includes("analyte");
  const resultNamed = roles.includes("result");
  columns.forEach((column, i) => {
    if (roles[i] || !column.numeric || column.binary || isCountTable) return;
    const unnamed = layout.headerRow >= 0 && column.heading === "";
    const aside =
      unnamed ||
      isLong ||
      IDENTIFIER.test(wordsOf(column.heading)) ||
      (i === 0 && columns.length > 1 && countsUp(column));
    const plainlyResults = column.censored && !unnamed && !isLong;
    roles[i] = plainlyResults || !(aside || (resultNamed && columns.length < 3)) ? "result" : "ignore";
  });
  if (!isCountTable && !roles.includes("result")) {
    const last = columns.findLastIndex(
      (column, i) => column.numeric && (roles[i] ?? "ignore") === "ignore" && column.named !== "ignore",
    );
    if (last >= 0) roles[last] = "result";
  }

  // A 0/1 or Y/N column may be the only sign of censoring, so it is proposed as a flag, and then asked about.
  const censoringSeen = roles.includes("flag") || columns.some((column, i) => roles[i] === "result" && column.censored);
  columns.forEach((column, i) => {
    if (!roles[i] && column.binary && !censoringSeen && !isCountTable) roles[i] = "flag";
  });
  return keepOneEach(withGroups(roles, columns, isCountTable), columns);
}

function withGroups(proposed: (Role | undefined)[], columns: readonly Evidence[], isCountTable: boolean): Role[] {
  const isText = (i: number): boolean => !proposed[i] && !columns[i].numeric;
  if (isCountTable && !proposed.includes("analyte")) proposed[columns.findIndex((_, i) => isText(i))] = "analyte";
  const subdivides = (i: number): boolean => SUBDIVISION.test(wordsOf(columns[i].heading));
  const hasAnalyte = proposed.includes("analyte");
  const site = proposed.findIndex((role, i) => role === "group" && !subdivides(i));
  const roles = columns.map(({ heading, distinct, filled }, i): Role => {
    if (proposed[i] === "group") return i === site || subdivides(i) ? "group" : "ignore";
    // An unknown column of repeated names may be the analyte, and pooling analytes would be a calm wrong number.
    const names = isText(i) && !(hasAnalyte && site >= 0) && !IDENTIFIER.test(wordsOf(heading));
    return (
      proposed[i] ??
      (names &&
      distinct.length < filled &&
      distinct.length > 1 &&
      !distinct.some((cell) => /^\d+\/\d+\/\d/.test(textOf(cell)))
        ? "group"
        : "ignore")
    );
  });
  if (isCountTable) return roles;

  // Groups that leave one result in each name the samples.
  const keys = roles.flatMap((role, i) => (role === "group" || role === "analyte" ? [columns[i].cells] : []));
  const rows = (keys[0] ?? [])
    .slice(0, CELLS_JUDGED)
    .map((_, row) => keys.map((cells) => foldedKey(cells[row])).join(" "));
  const named = rows.filter((key) => key.trim() !== "");
  const allSingle = named.length > 2 && new Set(named).size === named.length;
  return allSingle && site >= 0 ? roles.map((role, i) => (i === site ? "ignore" : role)) : roles;
}

/** An export may have several dates or analyte columns, and with one result, several limits. The first stands. */
function keepOneEach(roles: Role[], columns: readonly Evidence[]): Role[] {
  const oneResult = roles.filter((role) => role === "result").length === 1;
  const single: Role[] = [
    "date",
    "analyte",
    "limitUnit",
    "limitType",
    ...(oneResult ? (["lod", "loq", "unit"] as const) : []),
  ];
  return roles.map((role, i) => {
    const secondBinary =
      oneResult &&
      role === "flag" &&
      columns[i].binary &&
      roles.some((other, j) => j < i && other === "flag" && columns[j].binary);
    return secondBinary || (single.includes(role) && roles.indexOf(role) < i) ? "ignore" : role;
  });
}

/** `headerRow` overrides the detected one; -1 says that there is none. */
export function detectLayout(grid: Grid, headerRow = findHeaderRow(grid)): Layout {
  const rows = findRows(grid, headerRow);
  const columns = Array.from({ length: widthOf(grid) }, (_, column) =>
    evidenceOf(headingOf(grid, rows, column), columnCells(grid, rows, column)),
  );
  return { ...rows, roles: detectRoles(columns, rows) };
}
