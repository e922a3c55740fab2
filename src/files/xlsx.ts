// The sheets of an xlsx workbook, as a person sees them in Excel.
import { type Unzipped, strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readXlsx from "read-excel-file/universal";
import { type Cell, NOT_CALCULATED } from "../cells/cell";
import { hidesCensoring } from "../cells/number-format";
import { Refusal, badInput } from "../core/refusal";

export interface Sheet {
  name: string;
  grid: Cell[][];
}

const MAX_UNPACKED_BYTES = 500_000_000;

const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*\bt=["'])e(?=["'])/g;
const FORMULA_WITHOUT_VALUE =
  /<(\w+:|)c\s([^<>]*)>\s*<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)\s*(<\1v ?\/>\s*|<\1v><\/\1v>\s*)?<\/\1c>/g;

function unpack(bytes: Uint8Array): Unzipped {
  let unpacked = 0;
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      unpacked += originalSize;
      if (unpacked > MAX_UNPACKED_BYTES)
        throw badInput("The workbook unpacks to more than the limit of 500 MB. Save the one sheet as CSV.");
      return /\.(xml|rels)$/i.test(name);
    },
  });
}

function requireHonestFormats(parts: Unzipped): void {
  const codes = strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()).match(/formatCode="[^"]*"/g) ?? [];
  if (codes.some((code) => hidesCensoring(code.replace(/^formatCode=|&quot;/g, "").replace(/&[lg]t;/g, "<")))) {
    throw badInput(
      'The workbook shows "<", ">" or a qualifier through a number format, so its cells hide which results are censored. Save the sheet as CSV, which keeps the signs.',
    );
  }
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

/** A date becomes text, so that one in a column of results is refused and not taken for a number. */
function plainCell(cell: unknown): Cell {
  if (cell instanceof Date) return cell.toISOString().slice(0, 19).replace("T00:00:00", "");
  return typeof cell === "string" ? cell.trim() : ((cell ?? "") as Cell);
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    requireHonestFormats(parts);
    for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+\.xml$/i.test(part)))
      parts[name] = strToU8(withFailuresAsText(strFromU8(parts[name])));
    const sheets = await readXlsx(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, grid: data.map((row) => row.map(plainCell)) }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw badInput(
      `The file is not a readable xlsx workbook (${(error as Error).message}). Save it again as xlsx or CSV.`,
    );
  }
}
