// The one likelihood: log f(x) for a measured value, and count × log(F(upper) - F(lower)) for an interval.
import { type Family, type Sketch, toAxis } from "../families/family";
import { logProbability } from "../families/probability";
import { RunningMoments } from "../numerics/descriptive";
import { Jet } from "../numerics/jet";
import type { Interval, Sample } from "../sample/sample";

export interface AxisInterval extends Interval {
  width: number;
}

export function intervalOnAxis(family: Family, { lower, upper, count }: Interval): AxisInterval {
  const width = !family.positive ? upper - lower : lower > 0 ? Math.log1p((upper - lower) / lower) : Infinity;
  return { lower: toAxis(family, lower), upper: toAxis(family, upper), count, width };
}

const term = new Jet();

export class Likelihood {
  /** The measured values as t, so each costs one log however many iterations follow. */
  private readonly positions: number[] = [];
  private readonly intervals: AxisInterval[];
  private readonly jacobian: number;

  constructor(
    readonly family: Family,
    readonly sample: Sample,
  ) {
    let total = 0;
    for (let i = 0; i < sample.values.length; i++) {
      const t = toAxis(family, sample.values[i]);
      this.positions.push(t);
      total += t;
    }
    this.jacobian = family.positive ? -total : 0;
    this.intervals = sample.intervals.map((interval) => intervalOnAxis(family, interval));
  }

  evaluate(a: number, b: number, out: Jet): Jet {
    const { positions, intervals } = this;
    const kernel = this.family.kernel(b);
    out.constant(0);
    for (let i = 0; i < positions.length; i++) out.add(kernel.logDensity(positions[i] - a, term), 1);
    for (let i = 0; i < intervals.length; i++) {
      const { lower, upper, width, count } = intervals[i];
      out.add(logProbability(kernel, lower - a, upper - a, width, term), count);
    }
    out.value += this.jacobian;
    return out;
  }

  /** Statistics of t with each interval at its middle, and each open one a little beyond its limit. */
  sketch(): Sketch {
    const { positions, intervals } = this;
    const standIn = ({ lower, upper }: Interval): number =>
      lower === -Infinity ? upper : upper === Infinity ? lower : (lower + upper) / 2;
    const momentsWith = (beyond: number): RunningMoments => {
      const moments = new RunningMoments();
      for (let i = 0; i < positions.length; i++) moments.add(positions[i], 1);
      for (const interval of intervals) {
        const side = Number(interval.upper === Infinity) - Number(interval.lower === -Infinity);
        // Capped, so that 10⁹ nondetects at one point do not suggest a spread of nothing.
        moments.add(standIn(interval) + side * beyond, Math.min(interval.count, 10 * (positions.length + 1)));
      }
      return moments;
    };
    const sdOf = ({ squares, weight }: RunningMoments): number => Math.sqrt(squares / weight);
    const moments = momentsWith(intervals.length > 0 ? sdOf(momentsWith(0)) : 0);
    const max = intervals.reduce((most, i) => Math.max(most, standIn(i)), positions[positions.length - 1] ?? -Infinity);
    const logMeanExp = (): number => {
      let total = 0;
      for (let i = 0; i < positions.length; i++) total += Math.exp(positions[i] - max);
      for (const i of intervals) total += Math.min(i.count, 10 * (positions.length + 1)) * Math.exp(standIn(i) - max);
      return max + Math.log(total / moments.weight);
    };
    return { size: moments.weight, mean: moments.mean, sd: sdOf(moments), max, logMeanExp };
  }
}
