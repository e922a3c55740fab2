import { type Fit, climbLocation } from "../estimation/fit";
import { type Gradient, type Symmetric, bilinear } from "../estimation/symmetric";
import { hasShape } from "../families/family";
import { type Curve, Jet } from "../numerics/jet";
import { type CurveMaximum, maximiseCurve } from "../numerics/maximise-curve";
import type { Point } from "../numerics/maximise-surface";
import type { LocalQuantity } from "./quantity";

/** The best point with the quantity held at one position. */
export interface Constrained extends Point {
  logLikelihood: number;
  /** The way that (a, b) move with the nuisance parameter, turned so that the quantity grows to its right. */
  tangent: Gradient;
  /** The observed information in the nuisance parameter. NaN where the best point is on the edge of the family. */
  nuisanceInformation: number;
}

/** Further than this from the fitted b, a distribution is a point or is flat, for all that doubles can tell. */
const SHAPE_REACH = 18;

/** With fewer measured values the likelihood along a contour can have two peaks, so more starts are tried. */
const ONE_PEAK_FROM = 8;
const OTHER_STARTS = [-3, -1.5, 1.5];

interface Visit extends Point {
  position: number;
}

function slopeBetween(from: Visit, to: Visit): number {
  return (to.b - from.b) / (to.position - from.position);
}

/** The profile likelihood of one quantity. It remembers where it has been, to start each search close by. */
export class Profile {
  private readonly visited: Visit[];
  private readonly jet = new Jet();
  /** How b follows the position, to first order. */
  private readonly drift: number;
  readonly standardError: number;

  constructor(
    private readonly fit: Fit,
    private readonly quantity: LocalQuantity,
    covariance: Symmetric,
  ) {
    const variance = bilinear(covariance, quantity.gradient);
    this.standardError = Math.sqrt(variance);
    this.drift = bilinear(covariance, [0, 1], quantity.gradient) / variance;
    this.visited = [{ position: quantity.position, a: fit.a, b: fit.b }];
  }

  at(position: number): Constrained | undefined {
    const { contour } = this.quantity;
    const nearest = this.nearestTo(position);
    const found = contour
      ? this.alongContour(contour(position), this.shapeNear(position, nearest))
      : this.atShape(position, nearest[0]);
    if (found) this.visited.push({ position, a: found.a, b: found.b });
    return found;
  }

  /** Up to three places, the nearest first. */
  private nearestTo(position: number): Visit[] {
    const nearest: Visit[] = [];
    for (const visit of this.visited) {
      let at = nearest.length;
      for (; at > 0 && Math.abs(visit.position - position) < Math.abs(nearest[at - 1].position - position); at--) {
        if (at < 3) nearest[at] = nearest[at - 1];
      }
      if (at < 3) nearest[at] = visit;
    }
    return nearest;
  }

  /** Where the best b is likely to be. With one peak it moves smoothly, so a parabola saves a step of the search. */
  private shapeNear(position: number, nearest: readonly Visit[]): number {
    const first = nearest[0];
    let slope = this.drift;
    if (nearest.length === 3 && this.fit.sample.values.length >= ONE_PEAK_FROM) {
      const toSecond = slopeBetween(first, nearest[1]);
      const bend = (slopeBetween(nearest[1], nearest[2]) - toSecond) / (nearest[2].position - first.position);
      const curved = toSecond + bend * (position - nearest[1].position);
      if (Number.isFinite(curved)) slope = curved;
    }
    return first.b + Math.max(-0.5, Math.min(0.5, slope * (position - first.position)));
  }

  private atShape(b: number, nearest: Point): Constrained | undefined {
    const { likelihood } = this.fit;
    const top =
      climbLocation(likelihood, { a: nearest.a, b }) ?? climbLocation(likelihood, { a: likelihood.sketch().max, b });
    return top && { a: top.a, b, logLikelihood: top.jet.value, tangent: [-1, 0], nuisanceInformation: -top.jet.aa };
  }

  private alongContour(path: (b: number) => Curve, start: number): Constrained | undefined {
    const { family, likelihood, sample } = this.fit;
    if (!hasShape(family)) {
      const a = path(0).value;
      const logLikelihood = likelihood.evaluate(a, 0, this.jet).value;
      return { a, b: 0, logLikelihood, tangent: [0, 1], nuisanceInformation: 1 };
    }
    let lastB = NaN;
    let last: Curve | undefined;
    const height = (b: number): Curve => {
      const { value, slope, curvature } = (last = path((lastB = b)));
      const jet = likelihood.evaluate(value, b, this.jet);
      return {
        value: jet.value,
        slope: jet.a * slope + jet.b,
        curvature: (jet.aa * slope + 2 * jet.ab) * slope + jet.bb + jet.a * curvature,
      };
    };
    const hasOnePeak = sample.values.length >= ONE_PEAK_FROM;
    const climbFrom = (b: number): CurveMaximum | undefined =>
      maximiseCurve(height, b, 0.5, this.fit.b - SHAPE_REACH, this.fit.b + SHAPE_REACH, hasOnePeak);
    let top = climbFrom(start);
    if (!top || !hasOnePeak) {
      for (const shift of OTHER_STARTS) {
        const other = climbFrom(this.fit.b + shift);
        if (other && (!top || other.value > top.value + 1e-9)) top = other;
      }
    }
    if (!top) return undefined;
    const { value: a, slope } = (top.x === lastB && last) || path(top.x);
    const nuisanceInformation = top.interior ? -top.curvature : NaN;
    return { a, b: top.x, logLikelihood: top.value, tangent: [slope, 1], nuisanceInformation };
  }
}
