// Waits until every formula's result follows the cells as they stand.
import { FormulaCalculationTriggerService } from "@univerjs/preset-sheets-core";
import type { FUniver, Injector } from "@univerjs/presets";
import { turn } from "../tables/pace";

const CALCULATION_MS = 600_000;

interface Backlog {
  _waitingCommandQueue: unknown[];
  _hasPendingCalculation: boolean;
  _executionInProgress: boolean;
}

/** Univer's own wait ends with the running calculation, even where an edit has stopped it or queued another. */
export async function allCalculated(api: FUniver, injector: Injector): Promise<void> {
  const backlog = injector.get(FormulaCalculationTriggerService) as unknown as Backlog;
  const end = Date.now() + CALCULATION_MS;
  do {
    await api.getFormula().onCalculationResultApplied(end - Date.now());
    // It closes a calculation just after it has written the results.
    await turn();
  } while (backlog._waitingCommandQueue.length > 0 || backlog._hasPendingCalculation || backlog._executionInProgress);
}
