export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** With the divisor n - 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  const moments = new RunningMoments();
  for (let i = 0; i < values.length; i++) moments.add(values[i], 1);
  return Math.sqrt(moments.squares / (values.length - 1));
}

/** As Excel's PERCENTILE.INC. */
export function percentileInclusive(sorted: ArrayLike<number>, p: number): number {
  return atRank(sorted, 1 + (sorted.length - 1) * p);
}

/** The (B + 1)·p-th of B bootstrap replicates. */
export function replicateQuantile(sorted: ArrayLike<number>, p: number): number {
  return atRank(sorted, Math.min(sorted.length, Math.max(1, (sorted.length + 1) * p)));
}

function atRank(sorted: ArrayLike<number>, rank: number): number {
  const whole = Math.floor(rank + 1e-9);
  const fraction = rank - whole;
  return fraction < 1e-9 ? sorted[whole - 1] : (1 - fraction) * sorted[whole - 1] + fraction * sorted[whole];
}

/** How many of the sorted values are below x. */
export function countBelow(sorted: ArrayLike<number>, x: number): number {
  return countWhile(sorted.length, (i) => sorted[i] < x);
}

export function countUpTo(sorted: ArrayLike<number>, x: number): number {
  return countWhile(sorted.length, (i) => sorted[i] <= x);
}

/** How many of 0 … length - 1 pass a test that, once failed, fails from there on. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function sumOfPowers(values: Float64Array, centre: number, squared: boolean): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) * (squared ? values[i] - centre : 1);
  return total;
}

/** A weighted mean and sum of squared deviations, by West's (1979) update. */
export class RunningMoments {
  weight = 0;
  mean = 0;
  squares = 0;

  /** Of values with a weight of 1 each, in two passes, which need no division for each. */
  static of(values: Float64Array): RunningMoments {
    const moments = new RunningMoments();
    if (values.length === 0) return moments;
    moments.weight = values.length;
    moments.mean = values[0] + sumOfPowers(values, values[0], false) / values.length;
    moments.squares = sumOfPowers(values, moments.mean, true);
    return moments;
  }

  clone(): RunningMoments {
    const copy = new RunningMoments();
    copy.weight = this.weight;
    copy.mean = this.mean;
    copy.squares = this.squares;
    return copy;
  }

  add(value: number, weight: number): void {
    if (weight === 0) return;
    const deviation = value - this.mean;
    const share = weight / (this.weight + weight);
    this.squares += this.weight * share * deviation * deviation;
    this.mean += share * deviation;
    this.weight += weight;
  }
}
