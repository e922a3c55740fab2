// The weighted sum of one sample's results, such as a toxic equivalent.
import { kaplanMeier, kaplanMeierMean, restricted } from "../nonparametric/kaplan-meier";
import { type Interval, makeSample } from "../sample/sample";

/** A result times its weight. A measured one has lower = upper, and a nondetect's lower end is -Infinity. */
export interface Part {
  lower: number;
  upper: number;
}

export interface Sum {
  detects: number;
  lower: number;
  /** These two are Infinity where a result is ">x". */
  middle: number;
  upper: number;
  /** NaN where nothing is detected, or a result is ">x". */
  kaplanMeier: number;
}

/** So that equal products tie, and a sum of decimals reads as one. */
function rounded(value: number): number {
  return Number.isFinite(value) ? Number(value.toPrecision(12)) : value;
}

export function partOf(lower: number, upper: number, weight: number): Part {
  return { lower: rounded(lower * weight), upper: rounded(upper * weight) };
}

export function sumOf(parts: readonly Part[]): Sum {
  let [detects, lower, upper] = [0, 0, 0];
  for (const part of parts) {
    detects += Number(part.lower === part.upper);
    lower += part.lower === -Infinity ? 0 : part.lower;
    upper += part.upper;
  }
  return {
    detects,
    lower: rounded(lower),
    middle: rounded(lower / 2 + upper / 2),
    upper: rounded(upper),
    kaplanMeier: detects > 0 && upper < Infinity ? rounded(parts.length * meanByKaplanMeier(parts)) : NaN,
  };
}

/** Restricted, and with one highest nondetect counted as a detect, which would otherwise have no effect at all. */
function meanByKaplanMeier(parts: readonly Part[]): number {
  const values: number[] = [];
  const nondetects: Interval[] = [];
  for (const { lower, upper } of parts) {
    if (lower === -Infinity) nondetects.push({ lower, upper, count: 1 });
    // Taken as a nondetect, a band could fall below its own lower end, and the sum below its lower bound.
    else values.push(lower === upper ? lower : rounded((lower + upper) / 2));
  }
  const highest = nondetects.sort((x, y) => x.upper - y.upper).at(-1);
  if (highest && values.every((value) => value < highest.upper)) {
    values.push(highest.upper);
    nondetects.pop();
  }
  const sample = makeSample(Float64Array.from(values), nondetects);
  return kaplanMeierMean(restricted(kaplanMeier(sample), sample)).mean;
}
