import type { Curve, Jet } from "../numerics/jet";
import type { Point } from "../numerics/maximise-surface";
import type { Link } from "./links";

/**
 * A family at one value of b. A result x is placed at t = log x (t = x for the normal), and the kernel is the
 * distribution of u = t - a. Each method writes a log with its derivatives in (a, b) into `out`, and returns it.
 */
export interface Kernel {
  logDensity(u: number, out: Jet): Jet;
  /** The sum of logDensity(t - a) over positions t, where a family has a faster way than adding them one by one. */
  sumLogDensity?(positions: Float64Array, a: number, out: Jet): Jet;
  logCdf(u: number, out: Jet): Jet;
  logSurvival(u: number, out: Jet): Jet;
  /** The u at which log(F / (1 - F)) has this value. Log-odds keep both tails exact. */
  quantile(logOdds: number): number;
}

/** Something to report: link(a + offset(b)), or link(b) where there is no offset. */
export interface Measure {
  link: Link;
  offset?: (b: number) => number;
  /** The offset with its derivatives, where differences of it would be slow. */
  offsetCurve?: (b: number) => Curve;
}

export interface Parameter extends Measure {
  label: string;
}

/** Rough statistics of t, from which a fit starts. */
export interface Sketch {
  size: number;
  mean: number;
  sd: number;
  max: number;
  /** log mean(exp t), computed on demand. */
  logMeanExp(): number;
}

export interface Family {
  /** The option's spelling. */
  name: string;
  /** The name inside a sentence. */
  title: string;
  positive: boolean;
  /** In the order of the FIT rows. With one parameter, b stays 0. */
  parameters: readonly Parameter[];
  pointOf(parameters: readonly number[]): Point;
  kernel(b: number): Kernel;
  /** The size of a telling change in a. */
  spread(b: number): number;
  start(sketch: Sketch): Point;
  mean: Measure;
  sd: Measure;
  mode(point: Point): number;
  skewness(b: number): number;
  kurtosis(b: number): number;
  /** The density's limit at x = 0, for a positive family. */
  densityAtZero?(point: Point): number;
}

export interface Distribution extends Point {
  family: Family;
}

/** t for a result x. On the positive axis, anything from 0 down is the lower end. */
export function toAxis(family: Family, x: number): number {
  if (!family.positive) return x;
  return x > 0 ? Math.log(x) : -Infinity;
}

export function fromAxis(family: Family, t: number): number {
  return family.positive ? Math.exp(t) : t;
}

export function hasShape(family: Family): boolean {
  return family.parameters.length === 2;
}

export function valueOf({ link, offset }: Measure, { a, b }: Point): number {
  return link.value(offset ? a + offset(b) : b);
}

export function noOffset(): number {
  return 0;
}

/** The limit at 0 of a density that behaves as x^(shape - 1). */
export function powerLawAtZero(shape: number, atShapeOne: number): number {
  if (Math.abs(shape - 1) < 1e-14) return atShapeOne;
  return shape > 1 ? 0 : Infinity;
}
