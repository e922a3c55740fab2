// One unit for the rows of one analyte.
import { tallied } from "../../core/numerics/lists";
import type { Column } from "../column";
import { intervalText } from "../notation";
import { numberText } from "../number-text";
import { conversionPower, shiftedBy, unitSuffix } from "../units";

/** The unit that most of the rows have, and the earliest of equals. "" where none has one. */
export function commonestUnit(units: Iterable<string>): string {
  const counts = tallied(units);
  counts.delete("");
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best), ["", 0])[0];
}

/** Converts the rows in place, where only a prefix differs. The others keep their unit. Gives the converted rows. */
export function toCommonestUnit({ units, lower, upper }: Column, rows: readonly number[]): number[] {
  if (!units) return [];
  const unit = commonestUnit(rows.map((row) => units[row]));
  return rows.filter((row) => {
    const power = units[row] && units[row] !== unit ? conversionPower(units[row], unit) : undefined;
    if (power === undefined) return false;
    [lower[row], upper[row], units[row]] = [shiftedBy(lower[row], power), shiftedBy(upper[row], power), unit];
    return true;
  });
}

/** A canonical unit as it is usually written. */
export function shownUnit(unit: string): string {
  return unit.replace(/^u(?=g|mol|eq)/, "µ").replace(/\/([µumd]?)l(?![a-z])/, "/$1L");
}

/** A result in lab notation. A true zero is text, since the number is taken for a blank. */
export function resultCell(lower: number, upper: number, unit = ""): string | number {
  if (lower < upper) return intervalText(lower, upper) + unitSuffix(unit);
  return unit || lower === 0 ? numberText(lower) + unitSuffix(unit) : lower;
}
