// Univer calculates in the page. These keep it from holding the page up where a sheet is long.
import {
  BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  ENGINE_FORMULA_PLUGIN_CONFIG_KEY,
  FormulaDataModel,
  ICalculateFormulaService,
  IFunctionService,
  Interpreter,
  NumberValueObject,
} from "@univerjs/preset-sheets-core";
import {
  FOCUSING_COMMON_DRAWINGS,
  type ICellData,
  IConfigService,
  IContextService,
  IUniverInstanceService,
  type Injector,
  ObjectMatrix,
  UniverInstanceType,
  type Workbook,
  type Worksheet,
} from "@univerjs/presets";
import { pacer } from "../tables/pace";
import { isPlainRange } from "./values";

/** Univer's own 500 holds the page for seconds, where each is a checksum of a thousand cells. */
const FORMULAS_IN_A_TURN = 1;

/** Univer's ROWS reads every cell of a range to count its rows. */
class RowsUnread extends BaseFunction {
  override minParams = 1;
  override maxParams = 1;
  override needsReferenceObject = true;

  constructor(private readonly own: BaseFunction) {
    super("ROWS");
  }

  override calculate(value: BaseValueObject): ReturnType<BaseFunction["calculate"]> {
    if (!value.isReferenceObject()) return this.own.calculate(value);
    const reference = value as unknown as BaseReferenceObject;
    if (!isPlainRange(reference)) return this.own.calculate(reference.toArrayValueObject());
    const { startRow, endRow } = reference.getRangePosition();
    return NumberValueObject.create(endRow - startRow + 1);
  }
}

/** The rows that hold a formula. A stored spill has cells in other rows, so its sheet is given whole. */
function formulaRows(sheet: Worksheet): ObjectMatrix<ICellData> {
  const whole = sheet.getCellMatrix() as ObjectMatrix<ICellData>;
  const [rows, kept] = [whole.getMatrix(), new ObjectMatrix<ICellData>()];
  const [height, width] = [sheet.getRowCount(), sheet.getColumnCount()];
  for (let row = 0; row < height; row++) {
    const cells = rows[row];
    for (let column = 0; cells && column < width; column++) {
      const cell = cells[column];
      if (!cell || !(cell.f || cell.si)) continue;
      if (cell.ref) return whole;
      kept.getMatrix()[row] = cells;
    }
  }
  return kept;
}

/** At every change Univer looks for formulas, in three slow walks over every cell. It is shown only their rows. */
function narrowFormulaSearch(injector: Injector): void {
  const model = injector.get(FormulaDataModel) as unknown as { _collectFormulaData(...args: unknown[]): unknown };
  const collect = model._collectFormulaData.bind(model);
  model._collectFormulaData = (...args) => {
    const sheets = injector
      .get(IUniverInstanceService)
      .getAllUnitsForType<Workbook>(UniverInstanceType.UNIVER_SHEET)
      .flatMap((book) => book.getSheets());
    for (const sheet of sheets) {
      const rows = formulaRows(sheet);
      Object.assign(sheet, { getCellMatrix: () => rows });
    }
    try {
      return collect(...args);
    } finally {
      for (const sheet of sheets) Reflect.deleteProperty(sheet, "getCellMatrix");
    }
  };
}

/** Univer's awaits never let the page draw, so that a formula's operators and its spill would add up to one long stall. */
function pauseAround(service: object, method: string, pause: () => Promise<void>): void {
  const own = (Reflect.get(service, method) as (...args: unknown[]) => Promise<unknown>).bind(service);
  Reflect.set(service, method, async (...args: unknown[]) => {
    await pause();
    const result = await own(...args);
    await pause();
    return result;
  });
}

/** Univer awaits only formulas that call ours, though a search for a wide table's end is as slow. A LAMBDA's body cannot wait. */
function awaitEveryFormula(interpreter: Interpreter): void {
  const own = interpreter.checkAsyncNode.bind(interpreter);
  interpreter.checkAsyncNode = (node) => (node && !node.getParent()) || own(node);
}

/** On leaving a sheet, Univer tells its whole toolbar for each picture that no picture has the focus. */
function announceFocusOnce(context: IContextService): void {
  const set = context.setContextValue.bind(context);
  context.setContextValue = (key, value) => {
    if (key !== FOCUSING_COMMON_DRAWINGS || value || context.getContextValue(key)) set(key, value);
  };
}

export function tuneEngine(injector: Injector): void {
  injector
    .get(IConfigService)
    .setConfig(ENGINE_FORMULA_PLUGIN_CONFIG_KEY, { intervalCount: FORMULAS_IN_A_TURN }, { merge: true });
  const functions = injector.get(IFunctionService);
  functions.registerExecutors(new RowsUnread(functions.getExecutor("ROWS") as BaseFunction));
  narrowFormulaSearch(injector);
  awaitEveryFormula(injector.get(Interpreter));
  const pause = pacer();
  pauseAround(injector.get(Interpreter), "_executeAsync", pause);
  pauseAround(injector.get(ICalculateFormulaService), "_apply", pause);
  announceFocusOnce(injector.get(IContextService));
}
