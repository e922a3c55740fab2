import { chanceBetween, cdf, survival } from "../families/distribution";
import { type Distribution, fromAxis } from "../families/family";
import { doubles } from "../numerics/doubles";
import type { Random } from "../numerics/random";
import { type Design, topOf } from "./design";
import { type Interval, type Sample, bandsOf, makeSample } from "./sample";

export type Sampler = (random: Random) => Sample;

/** Draws the sample's rows with replacement. Counts are shared out in one go, so their size costs nothing. */
export function resampler(sample: Sample): Sampler {
  const { values, intervals, size, limits } = sample;
  const weights = [...intervals.map(({ count }) => count), values.length];
  const times = new Uint32Array(values.length);
  return (random) => {
    const counts = random.multinomial(size, weights);
    const measured = counts[intervals.length];
    times.fill(0);
    for (let i = 0; i < measured; i++) times[random.index(values.length)]++;
    const drawn = doubles(measured);
    for (let i = 0, filled = 0; i < values.length; i++) for (let j = times[i]; j > 0; j--) drawn[filled++] = values[i];
    const kept: Interval[] = [];
    intervals.forEach(({ lower, upper }, i) => counts[i] > 0 && kept.push({ lower, upper, count: counts[i] }));
    return { values: drawn, intervals: kept, size, limits };
  };
}

/** The smallest double. A shape near 0 can draw less, and 0 is no value of a positive family. */
const SMALLEST_VALUE = Number.MIN_VALUE;

/** Draws `size` results from a distribution, and censors them as the design says. */
export function simulator(distribution: Distribution, design: Design, size: number): Sampler {
  const { family, a, b } = distribution;
  const kernel = family.kernel(b);
  const censored = design.flatMap(({ limits, ceiling, weight }) =>
    [...bandsOf(limits), ...(ceiling < Infinity ? [{ lower: ceiling, upper: Infinity }] : [])].map(
      ({ lower, upper }) => ({ lower, upper, chance: weight * chanceBetween(distribution, lower, upper) }),
    ),
  );
  const stretches = design.map(({ limits, ceiling }) => ({
    below: cdf(distribution, topOf(limits)),
    within: chanceBetween(distribution, topOf(limits), ceiling),
    above: survival(distribution, ceiling),
  }));
  const weights = [...censored.map(({ chance }) => chance), ...stretches.map((s, i) => s.within * design[i].weight)];
  const declared = design.length === 1 ? design[0].limits : [];

  return (random) => {
    const counts = random.multinomial(size, weights);
    const values: number[] = [];
    stretches.forEach(({ below, within, above }, i) => {
      for (let j = counts[censored.length + i]; j > 0; j--) {
        const share = random.uniform();
        const logOdds = Math.log((below + share * within) / (above + (1 - share) * within));
        const x = fromAxis(family, a + kernel.quantile(logOdds));
        values.push(family.positive ? Math.max(x, SMALLEST_VALUE) : x);
      }
    });
    const intervals = censored.map(({ lower, upper }, i) => ({ lower, upper, count: counts[i] }));
    return makeSample(new Float64Array(values), intervals, declared);
  };
}

/** The likelihood terms that one simulated sample is expected to have. */
export function simulatedTermCount(distribution: Distribution, design: Design, size: number): number {
  return design.reduce(
    (total, { limits, ceiling, weight }) =>
      total + limits.length + size * weight * chanceBetween(distribution, topOf(limits), ceiling),
    0,
  );
}
