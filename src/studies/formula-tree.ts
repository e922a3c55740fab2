// A formula as a tree. The pane evaluates it and the report prints it, so the two cannot differ.
import { type Argument, type Cell, type Table, cellsOf } from "../cells/cell";
import { type Place, type RangeExpression, cellsIn } from "../tables/area";
import type { Grid } from "../tables/layout";

/** A small table on another sheet than the results. */
export interface SideTable {
  place: Place;
  grid: Grid;
}

export interface Call<Name extends string = string> {
  kind: "call";
  name: Name;
  args: Expression[];
}

export type Expression =
  | RangeExpression
  | { kind: "columns"; parts: Expression[] }
  | Call
  | { kind: "elsewhere"; table: SideTable; area: RangeExpression }
  | { kind: "constant"; rows: Table }
  | string
  | number
  | readonly number[]
  | undefined;

export function isCall(expression: Expression): expression is Call {
  return typeof expression === "object" && "kind" in expression && expression.kind === "call";
}

export function call<Name extends string>(name: Name, ...args: Expression[]): Call<Name> {
  return { kind: "call", name, args: args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1) };
}

export function isRange(expression: Expression): expression is RangeExpression {
  return typeof expression === "object" && "kind" in expression && expression.kind === "range";
}

/** Single columns of equal height, side by side. */
export function sideBySide(parts: Expression[]): Expression {
  if (parts.length <= 1) return parts[0];
  if (!parts.every(isRange) || parts.some(({ left }, i) => left !== parts[0].left + i))
    return { kind: "columns", parts };
  return { ...parts[0], right: parts[parts.length - 1].right, keepBlanks: parts.some(({ keepBlanks }) => keepBlanks) };
}

export function mapRanges(expression: Expression, change: (area: RangeExpression) => RangeExpression): Expression {
  if (typeof expression !== "object" || !("kind" in expression)) return expression;
  if (expression.kind === "range") return change(expression);
  if (expression.kind === "columns")
    return { ...expression, parts: expression.parts.map((part) => mapRanges(part, change)) };
  if (expression.kind !== "call") return expression;
  return { ...expression, args: expression.args.map((argument) => mapRanges(argument, change)) };
}

/** The columns of the results' table that the formulas read. */
export function columnsReadBy(formulas: readonly { expression: Expression }[]): number[] {
  const columns = new Set<number>();
  for (const { expression } of formulas) {
    mapRanges(expression, (area) => {
      for (let column = area.left; column <= area.right; column++) columns.add(column);
      return area;
    });
  }
  return [...columns];
}

export type Calculate = (name: string, args: Argument[]) => Promise<Argument>;

/** The cells of `columns`, from those of its parts. */
export function zipped(parts: readonly Argument[]): Cell[][] {
  const columns = parts.map((part) => cellsOf(part, "A column"));
  return columns[0].map((_, i) => columns.map((column) => column[i] ?? ""));
}

export async function evaluate(expression: Expression, grid: Grid, calculate: Calculate): Promise<Argument> {
  if (typeof expression !== "object" || !("kind" in expression)) return expression ?? null;
  if (expression.kind === "range") return cellsIn(grid, expression);
  if (expression.kind === "elsewhere") return cellsIn(expression.table.grid, expression.area);
  if (expression.kind === "constant") return expression.rows;
  if (expression.kind === "columns") {
    const parts: Argument[] = [];
    for (const part of expression.parts) parts.push(await evaluate(part, grid, calculate));
    return zipped(parts);
  }
  const args: Argument[] = [];
  for (const argument of expression.args) args.push(await evaluate(argument, grid, calculate));
  return calculate(expression.name, args);
}
