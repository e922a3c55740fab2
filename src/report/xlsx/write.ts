// A workbook as an xlsx file.
import writeXlsx, { type Feature, type Image } from "write-excel-file/universal";
import { addressOf, range } from "../../tables/area";
import { markup } from "../html/markup";
import { addInParts } from "./add-in-parts";
import { PIXELS_PER_CHARACTER, POINTS_PER_PIXEL, type StoredBook, type StoredPicture, type StoredSheet } from "./book";
import { storedFormula } from "./formulas";
import { cellsOf } from "./write-cells";

const DEFAULT_COLUMN_WIDTH = 64;

/** Readers expect it, and measure column widths by its font. */
const NORMAL_STYLE = {
  format: '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
  name: '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
};

function imageOf({ title, source, row, column, ...frame }: StoredPicture): Image {
  const [, contentType, base64] = /^data:([^;]+);base64,(.*)$/s.exec(source) ?? [];
  const content = new Blob([Uint8Array.from(atob(base64), (sign) => sign.charCodeAt(0))]);
  const anchor = { row: row + 1, column: column + 1 };
  return { content, contentType, title, description: title, dpi: 96, anchor, ...frame };
}

function printNames({ name, print, values }: StoredSheet, sheet: number): StoredBook["names"] {
  if (!print) return [];
  const { columns, rows, titles } = print;
  const onSheet = (address: string): string => `'${name.replace(/'/g, "''")}'!${address}`;
  const area = addressOf(range(0, 0, (rows ?? values.length) - 1, columns - 1), "$");
  return [
    { name: "_xlnm.Print_Area", formula: onSheet(rows ? area : area.replace(/\$\d+/g, "")), sheet },
    ...(titles
      ? [{ name: "_xlnm.Print_Titles", formula: onSheet(`$${titles.top + 1}:$${titles.bottom + 1}`), sheet }]
      : []),
  ];
}

function definedNames({ sheets, names, addIn }: StoredBook): string {
  const all = [...names, ...sheets.flatMap(printNames)].map(
    ({ name, formula, sheet }) =>
      markup`<definedName name="${name}"${sheet !== undefined && markup` localSheetId="${sheet}"`}>${storedFormula(formula, addIn?.functions ?? [])}</definedName>`,
  );
  return all.length > 0 ? markup`<definedNames>${all}</definedNames>`.text : "";
}

/** The schema fixes the order of a sheet's elements: these come before its columns. */
function viewXml({ print, frozen, gridlines }: StoredSheet, isActive: boolean): string {
  const { rows, columns } = frozen;
  const corner = columns === 0 ? "bottomLeft" : rows === 0 ? "topRight" : "bottomRight";
  const pane =
    rows + columns > 0 &&
    markup`<pane xSplit="${columns}" ySplit="${rows}" topLeftCell="${addressOf(range(rows, columns))}" activePane="${corner}" state="frozen"/>`;
  return markup`${print && markup`<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`}<sheetViews><sheetView showGridLines="${+gridlines}" tabSelected="${+isActive}" workbookViewId="0">${pane}</sheetView></sheetViews>`
    .text;
}

/** And these straight after its cells. */
function pageXml({ print, merges }: StoredSheet): string {
  const merged = merges
    .filter(({ top, left, bottom, right }) => top < bottom || left < right)
    .map((area) => markup`<mergeCell ref="${addressOf(area)}"/>`);
  const breaks = (print?.breaks ?? []).map((row) => markup`<brk id="${row}" max="16383" man="1"/>`);
  const elements = [
    merged.length > 0 && markup`<mergeCells>${merged}</mergeCells>`,
    print && [
      markup`<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>`,
      markup`<pageSetup orientation="${print.portrait ? "portrait" : "landscape"}" fitToWidth="1" fitToHeight="0"/>`,
      markup`<headerFooter><oddFooter>${"&L&A&RPage &P of &N"}</oddFooter></headerFooter>`,
    ],
    breaks.length > 0 &&
      markup`<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks}</rowBreaks>`,
  ];
  return markup`${elements}`.text;
}

/** What the library has no option for. */
function layout(book: StoredBook, cells: readonly ReturnType<typeof cellsOf>[]): Feature<Blob> {
  const { sheets, activeSheet } = book;
  return {
    files: {
      transform: {
        "xl/styles.xml": {
          transform: (xml) =>
            xml.replace("<cellXfs", `${NORMAL_STYLE.format}$&`).replace("</cellXfs>", `$&${NORMAL_STYLE.name}`),
        },
        "xl/workbook.xml": {
          transformElementAttributes(tag, attributes, index = 0) {
            if (tag === "workbookView") return { ...attributes, activeTab: activeSheet };
            return tag === "sheet" && sheets[index].hidden ? { ...attributes, state: "hidden" } : attributes;
          },
          transform: (xml) => xml.replace("<definedNames/>", () => definedNames(book)),
        },
        "xl/worksheets/sheet{id}.xml": {
          transformElementAttributes(tag, attributes, index = 0, _, { sheetIndex }) {
            if (tag !== "row" && tag !== "col") return attributes;
            const { size, hidden } = sheets[sheetIndex][tag === "row" ? "rows" : "columns"][index] ?? {};
            const height = tag === "row" && size && { ht: size * POINTS_PER_PIXEL, customHeight: 1 };
            return { ...attributes, ...height, ...(hidden && { hidden: 1 }) };
          },
          transform: (xml, _, { sheetIndex: i }) =>
            cells[i].fillIn(
              xml
                .replace(/<worksheet[^>]*>/, (tag) => tag + viewXml(sheets[i], i === activeSheet))
                .replace(/<\/sheetData>|<sheetData\/>/, (tag) => tag + pageXml(sheets[i])),
            ),
        },
      },
    },
  };
}

function columnsOf({ columns }: StoredSheet): { width?: number }[] {
  const count = Object.keys(columns).reduce((most, column) => Math.max(most, +column + 1), 0);
  return Array.from({ length: count }, (_, j) => ({
    width: (columns[j]?.size ?? DEFAULT_COLUMN_WIDTH) / PIXELS_PER_CHARACTER,
  }));
}

export async function writeBook(book: StoredBook): Promise<Blob> {
  const { sheets, addIn } = book;
  const stored = sheets.map(({ formulas }) =>
    formulas.map(({ formula }) => storedFormula(formula, addIn?.functions ?? [])),
  );
  const cells = sheets.map((sheet, i) => cellsOf(sheet, stored[i]));
  return writeXlsx(
    sheets.map((sheet, i) => ({
      sheet: sheet.name,
      data: cells[i].data,
      columns: columnsOf(sheet),
      images: sheet.pictures.map(imageOf),
    })),
    {
      fontFamily: "Calibri",
      fontSize: 11,
      features: [layout(book, cells), ...(addIn ? [addInParts(addIn, stored.flat())] : [])],
    },
  ).toBlob();
}
