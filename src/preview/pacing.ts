// Univer calculates in the page. These give the page its turns while a long table recalculates.
import { ENGINE_FORMULA_PLUGIN_CONFIG_KEY } from "@univerjs/preset-sheets-core";
import { IConfigService, type Injector } from "@univerjs/presets";

/** Univer's own 500 holds the page for seconds, where each is a checksum of a thousand cells. */
const FORMULAS_IN_A_TURN = 2;

/** Univer takes a noticeable time to hand over, or to take back, this many rows. */
const LONG_RANGE = 5000;

export function paceCalculation(injector: Injector): void {
  injector
    .get(IConfigService)
    .setConfig(ENGINE_FORMULA_PLUGIN_CONFIG_KEY, { intervalCount: FORMULAS_IN_A_TURN }, { merge: true });
}

export async function turnIfLong(ranges: readonly unknown[]): Promise<void> {
  if (ranges.some((range) => Array.isArray(range) && range.length > LONG_RANGE))
    await new Promise((resume) => setTimeout(resume));
}
