import { Jet } from "./jet";

/** Working parameters: a is a location and b the log of a shape or an inverse spread. Neither is constrained. */
export interface Point {
  a: number;
  b: number;
}

export type Surface = (a: number, b: number, out: Jet) => Jet;

export interface SurfaceMaximum extends Point {
  jet: Jet;
  iterations: number;
}

const MAX_ITERATIONS = 400;
const MAX_HALVINGS = 40;

/** Newton decrements, each twice the rise that a step promises. */
const EXACT = 1e-19;
const ROUNDING_MAY_RULE = 1e-7;
const TOO_SMALL_TO_CHECK = 1e-5;
const NEARLY_QUADRATIC = 0.25;

/**
 * Safeguarded Newton. Steps are taken in (eᵇ, a·eᵇ), where a location-scale likelihood is concave and the ridge of a
 * heavily censored one is straight. `spread(b)` is the size of a telling change in a, which keeps units out of it.
 * With `coarse`, the last step is not followed by an evaluation: the point is good to about eight digits.
 * It stops short, at a point that is no maximum, once the maximum is clearly under `bar`.
 */
export function maximiseSurface(
  surface: Surface,
  start: Point,
  spread: (b: number) => number,
  coarse = false,
  bar = -Infinity,
): SurfaceMaximum | undefined {
  let { a, b } = start;
  let here = surface(a, b, new Jet());
  let there = new Jet();
  if (!here.isFinite()) return undefined;
  let lastDecrement = Infinity;
  for (let iterations = 0; iterations < MAX_ITERATIONS; iterations++) {
    const step = ascent(here, spread(b));
    // Where a is already the nearest double, its slope cannot fall further, and only b has anything to gain.
    if (step.concave && a + step.shift === a) {
      step.shift = 0;
      step.stretch = here.b / (here.b - here.bb);
    }
    const { shift, stretch, concave } = step;
    const decrement = shift * here.a + stretch * here.b;
    if (concave && decrement < NEARLY_QUADRATIC && here.value + 2 * decrement < bar)
      return { a, b, jet: here, iterations };
    if (concave && decrement < ROUNDING_MAY_RULE) {
      if (decrement < EXACT || decrement > lastDecrement / 2) return { a, b, jet: here, iterations };
      if (coarse && Math.abs(stretch) < 1e-3) {
        here.value += decrement / 2;
        return { a: a + shift / (1 + stretch), b: b + Math.log1p(stretch), jet: here, iterations };
      }
    }
    lastDecrement = decrement;

    const slack = concave && decrement < TOO_SMALL_TO_CHECK ? 1e-4 : 0;
    const floor = here.value - slack - 8 * Number.EPSILON * Math.abs(here.value);
    let length = Math.min(1, stretch < 0 ? -0.8 / stretch : 10 / stretch);
    for (let halvings = 0; ; halvings++, length /= 2) {
      if (halvings === MAX_HALVINGS) return undefined;
      const nextA = a + (length * shift) / (1 + length * stretch);
      const nextB = b + Math.log1p(length * stretch);
      if (surface(nextA, nextB, there).isFinite() && there.value >= floor) {
        a = nextA;
        b = nextB;
        break;
      }
    }
    const spare = here;
    here = there;
    there = spare;
  }
  return undefined;
}

/** The Newton step: eᵇ grows by the share `stretch`. Where the surface is not concave, curvatures count by size. */
function ascent(jet: Jet, unit: number): { shift: number; stretch: number; concave: boolean } {
  const g = jet.a * unit;
  const h = jet.b;
  let p = -jet.aa * unit * unit;
  let q = -(jet.ab - jet.a) * unit;
  let r = -(jet.bb - jet.b);
  let determinant = p * r - q * q;
  const concave = p > 0 && determinant > 0;
  if (!concave) {
    // The absolute value of a 2 × 2 matrix M is (M² + |det M|) / √(trace M² + 2 |det M|).
    const trace = p * p + 2 * q * q + r * r;
    determinant = Math.abs(determinant) + 1e-12 * trace;
    const norm = Math.sqrt(trace + 2 * determinant);
    [p, q, r] = [(p * p + q * q + determinant) / norm, (q * (p + r)) / norm, (r * r + q * q + determinant) / norm];
  }
  return { shift: (unit * (r * g - q * h)) / determinant, stretch: (p * h - q * g) / determinant, concave };
}
