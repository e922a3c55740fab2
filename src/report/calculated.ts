// Waits for formulas that were written a moment ago.
import type { Cell } from "../cells/cell";
import type { Place } from "../tables/area";
import type { Workbook } from "./workbook";

const PENDING = /^(#BUSY!|#GETTING_DATA|#CONNECT!|)$/;
const WAIT_MS = 150;

/** The values of `place`, once each of its formulas has a result other than "". Undefined if the time runs out first. */
export async function readWhenCalculated(
  workbook: Workbook,
  place: Place,
  seconds = 60,
): Promise<Cell[][] | undefined> {
  const formulas = await workbook.read(place, "formulas");
  const isPending = (value: Cell, i: number, j: number): boolean =>
    String(formulas[i][j]).startsWith("=") && PENDING.test(String(value));
  for (const end = Date.now() + 1000 * seconds; ;) {
    const values = await workbook.read(place);
    if (!values.some((row, i) => row.some((value, j) => isPending(value, i, j)))) return values;
    if (Date.now() > end) return undefined;
    await new Promise((resume) => setTimeout(resume, WAIT_MS));
  }
}
