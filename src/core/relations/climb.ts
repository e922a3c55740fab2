// Newton's method on a regression's likelihood, free or with some quantities held at given values.
import { mapped } from "../numerics/lists";
import { type Derivatives, evaluate } from "./evaluate";
import { type Solver, type Vector, dot, plus, solverOf, zeros } from "./linear";
import type { Coefficients, Model } from "./model";

/** weights·β + sigmas × σ. With no weights it is σ itself. */
export interface Quantity {
  weights?: Vector;
  sigmas: number;
}

export function valueAt({ weights, sigmas }: Quantity, { beta, sigma }: Coefficients): number {
  return (weights ? dot(weights, beta) : 0) + sigmas * sigma;
}

class Step {
  constructor(
    private readonly from: Derivatives,
    private readonly d: Vector,
    private readonly e: number,
    /** The log-likelihood that the approximation promises. */
    readonly value: number,
  ) {}

  /** Of the whole step, in standard errors. */
  length(): number {
    const { from, d, e } = this;
    let squared = e * (e * from.informationEE + 2 * dot(d, from.informationDE));
    for (let j = 0, at = 0; j < d.length; j++) {
      for (let k = 0; k < d.length; k++) squared += d[j] * d[k] * from.information[at++];
    }
    return Math.sqrt(Math.abs(squared));
  }

  /** Where this share of the step leads. */
  point(share = 1): Coefficients {
    const { from, d, e } = this;
    return { beta: plus(from.beta, share / (1 + share * e), d), sigma: from.sigma / (1 + share * e) };
  }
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

  /** The best step with the `held` quantities at these values. σ can be held only alone. */
  stepHolding(held: readonly Quantity[], values: readonly number[]): Step {
    const { here, free, perE } = this;
    if (held.length === 0) return this.step(this.bestE(this.slope, this.curvature), free, perE);
    if (!held[0].weights) return this.step(here.sigma / values[0] - 1, free, perE);
    const count = held.length;
    const pulls = mapped(held, ({ weights }) => this.solve(weights as Vector));
    // What the free step misses each value by is miss + e × missPerE.
    const miss = zeros(count);
    const missPerE = zeros(count);
    const products = zeros(count * count);
    for (let j = 0; j < count; j++) {
      const row = held[j].weights as Vector;
      const gap = values[j] - dot(row, here.beta);
      miss[j] = gap - (dot(row, free) + held[j].sigmas * here.sigma);
      missPerE[j] = gap - dot(row, perE);
      for (let k = 0; k <= j; k++) products[j * count + k] = products[k * count + j] = dot(row, pulls[k]);
    }
    // The Lagrange multipliers that make up for the misses.
    const forceFor = solverOf(products, count);
    if (!forceFor) return this.step(NaN, free, perE);
    const force = forceFor(miss);
    const forcePerE = forceFor(missPerE);
    const slope = this.slope - dot(miss, forcePerE);
    const curvature = this.curvature + dot(missPerE, forcePerE);
    let start = free;
    let along = perE;
    for (let j = 0; j < count; j++) {
      start = plus(start, force[j], pulls[j]);
      along = plus(along, forcePerE[j], pulls[j]);
    }
    return this.step(this.bestE(slope, curvature), start, along, this.rise - dot(miss, force) / 2, slope, curvature);
  }

  /** The `value` of that step for one quantity, at a small part of the cost. */
  heightHolding({ weights, sigmas }: Quantity): (value: number) => number {
    const { here, rise, slope, curvature } = this;
    if (!weights) return (sigma) => this.height(here.sigma / sigma - 1, rise, slope, curvature);
    const now = dot(weights, here.beta);
    const free = dot(weights, this.free) + sigmas * here.sigma;
    const perE = dot(weights, this.perE);
    const variance = dot(weights, this.solve(weights));
    return (value) => {
      const miss = value - now - free;
      const missPerE = value - now - perE;
      const heldSlope = slope - (miss * missPerE) / variance;
      const heldCurvature = curvature + (missPerE * missPerE) / variance;
      const heldRise = rise - (miss * miss) / variance / 2;
      return this.height(this.bestE(heldSlope, heldCurvature), heldRise, heldSlope, heldCurvature);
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

  private height(e: number, rise: number, slope: number, curvature: number): number {
    const beyondQuadratic = this.model.measured * (Math.log1p(e) - e + (e * e) / 2);
    return this.here.value + rise + slope * e - (curvature * e * e) / 2 + beyondQuadratic;
  }

  private step(
    e: number,
    start: Vector,
    along: Vector,
    rise = this.rise,
    slope = this.slope,
    curvature = this.curvature,
  ): Step {
    return new Step(this.here, plus(start, e, along), e, this.height(e, rise, slope, curvature));
  }
}

export interface Top extends Coefficients {
  value: number;
  /** At the last point evaluated, which is within the tolerance of the top. */
  near: Approximation;
}

function topAfter(step: Step, near: Approximation): Top {
  const { beta, sigma } = step.point();
  return { beta, sigma, value: step.value, near };
}

const MAX_STEPS = 300;
const MAX_HALVINGS = 1100;

/**
 * The maximum with the `held` quantities as they are at the start. It stops where under `tolerance` is left to gain.
 * Every second step keeps the information from before it, if it promises less than `borrowUnder`.
 */
export function climb(
  model: Model,
  start: Derivatives,
  held: readonly Quantity[] = [],
  tolerance = 1e-13,
  borrowUnder = 0,
): Top | undefined {
  const values = mapped(held, (quantity) => valueAt(quantity, start));
  let here = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const near = Approximation.at(model, here);
    if (!near) return undefined;
    const step = near.stepHolding(held, values);
    const promised = step.value - here.value;
    if (!Number.isFinite(promised)) return undefined;
    if (promised < tolerance) return topAfter(step, near);
    const rounding = 1e-11 * (model.size + Math.abs(here.value));
    let there = evaluate(model, step.point(), steps % 2 === 0 && promised < borrowUnder ? here : undefined);
    for (let halvings = 1; !(there.value >= here.value - rounding); halvings += Math.ceil(halvings / 8)) {
      if (halvings > MAX_HALVINGS) return undefined;
      there = evaluate(model, step.point(2 ** -halvings));
    }
    if (promised < rounding && there.value <= here.value) return topAfter(step, near);
    here = there;
  }
  return undefined;
}
