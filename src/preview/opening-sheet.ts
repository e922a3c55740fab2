// What the preview shows first: the example, with two formulas beside it.
import { examplePlan } from "../report/example";
import type { SheetPlan } from "../report/sheet-plan";
import { range } from "../tables/area";

const ESTIMATE_ROWS = [2, 6, 7, 8, 9, 10, 11, 12, 13];

export function openingSheet(): SheetPlan {
  const plan = examplePlan("Galaxolide");
  const formulas = ['=CENSMEAN.CI(B2:B31,,,"robust")', "=CENSWEIBULL.FIT(B2:B31)"].map((formula, i) => ({
    row: 1 + 4 * i,
    column: 3,
    formula,
  }));
  return {
    ...plan,
    formulas,
    constants: [
      ...plan.constants,
      ...formulas.map(({ row, column, formula }) => ({ row: row - 1, column, values: [[formula]] })),
    ],
    styles: [
      ...plan.styles,
      ...formulas.map(({ row, column }) => ({
        area: range(row, column, row, column + 5),
        style: { bold: true, fill: "#e8f0f8" },
      })),
      ...ESTIMATE_ROWS.map((row) => ({
        area: range(row, 4, row, 7),
        style: { numberFormats: [new Array<string>(4).fill("0.000")] },
      })),
    ],
    columnWidths: [...plan.columnWidths, 24, 104],
  };
}
