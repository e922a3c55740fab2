// A formula as a tree. The pane evaluates it and the report prints it, so the two cannot differ.
import type { Argument, Cell } from "../cell";
import { type Grid, columnLetters } from "./layout";

/** Both ends are included, and count from 0. */
export interface Rectangle {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface RangeExpression extends Rectangle {
  kind: "range";
  /** Excel can hand a blank over as 0. Set this where the difference matters. */
  keepBlanks?: boolean;
}

export type Expression =
  | RangeExpression
  | { kind: "columns"; parts: RangeExpression[] }
  | { kind: "call"; name: string; args: Expression[] }
  | string
  | number
  | readonly number[]
  | undefined;

export function range(top: number, left: number, bottom = top, right = left): RangeExpression {
  return { kind: "range", top, left, bottom, right };
}

export function call(name: string, ...args: Expression[]): Expression {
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
  return { ...expression, args: expression.args.map((argument) => mapRanges(argument, change)) };
}

export function cellsIn(grid: Grid, { top, left, bottom, right }: Rectangle): Cell[][] {
  return grid
    .slice(top, bottom + 1)
    .map((row) => Array.from({ length: right - left + 1 }, (_, j) => row[left + j] ?? ""));
}

export type Calculate = (name: string, args: Argument[]) => Promise<Argument>;

export async function evaluate(expression: Expression, grid: Grid, calculate: Calculate): Promise<Argument> {
  if (typeof expression !== "object" || !("kind" in expression)) return expression ?? null;
  if (expression.kind === "range") return cellsIn(grid, expression);
  if (expression.kind === "columns") {
    const [{ top, bottom }] = expression.parts;
    return grid.slice(top, bottom + 1).map((row) => expression.parts.map(({ left }) => row[left] ?? ""));
  }
  const args: Argument[] = [];
  for (const argument of expression.args) args.push(await evaluate(argument, grid, calculate));
  return calculate(expression.name, args);
}

/** What was done to a grid before its ranges were evaluated, and so must be done by the formula. */
export interface Preparation {
  /** The rows with one of these labels in this column are emptied. */
  skipped?: { column: number; labels: Cell[] };
  /** The columns whose names are filled down. */
  filled?: readonly number[];
}

/** Where a grid's first cell stands, and in what kind of workbook. */
export interface Origin extends Preparation {
  sheet: string;
  top: number;
  left: number;
  /** Excel 2021 lacks HSTACK, and the preview lacks the CHOOSE that stands in for it. */
  hasHstack?: boolean;
}

export function addressOf({ top, left, bottom, right }: Rectangle, lock = ""): string {
  const corner = (row: number, column: number): string => `${lock}${columnLetters(column)}${lock}${row + 1}`;
  return top === bottom && left === right ? corner(top, left) : `${corner(top, left)}:${corner(bottom, right)}`;
}

export function shifted(area: Rectangle, { top, left }: { top: number; left: number }): Rectangle {
  return { top: area.top + top, left: area.left + left, bottom: area.bottom + top, right: area.right + left };
}

/** Excel allows 255 characters in one string of a formula. */
function textLiteral(text: string): string {
  return (text.match(/.{1,120}/gsu) ?? [""]).map((part) => `"${part.replace(/"/g, '""')}"`).join("&");
}

/** With the separators of the `formulas` property, which are the US ones in every locale. */
export function formulaText(expression: Expression, origin: Origin): string {
  if (expression === undefined) return "";
  if (typeof expression === "string") return textLiteral(expression);
  if (typeof expression === "number") return String(expression).toUpperCase();
  const list = (items: readonly Expression[]): string => items.map((item) => formulaText(item, origin)).join(",");
  if (!("kind" in expression)) return `{${list(expression)}}`;
  if (expression.kind === "call") return `${expression.name}(${list(expression.args)})`;
  if (expression.kind === "columns" && origin.hasHstack) return `HSTACK(${list(expression.parts)})`;
  if (expression.kind === "columns")
    return `CHOOSE({${expression.parts.map((_, i) => i + 1).join(",")}},${list(expression.parts)})`;
  const { top, left, bottom, right } = expression;
  const isFilled = top < bottom && origin.filled?.some((column) => column >= left && column <= right);
  if (!isFilled) return rangeText(expression, origin);
  if (left === right) return `CENS.FILLDOWN(${rangeText({ ...expression, keepBlanks: true }, origin)})`;
  const parts = Array.from({ length: right - left + 1 }, (_, j) => ({
    ...expression,
    left: left + j,
    right: left + j,
  }));
  return formulaText({ kind: "columns", parts }, origin);
}

function rangeText(area: RangeExpression, origin: Origin): string {
  const referenceTo = (cells: Rectangle): string =>
    `'${origin.sheet.replace(/'/g, "''")}'!${addressOf(shifted(cells, origin), "$")}`;
  const { column = 0, labels = [] } = (area.top < area.bottom && origin.skipped) || {};
  const labelCells = referenceTo({ ...area, left: column, right: column });
  const tests = [
    ...(area.keepBlanks ? [`${referenceTo(area)}=""`] : []),
    ...labels.map((label) => `${labelCells}=${formulaText(typeof label === "number" ? label : String(label), origin)}`),
  ];
  if (tests.length === 0) return referenceTo(area);
  return `IF(${tests.length > 1 ? tests.map((test) => `(${test})`).join("+") : tests[0]},"",${referenceTo(area)})`;
}
