// The generalized exponential's other estimators: Paschkeová (2014), chapters 3 and 7.
import { genexp } from "../families";
import type { Distribution } from "../families/family";
import { forEachNode, logProbability } from "../families/probability";
import { mean, standardDeviation } from "../numerics/descriptive";
import { Jet } from "../numerics/jet";
import { type Point, maximiseSurface } from "../numerics/maximise-surface";
import { findIncreasingRoot } from "../numerics/roots";
import { noEstimate } from "../refusal";
import type { Sample } from "../sample/sample";
import { MAX_WORK } from "../sample/workload";
import { Likelihood, intervalOnAxis } from "./likelihood";

export interface IterativeEstimate extends Distribution {
  iterations: number;
}

const term = new Jet();

function notConverged(): Error {
  return noEstimate("The iteration did not converge. Use the maximum-likelihood row.");
}

/** One EM step: spreads each interval's count over it by the current density, and fits that complete sample. */
function emStep(sample: Sample, { a, b }: Point): { next: Point | undefined; cost: number } {
  const kernel = genexp.kernel(b);
  const positions = Array.from(sample.values, Math.log);
  const weights = positions.map(() => 1);
  for (const interval of sample.intervals) {
    const { lower, upper, width, count } = intervalOnAxis(genexp, interval);
    const logChance = logProbability(kernel, lower - a, upper - a, width, term).value;
    const narrowing = Number.isFinite(width) ? width / (upper - a - (lower - a)) : 1;
    forEachNode(kernel, lower - a, upper - a, (u, w) => {
      positions.push(a + u);
      weights.push(count * w * narrowing * Math.exp(kernel.logDensity(u, term).value - logChance));
    });
  }
  const complete = (nextA: number, nextB: number, out: Jet): Jet => {
    const nextKernel = genexp.kernel(nextB);
    out.constant(0);
    positions.forEach((t, i) => out.add(nextKernel.logDensity(t - nextA, term), weights[i]));
    return out;
  };
  const next = maximiseSurface(complete, { a, b }, genexp.spread);
  return { next, cost: positions.length * (2 + (next?.iterations ?? 0)) };
}

const MAX_EM_STEPS = 5000;

/** The Newton decrement of the observed likelihood at which EM has arrived. Small steps alone do not show that. */
const EM_ARRIVED = 1e-13;

/** EM from a rough start, with the squared extrapolation of Varadhan and Roland (2008). */
export function byEm(sample: Sample): IterativeEstimate {
  const likelihood = new Likelihood(genexp, sample);
  const heightAt = ({ a, b }: Point): number => likelihood.evaluate(a, b, new Jet()).value;
  let iterations = 0;
  let work = 0;
  const step = (from: Point): Point | undefined => {
    const { next, cost } = emStep(sample, from);
    if (++iterations > MAX_EM_STEPS || (work += cost) > MAX_WORK) throw notConverged();
    return next;
  };
  let point = genexp.start(likelihood.sketch());
  for (;;) {
    const once = step(point);
    if (!once) throw notConverged();
    const { a, b, aa, ab, bb } = likelihood.evaluate(once.a, once.b, new Jet());
    const det = aa * bb - ab * ab;
    const decrement = (2 * ab * a * b - bb * a * a - aa * b * b) / det;
    if (det > 0 && Math.abs(decrement) < EM_ARRIVED * sample.size)
      return { family: genexp, a: once.a, b: once.b, iterations };
    const twice = step(once);
    if (!twice) throw notConverged();
    point = extrapolate(point, once, twice, step, heightAt);
  }
}

function extrapolate(
  start: Point,
  once: Point,
  twice: Point,
  step: (from: Point) => Point | undefined,
  heightAt: (point: Point) => number,
): Point {
  const r = { a: once.a - start.a, b: once.b - start.b };
  const v = { a: twice.a - once.a - r.a, b: twice.b - once.b - r.b };
  const floor = heightAt(twice);
  for (let s = Math.min(1e6, Math.hypot(r.a, r.b) / Math.hypot(v.a, v.b)); s > 1.5; s /= 3) {
    const leap = { a: start.a + 2 * s * r.a + s * s * v.a, b: start.b + 2 * s * r.b + s * s * v.b };
    const settled = Number.isFinite(heightAt(leap)) ? step(leap) : undefined;
    if (settled && heightAt(settled) >= floor) return settled;
  }
  return twice;
}

/** Matches the sample's coefficient of variation, and then its mean. */
export function byMoments(values: Float64Array): IterativeEstimate {
  const [logMean, logSd] = [genexp.mean, genexp.sd].map(({ offset }) => offset as (b: number) => number);
  const logCv = Math.log(standardDeviation(values) / mean(values));
  let iterations = 0;
  const b = findIncreasingRoot((x) => (iterations++, logCv - logSd(x) + logMean(x)), 0, 1, 1e-13, 6);
  if (Number.isNaN(b)) throw notConverged();
  return { family: genexp, a: Math.log(mean(values)) - logMean(b), b, iterations };
}

/** Minimises Σ w (F(x₍ᵢ₎) - i / (n + 1))², where the weights are 1 or the inverse variances of F(X₍ᵢ₎). */
export function byLeastSquares(values: Float64Array, weighted: boolean, start: Point): IterativeEstimate {
  const n = values.length;
  const closeness = (a: number, b: number, out: Jet): Jet => {
    const kernel = genexp.kernel(b);
    out.constant(0);
    values.forEach((x, i) => {
      const expected = (i + 1) / (n + 1);
      const f = Math.exp(kernel.logCdf(Math.log(x) - a, term).value);
      const miss = f - expected;
      term.compose(f, f, f).compose(miss * miss, 2 * miss, 2);
      out.add(term, weighted ? -1 / (expected * (1 - expected)) : -1);
    });
    return out;
  };
  const best = maximiseSurface(closeness, start, genexp.spread);
  if (!best) throw notConverged();
  return { family: genexp, a: best.a, b: best.b, iterations: best.iterations };
}
