// Reads a report that was just written, and says what is wrong with it.
import { type Cell, type Table, isErrorValue } from "../../cells/cell";
import { addressOf, range, shifted } from "../../tables/area";
import { readWhenCalculated } from "../calculated";
import type { Workbook } from "../workbook";
import type { Report } from "./build";
import { TOLERANCE } from "./watch";

const REMEDIES: Record<string, string> = {
  "#NAME?":
    "Excel does not know CensKit's formulas, though the pane runs. Close Excel, open the workbook again, and choose Refresh report.",
  "#SPILL!": "Something stands where its table would go. Clear it, and choose Refresh report.",
  "#CALC!": "Excel on the web cannot hand so many cells to a formula. Use Excel on the desktop.",
  "#REF!": "Some of its data were deleted. Choose Refresh report.",
};
const UNEXPLAINED = "Choose Refresh report to try again; if that fails too, this spreadsheet cannot calculate it.";

/** Two JavaScript engines may end a search a little apart. */
const AGREEMENT = 1e-5;

const ROWS_COMPARED = 2000;

function firstDifference(shown: readonly Cell[][], table: Table): [row: number, column: number] | undefined {
  const differs = (cell: Cell, wanted: string | number): boolean =>
    typeof wanted === "number"
      ? typeof cell !== "number" || Math.abs(cell - wanted) > AGREEMENT * Math.abs(wanted) + 1e-12
      : isErrorValue(cell) && cell !== wanted;
  for (const [i, cells] of shown.entries()) {
    const j = cells.findIndex((cell, at) => differs(cell, table[i][at]));
    if (j >= 0) return [i, j];
  }
  return undefined;
}

/** The workbook has the last word on a checksum, since only it knows a blank from an empty text, or what stands nearby. */
async function settleChecksums(workbook: Workbook, { name, sums }: Report): Promise<string | undefined> {
  if (!sums) return undefined;
  const pairs = await readWhenCalculated(workbook, { sheet: name, area: sums });
  if (!pairs?.every(([now]) => typeof now === "number"))
    return `Its check of the data could not be calculated, so its sentences are marked as out of date. ${UNEXPLAINED}`;
  if (pairs.some(([now, then]) => Math.abs(Number(now) - Number(then)) > 0.5 * TOLERANCE * Math.abs(Number(then))))
    await workbook.writeValues(
      { sheet: name, area: { ...sums, left: sums.right } },
      pairs.map(([now]) => [now]),
    );
  return undefined;
}

/** The first fault with its remedy, or undefined where every table holds the study's numbers. */
export async function faultIn(workbook: Workbook, report: Report): Promise<string | undefined> {
  const unwatched = await settleChecksums(workbook, report);
  for (const { place, title, table } of report.expected) {
    const area = { ...place.area, bottom: Math.min(place.area.bottom, place.area.top + ROWS_COMPARED) };
    const shown = await readWhenCalculated(workbook, { ...place, area });
    if (!shown) return `The table "${title}" is still calculating. Look at it in a while, or choose Refresh report.`;
    const at = firstDifference(shown, table);
    if (!at) continue;
    const [cell, address] = [shown[at[0]][at[1]], addressOf(shifted(range(...at), area))];
    if (isErrorValue(cell)) return `The table "${title}" shows ${cell}. ${REMEDIES[String(cell)] ?? UNEXPLAINED}`;
    return `The table "${title}" does not hold the pane's numbers (cell ${address}), so do not use it. ${UNEXPLAINED}`;
  }
  return unwatched;
}
