import type { Curve } from "./jet";

export interface CurveMaximum extends Curve {
  x: number;
  /** False where the function still rises at the edge of the range. */
  interior: boolean;
}

const MAX_STEPS = 200;

/** Twice the rise that a Newton step still promises. */
const REMAINING_RISE = 1e-17;

/** The product of a step and the one before, in standard errors. It bounds the curvature's error after an unseen step. */
const UNSEEN_STEP = 1e-7;

/**
 * The local maximum uphill of `start`, by Newton steps kept inside a bracket of the slope's sign change.
 * `stride` is a sensible first step. Undefined if the function is not finite at the start or the search stalls.
 * Where `f` is smooth on the scale of a standard error, a short last step is taken without evaluating it.
 */
export function maximiseCurve(
  f: (x: number) => Curve,
  start: number,
  stride: number,
  min = -Infinity,
  max = Infinity,
  isSmooth = false,
): CurveMaximum | undefined {
  let x = start;
  let here = f(x);
  if (!isUsable(here)) return undefined;
  let low = -Infinity;
  let high = Infinity;
  let lastNewton = Infinity;
  let lastMove = NaN;
  let lastCurvature = NaN;
  for (let i = 0; i < MAX_STEPS; i++) {
    const { value, slope, curvature } = here;
    if (slope > 0) low = x;
    else high = x;
    const newton = curvature < 0 ? Math.abs(slope / curvature) : Infinity;
    const pinned = high - low <= 1e-13 * Math.max(stride, Math.abs(x));
    if (pinned || newton * Math.abs(slope) < REMAINING_RISE) return { x, value, slope, curvature, interior: true };
    if (slope > 0 ? x >= max : x <= min) return { x, value, slope, curvature, interior: false };
    if (isSmooth && newton < Math.abs(lastMove) / 100 && -curvature * newton * Math.abs(lastMove) < UNSEEN_STEP) {
      const step = -slope / curvature;
      const change = ((curvature - lastCurvature) * step) / lastMove;
      return {
        x: x + step,
        value: value + (slope * step) / 2,
        slope: 0,
        curvature: curvature + change,
        interior: true,
      };
    }

    // On an exponential wall Newton's steps stay the same size, so longer strides or bisection take over.
    const trusted = newton < 0.7 * lastNewton && newton <= stride;
    lastNewton = newton;
    let next = x + (slope > 0 ? 1 : -1) * (trusted ? newton : stride);
    if (next === x) return { x, value, slope, curvature, interior: true };
    if (next <= low || next >= high) next = (low + high) / 2;
    else if (!trusted) stride *= 2;
    next = Math.min(max, Math.max(min, next));

    const there = f(next);
    if (isUsable(there)) {
      lastMove = next - x;
      lastCurvature = curvature;
      x = next;
      here = there;
    } else if (next > x) high = next;
    else low = next;
  }
  return undefined;
}

function isUsable({ value, slope, curvature }: Curve): boolean {
  return Number.isFinite(value + slope + curvature);
}
