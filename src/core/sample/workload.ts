import { badInput } from "../refusal";

/** The cap on resamples or repetitions × the measured values and distinct limits in each. */
export const MAX_WORK = 50_000_000;

export function isAffordable(repeats: number, terms: number): boolean {
  return repeats * terms <= MAX_WORK;
}

export function requireAffordable(repeats: number, terms: number): void {
  if (isAffordable(repeats, terms)) return;
  const text = (count: number): string => Math.round(count).toLocaleString("en-US");
  throw badInput(
    `${text(repeats)} resamples or repetitions of ${text(terms)} values pass the limit of ${text(MAX_WORK)} for ` +
      "their product. Ask for fewer, or use a method that does not resample.",
  );
}
