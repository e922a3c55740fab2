// A table's cells as the page shows them.
import type { Table } from "../../cells/cell";
import { dateOf } from "../../cells/dates";
import { DAYS_BEFORE_1904 } from "../../cells/positions";
import type { Format } from "../../studies/numbers";

export interface Numbers {
  format: Format;
  date1904?: boolean;
}

const DIGITS = 4;
const P_DIGITS = 3;
const SMALLEST_P = 0.0001;

/** Under a heading of dates, a smaller number is a year or a coefficient. */
const FIRST_DAY_NUMBER = 10_000;

function digitsIn(value: number): number {
  return Number(value.toPrecision(12))
    .toExponential()
    .replace(/e.*|\D/g, "").length;
}

/** The rows under the header. The first `keys` columns name a row, and are never rounded. */
export function cellTexts([header, ...rows]: Table, keys: number, { format, date1904 }: Numbers): string[][] {
  // A number is padded to the digits that are usual in its column, so that a measured 0.001 does not become 0.001000.
  const usual = header.map((_, j) => {
    const counts = rows.flatMap(({ [j]: cell }) => (typeof cell === "number" ? [digitsIn(cell)] : []));
    return counts.sort((x, y) => x - y)[counts.length >> 1];
  });
  // The nudge keeps an exact number's final zeros, which `format` would drop.
  const padded = (value: number, count: number): string =>
    Number.isInteger(value) ? format(value, DIGITS) : format(value * (1 + 1e-14), count);
  return rows.map((row) =>
    row.map((cell, j) => {
      if (typeof cell === "string") return j < keys ? cell : format(cell);
      const label = String(header[j] === "Value" ? row[0] : header[j]);
      if (/\bdate\b/i.test(label) && cell > FIRST_DAY_NUMBER && cell < 100 * FIRST_DAY_NUMBER)
        return dateOf(cell + (date1904 ? DAYS_BEFORE_1904 : 0))
          .toISOString()
          .slice(0, 10);
      if (j < keys) return format(cell, 15);
      if (/\bp-value$/i.test(label)) return cell < SMALLEST_P ? `<${format(SMALLEST_P)}` : padded(cell, P_DIGITS);
      return padded(cell, Math.min(DIGITS, Math.max(usual[j], digitsIn(cell))));
    }),
  );
}
