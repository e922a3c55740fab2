// Sen's slope and its limits, and for censored results those of Akritas, Murphy and LaValley (1995).
// Each of N pairs confines the slope to an interval, and S at a slope is N less the number of those ends below it.
import { correctedZ } from "../nonparametric/permutation-variance";
import { balancingSlope, roundedSlope, slopeWhere, typicalRise } from "../nonparametric/trend";
import { twoSidedZ } from "../numerics/normal";
import { type Season, isCensored, total } from "./seasons";

/** Up to this many pairs, listing them is quicker than searching on S. */
const MOST_LISTED_PAIRS = 4000;

export class Slopes {
  private readonly n: number;
  private readonly pairs: number;
  /** A slope of the data's own size. */
  private readonly unit: number;
  private readonly ends: Float64Array | undefined;
  private middle: number | undefined;

  constructor(private readonly seasons: readonly Season[]) {
    this.n = total(seasons, ({ x }) => x.length);
    this.pairs = total(seasons, ({ pairs }) => pairs);
    this.unit = seasons.reduce((most, { x, rows, pairs }) => {
      const rise = pairs > 0 ? typicalRise(rows, new Float64Array(x.length)) : 0;
      return rise > 0 ? Math.max(most, rise / (x[x.length - 1] - x[0])) : most;
    }, 0);
    this.ends = this.pairs <= MOST_LISTED_PAIRS ? listEnds(seasons, this.pairs) : undefined;
  }

  /** The middle of the slopes at which S is 0. NaN where the data do not bound it. */
  median(): number {
    const { ends, pairs, unit, n } = this;
    this.middle ??= ends
      ? this.rounded((ends[pairs - 1] + ends[pairs]) / 2)
      : balancingSlope((slope) => this.scoreAt(slope), unit, n);
    return Number.isFinite(this.middle) ? this.middle : NaN;
  }

  /** Two-sided. A limit that the data do not set is infinite. */
  limits(confidence: number): { lower: number; upper: number } {
    const z = twoSidedZ(confidence);
    if (isCensored(this.seasons)) return { lower: this.lastAccepted(-1, z), upper: this.lastAccepted(1, z) };
    const rank = (this.pairs - z * Math.sqrt(this.varianceAt(0))) / 2;
    if (rank < 1) return { lower: -Infinity, upper: Infinity };
    return { lower: this.atRank(rank), upper: this.atRank(this.pairs + 1 - rank) };
  }

  /** Among the slopes of measured values, interpolated as in Gilbert (1987). */
  private atRank(rank: number): number {
    const whole = Math.floor(rank);
    const nth = (k: number): number =>
      this.ends?.[2 * k - 1] ??
      slopeWhere((slope) => this.pairs - 2 * k + 1 - this.scoreAt(slope), this.median(), this.unit, this.n);
    const below = nth(whole);
    return this.rounded(rank > whole ? below + (rank - whole) * (nth(whole + 1) - below) : below);
  }

  /**
   * The furthest slope on one side whose residuals pass the test. A slope changes which pairs can be ordered, so each
   * has its own variance: the one at slope 0 is far too large where a trend runs into the limit.
   */
  private lastAccepted(side: number, z: number): number {
    const excess = (slope: number): number =>
      -side * (correctedZ(this.scoreAt(slope), this.varianceAt(slope)) || 0) - z;
    // The excess need not rise steadily. Keeping to one side of 0 makes the limits agree with the p-value.
    const direction = excess(0) > 0 ? -side : side;
    const middle = this.median();
    const start = middle * direction > 0 ? middle : 0;
    const clamped = (slope: number): number => (slope * direction > 0 ? slope : 0);
    const root = slopeWhere((slope) => side * excess(clamped(slope)), start, this.unit, this.n);
    return Number.isNaN(root) ? direction * Infinity : this.rounded(root);
  }

  private scoreAt(slope: number): number {
    return total(this.seasons, (season) => season.scoreAt(slope));
  }

  private varianceAt(slope: number): number {
    return total(this.seasons, (season) => season.varianceAt(slope));
  }

  private rounded(slope: number): number {
    return roundedSlope(slope, this.unit, this.n);
  }
}

/** The least and the greatest slope that each pair allows, all in ascending order. */
function listEnds(seasons: readonly Season[], pairs: number): Float64Array {
  const ends = new Float64Array(2 * pairs);
  let filled = 0;
  for (const { x, rows } of seasons) {
    const { lower, upper, runs } = rows;
    for (let run = 1; run < runs.length; run++) {
      for (let i = runs[run - 1]; i < runs[run]; i++) {
        for (let j = runs[run]; j < x.length; j++) {
          ends[filled++] = (lower[j] - upper[i]) / (x[j] - x[i]);
          ends[filled++] = (upper[j] - lower[i]) / (x[j] - x[i]);
        }
      }
    }
  }
  return ends.sort();
}
