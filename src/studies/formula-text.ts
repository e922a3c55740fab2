// A formula tree as the text of a cell.
import { type RangeExpression, type Rectangle, addressOf, shifted } from "../tables/area";
import { type Preparation, emptyingLabels } from "../tables/prepare";
import type { Expression } from "./formula-tree";

/** Where a grid's first cell stands, and in what kind of workbook. */
export interface Origin extends Preparation {
  sheet: string;
  top: number;
  left: number;
  /** Excel 2021 lacks HSTACK, and the preview lacks the CHOOSE that stands in for it. */
  hasHstack?: boolean;
}

/** Excel allows 255 characters in one string of a formula. */
function textLiteral(text: string): string {
  return (text.match(/.{1,120}/gsu) ?? [""]).map((part) => `"${part.replace(/"/g, '""')}"`).join("&");
}

/** An array constant holds no operator, so its text cannot be joined from parts. */
function constantText(cell: string | number): string {
  return typeof cell === "number" ? String(cell).toUpperCase() : `"${cell.replace(/"/g, '""')}"`;
}

/** With the separators of the `formulas` property, which are the US ones in every locale. */
export function formulaText(expression: Expression, origin: Origin): string {
  if (expression === undefined) return "";
  if (typeof expression === "string") return textLiteral(expression);
  if (typeof expression === "number") return String(expression).toUpperCase();
  const list = (items: readonly Expression[]): string => items.map((item) => formulaText(item, origin)).join(",");
  if (!("kind" in expression)) return `{${list(expression)}}`;
  if (expression.kind === "call") return `${expression.name}(${list(expression.args)})`;
  if (expression.kind === "constant")
    return `{${expression.rows.map((row) => row.map(constantText).join(",")).join(";")}}`;
  if (expression.kind === "elsewhere") {
    const { sheet, area } = expression.table.place;
    return rangeText(expression.area, { sheet, top: area.top, left: area.left });
  }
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
