// Between Univer's values and our cells. Its own conversions take a long range at one go, and freeze the page.
import {
  ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  ErrorValueObject,
  type ErrorType,
  type FunctionVariantType,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { CellValueType } from "@univerjs/presets";
import type { Argument, Cell, Table } from "../cells/cell";
import { eachRow } from "./pacing";

/** A result that goes straight into another of our formulas need not be converted back. */
const tables = new WeakMap<object, Table>();

/** Univer points such a reference at the formula's own sheet. */
function lacksSheet(reference: BaseReferenceObject): boolean {
  return Boolean(reference.getForcedSheetName()) && !reference.getForcedSheetId();
}

/** One area of a sheet that exists. */
export function isPlainRange(reference: BaseReferenceObject): boolean {
  return !lacksSheet(reference) && !reference.isMultiArea() && !reference.isExceedRange();
}

async function readRange(reference: BaseReferenceObject): Promise<Cell[] | Cell[][]> {
  const { startRow, endRow, startColumn, endColumn } = reference.getRangePosition();
  const store = reference.getCurrentActiveSheetData().cellData;
  const cellAt = (row: number, column: number): Cell => {
    const { v, t, f, si, p } = store.getValue(row, column) ?? {};
    const isConstant = (t === CellValueType.NUMBER || t === CellValueType.STRING) && !f && !si && !p;
    // Only the engine knows what a formula or a spill holds while it calculates.
    return isConstant && (v ?? "") !== "" ? (v as Cell) : reference.getCellByPosition(row, column).getValue();
  };
  // A column goes as a flat list. An array for each of its rows makes garbage, whose collection stalls the page.
  if (startColumn === endColumn && startRow < endRow) {
    const column: Cell[] = [];
    await eachRow(startRow, endRow, (row) => column.push(cellAt(row, startColumn)));
    return column;
  }
  const rows: Cell[][] = [];
  await eachRow(startRow, endRow, (row) => {
    const cells = new Array<Cell>(endColumn - startColumn + 1);
    for (let column = startColumn; column <= endColumn; column++) cells[column - startColumn] = cellAt(row, column);
    rows.push(cells);
  });
  return rows;
}

/** A blank arrives as 0, and an error as its text. */
export async function cellsOfValue(value: FunctionVariantType): Promise<Argument> {
  if (value.isReferenceObject()) {
    const reference = value as BaseReferenceObject;
    if (lacksSheet(reference)) return "#REF!";
    return isPlainRange(reference) ? readRange(reference) : (reference.toArrayValueObject().toValue() as Cell[][]);
  }
  if (!value.isArray()) return (value as BaseValueObject).getValue();
  return tables.get(value) ?? ((value as ArrayValueObject).toValue() as Cell[][]);
}

/** Text stays text, where Univer would take "1e3" for a number. */
function valueOfCell(cell: string | number): BaseValueObject {
  return typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);
}

export async function valueOfResult(result: Table | number): Promise<BaseValueObject> {
  if (typeof result === "number") return valueOfCell(result);
  const calculateValueList: BaseValueObject[][] = [];
  await eachRow(0, result.length - 1, (row) => calculateValueList.push(result[row].map(valueOfCell)));
  const shape = { rowCount: result.length, columnCount: result[0].length };
  const array = ArrayValueObject.create({ calculateValueList, ...shape, unitId: "", sheetId: "", row: -1, column: -1 });
  tables.set(array, result);
  return array;
}

export function errorValue(code: string): BaseValueObject {
  return ErrorValueObject.create(code as ErrorType);
}
