// Chooses the columns that say which results belong together.
import { foldedKey } from "../cells/groups";
import { CELLS_JUDGED, type Evidence, namesOnlyFirstRows } from "./evidence";
import { type Role, textOf } from "./layout";
import { IDENTIFIER, SUBDIVISION, SUBDIVISION_IF_MIXED, wordsOf } from "./vocabulary";

/** Lower is better: a name over a code, an analyte over its class, and the sampling date over a month or a later date. */
function rank({ heading, numeric, distinct }: Evidence, role: Role): number {
  const words = wordsOf(heading);
  if (role === "date") {
    if (numeric && distinct.every((cell) => Number(cell) <= 31)) return 3;
    return /analy|prep|receiv|report|extract/.test(words) ? 2 : Number(/\b(year|jahr)\b/.test(words));
  }
  if (role === "analyte" && /\b(group|gruppe|class|category|type|test|analysis|suite)\b/.test(words)) return 3;
  if (role === "group" && /\b(type|description)\b/.test(words)) return 3;
  return /\b(name|text|label|lb)\b/.test(words) ? 0 : numeric || /\b(code|cd|cas|notation)\b/.test(words) ? 2 : 1;
}

/** Of the columns with a role, the one that serves it best, or -1. */
export function bestFor(role: Role, candidates: readonly number[], columns: readonly Evidence[]): number {
  return [...candidates].sort((i, j) => rank(columns[i], role) - rank(columns[j], role))[0] ?? -1;
}

/** How many groups these columns make, and of how many rows. */
function grouping(keys: readonly Evidence[]): { groups: number; rows: number } {
  const named = (keys[0]?.cells ?? [])
    .slice(0, CELLS_JUDGED)
    .map((_, row) => keys.map(({ cells }) => foldedKey(cells[row])).join(" "))
    .filter((key) => key.trim() !== "");
  return { groups: new Set(named).size, rows: named.length };
}

export function withGroups(
  proposed: (Role | undefined)[],
  columns: readonly Evidence[],
  isCountTable: boolean,
): Role[] {
  const isText = (i: number): boolean => !proposed[i] && !columns[i].numeric;
  if (isCountTable && !proposed.includes("analyte")) proposed[columns.findIndex((_, i) => isText(i))] = "analyte";
  const says = (pattern: RegExp, i: number): boolean => pattern.test(wordsOf(columns[i].heading));
  const places = [...columns.keys()].filter(
    (i) => proposed[i] === "group" && !says(SUBDIVISION, i) && !says(SUBDIVISION_IF_MIXED, i),
  );
  const site = bestFor("group", places, columns);
  const roles = columns.map(({ distinct, filled, cells }, i): Role => {
    if (proposed[i] === "group")
      return i === site || says(SUBDIVISION, i) || (!places.includes(i) && distinct.length > 1) ? "group" : "ignore";
    // An unknown column of repeated names may be the analyte, and pooling analytes would be a calm wrong number.
    const names = isText(i) && !(proposed.includes("analyte") && site >= 0) && !says(IDENTIFIER, i);
    const repeats = distinct.length < filled || (i < proposed.indexOf("result") && namesOnlyFirstRows(cells));
    const dated = distinct.some((cell) => /^\d+\/\d+\/\d/.test(textOf(cell)));
    return proposed[i] ?? (names && repeats && distinct.length > 1 && !dated ? "group" : "ignore");
  });
  if (isCountTable || site < 0) return roles;

  const keys = (): Evidence[] => columns.filter((_, i) => roles[i] === "group" || roles[i] === "analyte");
  // A second place, such as the well within a site, counts if it divides the first and still leaves groups.
  for (const place of places) {
    const [before, after] = [grouping(keys()), grouping([...keys(), columns[place]])];
    if (after.groups > before.groups && 2 * after.groups <= after.rows) roles[place] = "group";
  }
  // Groups that leave one result in each name the samples.
  const { groups, rows } = grouping(keys());
  if (rows > 2 && groups === rows && !namesOnlyFirstRows(columns[site].cells)) roles[site] = "ignore";
  return roles;
}
