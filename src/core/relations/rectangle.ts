// The chance of a rectangle under a standard bivariate normal distribution.
import { normal } from "../families";
import { logProbability } from "../families/probability";
import { Jet } from "../numerics/jet";
import { maximiseCurve } from "../numerics/maximise-curve";
import { normalCdf } from "../numerics/normal";
import { GAUSS_10, logIntegral } from "../numerics/quadrature";

export type Side = readonly [lower: number, upper: number];

export const STANDARD_NORMAL = normal.kernel(0);

/** The log of the density at x times the chance of the side y given x, with derivatives in x as `a` and `aa`. */
export function logSlice(x: number, [lower, upper]: Side, rho: number, out: Jet): Jet {
  const spread = Math.sqrt(1 - rho * rho);
  const [from, to] = [(lower - rho * x) / spread, (upper - rho * x) / spread];
  const { value, a, aa } = logProbability(STANDARD_NORMAL, from, to, (upper - lower) / spread, out);
  const rate = rho / spread;
  return out.set(value + STANDARD_NORMAL.logDensity(x, out).value, a * rate - x, 0, aa * rate * rate - 1, 0, 0);
}

/** P(X ≤ h, Y ≤ k), by Sheppard's integral over the angle asin ρ. Its panels shrink toward the pole at ρ = ±1. */
function quadrant(h: number, k: number, rho: number): number {
  const independent = normalCdf(h) * normalCdf(k);
  if (!Number.isFinite(h + k)) return independent;
  const [sign, end] = [Math.sign(rho), Math.acos(Math.abs(rho))];
  let area = 0;
  for (let from = Math.PI / 2; from > end; from /= 2) {
    const width = from - Math.max(end, from / 2);
    for (let i = 0; i < GAUSS_10.nodes.length; i++) {
      const cosine = Math.cos(from - width * GAUSS_10.nodes[i]);
      const exponent = (h - sign * k) ** 2 / (2 - 2 * cosine * cosine) + (sign * h * k) / (1 + cosine);
      area += width * GAUSS_10.weights[i] * Math.exp(-exponent);
    }
  }
  return independent + (sign * area) / (2 * Math.PI);
}

/** Below this, differences of quadrants have lost too many digits. */
const SMALL_CHANCE = 1e-6;

export function logRectangle(x: Side, y: Side, rho: number): number {
  const chance =
    quadrant(x[1], y[1], rho) - quadrant(x[0], y[1], rho) - quadrant(x[1], y[0], rho) + quadrant(x[0], y[0], rho);
  return chance > SMALL_CHANCE ? Math.log(chance) : logOfSlices(x, y, rho);
}

const [scratch, part] = [new Jet(), new Jet()];
const NEGLIGIBLE_DROP = 32;
const MAX_PANELS = 200;

/** The slices are log-concave, so they are summed outward from the largest, in panels over which they change gently. */
function logOfSlices(x: Side, y: Side, rho: number): number {
  const slice = (at: number, out: Jet): Jet => logSlice(at, y, rho, out);
  const curveAt = (at: number): { value: number; slope: number; curvature: number } => {
    const { value, a, aa } = slice(at, scratch);
    return { value, slope: a, curvature: aa };
  };
  const peak = maximiseCurve(curveAt, Math.min(x[1], Math.max(x[0], 0)), 1, x[0], x[1]);
  if (!peak) return -Infinity;
  const reachAt = (at: number): number => {
    const { slope, curvature } = curveAt(at);
    return 4 / (Math.abs(slope) + 2 * Math.sqrt(Math.abs(curvature)));
  };
  let total = 0;
  for (const end of x) {
    const widths: number[] = [];
    for (let at = peak.x; at !== end && widths.length < MAX_PANELS;) {
      if (curveAt(at).value < peak.value - NEGLIGIBLE_DROP) break;
      let width = Math.sign(end - at) * Math.min(reachAt(at), Math.abs(end - at));
      while (Math.abs(width) > 2 * reachAt(at + width)) width /= 2;
      widths.push(width);
      at = width === end - at ? end : at + width;
    }
    if (widths.length > 0) total += Math.exp(logIntegral(slice, peak.x, widths, GAUSS_10, part).value - peak.value);
  }
  return peak.value + Math.log(total);
}
