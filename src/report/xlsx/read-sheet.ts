// One sheet of a saved workbook.
import { type Unzipped, strFromU8 } from "fflate";
import { type Cell, NOT_CALCULATED } from "../../cells/cell";
import { type Rectangle, range } from "../../tables/area";
import {
  type CellStyle,
  PIXELS_PER_CHARACTER,
  POINTS_PER_PIXEL,
  type StoredPicture,
  type StoredSheet,
  setValue,
  storedSheet,
  stylerOf,
} from "./book";
import { typedFormula } from "./formulas";
import { type Element, child, isOn, partOf, relationsOf } from "./xml";

const EMU_PER_PIXEL = 9525;

/** A width may be set up to Excel's last column. */
const COLUMNS_SIZED = 500;

/** What the sheets of one file share. */
export interface Shared {
  parts: Unzipped;
  strings: string[];
  styles: CellStyle[];
  functions: readonly string[];
}

/** The file uses something that the preview cannot calculate, so only its values are opened. */
export class BeyondThePreview extends Error {}

/** "B2", "$A$1:$C$9", "$A:$C" or "$3:$4". What an address leaves open is -1. */
export function areaOf(address: string): Rectangle {
  const corners = address.split(":").map((corner) => {
    const [, letters = "", digits] = /^\$?([A-Z]*)\$?(\d*)$/.exec(corner) ?? [];
    return [Number(digits) - 1, [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1];
  });
  const [[top, left], [bottom, right]] = [corners[0], corners[corners.length - 1]];
  return { top, left, bottom, right };
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Text may come in runs of several styles. */
export function textIn(item: Element): string {
  const runs = [item, ...item.children.filter(({ name }) => name === "r")];
  return unescaped(runs.map((run) => child(run, "t").text).join(""));
}

function valueOf(cell: Element, strings: readonly string[]): Cell {
  const { text } = child(cell, "v");
  const type = cell.attributes.t ?? "n";
  if (type === "inlineStr") return textIn(child(cell, "is"));
  if (text === "") return type === "n" && child(cell, "f").name ? NOT_CALCULATED : "";
  if (type === "s") return strings[+text];
  if (type === "b") return isOn(text);
  return type === "n" ? Number(text) : unescaped(text);
}

function picturesOf(parts: Unzipped, path: string): StoredPicture[] {
  const relations = relationsOf(parts, path);
  return partOf(parts, path).children.flatMap((anchor) => {
    const picture = child(anchor, "pic");
    const file = relations.get(child(picture, "blipFill", "blip").attributes.embed) ?? "";
    const type = /\.(png|jpe?g|gif|bmp|webp)$/i.exec(file)?.[1].toLowerCase().replace("jpg", "jpeg");
    const { cx, cy } = { ...child(picture, "spPr", "xfrm", "ext").attributes, ...child(anchor, "ext").attributes };
    if (!type || !parts[file] || !cx) return [];
    const from = (name: string): number => Number(child(anchor, "from", name).text);
    const [offsetX, offsetY, width, height] = [from("colOff"), from("rowOff"), Number(cx), Number(cy)].map(
      (length) => length / EMU_PER_PIXEL,
    );
    const title = child(picture, "nvPicPr", "cNvPr").attributes.descr ?? "";
    const source = `data:image/${type};base64,${btoa(strFromU8(parts[file], true))}`;
    return [{ title, source, row: from("row"), column: from("col"), offsetX, offsetY, width, height }];
  });
}

function readCells(sheet: StoredSheet, rows: readonly Element[], { strings, styles, functions }: Shared): void {
  const setStyle = stylerOf(sheet);
  const isPlain = styles.map((style) => JSON.stringify(style) === "{}");
  for (const { attributes, children } of rows) {
    const size = isOn(attributes.customHeight) ? Number(attributes.ht) / POINTS_PER_PIXEL : undefined;
    if (size || isOn(attributes.hidden))
      sheet.rows[Number(attributes.r) - 1] = { size, hidden: isOn(attributes.hidden) };
    for (const cell of children) {
      const { r, s = "0" } = cell.attributes;
      const formula = child(cell, "f");
      if (!r || (formula.name && !formula.text))
        throw new BeyondThePreview("formulas that Excel has filled down or across");
      const { top: row, left: column } = areaOf(r);
      const value = valueOf(cell, strings);
      if (value !== "") setValue(sheet, row, column, value);
      if (isPlain[+s] === false) setStyle(row, column, styles[+s]);
      if (!formula.name) continue;
      const { t, ref } = formula.attributes;
      const area = t === "array" && ref ? areaOf(ref) : range(row, column);
      sheet.formulas.push({ formula: typedFormula(unescaped(formula.text), functions), area });
    }
  }
}

export function readSheet(name: string, path: string, shared: Shared): StoredSheet {
  const { parts } = shared;
  const xml = partOf(parts, path);
  const view = child(xml, "sheetViews", "sheetView");
  const { xSplit = "0", ySplit = "0", state = "" } = child(view, "pane").attributes;
  const drawing = relationsOf(parts, path).get(child(xml, "drawing").attributes.id);
  const sheet: StoredSheet = {
    ...storedSheet(name),
    merges: child(xml, "mergeCells").children.map(({ attributes }) => areaOf(attributes.ref ?? "")),
    pictures: drawing ? picturesOf(parts, drawing) : [],
    gridlines: isOn(view.attributes.showGridLines ?? "1"),
    ...(state.startsWith("frozen") && { frozen: { rows: +ySplit, columns: +xSplit } }),
  };
  for (const { attributes } of child(xml, "cols").children) {
    const track = {
      size: Math.round(Number(attributes.width) * PIXELS_PER_CHARACTER),
      hidden: isOn(attributes.hidden),
    };
    for (let j = Number(attributes.min); j <= Math.min(Number(attributes.max), COLUMNS_SIZED); j++)
      sheet.columns[j - 1] = track;
  }
  if (isOn(child(xml, "sheetPr", "pageSetUpPr").attributes.fitToPage))
    sheet.print = {
      columns: 0,
      portrait: child(xml, "pageSetup").attributes.orientation !== "landscape",
      breaks: child(xml, "rowBreaks").children.map(({ attributes }) => Number(attributes.id)),
    };
  readCells(sheet, child(xml, "sheetData").children, shared);
  return sheet;
}
