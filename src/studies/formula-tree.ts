// A formula as a tree. The pane evaluates it and the report prints it, so the two cannot differ.
import { type FormulaName, runAnalysis } from "../analyses";
import type { Argument, Table } from "../cells/cell";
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
  | { kind: "columns"; parts: RangeExpression[] }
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

/** Columns of equal height, side by side. */
export function sideBySide(parts: RangeExpression[]): Expression {
  if (parts.length <= 1) return parts[0];
  const adjacent = parts.every(({ left }, i) => left === parts[0].left + i);
  if (!adjacent) return { kind: "columns", parts };
  return { ...parts[0], right: parts[parts.length - 1].right, keepBlanks: parts.some(({ keepBlanks }) => keepBlanks) };
}

export function mapRanges(expression: Expression, change: (area: RangeExpression) => RangeExpression): Expression {
  if (typeof expression !== "object" || !("kind" in expression)) return expression;
  if (expression.kind === "range") return change(expression);
  if (expression.kind === "columns") return { ...expression, parts: expression.parts.map(change) };
  if (expression.kind !== "call") return expression;
  return { ...expression, args: expression.args.map((argument) => mapRanges(argument, change)) };
}

export type Calculate = (name: string, args: Argument[]) => Promise<Argument>;

export const calculateInPlace: Calculate = async (name, args) => runAnalysis(name as FormulaName, args);

export async function evaluate(expression: Expression, grid: Grid, calculate: Calculate): Promise<Argument> {
  if (typeof expression !== "object" || !("kind" in expression)) return expression ?? null;
  if (expression.kind === "range") return cellsIn(grid, expression);
  if (expression.kind === "elsewhere") return cellsIn(expression.table.grid, expression.area);
  if (expression.kind === "constant") return expression.rows;
  if (expression.kind === "columns") {
    const [{ top, bottom }] = expression.parts;
    return grid.slice(top, bottom + 1).map((row) => expression.parts.map(({ left }) => row[left] ?? ""));
  }
  const args: Argument[] = [];
  for (const argument of expression.args) args.push(await evaluate(argument, grid, calculate));
  return calculate(expression.name, args);
}
