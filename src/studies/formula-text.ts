// A formula tree as the text of a cell.
import { badInput } from "../core/refusal";
import { type RangeExpression, type Rectangle, addressOf, shifted } from "../tables/area";
import { type Preparation, emptyingLabels } from "../tables/prepare";
import { type Expression, isCall } from "./formula-tree";

/** Where a grid's first cell stands, and in what kind of workbook. */
export interface Origin extends Preparation {
  sheet: string;
  top: number;
  left: number;
  /** Excel 2021 lacks HSTACK, and the preview lacks the CHOOSE that stands in for it. */
  hasHstack?: boolean;
  /** A reference to these cells of the grid that takes in added rows, where there is one. */
  growing?(cells: Rectangle): string | undefined;
  /** Gives a formula cells of its own, at most `width` across, and returns a reference to them. */
  stage?(formula: string, width: number): string;
}

/** Excel's limits. */
const MAX_LENGTH = 8192;
const MAX_ARGUMENTS = 255;

const tooLong = (): Error => badInput("One of this report's formulas would be longer than Excel allows.");

/** With its "=", for a cell. */
export function cellFormula(text: string): string {
  if (text.length >= MAX_LENGTH) throw tooLong();
  return `=${text}`;
}

export function onSheet(sheet: string, address: string): string {
  return `'${sheet.replace(/'/g, "''")}'!${address}`;
}

/** Excel allows 255 characters in one string of a formula. */
export function textLiteral(text: string): string {
  return (text.match(/.{1,120}/gsu) ?? [""]).map((part) => `"${part.replace(/"/g, '""')}"`).join("&");
}

/** An array constant holds no operator, so its text cannot be joined from parts. */
function constantText(cell: string | number): string {
  if (typeof cell === "number") return String(cell).toUpperCase();
  if (cell.length > 255) throw tooLong();
  return `"${cell.replace(/"/g, '""')}"`;
}

/** No formula that only reshapes cells is wider than its widest argument, or than the number of its arguments. */
function widthAtMost(expression: Expression): number {
  if (typeof expression !== "object") return 1;
  if (!("kind" in expression)) return expression.length;
  if (expression.kind === "call") return Math.max(expression.args.length, ...expression.args.map(widthAtMost));
  if (expression.kind === "columns") return expression.parts.length;
  if (expression.kind === "constant") return expression.rows[0].length;
  const { left, right } = expression.kind === "range" ? expression : expression.area;
  return right - left + 1;
}

/** Where the workbook allows it, a CensKit function is given only references and constants, never a computed array. */
function staged(text: string, width: number, { stage }: Origin): string {
  return stage && /^[A-Z.]+\(/.test(text) ? stage(text, width) : text;
}

function callText(name: string, args: readonly string[]): string {
  if (args.length > MAX_ARGUMENTS) throw tooLong();
  return `${name}(${args.join(",")})`;
}

/** With the separators of the `formulas` property, which are the US ones in every locale. */
export function formulaText(expression: Expression, origin: Origin): string {
  if (expression === undefined) return "";
  if (typeof expression === "string") return textLiteral(expression);
  if (typeof expression === "number") return constantText(expression);
  if (!("kind" in expression)) return `{${expression.map(constantText).join(",")}}`;
  const inline = (item: Expression): string => formulaText(item, origin);
  const apart = (item: Expression): string => staged(inline(item), widthAtMost(item), origin);
  if (expression.kind === "call")
    return callText(expression.name, expression.args.map(expression.name.startsWith("CENS") ? apart : inline));
  if (expression.kind === "constant")
    return `{${expression.rows.map((row) => row.map(constantText).join(",")).join(";")}}`;
  if (expression.kind === "elsewhere") {
    const { sheet, area } = expression.table.place;
    return rangeText(expression.area, { sheet, top: area.top, left: area.left });
  }
  if (expression.kind === "columns") {
    const parts = expression.parts.map((part) => (isCall(part) ? apart(part) : inline(part)));
    return origin.hasHstack
      ? callText("HSTACK", parts)
      : callText("CHOOSE", [inline(parts.map((_, i) => i + 1)), ...parts]);
  }
  const { top, left, bottom, right } = expression;
  const isFilled = top < bottom && origin.filled?.some((column) => column >= left && column <= right);
  if (!isFilled) return rangeText(expression, origin);
  if (left === right)
    return `CENS.FILLDOWN(${staged(rangeText({ ...expression, keepBlanks: true }, origin), 1, origin)})`;
  const parts = Array.from({ length: right - left + 1 }, (_, j) => ({
    ...expression,
    left: left + j,
    right: left + j,
  }));
  return inline({ kind: "columns", parts });
}

function rangeText(area: RangeExpression, origin: Origin): string {
  const referenceTo = (cells: Rectangle): string =>
    origin.growing?.(cells) ?? onSheet(origin.sheet, addressOf(shifted(cells, origin), "$"));
  const tests = [
    ...(area.keepBlanks ? [`${referenceTo(area)}=""`] : []),
    ...(area.top < area.bottom ? emptyingLabels(origin) : []).map(
      ({ column, label }) =>
        `${referenceTo({ ...area, left: column, right: column })}=${formulaText(typeof label === "number" ? label : String(label), origin)}`,
    ),
  ];
  if (tests.length === 0) return referenceTo(area);
  return `IF(${tests.length > 1 ? tests.map((test) => `(${test})`).join("+") : tests[0]},"",${referenceTo(area)})`;
}
