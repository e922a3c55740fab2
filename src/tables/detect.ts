// Proposes a role for each column, from its heading and its cells.
import { parseDate } from "../cells/dates";
import { saysCensored } from "../cells/flags";
import { looksLikeUnit } from "../cells/units";
import { type Evidence, countsUp, evidenceOf, holdsCensoringFlags, holdsCodes, holdsNumbers } from "./evidence";
import { bestFor, withGroups } from "./keys";
import {
  type Grid,
  type Layout,
  type Role,
  columnCells,
  headingOf,
  isCensoredResult,
  isResult,
  widthOf,
} from "./layout";
import { findHeaderRow, findRows } from "./rows";
import { sampleKindOf } from "./sample-types";
import { IDENTIFIER, countRoleOfHeading, limitOfAbbreviation, namesKeyOnly, wordsOf } from "./vocabulary";

interface Context {
  columns: readonly Evidence[];
  resultNamed: boolean;
  hasLimitRows: boolean;
}

/** An analyte that was never detected is a column of ND, which a flag column also is. Only its heading can tell. */
function isNeverDetected(column: Evidence, { columns, resultNamed, hasLimitRows }: Context): boolean {
  if (column.named === "flag" || !column.numeric) return false;
  if (hasLimitRows) return true;
  if (!column.distinct.every(isCensoredResult)) return false;
  if (resultNamed) return column.filled === column.cells.length;
  const words = ` ${wordsOf(column.heading)} `;
  const namesAnother = columns.some(
    (other) => other !== column && other.numeric && words.includes(` ${wordsOf(other.heading)} `),
  );
  return !(column.named === "ignore" || namesAnother || /^ (status|info)? $/.test(words));
}

/** The role that a column has by itself, or undefined where that depends on the others. */
function ownRole(column: Evidence, context: Context): Role | undefined {
  const { heading, numeric, binary, censored, distinct } = column;
  const named = column.named ?? (context.resultNamed ? limitOfAbbreviation(heading) : undefined);
  if (named === "result" && (holdsNumbers(column) || numeric || distinct.length === 0)) return "result";
  if (named === "standard" && !censored) return numeric ? named : "ignore";
  if (named === "group" && /\b(sample|qc|activity) type\b/.test(wordsOf(heading)) && distinct.some(sampleKindOf))
    return "sampleType";
  // British certificates mark accredited tests with a U.
  if (distinct.length === 0 || /accred|ukas|mcerts/i.test(heading)) return "ignore";
  if (holdsCensoringFlags(column) && !isNeverDetected(column, context)) return "flag";
  if (named === "flag") {
    if (binary || (holdsCodes(column) && /remar|\b(rq|flags?|qual\w*)\b/.test(wordsOf(heading)))) return "flag";
    if (holdsNumbers(column)) return undefined;
    return /^remarks?$/i.test(heading) ? "ignore" : "flag";
  }
  if (named === "lod" || named === "loq") return binary && !numeric ? "flag" : numeric ? named : "ignore";
  // In a wide table, "Chemical oxygen demand" and "Flash point" are analytes.
  const isKey = named === "analyte" || named === "group";
  if (isKey && numeric && !context.resultNamed && !namesKeyOnly(heading)) return undefined;
  if (named && named !== "result" && !(numeric && censored)) return named;
  if (distinct.every((cell) => typeof cell === "string" && !Number.isNaN(parseDate(cell, "day")))) return "date";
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
  const context = {
    columns,
    resultNamed: columns.some(({ named }) => named === "result"),
    hasLimitRows: layout.lodRow !== undefined || layout.loqRow !== undefined,
  };
  const isCountTable = countRoles.includes("countBelowLod") && !context.resultNamed;
  const roles = columns.map((column, i) => (isCountTable && countRoles[i]) || ownRole(column, context));
  if (!isCountTable) {
    proposeResults(roles, columns, layout.headerRow >= 0);
    proposeFlags(roles, columns);
  }
  return keepOneEach(withGroups(roles, columns, isCountTable), columns);
}

/** A long table names its result column. In a wide one, every other column of numbers is an analyte. */
function proposeResults(roles: (Role | undefined)[], columns: readonly Evidence[], hasHeader: boolean): void {
  const resultNamed = roles.includes("result");
  const isLong = resultNamed && roles.includes("analyte");
  const someResultFilled = columns.some(({ filled }, i) => roles[i] === "result" && filled > 0);
  columns.forEach((column, i) => {
    if (isLong && someResultFilled && roles[i] === "result" && column.filled === 0) roles[i] = "ignore";
    if (roles[i] || !column.numeric || column.binary) return;
    const unnamed = hasHeader && column.heading === "";
    const aside =
      unnamed ||
      isLong ||
      IDENTIFIER.test(wordsOf(column.heading)) ||
      (i === 0 && columns.length > 1 && countsUp(column));
    const plainlyResults = column.censored && !unnamed && !isLong;
    roles[i] = plainlyResults || !(aside || (resultNamed && columns.length < 3)) ? "result" : "ignore";
  });
  if (roles.includes("result")) return;
  const last = columns.findLastIndex(
    (column, i) => column.numeric && (roles[i] ?? "ignore") === "ignore" && column.named !== "ignore",
  );
  if (last >= 0) roles[last] = "result";
}

/** A column of 0/1 or of remarks may be the only sign of censoring, so it is proposed as a flag, and then asked about. */
function proposeFlags(roles: (Role | undefined)[], columns: readonly Evidence[]): void {
  if (roles.includes("flag")) return;
  const results = columns.filter((_, i) => roles[i] === "result");
  const censoringSeen = results.some(({ censored }) => censored);
  columns.forEach(({ binary, numeric, cells, distinct }, i) => {
    if (!roles[i] && binary && !censoringSeen) roles[i] = "flag";
    if ((roles[i] ?? "ignore") !== "ignore" || numeric || results.length !== 1) return;
    const remarks = new Set(distinct.filter(saysCensored));
    if (cells.some((cell, row) => remarks.has(cell) && !isCensoredResult(results[0].cells[row]))) roles[i] = "flag";
  });
}

/** An export may have several dates or analyte columns, and with one result, several limits. */
function keepOneEach(roles: Role[], columns: readonly Evidence[]): Role[] {
  const having = (role: Role): number[] => [...roles.keys()].filter((i) => roles[i] === role);
  const oneResult = having("result").length === 1;
  const single: Role[] = [
    "limitUnit",
    "limitType",
    "sampleType",
    ...(oneResult ? (["lod", "loq", "unit", "standard"] as const) : []),
  ];
  return roles.map((role, i) => {
    if (role === "date" || role === "analyte") return bestFor(role, having(role), columns) === i ? role : "ignore";
    const secondBinary =
      oneResult && role === "flag" && columns[i].binary && having(role).some((j) => j < i && columns[j].binary);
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
