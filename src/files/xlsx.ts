// The sheets of an xlsx workbook, as a person sees them in Excel.
import { type Unzipped, strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsx from "read-excel-file/universal";
import { type Cell, NOT_CALCULATED } from "../cells/cell";
import { hidesCensoring } from "../cells/number-format";
import { Refusal, badInput } from "../core/refusal";
import { columnLetters } from "../tables/layout";

export interface Sheet {
  name: string;
  grid: Cell[][];
}

const MAX_UNPACKED_BYTES = 500_000_000;

const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g;
const CELL_WITH_VALUE = /<(?:\w+:)?c(\s[^<>]*[^/<>])>/g;
const DATE_1904 = /\bdate1904=["'](?:1|true)["']/;
const FORMULA_WITHOUT_VALUE =
  /<(\w+:|)c\s([^<>]*)>\s*<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)\s*(<\1v ?\/>\s*|<\1v><\/\1v>\s*)?<\/\1c>/g;

/** The parts whose names match. */
export function unpack(bytes: Uint8Array, names = /\.(xml|rels)$/i): Unzipped {
  let unpacked = 0;
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      unpacked += originalSize;
      if (unpacked > MAX_UNPACKED_BYTES)
        throw badInput("The workbook unpacks to more than the limit of 500 MB. Save the one sheet as CSV.");
      return names.test(name);
    },
  });
}

function elementsIn(xml: string, list: string, item: string): string[] {
  const body = new RegExp(`<(?:\\w+:)?${list}\\b[^]*?</(?:\\w+:)?${list}>`).exec(xml)?.[0] ?? "";
  return body.split(new RegExp(`<(?:\\w+:)?${item}\\b`)).slice(1);
}

function attributeOf(xml: string, name: string): string {
  return new RegExp(`\\b${name}=(?:"([^"]*)"|'([^']*)')`).exec(xml)?.slice(1).join("") ?? "";
}

/** The indexes of the cell styles, and of the conditional ones, whose number format shows a sign or a qualifier. */
function disguisingStyles(styles: string): { cells: Set<number>; conditional: Set<number> } {
  const disguises = (xml: string): boolean =>
    hidesCensoring(
      attributeOf(xml, "formatCode")
        .replace(/&quot;/g, "")
        .replace(/&[lg]t;/g, "<"),
    );
  const ids = elementsIn(styles, "numFmts", "numFmt")
    .filter(disguises)
    .map((xml) => attributeOf(xml, "numFmtId"));
  const indexes = (items: string[], test: (xml: string) => boolean): Set<number> =>
    new Set([...items.keys()].filter((i) => test(items[i])));
  return {
    cells: indexes(elementsIn(styles, "cellXfs", "xf"), (xml) => ids.includes(attributeOf(xml, "numFmtId"))),
    conditional: indexes(elementsIn(styles, "dxfs", "dxf"), disguises),
  };
}

function requireHonestFormats(xml: string, { cells, conditional }: ReturnType<typeof disguisingStyles>): void {
  const numbers = cells.size > 0 ? [...xml.matchAll(CELL_WITH_VALUE)].map(([, attributes]) => attributes) : [];
  const cell = numbers.find(
    (found) => cells.has(Number(attributeOf(found, "s"))) && /^n?$/.test(attributeOf(found, "t")),
  );
  const byRule = [...xml.matchAll(/cfRule\b[^<>]*\bdxfId=["'](\d+)/g)].some(([, id]) => conditional.has(Number(id)));
  if (cell === undefined && !byRule) return;
  throw badInput(
    `The workbook shows "<", ">" or a qualifier through a number format${cell ? `, as in cell ${attributeOf(cell, "r")}` : ""}, so its cells hide which results are censored. Save the sheet as CSV, which keeps the signs.`,
  );
}

/** The library reads an error or a missing value as a blank, and a blank flag would make a nondetect a detect. */
function withFailuresAsText(xml: string): string {
  return xml
    .replace(FORMULA_WITHOUT_VALUE, (cell, prefix: string, attributes: string, emptyValue?: string) => {
      const givesEmptyText = emptyValue && /\bt=["']str/.test(attributes);
      if (givesEmptyText) return cell;
      const untyped = attributes.replace(/\bt=["']\w*["']/, "");
      return `<${prefix}c ${untyped} t="str"><${prefix}v>${NOT_CALCULATED}</${prefix}v></${prefix}c>`;
    })
    .replace(ERROR_TYPE, "$1str");
}

/** The standard lets a row or a cell go without its address, as the next in turn. The library needs each. */
function withAddresses(xml: string): string {
  if (!/<(?:\w+:)?(?:c|row)(?=[\s/>])(?![^<>]*\sr=)/.test(xml)) return xml;
  let [row, column] = [0, 0];
  return xml.replace(/<((?:\w+:)?(c|row))(?=[\s/>])([^<>]*)>/g, (tag, name: string, kind: string, rest: string) => {
    const given = /\sr=["']([A-Z]*)(\d+)/.exec(rest);
    if (kind === "row") [row, column] = [given ? Number(given[2]) : row + 1, 0];
    else column = given ? [...given[1]].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) : column + 1;
    return given ? tag : `<${name} r="${kind === "c" ? columnLetters(column - 1) : ""}${row}"${rest}>`;
  });
}

/** A date becomes text, so that one in a column of results is refused and not taken for a number. */
function plainCell(cell: unknown): Cell {
  if (cell instanceof Date) return cell.toISOString().slice(0, 19).replace("T00:00:00", "");
  return typeof cell === "string" ? cell.trim() : ((cell ?? "") as Cell);
}

export async function readWorkbook(bytes: Uint8Array): Promise<{ sheets: Sheet[]; date1904: boolean }> {
  try {
    const parts = unpack(bytes);
    const [styles, workbook] = ["xl/styles.xml", "xl/workbook.xml"].map((name) =>
      strFromU8(parts[name] ?? new Uint8Array()),
    );
    const date1904 = DATE_1904.test(workbook);
    // The library knows only this spelling.
    if (date1904) parts["xl/workbook.xml"] = strToU8(workbook.replace(DATE_1904, 'date1904="1"'));
    const disguising = disguisingStyles(styles);
    for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+\.xml$/i.test(part))) {
      const xml = withAddresses(strFromU8(parts[name]));
      requireHonestFormats(xml, disguising);
      parts[name] = strToU8(withFailuresAsText(xml));
    }
    const sheets = await readXlsx(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return {
      date1904,
      sheets: sheets.map(({ sheet, data }) => ({ name: sheet, grid: data.map((row) => row.map(plainCell)) })),
    };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw badInput(
      `The file is not a readable xlsx workbook (${(error as Error).message}). Save it again as xlsx or CSV.`,
    );
  }
}
