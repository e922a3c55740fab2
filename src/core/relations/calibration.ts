// The small-sample correction. With normal errors and nothing censored, a likelihood ratio W on q degrees of freedom
// has exp(-W / n) ~ Beta((n - p) / 2, q / 2), which is the t or F test. Censoring puts an effective size in n's place.
import { gamma, weibull } from "../families";
import { chiSquareP } from "../numerics/incomplete-gamma";
import { logit } from "../numerics/log-space";
import { twoSidedZ } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import type { Top } from "./climb";
import { betaCdf } from "./incomplete-beta";
import type { Model } from "./model";

/** Skewed errors need a larger correction. This share gives them the normal's coverage in simulation. */
const WEIBULL_WORTH = 0.9;

export class Calibration {
  /** The effective size less the coefficients. */
  readonly df: number;
  private readonly size: number;

  constructor(
    private readonly model: Model,
    top: Top,
  ) {
    const { size, measured, columns, family } = model;
    // The information on the intercept, in measured values. A nondetect that was to be expected adds nothing.
    const worth = measured === size ? size : Math.min(size, top.near.here.information[0] * top.sigma ** 2);
    const effective = family === weibull ? WEIBULL_WORTH * worth : worth;
    this.df = Math.max(1, effective - columns);
    this.size = this.df + columns;
  }

  pValue(ratio: number, df: number): number {
    if (!this.model.hasScale) return chiSquareP(ratio / this.exponentialFactor(), df);
    const perRow = ratio / this.size;
    return betaCdf(Math.exp(-perRow), this.df / 2, df / 2, -Math.expm1(-perRow));
  }

  /** The signed root of the likelihood ratio at a coefficient's upper limit. */
  root(confidence: number): number {
    const z = twoSidedZ(confidence);
    if (!this.model.hasScale) return z * Math.sqrt(this.exponentialFactor());
    const excess = (root: number): number => Math.log((1 - confidence) / this.pValue(root * root, 1));
    return findIncreasingRoot(excess, z * Math.sqrt(this.size / Math.max(0.5, this.df - 0.5)), z / 100, 1e-10);
  }

  /** The signed roots at σ's two limits, from size × (estimate / σ)² ~ χ². */
  scaleRoots(confidence: number): number[] {
    const { a, b } = gamma.pointOf([2, this.df / 2]);
    return [1, -1].map((side) => {
      const logRatio = a + gamma.kernel(b).quantile(side * logit((1 + confidence) / 2)) - Math.log(this.size);
      return -Math.sign(logRatio) * Math.sqrt(this.size * (Math.expm1(logRatio) - logRatio));
    });
  }

  private exponentialFactor(): number {
    return 1 + this.model.columns / (3 * this.size);
  }
}
