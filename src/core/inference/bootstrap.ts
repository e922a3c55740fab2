import { type Fit, refit } from "../estimation/fit";
import { replicateQuantile, standardDeviation } from "../numerics/descriptive";
import { Random } from "../numerics/random";
import { repeat } from "../progress";
import { designOf } from "../sample/design";
import { type Sampler, resampler, simulatedTermCount, simulator } from "../sample/resample";
import { type Sample, termCount } from "../sample/sample";
import { requireAffordable } from "../sample/workload";

export interface Resampling {
  resamples: number;
  seed: number;
}

export interface Replicates {
  /** For each statistic, its values over the resamples that had an estimate, ascending. */
  sorted: Float64Array[];
  failed: number;
}

/** `statistics` gives `width` numbers for a resample, or undefined where it has no estimate. */
export function replicate(
  draw: Sampler,
  { resamples, seed }: Resampling,
  width: number,
  statistics: (sample: Sample) => readonly number[] | undefined,
): Replicates {
  const random = new Random(seed);
  const columns = Array.from({ length: width }, () => new Float64Array(resamples));
  let kept = 0;
  repeat(resamples, () => {
    const row = statistics(draw(random));
    if (!row || row.some(Number.isNaN)) return;
    for (let i = 0; i < width; i++) columns[i][kept] = row[i];
    kept++;
  });
  return { sorted: columns.map((column) => column.subarray(0, kept).sort()), failed: resamples - kept };
}

/** Draws samples like this one from a fitted distribution, after checking that `resamples` of them are affordable. */
export function parametricSampler(fitted: Fit, like: Sample, resamples: number): Sampler {
  const design = designOf(like);
  requireAffordable(resamples, simulatedTermCount(fitted, design, like.size));
  return simulator(fitted, design, like.size);
}

export function bootstrapFits(
  fitted: Fit,
  parametric: boolean,
  resampling: Resampling,
  statistics: readonly ((refitted: Fit) => number)[],
): Replicates {
  const { sample, family } = fitted;
  if (!parametric) requireAffordable(resampling.resamples, termCount(sample));
  const draw = parametric ? parametricSampler(fitted, sample, resampling.resamples) : resampler(sample);
  return replicate(draw, resampling, statistics.length, (resample) => {
    const refitted = refit(resample, family, fitted);
    return refitted && statistics.map((statistic) => statistic(refitted));
  });
}

/** The percentile interval. NaN where the replicates are too few to reach its tails, or are all the same. */
export function percentileInterval(
  sorted: Float64Array,
  confidence: number,
): { standardError: number; lower: number; upper: number } {
  const tail = (1 - confidence) / 2;
  if (!reachesTail(sorted, tail)) return { standardError: NaN, lower: NaN, upper: NaN };
  return {
    standardError: standardDeviation(sorted),
    lower: replicateQuantile(sorted, tail),
    upper: replicateQuantile(sorted, 1 - tail),
  };
}

export function reachesTail(sorted: Float64Array, tail: number): boolean {
  return (sorted.length + 1) * tail > 1 - 1e-9 && sorted[0] < sorted[sorted.length - 1];
}
