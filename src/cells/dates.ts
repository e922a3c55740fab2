const DAY = 86_400_000;

/** Excel's day number of 1 January 1970. */
const UNIX_EPOCH = 25_569;

const TIME = String.raw`(?:[T ]+(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?Z?)?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)${TIME}$`);
const DAY_FIRST_WITH_POINTS = new RegExp(String.raw`^(\d\d?)\.(\d\d?)\.(\d{4})${TIME}$`);

export function serialOf(date: Date): number {
  return date.getTime() / DAY + UNIX_EPOCH;
}

export function dateOf(serial: number): Date {
  return new Date(Math.round((serial - UNIX_EPOCH) * DAY));
}

/** Excel's day number for 2024-03-01 or 01.03.2024, or NaN. 01/03/2024 has two readings, and gets neither. */
export function parseDate(text: string): number {
  const trimmed = text.trim();
  if (trimmed.length > 30) return NaN;
  const yearFirst = YEAR_FIRST.exec(trimmed);
  const match = yearFirst ?? DAY_FIRST_WITH_POINTS.exec(trimmed);
  if (!match) return NaN;
  const [first, month, last, hour, minute, second] = match.slice(1).map((part) => Number(part ?? 0));
  const [year, day] = yearFirst ? [first, last] : [last, first];
  const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? serialOf(date) : NaN;
}
