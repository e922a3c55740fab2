// Stands where Excel's custom-functions runtime does, so that the preview runs the very functions.js that Excel loads.
import {
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  IDescriptionService,
  IFormulaRuntimeService,
  IFunctionService,
} from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { type Argument, type Table, shapeOf, viewOf } from "../cells/cell";
import { pacer } from "../tables/pace";
import { cellsOfValue, errorValue, valueOfResult } from "./values";

type Implementation = (...args: unknown[]) => Promise<Table | number>;

class CellError {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

/** It takes references as they are, so that it can read a long one a little at a time. */
class AddInFunction extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    name: string,
    private readonly evaluate: (given: BaseValueObject[]) => Promise<BaseValueObject>,
  ) {
    super(name);
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...given: BaseValueObject[]): AsyncObject {
    return new AsyncObject(this.evaluate(given));
  }
}

async function loadFunctions(): Promise<Map<string, Implementation>> {
  const implementations = new Map<string, Implementation>();
  Object.assign(globalThis, {
    CustomFunctions: {
      associate: (name: string, implementation: Implementation) => implementations.set(name, implementation),
      Error: CellError,
      ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
    },
  });
  await new Promise((onload, failed) => {
    const onerror = (): void => failed(new Error("functions.js did not load."));
    document.head.append(
      Object.assign(document.createElement("script"), { src: `functions.js?v=${BUILD.id}`, onload, onerror }),
    );
  });
  return implementations;
}

/** Shows a message, and returns what takes it down. */
type Show = (message: string) => () => void;

/** A cell of Univer's shows only an error's code, so a refusal's message is shown until that call runs again. */
export async function registerFormulas(injector: Injector, show: Show): Promise<void> {
  const implementations = await loadFunctions();
  const runtime = injector.get(IFormulaRuntimeService);
  let refused: { call: string; withdraw: () => void } | undefined;
  for (const { name, description, parameters } of FUNCTION_REFERENCE) {
    const evaluate = async (given: BaseValueObject[]): Promise<BaseValueObject> => {
      // After an edit has stopped the calculation, Univer passes only the arguments that it had, and drops the result.
      if (runtime.isStopExecution()) return errorValue("#CALC!");
      const call = [name, runtime.currentSubUnitId, runtime.currentRow, runtime.currentColumn].join();
      if (refused?.call === call) refused.withdraw();
      try {
        if (given.length > parameters.length)
          throw new CellError("#VALUE!", `It takes at most ${parameters.length} arguments.`);
        const pause = pacer();
        const args: Argument[] = [];
        for (const [i, { range }] of parameters.entries()) {
          const cells = given[i] ? await cellsOfValue(given[i]) : null;
          // A reference to one cell arrives as a range, where Excel passes its value.
          const { rows, columns } = shapeOf(cells);
          args.push(!range && rows * columns === 1 ? viewOf(cells, name).at(0) : cells);
          await pause();
        }
        const result = await (implementations.get(name) as Implementation)(...args, {});
        await pause();
        return await valueOfResult(result);
      } catch (error) {
        const { code = "#VALUE!", message } = error as CellError;
        refused = { call, withdraw: show(`${name} gave ${code} ${message}`) };
        return errorValue(code);
      }
    };
    const functionParameter = parameters.map((p) => ({
      name: p.name,
      detail: p.description,
      example: "",
      require: Number(!p.optional),
      repeat: 0,
    }));
    injector
      .get(IDescriptionService)
      .registerDescriptions([
        { functionName: name, functionType: 3, description, abstract: description, functionParameter },
      ]);
    injector.get(IFunctionService).registerExecutors(new AddInFunction(name, evaluate));
  }
}
