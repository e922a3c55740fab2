import { mapped } from "../numerics/lists";
import { sortAscending } from "../numerics/sort";

/** `count` results known only to lie in (lower, upper]. A nondetect's lower end is -Infinity. */
export interface Interval {
  lower: number;
  upper: number;
  count: number;
}

export interface Sample {
  /** The measured values, ascending. */
  values: Float64Array;
  /** Distinct, with positive counts, by upper end and then by lower end. */
  intervals: readonly Interval[];
  size: number;
  /** The one set of limits that explains a regular sample. Undefined for an irregular one. */
  limits: readonly number[] | undefined;
}

/** Sorts its arguments in place. `declared` are limits that held, whether or not a result fell below them. */
export function makeSample(values: Float64Array, intervals: Interval[], declared: readonly number[] = []): Sample {
  sortAscending(values);
  const merged: Interval[] = [];
  let size = values.length;
  for (const interval of intervals.sort(byUpperThenLower)) {
    if (interval.count === 0) continue;
    size += interval.count;
    const last = merged[merged.length - 1];
    if (last?.lower === interval.lower && last.upper === interval.upper) {
      merged[merged.length - 1] = { ...last, count: last.count + interval.count };
    } else merged.push(interval);
  }
  return { values, intervals: merged, size, limits: explainingLimits(values, merged, declared) };
}

function byUpperThenLower(x: Interval, y: Interval): number {
  if (x.upper !== y.upper) return x.upper < y.upper ? -1 : 1;
  return x.lower < y.lower ? -1 : Number(x.lower > y.lower);
}

function explainingLimits(
  values: Float64Array,
  intervals: readonly Interval[],
  declared: readonly number[],
): number[] | undefined {
  const limits: number[] = [];
  let top = -Infinity;
  let next = 0;
  for (const { lower, upper } of intervals) {
    if (lower < top || upper === Infinity) return undefined;
    for (; next < declared.length && declared[next] <= lower; next++) {
      if (declared[next] > top) limits.push((top = declared[next]));
    }
    if (next < declared.length && declared[next] < upper) return undefined;
    if (lower > top) limits.push(lower);
    limits.push((top = upper));
  }
  for (; next < declared.length; next++) if (declared[next] > top) limits.push((top = declared[next]));
  return values.length > 0 && values[0] < top ? undefined : limits;
}

/** The bands of a set of limits, with the given counts. */
export function bandsOf(limits: readonly number[], counts: readonly number[] = []): Interval[] {
  return mapped(limits, (upper, i) => ({ lower: i > 0 ? limits[i - 1] : -Infinity, upper, count: counts[i] ?? 0 }));
}

export function pool(samples: readonly Sample[]): Sample {
  const values = new Float64Array(samples.reduce((total, sample) => total + sample.values.length, 0));
  let filled = 0;
  for (const sample of samples) {
    values.set(sample.values, filled);
    filled += sample.values.length;
  }
  return makeSample(
    values,
    samples.flatMap((sample) => sample.intervals),
  );
}

export function censoredCount(sample: Sample): number {
  return sample.size - sample.values.length;
}

export function hasGreaterThan({ intervals }: Sample): boolean {
  return intervals[intervals.length - 1]?.upper === Infinity;
}

/** Whether every censored result is a plain "<x": no band, and no ">x". */
export function hasOnlyNondetects({ intervals }: Sample): boolean {
  return intervals.every(({ lower }) => lower === -Infinity);
}

/** With fewer different measured values, a fit says nothing of the tail, or of where the nondetects lie. */
const FEWEST_FOR_A_SHAPE = 3;

/** Whether the sample has enough different measured values, or else bands, to show a distribution's shape. */
export function showsShape(sample: Sample): boolean {
  const { values } = sample;
  let different = 0;
  for (let i = 0; i < values.length && different < FEWEST_FOR_A_SHAPE; i++) {
    different += Number(values[i] !== values[i - 1]);
  }
  return different >= FEWEST_FOR_A_SHAPE || !hasOnlyNondetects(sample);
}

/** The terms of a likelihood: what a resample costs, however large the counts. */
export function termCount(sample: Sample): number {
  return sample.values.length + sample.intervals.length;
}

/** Whether a family on the positive axis can have produced the sample. */
export function isPositive({ values, intervals }: Sample): boolean {
  return !(values[0] <= 0) && intervals.every(({ lower, upper }) => upper > 0 && (lower > 0 || lower === -Infinity));
}
