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

/** With `at`, since an index that has met text makes the engine repack every row of plain numbers that it meets. */
function holdsError(row: readonly unknown[]): boolean {
  for (let j = 0; j < row.length; j++) if (isError(row.at(j))) return true;
  return false;
}

function nextWithError(rows: readonly unknown[], from: number): number {
  for (let i = from; i < rows.length; i++) {
    const row = rows[i];
    if (Array.isArray(row) ? holdsError(row) : isError(row)) return i;
  }
  return -1;
}

/** Changes the ranges in place. An argument that is nothing but an error, as a nested formula gives, is refused. */
export function withErrorsAsText(given: unknown[]): Argument[] {
  given.forEach((argument, position) => {
    if (typeof argument !== "object" || argument === null) return;
    const rows: unknown[] = Array.isArray(argument) ? argument : [argument];
    for (let i = nextWithError(rows, 0); i >= 0; i = nextWithError(rows, i + 1)) {
      const row = [rows[i]].flat();
      if (rows.length * row.length === 1)
        throw badInput(
          `Argument ${position + 1} is the error ${textOf(row[0] as object)}. Mend the cell or formula that gives it.`,
        );
      const texts = row.map((cell) => (isError(cell) ? textOf(cell) : cell));
      rows[i] = Array.isArray(rows[i]) ? texts : texts[0];
    }
  });
  return given as Argument[];
}
