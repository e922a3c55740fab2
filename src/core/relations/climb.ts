// Newton's method on a regression's likelihood, free or with some quantities held at given values.
import { type Solver, type Vector, dot, plus, solverOf, zeros } from "./linear";
import { type Coefficients, type Derivatives, type Model, evaluate } from "./model";

/** weights·β + sigmas × σ. With no weights it is σ itself. */
export interface Quantity {
  weights?: Vector;
  sigmas: number;
}

export function valueAt({ weights, sigmas }: Quantity, { beta, sigma }: Coefficients): number {
  return (weights ? dot(weights, beta) : 0) + sigmas * sigma;
}

export interface Step {
  /** The log-likelihood that the approximation promises. */
  value: number;
  /** Of the whole step, in standard errors. */
  length(): number;
  /** Where this share of the step leads. */
  point(share?: number): Coefficients;
}

/** With no measured value, nothing else keeps 1/σ positive. */
const LEAST_E = -0.9;

/**
 * The likelihood near a point: quadratic, but for the log(1 + e) of each measured value, which is kept whole.
 * So it is exact for normal errors with nothing censored.
 */
export class Approximation {
  /** The best d is free + e × perE. */
  private readonly free: Vector;
  private readonly perE: Vector;
  /** Along that line the quadratic part rises by rise + slope × e - curvature × e² / 2. */
  private readonly rise: number;
  private readonly slope: number;
  private readonly curvature: number;

  static at(model: Model, here: Derivatives): Approximation | undefined {
    const solve = Number.isFinite(here.value + here.informationEE) && solverOf(here.information, model.columns);
    return solve ? new Approximation(model, here, solve) : undefined;
  }

  private constructor(
    private readonly model: Model,
    readonly here: Derivatives,
    private readonly solve: Solver,
  ) {
    this.free = solve(here.slope);
    this.perE = plus(zeros(model.columns), -1, solve(here.informationDE));
    this.rise = dot(here.slope, this.free) / 2;
    this.slope = here.slopeE + dot(here.slope, this.perE);
    this.curvature = here.informationEE + dot(here.informationDE, this.perE);
  }

  /** From the observed information. It holds at the maximum. */
  standardError({ weights, sigmas }: Quantity): number {
    const perE = (weights ? dot(weights, this.perE) : 0) - sigmas * this.here.sigma;
    const throughScale = this.model.hasScale ? perE ** 2 / this.curvature : 0;
    return Math.sqrt((weights ? dot(weights, this.solve(weights)) : 0) + throughScale);
  }

  /** The best step for any values of the `held` quantities. σ can be held only alone. */
  holding(held: readonly Quantity[]): (values: readonly number[]) => Step {
    const { here, free, perE } = this;
    const rows = held.flatMap(({ weights }) => (weights ? [weights] : []));
    if (rows.length < held.length)
      return ([sigma]) => this.step(here.sigma / sigma - 1, this.rise, this.slope, this.curvature, () => [free, perE]);
    const pulls = rows.map(this.solve);
    const forceFor = forceSolver(rows, pulls);
    const parts = rows.map((row, i) => ({
      now: dot(row, here.beta),
      free: dot(row, free) + held[i].sigmas * here.sigma,
      perE: dot(row, perE),
    }));
    return (values) => {
      // What the free step misses each value by is miss + e × missPerE.
      const miss = parts.map((part, i) => values[i] - part.now - part.free);
      const missPerE = parts.map((part, i) => values[i] - part.now - part.perE);
      const [force, forcePerE] = [forceFor(miss), forceFor(missPerE)];
      const slope = this.slope - dot(miss, forcePerE);
      const curvature = this.curvature + dot(missPerE, forcePerE);
      const pulled = (start: Vector, by: Vector): Vector =>
        pulls.reduce((sum, pull, i) => plus(sum, by[i], pull), start);
      return this.step(this.bestE(slope, curvature), this.rise - dot(miss, force) / 2, slope, curvature, () => [
        pulled(free, force),
        pulled(perE, forcePerE),
      ]);
    };
  }

  private bestE(slope: number, curvature: number): number {
    const { hasScale, measured } = this.model;
    if (!hasScale) return 0;
    if (measured === 0) return Math.max(LEAST_E, slope / Math.max(curvature, 1e-300));
    // The root above -1 of slope - rest × e - measured × e / (1 + e).
    const rest = Math.max(curvature - measured, 1e-14 * measured);
    const half = (rest + measured - slope) / 2;
    const root = Math.sqrt(half * half + rest * slope);
    return half > 0 ? slope / (half + root) : (root - half) / rest;
  }

  private step(e: number, rise: number, slope: number, curvature: number, line: () => Vector[]): Step {
    const { here, model } = this;
    const beyondQuadratic = model.measured * (Math.log1p(e) - e + (e * e) / 2);
    const d = (): Vector => {
      const [start, perE] = line();
      return plus(start, e, perE);
    };
    return {
      value: here.value + rise + slope * e - (curvature * e * e) / 2 + beyondQuadratic,
      length() {
        const step = d();
        let squared = e * (e * here.informationEE + 2 * dot(step, here.informationDE));
        for (let j = 0, at = 0; j < step.length; j++) {
          for (let k = 0; k < step.length; k++) squared += step[j] * step[k] * here.information[at++];
        }
        return Math.sqrt(Math.abs(squared));
      },
      point: (share = 1) => ({
        beta: plus(here.beta, share / (1 + share * e), d()),
        sigma: here.sigma / (1 + share * e),
      }),
    };
  }
}

/** Gives the Lagrange multipliers that make up for given misses. */
function forceSolver(rows: readonly Vector[], pulls: readonly Vector[]): (miss: number[]) => Vector {
  const count = rows.length;
  const products = zeros(count * count);
  for (let j = 0; j < count; j++) {
    for (let k = 0; k <= j; k++) products[j * count + k] = products[k * count + j] = dot(rows[j], pulls[k]);
  }
  if (count <= 1) return (miss) => miss.map((x) => x / products[0]);
  return solverOf(products, count) ?? ((miss) => miss.map(() => NaN));
}

export interface Top extends Coefficients {
  value: number;
  /** At the last point evaluated, which is within the tolerance of the top. */
  near: Approximation;
}

const MAX_STEPS = 300;
const MAX_HALVINGS = 1100;

/** The maximum with the `held` quantities as they are at the start. It stops where under `tolerance` is left to gain. */
export function climb(
  model: Model,
  start: Derivatives,
  held: readonly Quantity[] = [],
  tolerance = 1e-13,
): Top | undefined {
  const values = held.map((quantity) => valueAt(quantity, start));
  let here = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const near = Approximation.at(model, here);
    if (!near) return undefined;
    const step = near.holding(held)(values);
    const promised = step.value - here.value;
    if (!Number.isFinite(promised)) return undefined;
    if (promised < tolerance) return { ...step.point(), value: step.value, near };
    const rounding = 1e-11 * (model.size + Math.abs(here.value));
    let there = evaluate(model, step.point());
    for (let halvings = 1; !(there.value >= here.value - rounding); halvings += Math.ceil(halvings / 8)) {
      if (halvings > MAX_HALVINGS) return undefined;
      there = evaluate(model, step.point(2 ** -halvings));
    }
    if (promised < rounding && there.value <= here.value) return { ...step.point(), value: step.value, near };
    here = there;
  }
  return undefined;
}
