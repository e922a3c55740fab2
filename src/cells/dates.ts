import type { Cells } from "./cell";

const DAY = 86_400_000;

/** Excel's day number of 1 January 1970. */
const UNIX_EPOCH = 25_569;

const TIME = String.raw`(?:[t ]+(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?z?)?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)${TIME}$`);
const DAY_FIRST_WITH_POINTS = new RegExp(String.raw`^(\d\d?)\.(\d\d?)\.(\d{4})${TIME}$`);
const WITH_SLASHES = new RegExp(String.raw`^(\d\d?)/(\d\d?)/(\d{4})${TIME}$`);
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH_NAMED = new RegExp(String.raw`^(\d\d?)[- ](${MONTHS.join("|")})[a-z]*[- ](\d{4}|\d\d)\b`);

/** Excel reads a year typed as 30 as 1930. */
const FIRST_YEAR_OF_LAST_CENTURY = 30;

export function serialOf(date: Date): number {
  return date.getTime() / DAY + UNIX_EPOCH;
}

export function dateOf(serial: number): Date {
  return new Date(Math.round((serial - UNIX_EPOCH) * DAY));
}

/** Excel's day number for 20240301, or NaN. */
export function parseDigitDate(digits: number): number {
  const match = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(String(digits));
  return match ? parseDate(match.slice(1).join("-")) : NaN;
}

/** Which part of 01/03/2024 comes first. */
export type DateOrder = "day" | "month";

/** The order that a day above 12 shows, where the cells agree on it. */
export function dateOrderOf(cells: Cells): DateOrder | undefined {
  let [day, month] = [false, false];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells.at(i);
    const match = typeof cell === "string" && WITH_SLASHES.exec(cell.trim().toLowerCase());
    if (match) [day, month] = [day || Number(match[1]) > 12, month || Number(match[2]) > 12];
  }
  return day === month ? undefined : day ? "day" : "month";
}

/** Excel's day number for 2024-03-01, 01.03.2024 or 01-Mar-24, or NaN. 01/03/2024 has two readings, and needs `order`. */
export function parseDate(text: string, order?: DateOrder): number {
  if (text.trim().length > 30) return NaN;
  const plain = text
    .trim()
    .toLowerCase()
    .replace(MONTH_NAMED, (_, day: string, month: string, year: string) => {
      const century = year.length === 4 ? "" : Number(year) < FIRST_YEAR_OF_LAST_CENTURY ? "20" : "19";
      return `${day}.${MONTHS.indexOf(month) + 1}.${century}${year}`;
    });
  const yearFirst = YEAR_FIRST.exec(plain);
  const slashed = order && WITH_SLASHES.exec(plain);
  const match = yearFirst ?? DAY_FIRST_WITH_POINTS.exec(plain) ?? slashed;
  if (!match) return NaN;
  const [first, middle, last, hour, minute, second] = match.slice(1).map((part) => Number(part ?? 0));
  const [year, month, day] = yearFirst
    ? [first, middle, last]
    : slashed && order === "month"
      ? [last, first, middle]
      : [last, middle, first];
  const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? serialOf(date) : NaN;
}
