// A distribution's functions on the scale of the results.
import { Jet } from "../numerics/jet";
import { logit } from "../numerics/log-space";
import { type Distribution, fromAxis, toAxis } from "./family";
import { logProbability } from "./probability";

const scratch = new Jet();

function logChanceBetween({ family, a, b }: Distribution, lower: number, upper: number): number {
  const from = toAxis(family, lower) - a;
  const to = toAxis(family, upper) - a;
  return from < to ? logProbability(family.kernel(b), from, to, to - from, scratch).value : -Infinity;
}

export function chanceBetween(distribution: Distribution, lower: number, upper: number): number {
  return Math.exp(logChanceBetween(distribution, lower, upper));
}

export function cdf(distribution: Distribution, x: number): number {
  return chanceBetween(distribution, -Infinity, x);
}

export function survival(distribution: Distribution, x: number): number {
  return chanceBetween(distribution, x, Infinity);
}

function logDensity(distribution: Distribution, x: number): number {
  const { family, a, b } = distribution;
  if (family.positive && x <= 0) return Math.log(x === 0 ? (family.densityAtZero?.(distribution) ?? 0) : 0);
  const t = toAxis(family, x);
  return family.kernel(b).logDensity(t - a, scratch).value - (family.positive ? t : 0);
}

export function density(distribution: Distribution, x: number): number {
  return Math.exp(logDensity(distribution, x));
}

/** From the slope of the log survival, which stays exact where density and survival both underflow. */
export function hazard(distribution: Distribution, x: number): number {
  const { family, a, b } = distribution;
  if (family.positive && x <= 0) return density(distribution, x);
  return family.kernel(b).logSurvival(toAxis(family, x) - a, scratch).a / (family.positive ? x : 1);
}

export function quantile({ family, a, b }: Distribution, p: number): number {
  return fromAxis(family, a + family.kernel(b).quantile(logit(p)));
}
