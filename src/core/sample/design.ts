// How a sample was censored: the one model behind r*, the parametric bootstrap and simulated p-values.
import { countBelow } from "../numerics/descriptive";
import type { Interval, Sample } from "./sample";

/** A row's limits. It reports a band below the top limit, ">ceiling" above the ceiling, and a value between them. */
export interface Scheme {
  limits: readonly number[];
  ceiling: number;
  /** The share of rows. */
  weight: number;
}

export type Design = readonly Scheme[];

export function fixedDesign(limits: readonly number[]): Design {
  return [{ limits, ceiling: Infinity, weight: 1 }];
}

export function topOf(limits: readonly number[]): number {
  return limits.length > 0 ? limits[limits.length - 1] : -Infinity;
}

/** Values that the same share of rows would report as measured. */
export interface Stretch {
  from: number;
  to: number;
  share: number;
}

/** Ascending. Values that no row would measure are in none. */
export function measuredStretches(design: Design): Stretch[] {
  const stretches: Stretch[] = [];
  for (let from = -Infinity, to; from < Infinity; from = to) {
    let share = 0;
    to = Infinity;
    for (let i = 0; i < design.length; i++) {
      const { limits, ceiling, weight } = design[i];
      if (topOf(limits) > from) to = Math.min(to, topOf(limits));
      else if (ceiling > from) {
        to = Math.min(to, ceiling);
        share += weight;
      }
    }
    if (share > 0) stretches.push({ from, to, share });
  }
  return stretches;
}

const MAX_LIMIT_SETS = 32;
const MAX_CEILINGS = 6;
const MAX_BANDS_IN_A_SET = 8;

/** An interval that does not continue a nondetect and is narrower than this is a rounded measurement. */
const NARROWEST_BAND_RATIO = 1.5;

/**
 * An irregular sample shows a row's limit only where the result fell below it; a detect says only that its limit
 * was lower. That is censoring with the roles swapped, so Kaplan-Meier estimates the distribution of the limits.
 */
export function designOf(sample: Sample): Design {
  if (sample.limits) return fixedDesign(sample.limits);
  const { censored, measured } = limitsSeen(sample);
  const floors = thin(limitDistribution(censored, measured), MAX_LIMIT_SETS);
  const ceilings = thin(ceilingDistribution(sample), MAX_CEILINGS);
  return floors.flatMap((floor) =>
    ceilings.map(({ item, weight }) => ({
      limits: floor.item,
      ceiling: Math.max(item, topOf(floor.item)),
      weight: floor.weight * weight,
    })),
  );
}

interface Weighted<T> {
  item: T;
  weight: number;
}

/** The limits of each censored row, taking intervals that meet end to end as the bands of one set. */
function limitsSeen({ values, intervals }: Sample): { censored: Weighted<number[]>[]; measured: Float64Array } {
  const finite = intervals.filter(({ upper }) => upper < Infinity);
  const bands = finite.filter(({ lower }) => lower > -Infinity);
  const startingAt = commonestBy(bands, "lower");
  const endingAt = commonestBy(finite, "upper");
  const censored = new Map<string, Weighted<number[]>>();
  const measured = Array.from(values);
  for (const { lower, upper, count } of finite) {
    const limits = [upper];
    let bottom = lower;
    while (bottom > -Infinity && limits.length < MAX_BANDS_IN_A_SET) {
      limits.unshift(bottom);
      bottom = endingAt.get(bottom)?.lower ?? NaN;
    }
    if (bottom !== -Infinity && upper < NARROWEST_BAND_RATIO * lower) {
      for (let i = Math.min(count, 1000); i > 0; i--) measured.push(upper);
      continue;
    }
    for (let next; limits.length < MAX_BANDS_IN_A_SET && (next = startingAt.get(topOf(limits)));) {
      limits.push(next.upper);
    }
    censored.set(String(limits), { item: limits, weight: count + (censored.get(String(limits))?.weight ?? 0) });
  }
  return { censored: [...censored.values()], measured: Float64Array.from(measured).sort() };
}

function commonestBy(intervals: readonly Interval[], end: "lower" | "upper"): Map<number, Interval> {
  const commonest = new Map<number, Interval>();
  for (const interval of intervals) {
    if (interval.count > (commonest.get(interval[end])?.count ?? 0)) commonest.set(interval[end], interval);
  }
  return commonest;
}

function limitDistribution(censored: Weighted<number[]>[], measured: Float64Array): Weighted<number[]>[] {
  censored.sort((x, y) => topOf(y.item) - topOf(x.item));
  return productLimit(censored, (limits) => countBelow(measured, topOf(limits)), []);
}

function ceilingDistribution({ values, intervals }: Sample): Weighted<number>[] {
  const seen = intervals
    .filter(({ upper }) => upper === Infinity)
    .map(({ lower, count }) => ({ item: lower, weight: count }));
  return productLimit(seen, (ceiling) => values.length - countBelow(values, ceiling), Infinity);
}

/** Kaplan-Meier masses of events given in risk order. What is left over goes to `beyond`. */
function productLimit<T>(events: Weighted<T>[], othersAtRisk: (item: T) => number, beyond: T): Weighted<T>[] {
  let eventsLeft = events.reduce((total, { weight }) => total + weight, 0);
  let massLeft = 1;
  const masses = events.map(({ item, weight }) => {
    const mass = (massLeft * weight) / (eventsLeft + othersAtRisk(item));
    eventsLeft -= weight;
    massLeft -= mass;
    return { item, weight: mass };
  });
  return massLeft > 1e-12 ? [...masses, { item: beyond, weight: massLeft }] : masses;
}

/** At most `most` items: beyond that, those at evenly spaced quantiles. */
function thin<T>(items: Weighted<T>[], most: number): Weighted<T>[] {
  if (items.length <= most) return items;
  const kept: Weighted<T>[] = [];
  let cumulative = 0;
  let taken = 0;
  for (const { item, weight } of items) {
    cumulative += weight;
    const reached = Math.round(cumulative * most);
    if (reached > taken) kept.push({ item, weight: (reached - taken) / most });
    taken = reached;
  }
  return kept;
}
