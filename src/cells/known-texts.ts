// A report hands one long column to many formulas. This parses each of its texts once in a thread, for them all.
import type { Cell } from "./cell";
import { type Reading, readCell } from "./notation";
import { type DecimalStyle, MAX_RESULT_LENGTH, type StyleSource } from "./number-text";

/** They take about 15 MB. */
const MOST_TEXTS = 100_000;

/** With the decimal style, where the reading turned on it. */
const known = new Map<string, { reading: Reading; style?: DecimalStyle }>();

/** `readCell` for the cells of one range. Its readings are shared, so not to be changed. */
export function rangeReader(style: StyleSource): (cell: Cell) => Reading {
  // Only between ranges, since a range with more texts than fit would keep emptying it.
  if (known.size >= MOST_TEXTS) known.clear();
  let asked: DecimalStyle | undefined;
  const askStyle = (): DecimalStyle => (asked = style());
  return (cell) => {
    if (typeof cell !== "string" || cell.length > MAX_RESULT_LENGTH) return readCell(cell, style);
    const found = known.get(cell);
    if (found && (!found.style || found.style === style())) return found.reading;
    asked = undefined;
    const reading = readCell(cell, askStyle);
    if (known.size < MOST_TEXTS) known.set(cell, { reading, style: asked });
    return reading;
  };
}
