// What was made of each column. Long lists are cut, except that every unused column of numbers is named.
import { glanceAt, judgedRows } from "./evidence";
import { type Grid, type Layout, ROLES, columnLetters, columnsWith, headingOf } from "./layout";
import { byKey, listed } from "./lists";
import { resultsServed } from "./sources";

const MOST_USED = 8;
const MOST_UNUSED = 6;
const MOST_REASONS_ALIKE = 2;

const EMPTY = "is empty";
const NO_KEY = "is neither a result nor a key";

export interface Columns {
  grid: Grid;
  layout: Layout;
  /** The sheet's column of the grid's first. */
  left: number;
}

function nameOf({ grid, layout, left }: Columns, column: number): string {
  return headingOf(grid, layout, column).slice(0, 60) || `column ${columnLetters(left + column)}`;
}

function namesOf(table: Columns, columns: readonly number[]): string[] {
  return byKey(columns, (column) => nameOf(table, column)).map(([name, alike]) =>
    alike.length > 1 ? `${name} × ${alike.length}` : name,
  );
}

function isIdle(grid: Grid, layout: Layout, column: number): boolean {
  return (
    /^(flag|lod|loq|unit|standard)$/.test(layout.roles[column]) &&
    layout.roles.includes("result") &&
    resultsServed(grid, layout, column).length === 0
  );
}

function usedColumns({ grid, layout }: Columns): number[] {
  return [...layout.roles.keys()].filter(
    (column) => layout.roles[column] !== "ignore" && !isIdle(grid, layout, column),
  );
}

/** "Well (Group); Lead, Zinc (Result)". */
export function rolesInWords(table: Columns): string {
  const { grid, layout } = table;
  const several = columnsWith(layout, "result").length > 1;
  const roleOf = (column: number): string => {
    const role = layout.roles[column];
    const served = several && /^(flag|lod|loq)$/.test(role) ? resultsServed(grid, layout, column) : [];
    if (served.length !== 1) return ROLES[role];
    return `${ROLES[role]} of ${columnsWith(layout, role).length > MOST_USED ? "one result each" : nameOf(table, served[0])}`;
  };
  return byKey(usedColumns(table), roleOf)
    .map(([role, columns]) => `${listed(namesOf(table, columns), MOST_USED)} (${role})`)
    .join("; ");
}

/** Why columns have roles that their headings do not name. */
export function ofUsedColumns(table: Columns): string[] {
  const { roles, judgement } = table.layout;
  const argued = usedColumns(table).filter((column) => judgement?.reasons[column]);
  return byKey(argued, (column) => roles[column] + judgement?.reasons[column]).map(([, columns]) => {
    const [verb, subject] = columns.length > 1 ? ["are", "each"] : ["is", "it"];
    return `${listed(namesOf(table, columns), MOST_USED, "and")} ${verb} taken as ${ROLES[roles[columns[0]]]}: ${subject} ${judgement?.reasons[columns[0]]}.`;
  });
}

function unusedColumns(table: Columns): { column: number; numeric: boolean; variety: number; reason: string }[] {
  const { grid, layout } = table;
  const rows = judgedRows(grid, layout, layout.roles.length);
  const used = usedColumns(table);
  return [...layout.roles.keys()]
    .filter((column) => !used.includes(column))
    .map((column) => {
      const cells = rows.map((row) => grid[row][column] ?? null).filter((cell) => glanceAt(cell).kind !== "none");
      const numbers = cells.filter((cell) => glanceAt(cell).kind !== "text").length;
      const given =
        layout.roles[column] === "ignore" ? layout.judgement?.reasons[column] : "belongs to results that are not used";
      // A column may have its only cells in rows that were not looked at.
      const numeric = 4 * numbers > cells.length || (cells.length === 0 && given !== EMPTY);
      const isPlain = !numeric && (given === undefined || /^(holds one value|describes)/.test(given));
      const reason = isPlain ? NO_KEY : (given ?? (numbers > 0 ? "holds numbers that have no role" : NO_KEY));
      const { size } = new Set(cells);
      return { column, numeric, reason, variety: size > 1 ? size : Infinity };
    })
    .filter(({ column, reason }) => reason !== EMPTY || headingOf(grid, layout, column) !== "");
}

export function ofUnusedColumns(table: Columns, read: readonly number[]): string[] {
  const roleless = unusedColumns(table);
  const unused = roleless.filter(({ column }) => !read.includes(column));
  const asked = roleless.flatMap(({ column }) => (read.includes(column) ? column : []));
  const general = (reason: string): string => reason.replace(/".*"/, "another column");
  const reasonOf = ({ reason }: { reason: string }): string => {
    const alike = new Set(unused.map((other) => other.reason).filter((other) => general(other) === general(reason)));
    return alike.size > MOST_REASONS_ALIKE ? general(reason) : reason;
  };
  const reasons = byKey(unused, reasonOf).map(([reason, found]) => {
    if (reason === EMPTY && found.length > MOST_UNUSED) return `${found.length} columns are empty.`;
    // A text with few values is the likeliest to be a key that was missed.
    const texts = found.filter(({ numeric }) => !numeric).sort((x, y) => x.variety - y.variety || 0);
    const [numbers, others] = [found.filter(({ numeric }) => numeric), texts].map((some) =>
      namesOf(
        table,
        some.map(({ column }) => column),
      ),
    );
    const names = listed([...numbers, ...others], Math.max(MOST_UNUSED, numbers.length));
    return `Not used, as ${found.length > 1 ? "each" : "it"} ${reason}: ${names}.`;
  });
  return asked.length > 0
    ? [`This question also reads ${listed(namesOf(table, asked), MOST_USED, "and")}.`, ...reasons]
    : reasons;
}
