// The cell styles of an xlsx file, as far as the preview can show them.
import { type CellStyle, SIDES } from "./book";
import { type Element, child, isOn } from "./xml";

/** The formats that a file names only by number. A date's order follows the reader's locale, so it is given as ISO. */
const BUILT_IN: Record<string, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  14: "yyyy-mm-dd",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd h:mm",
  49: "@",
};

function colourOf({ attributes: { rgb } }: Element): string | undefined {
  return rgb && `#${rgb.slice(-6).toLowerCase()}`;
}

function fontStyle(font: Element, plain: Element): CellStyle {
  const has = (name: string): true | undefined => {
    const { name: found, attributes } = child(font, name);
    return (found !== "" && !["0", "false", "none"].includes(attributes.val ?? "")) || undefined;
  };
  const own = (name: string): string | undefined => {
    const { val } = child(font, name).attributes;
    return val === child(plain, name).attributes.val ? undefined : val;
  };
  return {
    fontFamily: own("name"),
    fontSize: Number(own("sz")) || undefined,
    fontWeight: has("b") && "bold",
    fontStyle: has("i") && "italic",
    textDecoration: (has("u") ?? has("strike")) && { underline: has("u"), strikethrough: has("strike") },
    textColor: colourOf(child(font, "color")),
  };
}

function borderStyle(border: Element): CellStyle {
  return Object.fromEntries(
    SIDES.flatMap((side) => [
      [`${side}BorderStyle`, child(border, side).attributes.style],
      [`${side}BorderColor`, colourOf(child(border, side, "color"))],
    ]),
  );
}

/** In the order in which cells refer to them. */
export function readStyles(styles: Element): CellStyle[] {
  const [fonts, fills, borders] = ["fonts", "fills", "borders"].map((name) => child(styles, name).children);
  const formats = new Map(
    child(styles, "numFmts").children.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return child(styles, "cellXfs").children.map((xf) => {
    const { fontId = "0", fillId = "0", borderId = "0", numFmtId = "0" } = xf.attributes;
    const { horizontal, vertical, wrapText, indent } = child(xf, "alignment").attributes;
    const format = formats.get(numFmtId) ?? BUILT_IN[numFmtId];
    return {
      ...fontStyle(fonts[+fontId], fonts[0]),
      ...borderStyle(borders[+borderId]),
      backgroundColor: colourOf(child(fills[+fillId], "patternFill", "fgColor")),
      align: (["left", "center", "right"] as const).find((name) => name === horizontal),
      alignVertical: (["top", "center"] as const).find((name) => name === vertical),
      wrap: isOn(wrapText) || undefined,
      indent: Number(indent) || undefined,
      format: format === "General" ? undefined : format,
    };
  });
}
