// Stands where Excel's custom-functions runtime does, so that the preview runs the very functions.js that Excel loads.
import type { FUniver, Injector } from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import { paceCalculation, turnIfLong } from "./pacing";

type Implementation = (...args: unknown[]) => Promise<Cell | Cell[][]>;

class CellError {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

/** Univer parses the text that a function returns, so "1e3" would become a number. In quotes it stays text. */
function keptAsText(cell: Cell): Cell {
  return typeof cell === "string" ? `"${cell.replace(/"/g, '""')}"` : cell;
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

/** A cell of Univer's shows only an error's code, so `onRefusal` gets the message. */
export async function registerFormulas(
  api: FUniver,
  injector: Injector,
  onRefusal: (message: string) => void,
): Promise<void> {
  paceCalculation(injector);
  const implementations = await loadFunctions();
  for (const { name, description, parameters } of FUNCTION_REFERENCE) {
    const calculate = async (...given: unknown[]): Promise<Cell | Cell[][]> => {
      try {
        if (given.length > parameters.length)
          throw new CellError("#VALUE!", `It takes at most ${parameters.length} arguments.`);
        // A reference to one cell arrives as a range, where Excel passes its value.
        const args = parameters.map(({ range }, i) =>
          !range && Array.isArray(given[i]) && given[i].flat().length === 1 ? given[i][0][0] : (given[i] ?? null),
        );
        await turnIfLong(args);
        const result = await (implementations.get(name) as Implementation)(...args, {});
        await turnIfLong(args);
        return Array.isArray(result) ? result.map((row) => row.map(keptAsText)) : result;
      } catch (error) {
        const { code, message } = error as CellError;
        onRefusal(`${name} gave ${code} ${message}`);
        return code;
      }
    };
    const functionParameter = parameters.map((p) => ({
      name: p.name,
      detail: p.description,
      example: "",
      require: Number(!p.optional),
      repeat: 0,
    }));
    api.getFormula().registerAsyncFunction(name, calculate as never, {
      description: { functionName: name, functionType: 3, description, abstract: description, functionParameter },
    });
  }
}
