// Where a censored result is expected to lie within its interval.
import { intervalOnAxis } from "../estimation/likelihood";
import { gamma, lognormal } from "../families";
import type { Distribution, Kernel } from "../families/family";
import { logProbability } from "../families/probability";
import { Jet } from "../numerics/jet";
import { softplus } from "../numerics/log-space";
import type { Interval } from "../sample/sample";

/** Under the density x·f(x) / mean, stretch·u - shift has this kernel. */
function sizeBiased({ family, b }: Distribution): { kernel: Kernel; stretch: number; shift: number } {
  if (family === lognormal) return { kernel: lognormal.kernel(b), stretch: 1, shift: Math.exp(-2 * b) };
  if (family === gamma) return { kernel: gamma.kernel(softplus(b)), stretch: 1, shift: softplus(-b) };
  return { kernel: gamma.kernel(softplus(-b)), stretch: Math.exp(b), shift: softplus(-b) };
}

const term = new Jet();

/** E[X | X in the interval] for each interval, under a lognormal, gamma or Weibull distribution. */
export function expectedValues(distribution: Distribution, intervals: readonly Interval[]): number[] {
  const { family, a, b } = distribution;
  const plain = family.kernel(b);
  const { kernel, stretch, shift } = sizeBiased(distribution);
  const logMean = a + (family.mean.offset?.(b) ?? 0);
  return intervals.map((interval) => {
    const { lower, upper, width } = intervalOnAxis(family, interval);
    const [from, to] = [lower - a, upper - a];
    const logChance = logProbability(plain, from, to, width, term).value;
    const logShare = logProbability(kernel, stretch * from - shift, stretch * to - shift, stretch * width, term).value;
    return Math.min(interval.upper, Math.max(interval.lower, Math.exp(logMean + logShare - logChance)));
  });
}
