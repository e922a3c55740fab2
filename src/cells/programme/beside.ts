// The optional columns that run beside a column of results.
import { badInput } from "../../core/refusal";
import { type Argument, type Cell, isBlank, viewOf } from "../cell";
import { type Column, Status } from "../column";
import { dateOrderOf, parseDate } from "../dates";
import { type Group, foldedKey, readGroups } from "../groups";
import { numberIn, readCell } from "../notation";
import { styleOf } from "../number-text";
import { isOmitted } from "../options";
import { positionsOf } from "../positions";

/** Unlike `isOmitted`, it takes a range of blanks to be given, and copies nothing. */
export function isAbsent(argument: Argument): boolean {
  return (!Array.isArray(argument) || argument.length <= 1) && isOmitted(argument);
}

/** A cell for each of `length` rows, from one cell or from a column. */
export function cellBeside(argument: Argument, name: string, length: number): (row: number) => Cell {
  const cells = viewOf(argument, name);
  if (cells.length <= 1) return () => (cells.length === 1 ? cells.at(0) : null);
  if (cells.length !== length)
    throw badInput(`${name} has ${cells.length} cells for ${length} rows. Give one for all rows, or one for each.`);
  return cells.at;
}

/** A cell as a formula may return it. */
export function asResult(cell: Cell): string | number {
  return typeof cell === "number" && Number.isFinite(cell) ? cell : isBlank(cell) ? "" : String(cell);
}

/** Excel can pass a blank as 0. */
export function isEmpty(cell: Cell): boolean {
  return cell === 0 || isBlank(cell);
}

/** Each row's group as a number, which is 0 throughout where there are no groups. */
export function groupNumbers(argument: Argument, column: Column): { groups: Group[]; numbers: Uint32Array } {
  const numbers = new Uint32Array(column.status.length);
  const groups = isAbsent(argument)
    ? [{ keys: [], rows: [...numbers.keys()] }]
    : bySite(readGroups(argument, column).groups);
  groups.forEach(({ rows }, i) => rows.forEach((row) => (numbers[row] = i)));
  return { groups, numbers };
}

/** The headings that the user gives the key columns, or else the usual ones. */
export function headingsOr(argument: Argument, usual: readonly string[]): string[] {
  const cells = viewOf(argument, "headings");
  return usual.map((heading, i) => (i < cells.length && !isEmpty(cells.at(i)) ? String(cells.at(i)) : heading));
}

/** MW-2 comes before MW-10. */
export function nameOrder(): (x: string, y: string) => number {
  return new Intl.Collator("en", { numeric: true }).compare;
}

/** By the first key, and within it by where the other keys first appear, so that every site lists its analytes alike. */
export function bySite(groups: readonly Group[]): Group[] {
  const restOf = ({ keys }: Group): string => foldedKey(keys.slice(1).join("|"));
  const places = new Map([...new Set(groups.map(restOf))].map((rest, i) => [rest, i]));
  const compare = nameOrder();
  return groups
    .map((group) => ({ group, site: foldedKey(group.keys[0]), place: places.get(restOf(group)) ?? 0 }))
    .sort((x, y) => compare(x.site, y.site) || x.place - y.place)
    .map(({ group }) => group);
}

export function resultRows({ status }: Column, rows: readonly number[]): number[] {
  return rows.filter((row) => status[row] === Status.result);
}

/** The date of each result. One that cannot be read is NaN, so that it costs no other row its own. */
export function datesBeside(argument: Argument, column: Column): Float64Array | undefined {
  if (isAbsent(argument)) return undefined;
  const { length } = column.status;
  const at = cellBeside(argument, "dates", length);
  const cells = Array.from({ length }, (_, row) => at(row));
  const [order, style] = [dateOrderOf(viewOf(cells, "dates")), styleOf(() => cells)];
  const unclear = new Set(
    [...new Set(cells)].filter((cell) =>
      Number.isNaN((typeof cell === "string" && parseDate(cell, order)) || numberIn(cell, style)),
    ),
  );
  const clear = cells.map((cell) => (unclear.has(cell) ? null : cell));
  return positionsOf(clear, column);
}

/** The unit that a cell names, or "". */
export function unitIn(cell: Cell): string {
  return isEmpty(cell) || readCell(cell, () => "point").kind === "missing" || cell === "None"
    ? ""
    : String(cell).trim();
}
