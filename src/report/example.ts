import type { Cell } from "../cells/cell";
import { range } from "../tables/area";
import { programmeRows } from "./example-programme";
import { type SheetPlan, emptyPlan } from "./sheet-plan";

// Galaxolide in 30 chub upstream of a waste-water plant, as reported by Fusek and Michálek (2019).
const MEASURED = [30.363, 39.2597, 48.9161, 79.7756];
const RESULTS: Cell[] = [...MEASURED, ...new Array(3).fill("<8.9488"), ...new Array(23).fill("[8.9488-29.8294]")];

export function examplePlan(name: string): SheetPlan {
  // The paper gives no order; this one mixes the three kinds of result.
  const rows = RESULTS.map((_, i): Cell[] => [i + 1, RESULTS[(i * 7) % RESULTS.length]]);
  return {
    ...emptyPlan(name),
    constants: [{ row: 0, column: 0, values: [["Fish", "Galaxolide (µg/kg)"], ...rows] }],
    styles: [
      { area: range(0, 0, 0, 1), style: { bold: true } },
      { area: range(0, 0, rows.length, 1), style: { align: "right" } },
    ],
    columnWidths: [48, 140],
  };
}

function programmePlan(name: string): SheetPlan {
  const rows = programmeRows();
  const last = rows.length - 1;
  return {
    ...emptyPlan(name),
    constants: [{ row: 0, column: 0, values: rows }],
    styles: [
      { area: range(0, 0, 0, rows[0].length - 1), style: { bold: true } },
      { area: range(1, 1, last, 1), style: { numberFormats: rows.slice(1).map(() => ["yyyy-mm-dd"]), align: "left" } },
      { area: range(0, 4, last, 4), style: { align: "right" } },
    ],
    columnWidths: [90, 90, 110, 100, 64, 56, 72],
    frozenRows: 1,
  };
}

export const EXAMPLES: readonly { label: string; plan(name: string): SheetPlan }[] = [
  { label: "One compound in 30 fish", plan: examplePlan },
  { label: "An invented monitoring programme", plan: programmePlan },
];
