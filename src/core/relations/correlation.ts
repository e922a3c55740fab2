// The correlation of the logs of two censored variables, by maximum likelihood, with profile limits.
import { lognormal } from "../families";
import { chiSquareP } from "../numerics/incomplete-gamma";
import { maximiseCurve } from "../numerics/maximise-curve";
import { twoSidedZ } from "../numerics/normal";
import { findIncreasingRoot } from "../numerics/roots";
import { Refusal, attempt, noEstimate } from "../refusal";
import { BivariateLikelihood } from "./bivariate";
import { type Vector, dot, plus, solverOf } from "./linear";
import type { Results } from "./model";
import { regress } from "./regression";

export interface Correlation {
  rho: number;
  lower: number;
  upper: number;
  p: number;
  bothMeasured: number;
}

/** atanh of the largest correlation sought, 0.99999. */
const EDGE = 6.1;
const MAX_STEPS = 100;
const MARGINS = [0, 1, 2, 3];

/** A profile that is this close to its top at the edge has no peak. */
const FLAT = 1e-4;

/** Two measured pairs lie on a line, so the likelihood may have a second peak at ±1. */
const FEWEST_OFF_A_LINE = 3;

const noPeak = (): Refusal =>
  noEstimate("A perfect correlation fits these pairs at least as well as any other, so rho has no estimate.");
const notConverged = (): Refusal =>
  noEstimate("The lognormal fit of the pairs did not converge. Rely on Kendall's tau.");

/** Logs in standard deviations from their fitted mean, so that the search starts at 0 and 1 in any unit. */
function standardised(results: Results, which: string): Results {
  const alone = attempt(() => regress(results, [], lognormal));
  if (alone instanceof Refusal) {
    throw noEstimate(`The ${which} variable has too few distinct measured values to fit a lognormal distribution.`);
  }
  const { model, top } = alone;
  const [lower, upper] = [model.lower, model.upper].map((ends) => ends.map((t) => (t - top.beta[0]) / top.sigma));
  return { lower, upper };
}

interface ProfilePoint {
  point: Vector;
  value: number;
  slope: number;
  curvature: number;
  /** How the best margins move with atanh ρ. */
  drift: Vector;
}

/** The best margins for the point's ρ. The likelihood is concave in them; its curvature comes from differences. */
function bestMargins(likelihood: BivariateLikelihood, start: Vector): ProfilePoint | undefined {
  let point = start;
  let here = likelihood.evaluate(point);
  const slopeChange = (j: number): Vector => {
    const moved = point.slice();
    const step = 1e-6 / Math.cosh(point[4]);
    moved[j] += step;
    return plus(likelihood.evaluate(moved).slope, -1, here.slope).map((change) => change / step);
  };
  for (let steps = 0; steps < MAX_STEPS && Number.isFinite(here.value); steps++) {
    const bends = MARGINS.map(slopeChange);
    const solve = solverOf(
      MARGINS.flatMap((j) => MARGINS.map((k) => -(bends[j][k] + bends[k][j]) / 2)),
      MARGINS.length,
    );
    if (!solve) return undefined;
    const step = [...solve(here.slope), 0];
    const rise = dot(step, here.slope) / 2;
    if (rise < 1e-8 + 1e-11 * Math.abs(here.value)) {
      const bend = slopeChange(4);
      const drift = [...solve(bend), 1];
      return {
        point,
        drift,
        value: here.value + rise,
        slope: here.slope[4] + dot(step, bend),
        curvature: dot(drift, bend),
      };
    }
    const [from, floor] = [point, here.value];
    for (let share = 1; share === 1 || !(here.value > floor); share /= 2) {
      if (share < 1e-9) return undefined;
      point = plus(from, share, step);
      here = likelihood.evaluate(point);
    }
  }
  return undefined;
}

export function lognormalCorrelation(first: Results, second: Results, confidence: number): Correlation {
  const likelihood = new BivariateLikelihood(standardised(first, "first"), standardised(second, "second"));
  const known: ProfilePoint[] = [];
  const profile = (position: number): ProfilePoint => {
    const gap = ({ point }: ProfilePoint): number => position - point[4];
    const nearest = known.sort((x, y) => Math.abs(gap(x)) - Math.abs(gap(y)))[0];
    if (nearest && gap(nearest) === 0) return nearest;
    const plain = [0, 0, 1, 1, position];
    const drifted = nearest && plus(nearest.point, gap(nearest), nearest.drift).fill(position, 4);
    const found = (drifted && bestMargins(likelihood, drifted)) || bestMargins(likelihood, plain);
    if (!found) throw Math.abs(position) > EDGE / 2 && nearest?.slope * position > 0 ? noPeak() : notConverged();
    known.push(found);
    return found;
  };
  const independent = profile(0);
  // A slope that is lost in the differences' rounding is 0.
  const top = maximiseCurve(
    (position) => {
      const { value, slope, curvature } = profile(position);
      return { value, curvature, slope: slope * slope < -1e-13 * curvature ? 0 : slope };
    },
    0,
    0.5,
    -EDGE,
    EDGE,
  );
  if (!top) throw notConverged();
  if (!top.interior) throw noPeak();
  const rootAt = (position: number): number => Math.sqrt(2 * Math.max(0, top.value - profile(position).value));
  const z = twoSidedZ(confidence);
  const stride = Math.min(0.5, z / Math.sqrt(Math.abs(top.curvature)));
  const [lower, upper] = [-1, 1].map((side) => {
    const at = (distance: number): number => Math.max(-EDGE, Math.min(EDGE, top.x + side * distance));
    const distance = findIncreasingRoot((x) => rootAt(at(x)) - z, 0, stride, 1e-6 * stride, 24);
    const mayPeakAtEdge = Number.isNaN(distance) || likelihood.bothMeasured < FEWEST_OFF_A_LINE;
    // Far down the other slope the search may fail, which shows as well that no peak is there.
    const edge = mayPeakAtEdge && attempt(() => profile(side * EDGE));
    if (edge && !(edge instanceof Refusal) && edge.value > top.value - FLAT) throw noPeak();
    return Number.isNaN(distance) ? side : Math.tanh(at(distance));
  });
  const p = chiSquareP(Math.max(0, 2 * (top.value - independent.value)), 1);
  return { rho: Math.tanh(top.x), lower, upper, p, bothMeasured: likelihood.bothMeasured };
}
