// Percentiles and exceedances for a user who does not know the family. Within the results their limits are the
// distribution-free ones. The fitted families fill the gaps between results, and a heavy tail goes beyond them.
import { quantile, survival } from "../families/distribution";
import { type Estimate, upperLimit } from "../inference/intervals";
import { upperPredictionLimit } from "../inference/prediction";
import { type Quantity, exceedance, percentile } from "../inference/quantity";
import { type Empirical, cellsUnder, cellsUpTo, empiricalDistribution } from "../nonparametric/empirical";
import { SHARE_SLACK } from "../nonparametric/kaplan-meier";
import { shareUpperLimit } from "../numerics/binomial";
import { countWhile, mean } from "../numerics/descriptive";
import { findIncreasingRoot } from "../numerics/roots";
import { FAR_ABOVE_RESULTS } from "../plausibility";
import { showsShape } from "../sample/sample";
import { type Blend, averageOver } from "./blend";

export interface RobustLimit {
  value: number;
  /** The upper limit lies beyond the largest result, where it rests on an assumed tail. */
  extrapolated: boolean;
}

export type RobustTail = Estimate & RobustLimit;

/** Edge j is the gap above the first j cells of the nonparametric estimate. Each confidence is one-sided. */
export class RobustTails {
  private readonly cells: Empirical;
  private readonly last: number;
  /** The upper end of the highest cell. */
  private readonly top: number;
  /** Whether enough is measured for the fits to say anything beyond it. */
  private readonly trustsTail: boolean;

  constructor(private readonly blend: Blend) {
    this.cells = empiricalDistribution(blend.sample);
    this.last = this.cells.upper.length;
    this.top = this.cells.upper[this.last - 1];
    this.trustsTail = showsShape(blend.sample) && this.top < Infinity;
  }

  quantile(p: number): number {
    // The results cut the population into n + 1 parts of equal expected chance.
    const from = this.startAfter((edge) => this.ranksAt(edge).next > p + SHARE_SLACK);
    const to = this.endAt((edge) => this.ranksAt(edge).reached >= p - SHARE_SLACK);
    return Math.min(to, this.trustsTail ? Infinity : this.top, Math.max(from, this.fittedQuantile(p)));
  }

  percentile(p: number, confidence: number): RobustTail {
    const value = this.quantile(p);
    const lower = this.startAfter((edge) => this.mostBelow(edge, confidence) >= p);
    const { value: upper, extrapolated } = this.toleranceLimit(p, confidence);
    return { value, standardError: NaN, lower: Math.min(lower, value), upper: Math.max(upper, value), extrapolated };
  }

  toleranceLimit(p: number, confidence: number): RobustLimit {
    const within = this.endAt((edge) => this.leastBelow(edge, confidence) >= p);
    if (within < Infinity || !this.trustsTail) return { value: within, extrapolated: false };
    const modelled = Math.exp(this.fittedLimit(percentile(p), confidence, Math.log));
    return this.beyond(this.leastBelow(this.last, confidence), p, modelled);
  }

  /** The upper limit for one further result. */
  predictionLimit(confidence: number): RobustLimit {
    const within = this.endAt((edge) => this.ranksAt(edge).reached >= confidence - SHARE_SLACK);
    if (within < Infinity || !this.trustsTail) return { value: within, extrapolated: false };
    const modelled = Math.exp(averageOver(this.blend, (fit) => Math.log(upperPredictionLimit(fit, confidence).value)));
    return this.beyond(this.ranksAt(this.last).reached, confidence, modelled);
  }

  exceedance(threshold: number, confidence: number): RobustTail {
    // Inside a band the threshold has an edge on either side.
    const under = cellsUpTo(this.cells, threshold);
    const over = Math.max(under, cellsUnder(this.cells, threshold));
    const fitted = this.fittedSurvival(threshold);
    const value = Math.min(1 - this.ranksAt(under).reached, Math.max(1 - this.ranksAt(over).next, fitted));
    const lower = 1 - this.mostBelow(over, confidence);
    let upper = 1 - this.leastBelow(under, confidence);
    const extrapolated = this.trustsTail && threshold > this.top;
    if (extrapolated) {
      const carried = upper * (this.top / threshold) ** (1 / this.tailIndex());
      const modelled = this.fittedLimit(exceedance(threshold), confidence, (chance) => chance);
      if (modelled < upper) upper = Math.max(carried, modelled);
    }
    return { value, standardError: NaN, lower: Math.min(lower, value), upper: Math.max(upper, value), extrapolated };
  }

