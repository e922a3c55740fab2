import type { Cell } from "./cell";

/** What the text cells of a range show about its decimal mark. Numeric cells show nothing: Excel has parsed them. */
export type DecimalStyle = "unknown" | "point" | "comma" | "comma-grouped" | "mixed";

/** Asked only about a doubtful number, so most ranges are never scanned for it. */
export type StyleSource = () => DecimalStyle;

/** A pattern for a number's characters; `parseNumber` decides whether they make one. */
export const NUMBER_PATTERN = String.raw`[+-]?(?:\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:e[+-]?\d{1,3})?`;

/** No result is longer, and the cap keeps every pattern's time bounded. */
export const MAX_RESULT_LENGTH = 120;

const PLAIN = /^[+-]?(?:\d+\.?\d*|\.\d+)$/;
const PLAIN_WITH_COMMA = /^[+-]?\d*,\d+$/;
const THREE_AFTER_ONE_MARK = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/;

/** The value of lower-case text that matches NUMBER_PATTERN. NaN where it is no number. */
export function parseNumber(text: string, style: StyleSource): number | "ambiguous" {
  if (THREE_AFTER_ONE_MARK.test(text)) return parseDoubtful(text, style());
  const split = text.indexOf("e");
  const exponent = split < 0 ? "" : text.slice(split);
  const digits = (split < 0 ? text : text.slice(0, split)).replace(/[ ']/g, "");
  if (PLAIN.test(digits)) return Number(digits + exponent);
  if (PLAIN_WITH_COMMA.test(digits)) return Number(digits.replace(",", ".") + exponent);
  if (GROUPED_BY_COMMAS.test(digits)) return Number(digits.replace(/,/g, "") + exponent);
  if (GROUPED_BY_POINTS.test(digits)) return Number(digits.replace(/\./g, "").replace(",", ".") + exponent);
  return NaN;
}

/** `1,234` and `1.234`, whose mark may separate decimals or thousands. */
function parseDoubtful(text: string, style: DecimalStyle): number | "ambiguous" {
  const asThousands = Number(text.replace(/[.,]/, ""));
  const asDecimal = Number(text.replace(",", "."));
  if (text.includes(",")) {
    if (style === "point") return asThousands;
    return style === "comma" || style === "comma-grouped" ? asDecimal : "ambiguous";
  }
  if (style === "comma-grouped") return asThousands;
  return style === "comma" ? "ambiguous" : asDecimal;
}

const MARKED_NUMBER = /\d*[.,]\d[\d.,]*/g;

/** The decimal style that the given cells settle. Pass results only: a heading such as "2,4-D" would mislead it. */
export function styleOf(cells: () => Iterable<Cell>): StyleSource {
  let style: DecimalStyle | undefined;
  return () => (style ??= scanStyle(cells()));
}

function scanStyle(cells: Iterable<Cell>): DecimalStyle {
  let point = false;
  let comma = false;
  let pointGroups = false;
  for (const cell of cells) {
    if (typeof cell !== "string" || cell.length > MAX_RESULT_LENGTH) continue;
    if (!cell.includes(",") && (point || !cell.includes("."))) continue;
    for (const token of cell.match(MARKED_NUMBER) ?? []) {
      if (THREE_AFTER_ONE_MARK.test(token)) continue;
      if (PLAIN.test(token) || GROUPED_BY_COMMAS.test(token)) point = true;
      else if (PLAIN_WITH_COMMA.test(token)) comma = true;
      else if (GROUPED_BY_POINTS.test(token)) comma = pointGroups = true;
    }
  }
  if (point) return comma ? "mixed" : "point";
  if (comma) return pointGroups ? "comma-grouped" : "comma";
  return "unknown";
}

/** The shortest text that reads back as exactly this number in a range of any decimal style. */
export function numberText(value: number): string {
  const text = String(value);
  return THREE_AFTER_ONE_MARK.test(text) ? `${text}0` : text;
}
