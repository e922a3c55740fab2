// Confidence limits that solve r = z (profile) or r* = z.
import type { Fit } from "../estimation/fit";
import { covarianceOf } from "../estimation/information";
import { type Probe, findRoot } from "../numerics/roots";
import { Profile } from "./profile";
import type { LocalQuantity } from "./quantity";
import type { Skovgaard } from "./skovgaard";

export interface Limit {
  /** An end of the quantity's range where the data do not bound it, and NaN where the search failed. */
  value: number;
  /** r* was undefined, so this is the profile limit. */
  fellBack: boolean;
}

/** r* is 0 / 0 at the estimate, so within this many standard errors its correction is interpolated. */
const SINGULAR_ZONE = 0.04;
const TOLERANCE = 1e-9;
const MAX_PROBES = 80;

/** r* is an expansion about r. One that carries a limit this far out across the estimate has broken down. */
const LARGEST_CREDIBLE_CORRECTION = 1.5;

/** A root further than this from z is a jump of the statistic. */
const MISS = 1e-3;

const FEWEST_WITHOUT_SPIKES = 3;

/** Distances are in standard errors of the quantity's position, from its estimate. */
export class LikelihoodLimits {
  private readonly profile: Profile;
  private zoneCorrections: [number, number] | undefined;

  constructor(
    private readonly fit: Fit,
    private readonly quantity: LocalQuantity,
    private readonly skovgaard: Skovgaard | undefined,
  ) {
    this.profile = new Profile(fit, quantity, covarianceOf(fit, "observed"));
  }

  /** The limit below which the quantity lies with confidence Φ(z). */
  at(z: number): Limit {
    const { link, position } = this.quantity;
    const target = link.ends[0] < link.ends[1] ? z : -z;
    let distance = this.skovgaard ? this.solve(target, (x) => this.modifiedRoot(x)) : NaN;
    if (Math.abs(z) > LARGEST_CREDIBLE_CORRECTION && distance * target < 0) distance = NaN;
    if (this.isOnSpike(distance, target)) distance = NaN;
    const fellBack = this.skovgaard !== undefined && Number.isNaN(distance);
    if (Number.isNaN(distance)) distance = this.solve(target, (x) => this.roots(x).r);
    if (Math.abs(distance) === Infinity) return { value: link.ends[Number(distance > 0)], fellBack };
    return { value: link.value(position + distance * this.profile.standardError), fellBack };
  }

  /** Where two peaks in the nuisance parameter merge, r* shoots past any z and comes back. That is no limit. */
  private isOnSpike(distance: number, z: number): boolean {
    if (!Number.isFinite(distance) || this.fit.sample.values.length >= FEWEST_WITHOUT_SPIKES) return false;
    return [1.2, 2].some((factor) => (this.modifiedRoot(factor * distance) + z) * distance > 0);
  }

  /** The signed likelihood root r, and r* - r. */
  private roots(distance: number, withCorrection = false): { r: number; correction: number } {
    if (distance === 0) return { r: 0, correction: NaN };
    const best = this.profile.at(this.quantity.position + distance * this.profile.standardError);
    if (!best) return { r: NaN, correction: NaN };
    const r = -Math.sign(distance) * Math.sqrt(2 * Math.max(0, this.fit.peak.value - best.logLikelihood));
    const u = withCorrection && this.skovgaard ? this.skovgaard.u(best) : NaN;
    return { r, correction: Math.log(u / r) / r };
  }

  private modifiedRoot(distance: number): number {
    if (Math.abs(distance) >= SINGULAR_ZONE) {
      const { r, correction } = this.roots(distance, true);
      return Number.isFinite(correction) ? r + correction : NaN;
    }
    const [below, above] = (this.zoneCorrections ??= [
      this.roots(-SINGULAR_ZONE, true).correction,
      this.roots(SINGULAR_ZONE, true).correction,
    ]);
    const correction = below + ((above - below) * (distance + SINGULAR_ZONE)) / (2 * SINGULAR_ZONE);
    return Number.isFinite(correction) ? this.roots(distance).r + correction : NaN;
  }

  /** Where a falling statistic reaches -z: ±Infinity if it never does, NaN if it is undefined or turns back first. */
  private solve(z: number, statistic: (distance: number) => number): number {
    let lastMiss = NaN;
    const f = (x: number): number => (lastMiss = statistic(x) + z);
    let near: Probe = { x: 0, f: f(0) };
    if (near.f === 0 || Number.isNaN(near.f)) return near.f;
    const direction = Math.sign(near.f);
    const { link, position } = this.quantity;
    const reach = (link.reach[Number(direction > 0)] - position) / this.profile.standardError;
    if (!(reach * direction > 0)) return direction * Infinity;

    let undefinedAt = direction * Infinity;
    let x = near.f;
    for (let probes = 0; probes < MAX_PROBES; probes++) {
      if (Math.abs(x) > Math.abs(reach)) x = reach;
      if (Math.abs(x) >= Math.abs(undefinedAt)) x = (near.x + undefinedAt) / 2;
      if (Math.abs(undefinedAt - near.x) < 1e-4 * Math.abs(x)) return NaN;
      const far = { x, f: f(x) };
      if (Number.isNaN(far.f) || (far.f - near.f) * direction > MISS) {
        undefinedAt = x;
      } else if (far.f * direction <= 0) {
        const root = findRoot(f, near, far, TOLERANCE);
        return Math.abs(lastMiss) < MISS ? root : NaN;
      } else if (x === reach || Math.abs(x) > 1e15) {
        return direction * Infinity;
      } else {
        // A little past the secant's root, so that the next probe brackets it closely.
        const secant = (far.f * (far.x - near.x)) / (near.f - far.f);
        x +=
          direction *
          (secant * direction > 0 ? Math.min(1.3 * Math.abs(secant) + 1e-3, 3 * Math.abs(x)) : 3 * Math.abs(x));
        near = far;
      }
    }
    return NaN;
  }
}
