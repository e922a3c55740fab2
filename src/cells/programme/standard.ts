// What a cell says of a standard, and the one standard of a series.
import { type Cell, quoted } from "../cell";
import { PROBLEM_MARK } from "../column";
import { readCell } from "../notation";
import type { StyleSource } from "../number-text";
import { canonicalUnit, conversionPower, shiftedBy } from "../units";
import { isEmpty } from "./beside";
import { shownUnit } from "./common-unit";

/** `unit` is canonical, or "". `reason` is a sentence that starts in lower case. */
export type Standard = { value: number; unit: string } | { reason: string };

const NONE = /^(?:none|n[ev]|no (?:standard|limit|value)|not (?:set|established|applicable))$/i;

/** Undefined where the cell gives none. `unit` serves where the cell has none of its own. */
export function readStandard(cell: Cell, unit: string, style: StyleSource): Standard | undefined {
  const reading = readCell(cell, style);
  const text = String(cell).trim();
  if (isEmpty(cell) || reading.kind === "missing" || NONE.test(text)) return undefined;
  if (reading.kind === "measured" || reading.kind === "below")
    return { value: reading.value, unit: reading.unit || canonicalUnit(unit) };
  if (text.startsWith(PROBLEM_MARK)) return { reason: text.slice(PROBLEM_MARK.length) };
  const fault = reading.kind === "between" || reading.kind === "above" ? "an upper limit alone" : "a clear number";
  return { reason: `the standard ${quoted(cell)} is not ${fault}.` };
}

/** The standard in the canonical unit of the results. Where either has no unit, the number stands. */
export function standardIn(standard: Standard, unit: string): Standard {
  if ("reason" in standard || !standard.unit || !unit) return standard;
  const power = conversionPower(standard.unit, unit);
  return power === undefined
    ? { reason: `the standard is in ${shownUnit(standard.unit)}, which does not convert to ${shownUnit(unit)}.` }
    : { value: shiftedBy(standard.value, power), unit };
}
