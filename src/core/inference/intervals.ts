import type { Fit } from "../estimation/fit";
import { type InformationKind, covarianceOf, requireInverse } from "../estimation/information";
import { type Symmetric, bilinear } from "../estimation/symmetric";
import type { Distribution } from "../families/family";
import { mapped } from "../numerics/lists";
import { normalQuantile, twoSidedZ } from "../numerics/normal";
import { type Resampling, bootstrapFits, percentileInterval } from "./bootstrap";
import { type Limit, LikelihoodLimits } from "./likelihood-limits";
import type { Quantity } from "./quantity";
import { Skovgaard } from "./skovgaard";

export const METHODS = [
  "rstar",
  "profile",
  "wald",
  "wald-observed",
  "published",
  "bootstrap",
  "parametric-bootstrap",
] as const;
export type Method = (typeof METHODS)[number];

export interface IntervalOptions extends Resampling {
  method: Method;
  confidence: number;
}

/** NaN stands for what could not be computed, and ±Infinity for a limit that the data do not bound. */
export interface Estimate {
  value: number;
  standardError: number;
  lower: number;
  upper: number;
  /** A limit is the profile one, because r* was undefined. */
  fellBack?: boolean;
}

export interface Estimates {
  estimates: Estimate[];
  failedResamples: number;
}

export function isBootstrap(method: Method): boolean {
  return method === "bootstrap" || method === "parametric-bootstrap";
}

function informationOf(method: Method): InformationKind {
  return method === "wald-observed" ? "observed" : method === "published" ? "published" : "expected";
}

export function estimate(fit: Fit, quantities: readonly Quantity[], options: IntervalOptions): Estimates {
  const { method, confidence } = options;
  if (isBootstrap(method)) {
    const statistics = quantities.map((quantity) => quantity.value);
    const { sorted, failed } = bootstrapFits(fit, method === "parametric-bootstrap", options, statistics);
    const estimates = quantities.map((q, i) => ({ value: q.value(fit), ...percentileInterval(sorted[i], confidence) }));
    return { estimates, failedResamples: failed };
  }

  const skovgaard = method === "rstar" ? new Skovgaard(fit) : undefined;
  const covariance =
    skovgaard && fit.sample.limits
      ? requireInverse(fit, skovgaard.expectedInformation)
      : covarianceOf(fit, informationOf(method));
  const z = twoSidedZ(confidence);
  const estimates = mapped(quantities, (quantity): Estimate => {
    const wald = waldEstimate(fit, quantity, covariance, z);
    if (method !== "rstar" && method !== "profile") return wald;
    const limits = new LikelihoodLimits(fit, quantity.near(fit), skovgaard);
    const [lower, upper] = [limits.at(-z), limits.at(z)];
    return { ...wald, lower: lower.value, upper: upper.value, fellBack: lower.fellBack || upper.fellBack };
  });
  return { estimates, failedResamples: 0 };
}

/** Estimate ± z·SE by the delta method, cut at the quantity's natural range. */
export function waldEstimate(at: Distribution, quantity: Quantity, covariance: Symmetric, z: number): Estimate {
  const { link, position, gradient } = quantity.near(at);
  const value = quantity.value(at);
  const standardError = Math.abs(link.slope(position)) * Math.sqrt(bilinear(covariance, gradient));
  return {
    value,
    standardError,
    lower: Math.max(Math.min(...link.ends), value - z * standardError),
    upper: Math.min(Math.max(...link.ends), value + z * standardError),
  };
}

/** The one-sided upper confidence limit by r*. */
export function upperLimit(fit: Fit, quantity: Quantity, confidence: number): Limit {
  return new LikelihoodLimits(fit, quantity.near(fit), new Skovgaard(fit)).at(normalQuantile(confidence));
}
