// A cell's style in Univer's words and in a file's.
import {
  ColorKit,
  HorizontalAlign,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import { type CellStyle, SIDES } from "../report/xlsx/book";

const ACROSS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const DOWN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };

/** In the order of Univer's numbers for them, from 1. */
const LINES =
  "thin hair dotted dashed dashDot dashDotDot double medium mediumDashed mediumDashDot mediumDashDotDot slantDashDot thick".split(
    " ",
  );

const INDENT = 10;

function nameIn<Name extends string>(names: Record<Name, number>, value: unknown): Name | undefined {
  return (Object.keys(names) as Name[]).find((name) => names[name] === value);
}

function hexOf(colour: Nullable<IColorStyle>): string | undefined {
  return colour?.rgb ? new ColorKit(colour.rgb).toHexString() : undefined;
}

export function fileStyle({ ff, fs, bl, it, ul, st, cl, bg, bd, ht, vt, tb, pd, n }: IStyleData): CellStyle {
  const indent = Math.floor((pd?.l ?? 0) / INDENT) || undefined;
  const borders = SIDES.flatMap((side) => {
    const line = bd?.[side[0] as "l"];
    if (!line?.s) return [];
    return [
      [`${side}BorderStyle`, LINES[line.s - 1]],
      [`${side}BorderColor`, hexOf(line.cl)],
    ];
  });
  return {
    fontFamily: ff || undefined,
    fontSize: fs,
    fontWeight: bl ? "bold" : undefined,
    fontStyle: it ? "italic" : undefined,
    textDecoration: ul?.s || st?.s ? { underline: !!ul?.s, strikethrough: !!st?.s } : undefined,
    textColor: hexOf(cl),
    backgroundColor: hexOf(bg),
    ...Object.fromEntries(borders),
    align: nameIn(ACROSS, ht) ?? (indent && "left"),
    alignVertical: nameIn(DOWN, vt),
    wrap: tb === WrapStrategy.WRAP || undefined,
    indent,
    format: n?.pattern || undefined,
  };
}

export function univerStyle(style: CellStyle): IStyleData {
  const { fontFamily, fontSize, fontWeight, fontStyle, textColor, backgroundColor, align, alignVertical } = style;
  const { underline, strikethrough } = (style.textDecoration ?? {}) as Record<string, boolean>;
  const borders = SIDES.flatMap((side) => {
    const s = LINES.indexOf(style[`${side}BorderStyle`] ?? "") + 1;
    return s ? [[side[0], { s, cl: { rgb: style[`${side}BorderColor`] ?? "#000000" } }]] : [];
  });
  return {
    ...(fontFamily && { ff: fontFamily }),
    ...(fontSize && { fs: fontSize }),
    ...(fontWeight && { bl: 1 }),
    ...(fontStyle && { it: 1 }),
    ...(underline && { ul: { s: 1 } }),
    ...(strikethrough && { st: { s: 1 } }),
    ...(textColor && { cl: { rgb: textColor } }),
    ...(backgroundColor && { bg: { rgb: backgroundColor } }),
    ...(borders.length > 0 && { bd: Object.fromEntries(borders) }),
    ...(align && { ht: ACROSS[align] }),
    ...(alignVertical && { vt: DOWN[alignVertical] }),
    ...(style.wrap && { tb: WrapStrategy.WRAP }),
    ...(style.indent && { pd: { l: INDENT * style.indent } }),
    ...(style.format && { n: { pattern: style.format } }),
  };
}
