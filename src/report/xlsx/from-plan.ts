// A report of values, as the sheets of a file.
import { type Figure, type SheetPlan, type Style, sheetsOf } from "../sheet-plan";
import {
  type CellStyle,
  type PrintSetup,
  type StoredBook,
  type StoredPicture,
  type StoredSheet,
  forEachCell,
  setValue,
  storedSheet,
  stylerOf,
} from "./book";

function printSetupOf(plan: SheetPlan): PrintSetup | undefined {
  const { printedColumns: columns, printedRows: rows, portrait, printTitles: titles, pageBreaks: breaks } = plan;
  return columns ? { columns, rows, portrait, titles, breaks } : undefined;
}

function cellStyle({ bold, size, color, fill, wrap, indent, align, rule }: Style, format = "General"): CellStyle {
  return {
    ...(bold && { fontWeight: "bold" }),
    ...(size && { fontSize: size }),
    ...(color && { textColor: color }),
    ...(fill && { backgroundColor: fill }),
    ...(wrap && { wrap, alignVertical: "top" }),
    ...(indent && { indent: 1, align: "left" }),
    ...(align && { align }),
    ...(rule && { bottomBorderStyle: "thin", bottomBorderColor: rule }),
    ...(format !== "General" && { format }),
  };
}

function pictureOf({ title, png, row, left, width, height }: Figure, widths: readonly number[]): StoredPicture {
  let [column, offsetX] = [0, left];
  for (; offsetX >= widths[column]; column++) offsetX -= widths[column];
  return { title, source: `data:image/png;base64,${png}`, row, column, offsetX, offsetY: 0, width, height };
}

function sheetOf(plan: SheetPlan): StoredSheet {
  const sheet: StoredSheet = {
    ...storedSheet(plan.name),
    merges: plan.styles.filter(({ style }) => style.merge).map(({ area }) => area),
    rows: Object.fromEntries(plan.rowHeights.map(({ row, height }) => [row, { size: height }])),
    columns: Object.fromEntries(plan.columnWidths.map((size, column) => [column, { size }])),
    pictures: plan.figures.map((figure) => pictureOf(figure, plan.columnWidths)),
    frozen: { rows: plan.frozenRows ?? 0, columns: 0 },
    gridlines: !plan.printedColumns,
    print: printSetupOf(plan),
  };
  for (const { row, column, values } of plan.constants)
    values.forEach((cells, i) => cells.forEach((cell, j) => setValue(sheet, row + i, column + j, cell)));
  const setStyle = stylerOf(sheet);
  for (const { area, style } of plan.styles)
    forEachCell(area, (row, column) =>
      setStyle(row, column, {
        ...sheet.styles[sheet.styleAt[row]?.[column]],
        ...cellStyle(style, style.numberFormats?.[row - area.top][column - area.left]),
      }),
    );
  return sheet;
}

export function bookOf(plan: SheetPlan): StoredBook {
  return { sheets: sheetsOf(plan).map(sheetOf), activeSheet: 0, names: [] };
}