  /** The largest result is a limit for the share `reached`. A power-law tail carries it on to the share `p`, within reason. */
  private beyond(reached: number, p: number, modelled: number): RobustLimit {
    const carried = this.top * ((1 - reached) / (1 - p)) ** this.tailIndex();
    const value = Math.max(carried, modelled);
    return value <= FAR_ABOVE_RESULTS * this.top
      ? { value, extrapolated: true }
      : { value: Infinity, extrapolated: false };
  }

  /**
   * The power by which the top √n results grow as their chance shrinks: the fits' own, or Hill's estimate if that is
   * more. A power law is heavier than any of the fits, as real tails often are.
   */
  private tailIndex(): number {
    const { values, size } = this.blend.sample;
    const highest = Math.min(Math.ceil(Math.sqrt(size)), values.length - 1);
    const base = values[values.length - 1 - highest];
    const byHill = highest > 0 ? mean(values.slice(-highest).map((x) => Math.log(x / base))) : 0;
    const share = Math.min(0.5, 1 / Math.sqrt(size));
    const byFits = Math.log2(this.fittedQuantile(1 - share / 2) / this.fittedQuantile(1 - share));
    // One standard error more, since a sample whose largest result is low also tends to look tame.
    return Math.max(byHill, byFits) * (1 + size ** -0.25);
  }

  /** The lower end of the cell under the first edge that passes. */
  private startAfter(passes: (edge: number) => boolean): number {
    const edge = countWhile(this.last, (j) => !passes(j));
    return edge > 0 ? Math.max(0, this.cells.lower[edge - 1]) : 0;
  }

  /** The upper end of the cell under the first edge that passes. */
  private endAt(passes: (edge: number) => boolean): number {
    return this.cells.upper[countWhile(this.last, (j) => !passes(j + 1))] ?? Infinity;
  }

  /** The estimate at an edge as `below` of `size` results. The size is Peto's: rows whose limit hides the edge do not count. */
  private countsAt(edge: number): { below: number; size: number } {
    const { values, intervals, size } = this.blend.sample;
    const share = edge > 0 ? Math.min(1, this.cells.cumulative[edge - 1]) : 0;
    let knownBelow = countWhile(values.length, (i) => cellsUpTo(this.cells, values[i]) <= edge);
    let knownAbove = values.length - knownBelow;
    for (const { lower, upper, count } of intervals) {
      if (cellsUpTo(this.cells, lower) >= edge) knownAbove += count;
      else if (edge < this.last ? cellsUnder(this.cells, upper) <= edge : upper <= this.top) knownBelow += count;
    }
    const effective = Math.min(
      size,
      share > SHARE_SLACK ? knownBelow / share : size,
      share < 1 - SHARE_SLACK ? knownAbove / (1 - share) : size,
    );
    return { below: share * effective, size: effective };
  }

  /** The expected share of the population under the results on either side of an edge. */
  private ranksAt(edge: number): { reached: number; next: number } {
    const { below, size } = this.countsAt(edge);
    return { reached: below / (size + 1), next: (below + 1) / (size + 1) };
  }

  private mostBelow(edge: number, confidence: number): number {
    const { below, size } = this.countsAt(edge);
    return shareUpperLimit(below, size, confidence);
  }

  private leastBelow(edge: number, confidence: number): number {
    const { below, size } = this.countsAt(edge);
    return 1 - shareUpperLimit(size - below, size, confidence);
  }

  private fittedSurvival(x: number): number {
    return averageOver(this.blend, (fit) => survival(fit, x));
  }

  private fittedQuantile(p: number): number {
    const start = averageOver(this.blend, (fit) => Math.log(Math.max(Number.MIN_VALUE, quantile(fit, p))));
    return Math.exp(findIncreasingRoot((t) => 1 - p - this.fittedSurvival(Math.exp(t)), start, 0.1, 1e-12));
  }

  private fittedLimit(quantity: Quantity, confidence: number, scale: (limit: number) => number): number {
    return averageOver(this.blend, (fit) => scale(upperLimit(fit, quantity, confidence).value));
  }
}
