// The one likelihood: log f(x) for a measured value, and count × log(F(upper) - F(lower)) for an interval.
import { type Family, type Sketch, toAxis } from "../families/family";
import { logProbability } from "../families/probability";
import { RunningMoments, sum } from "../numerics/descriptive";
import { doubles } from "../numerics/doubles";
import { exp } from "../numerics/exp";
import { Jet } from "../numerics/jet";
import { mapped } from "../numerics/lists";
import type { Point } from "../numerics/maximise-surface";
import type { Interval, Sample } from "../sample/sample";
import type { Gradient } from "./symmetric";

export interface AxisInterval extends Interval {
  width: number;
}

export function intervalOnAxis(family: Family, { lower, upper, count }: Interval): AxisInterval {
  const width = !family.positive ? upper - lower : lower > 0 ? Math.log1p((upper - lower) / lower) : Infinity;
  return { lower: toAxis(family, lower), upper: toAxis(family, upper), count, width };
}

function logsOf(values: Float64Array): Float64Array {
  const logs = doubles(values.length);
  for (let i = 0; i < values.length; i++) logs[i] = values[i] > 0 ? Math.log(values[i]) : -Infinity;
  return logs;
}

const term = new Jet();

export class Likelihood {
  /** The measured values as t, so each costs one log however many iterations follow. */
  private readonly positions: Float64Array;
  private readonly intervals: AxisInterval[];
  private readonly jacobian: number;
  private sketched: Sketch | undefined;

  /** `other` is of the same sample. It lends its work if its family has the same axis. */
  constructor(
    readonly family: Family,
    readonly sample: Sample,
    other?: Likelihood,
  ) {
    const lender = other?.family.positive === family.positive ? other : undefined;
    this.positions = lender?.positions ?? (family.positive ? logsOf(sample.values) : sample.values);
    this.jacobian = lender?.jacobian ?? (family.positive ? -sum(this.positions) : 0);
    this.intervals = lender?.intervals ?? mapped(sample.intervals, (interval) => intervalOnAxis(family, interval));
    this.sketched = lender?.sketched;
  }

  evaluate(a: number, b: number, out: Jet): Jet {
    const { positions, intervals } = this;
    const kernel = this.family.kernel(b);
    out.constant(0);
    if (kernel.sumLogDensity && positions.length > 0) kernel.sumLogDensity(positions, a, out);
    else for (let i = 0; i < positions.length; i++) out.add(kernel.logDensity(positions[i] - a, term), 1);
    for (let i = 0; i < intervals.length; i++) {
      const { lower, upper, width, count } = intervals[i];
      out.add(logProbability(kernel, lower - a, upper - a, width, term), count);
    }
    out.value += this.jacobian;
    return out;
  }

  /** One result's score in a direction: for each measured value, and then for each interval. */
  scoresAlong({ a, b }: Point, [alongA, alongB]: Gradient): number[] {
    const kernel = this.family.kernel(b);
    const along = (jet: Jet): number => jet.a * alongA + jet.b * alongB;
    const scores: number[] = [];
    for (const t of this.positions) scores.push(along(kernel.logDensity(t - a, term)));
    for (const { lower, upper, width } of this.intervals) {
      scores.push(along(logProbability(kernel, lower - a, upper - a, width, term)));
    }
    return scores;
  }

  /** Statistics of t with each interval at its middle, and each open one a little beyond its limit. */
  sketch(): Sketch {
    return (this.sketched ??= this.newSketch());
  }

  private newSketch(): Sketch {
    const { positions, intervals } = this;
    // Capped, so that 10⁹ nondetects at one point do not suggest a spread of nothing.
    const weightOf = ({ count }: Interval): number => Math.min(count, 10 * (positions.length + 1));
    const standIn = ({ lower, upper }: Interval, beyond: number): number =>
      lower === -Infinity ? upper - beyond : upper === Infinity ? lower + beyond : (lower + upper) / 2;
    const ofMeasured = RunningMoments.of(positions);
    const momentsWith = (beyond: number): { size: number; mean: number; sd: number } => {
      const moments = ofMeasured.clone();
      for (const interval of intervals) moments.add(standIn(interval, beyond), weightOf(interval));
      return { size: moments.weight, mean: moments.mean, sd: Math.sqrt(moments.squares / moments.weight) };
    };
    const beyond = momentsWith(0).sd;
    const { size, mean, sd } = momentsWith(beyond);
    const max = intervals.reduce(
      (most, interval) => Math.max(most, standIn(interval, beyond)),
      positions.at(-1) ?? -Infinity,
    );
    const logMeanExp = (): number => {
      let total = 0;
      for (let i = 0; i < positions.length; i++) total += exp(positions[i] - max);
      for (const interval of intervals) total += weightOf(interval) * Math.exp(standIn(interval, beyond) - max);
      return max + Math.log(total / size);
    };
    return { size, mean, sd, max, logMeanExp };
  }
}
