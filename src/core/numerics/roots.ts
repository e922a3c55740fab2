export interface Probe {
  x: number;
  f: number;
}

const MAX_STEPS = 300;

/**
 * A root between two probes of opposite sign, by Chandrupatla's (1997) blend of bisection and inverse quadratic
 * interpolation. NaN if the function is undefined on the way.
 */
export function findRoot(f: (x: number) => number, from: Probe, to: Probe, tolerance: number): number {
  if (from.f === 0) return from.x;
  if (to.f === 0) return to.x;
  let newest = to;
  let opposite = from;
  let fraction = Number.isFinite(to.f - from.f) ? to.f / (to.f - from.f) : 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const x = newest.x + fraction * (opposite.x - newest.x);
    const probe = { x, f: f(x) };
    if (Number.isNaN(probe.f)) return NaN;
    const sameSide = probe.f > 0 === newest.f > 0;
    const dropped = sameSide ? newest : opposite;
    if (!sameSide) opposite = newest;
    newest = probe;
    const margin = (tolerance + 2 * Number.EPSILON * Math.abs(x)) / Math.abs(opposite.x - x);
    if (margin > 0.5 || probe.f === 0) return Math.abs(probe.f) <= Math.abs(opposite.f) ? x : opposite.x;
    fraction = Math.min(1 - margin, Math.max(margin, nextFraction(newest, opposite, dropped)));
  }
  return NaN;
}

function nextFraction(p: Probe, q: Probe, r: Probe): number {
  const position = (p.x - q.x) / (r.x - q.x);
  const height = (p.f - q.f) / (r.f - q.f);
  const parabolaIsMonotone = height * height < position && (1 - height) ** 2 < 1 - position;
  if (!parabolaIsMonotone) return 0.5;
  return (
    (p.f / (q.f - p.f)) * (r.f / (q.f - r.f)) + ((r.x - p.x) / (q.x - p.x)) * (p.f / (r.f - p.f)) * (q.f / (r.f - q.f))
  );
}

const MAX_SMOOTH_STEPS = 6;

/**
 * The root of a function that falls with a slope near -1, by inverse interpolation through every probe so far. That
 * takes half the probes of a bracket, which must be closed from both sides. NaN unless each probe halves the miss.
 */
export function followSmoothRoot(f: (x: number) => number, from: Probe, guess: number, tolerance: number): number {
  const misses = [from.f];
  // Neville's table: entry i is the root of the polynomial through probe i and those after it.
  const roots = [from.x];
  for (let x = guess, step = 0; step < MAX_SMOOTH_STEPS; step++, x = roots[0]) {
    const miss = f(x);
    if (!(Math.abs(miss) < Math.abs(misses[step]) / 2)) return NaN;
    misses.push(miss);
    roots.push(x);
    for (let i = step; i >= 0; i--) roots[i] = (miss * roots[i] - misses[i] * roots[i + 1]) / (miss - misses[i]);
    if (step > 0 && Math.abs(roots[0] - roots[1]) < tolerance && Math.abs(miss) < Math.sqrt(tolerance)) return roots[0];
  }
  return NaN;
}

/** The root of an increasing function, bracketed by doubling steps from `start`. NaN if `doublings` find none. */
export function findIncreasingRoot(
  f: (x: number) => number,
  start: number,
  step: number,
  tolerance: number,
  doublings = 60,
): number {
  let near = { x: start, f: f(start) };
  let stride = near.f > 0 ? -step : step;
  for (let i = 0; i < doublings && !Number.isNaN(near.f); i++, stride *= 2) {
    const far = { x: near.x + stride, f: f(near.x + stride) };
    if (Math.sign(far.f) * Math.sign(near.f) <= 0) return findRoot(f, near, far, tolerance);
    near = far;
  }
  return NaN;
}
