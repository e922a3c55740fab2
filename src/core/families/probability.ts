// What follows from any kernel: the chance of an interval, quantiles with their derivatives, and quadrature nodes.
import { type Curve, Jet } from "../numerics/jet";
import { composeLog1mexp } from "../numerics/log-space";
import { GAUSS_10, GAUSS_3, logIntegral } from "../numerics/quadrature";
import type { Kernel } from "./family";

const smaller = new Jet();
const gap = new Jet();
const scratch = new Jet();

/** Where two log tails differ by less, their difference has lost digits and the density is integrated instead. */
const NARROW = 0.01;

/** log P(lower < u ≤ upper). `width` is upper - lower, from before rounding where the interval is narrow. */
export function logProbability(kernel: Kernel, lower: number, upper: number, width: number, out: Jet): Jet {
  if (lower === -Infinity) return upper === Infinity ? out.constant(0) : kernel.logCdf(upper, out);
  if (upper === Infinity) return kernel.logSurvival(lower, out);
  if (width < NARROW) upper = lower + width;
  if (kernel.logCdf(lower, smaller).value < -Math.LN2) {
    kernel.logCdf(upper, out);
  } else {
    kernel.logSurvival(lower, out);
    kernel.logSurvival(upper, smaller);
  }
  if (out.value === -Infinity) return out;
  if (out.value - smaller.value < NARROW) {
    return logIntegral((u, jet) => kernel.logDensity(u, jet), lower, [width], GAUSS_3, out);
  }
  return out.add(composeLog1mexp(gap.copy(out).add(smaller, -1)), 1);
}

export function logOddsAt(kernel: Kernel, u: number): number {
  if (!Number.isFinite(u)) return u;
  return kernel.logCdf(u, scratch).value - kernel.logSurvival(u, scratch).value;
}

function smallerTail(kernel: Kernel, logOdds: number, u: number): Jet {
  return logOdds < 0 ? kernel.logCdf(u, scratch) : kernel.logSurvival(u, scratch);
}

/** Newton's method on the smaller log tail. That is concave in u, so the steps close in from one side. */
export function refineQuantile(kernel: Kernel, logOdds: number, guess: number): number {
  const target = -Math.abs(logOdds) - Math.log1p(Math.exp(-Math.abs(logOdds)));
  let u = guess;
  for (let i = 0; i < 200; i++) {
    const { value, a, aa } = smallerTail(kernel, logOdds, u);
    const miss = value - target;
    // Halley's correction, while it is small.
    const correction = (miss * aa) / (2 * a * a);
    const step = miss / a / (Math.abs(correction) < 0.5 ? 1 - correction : 1);
    // A step up from the flat part of a gamma of small shape would land far up an exponential wall.
    u += logOdds < 0 ? step : Math.min(step, Math.max(2, -u / 2));
    if (Math.abs(miss) < -1e-6 * target) return u;
  }
  return NaN;
}

/** A quantile of u as a function of b, by implicit differentiation. */
export function quantileCurve(kernel: Kernel, logOdds: number): Curve {
  const value = kernel.quantile(logOdds);
  const { a, b, aa, ab, bb } = smallerTail(kernel, logOdds, value);
  const slope = b / a;
  return { value, slope, curvature: (bb - 2 * ab * slope + aa * slope * slope) / a };
}

/** Panel edges, as distances in log-odds from the densest part of a stretch. Past the last, e⁻⁵⁰ is left. */
const EDGES = [1.2, 2.9, 5.2, 8.5, 13, 20, 31, 50];

/** Visits nodes u with weights w such that Σ w·g(u) is ∫ g(u) du from lower to upper, for g = density × a smooth factor. */
export function forEachNode(kernel: Kernel, lower: number, upper: number, visit: (u: number, w: number) => void): void {
  const from = logOddsAt(kernel, lower);
  const to = logOddsAt(kernel, upper);
  const densest = Math.min(to, Math.max(from, 0));
  if (!Number.isFinite(densest)) return;
  const centre = densest === from ? lower : densest === to ? upper : kernel.quantile(0);
  for (let direction = -1; direction <= 1; direction += 2) {
    const end = direction < 0 ? lower : upper;
    const distanceToEnd = direction < 0 ? densest - from : to - densest;
    let edge = centre;
    for (let i = 0; i < EDGES.length && edge !== end; i++) {
      const next = EDGES[i] >= distanceToEnd ? end : kernel.quantile(densest + direction * EDGES[i]);
      for (let j = 0; j < GAUSS_10.nodes.length; j++) {
        visit(edge + (next - edge) * GAUSS_10.nodes[j], Math.abs(next - edge) * GAUSS_10.weights[j]);
      }
      edge = next;
    }
  }
}
