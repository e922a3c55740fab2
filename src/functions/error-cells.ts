// Excel hands an error value over as an object. The analyses know it by its text, as a file or the pane gives it.
import type { Argument, Cell } from "../cells/cell";
import { badInput } from "../core/refusal";

function isError(cell: unknown): cell is { code?: unknown; basicValue?: unknown } {
  return typeof cell === "object" && cell !== null;
}

/** Excel shows any other object, such as a linked data type, as #VALUE! to a formula that cannot use it. */
function textOf({ code, basicValue }: { code?: unknown; basicValue?: unknown }): Cell {
  const shown = code ?? basicValue;
  return typeof shown === "string" || typeof shown === "number" ? shown : "#VALUE!";
}

/** Changes the ranges in place. An argument that is nothing but an error, as a nested formula gives, is refused. */
export function withErrorsAsText(given: unknown[]): Argument[] {
  given.forEach((argument, position) => {
    const rows: unknown[] = Array.isArray(argument) ? argument : [argument];
    for (let i = 0; i < rows.length; i++) {
      const row = (Array.isArray(rows[i]) ? rows[i] : [rows[i]]) as unknown[];
      for (let j = 0; j < row.length; j++) {
        const cell = row[j];
        if (!isError(cell)) continue;
        if (rows.length * row.length === 1)
          throw badInput(
            `Argument ${position + 1} is the error ${textOf(cell)}. Mend the cell or formula that gives it.`,
          );
        row[j] = textOf(cell);
      }
    }
  });
  return given as Argument[];
}
