// Puts a report's sheets into the workbook.
import { type SheetPlan, sheetsOf } from "../sheet-plan";
import { type Workbook } from "../workbook";
import { range } from "../../tables/area";

/** `own` names the sheets of the report as it was. They are rewritten where they stand, or removed if it no longer needs them. */
export async function writeSheets(workbook: Workbook, report: SheetPlan, own: readonly string[] = []): Promise<void> {
  const plans = sheetsOf(report);
  const added: string[] = [];
  // The report's other sheets calculate from the workings on its first.
  await workbook.dropFormulas?.(own.filter((name) => name !== report.name));
  try {
    for (const plan of plans) {
      if (own.includes(plan.name)) await workbook.rewriteSheet(plan);
      else {
        await workbook.addSheet(plan);
        added.push(plan.name);
      }
    }
  } catch (error) {
    // The first failure is the one to report.
    for (const name of added) await workbook.removeSheet(name).catch(() => undefined);
    throw error;
  }
  for (const name of own) if (!plans.some((plan) => plan.name === name)) await workbook.removeSheet(name);
  await workbook.select({ sheet: report.name, area: range(0, 0) });
}
