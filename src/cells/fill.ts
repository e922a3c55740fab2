// Some tables hold a fraction of the limit in place of a nondetect. This finds the limit again.

/** What the number of a flagged nondetect is. */
export const FILLS = ["limit", "half", "sqrt2"] as const;
export type Fill = (typeof FILLS)[number];

export const FILL_FACTORS: Record<Fill, number> = { limit: 1, half: 2, sqrt2: Math.SQRT2 };

export function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/**
 * The roundest limit that gives this fill value, since 0.1/√2 is printed as 0.07. `decimals` are the most in its column,
 * which shows whether 0.2 was 0.20.
 */
export function limitBehind(value: number, fill: Fill, decimals: number): number {
  const factor = FILL_FACTORS[fill];
  if (fill !== "sqrt2") return value * factor;
  const twoDigits = 1 - Math.floor(Math.log10(value));
  const shown = Math.max(decimalsOf(value), Math.min(decimals, twoDigits));
  const candidates = [1, 2, 3, 4].map((digits) => Number((value * factor).toPrecision(digits)));
  return candidates.find((limit) => Math.abs(limit / factor - value) <= 0.5 * 10 ** -shown) ?? candidates[3];
}
