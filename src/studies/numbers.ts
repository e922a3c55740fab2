// Numbers as the user reads and types them.
import { numberIn } from "../cells/notation";

export type Format = (value: number | string, digits?: number) => string;

export function formatter(decimalSeparator: string): Format {
  return (value, digits = 3) => {
    if (typeof value === "string") return /^[<>]/.test(value) ? value.replace(".", decimalSeparator) : value;
    const size = Math.abs(value);
    const extreme = size !== 0 && (size < 1e-5 || size >= 1e10);
    const rounded = size >= 10 ** digits - 0.5 ? String(Math.round(value)) : value.toPrecision(digits);
    // A rounded number keeps its final zeros, which an exact one such as a count has no use for.
    const text = extreme ? value.toExponential(digits - 1) : Number(rounded) === value ? String(value) : rounded;
    return text.replace(".", decimalSeparator);
  };
}

/** The fewest digits, from three, at which different numbers do not look alike. */
export function digitsToTellApart(...values: (number | undefined)[]): number {
  const distinct = [...new Set(values)].filter((value): value is number => Number.isFinite(value));
  let digits = 3;
  while (digits < 7 && new Set(distinct.map((value) => value.toPrecision(digits))).size < distinct.length) digits++;
  return digits;
}

/** Undefined for an empty field, and NaN for one that holds no clear number. Either mark serves where it is plain. */
export function parseTyped(text: string, decimalSeparator: string): number | undefined {
  if (text.trim() === "") return undefined;
  return /[^\d\s.,eE+-]/.test(text) ? NaN : numberIn(text, () => (decimalSeparator === "," ? "comma" : "unknown"));
}
