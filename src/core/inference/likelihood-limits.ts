// Confidence limits that solve r = z (profile) or r* = z.
import type { Fit } from "../estimation/fit";
import { covarianceOf } from "../estimation/information";
import { type Probe, findRoot, followSmoothRoot } from "../numerics/roots";
import { Profile } from "./profile";
import type { LocalQuantity } from "./quantity";
import type { Skovgaard } from "./skovgaard";

export interface Limit {
  /** An end of the quantity's range where the data do not bound it, and NaN where the search failed. */
  value: number;
  /** r* broke down, so the profile likelihood set this limit. */
  fellBack: boolean;
}

/** r* is 0 / 0 at the estimate, so within this many standard errors its correction is interpolated. */
const SINGULAR_ZONE = 0.04;
const TOLERANCE = 1e-9;
const MAX_PROBES = 80;

/** r* is an expansion about r. One that draws a limit in by more than this at the estimate has broken down. */
const LARGEST_CREDIBLE_CORRECTION = 1.5;

/** A root further than this from z is a jump of the statistic. */
const MISS = 1e-3;

const FEWEST_WITHOUT_SPIKES = 3;
const BEYOND_A_SPIKE = [1.2, 2];
const HALVINGS = 6;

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
    const { distance, fellBack } = this.distanceTo(target);
    if (Math.abs(distance) === Infinity) return { value: link.ends[Number(distance > 0)], fellBack };
    return { value: link.value(position + distance * this.profile.standardError), fellBack };
  }

  private distanceTo(z: number): { distance: number; fellBack: boolean } {
    if (this.skovgaard && this.modifiedRoot(0) * Math.sign(z) >= -LARGEST_CREDIBLE_CORRECTION) {
      const smooth = this.fit.sample.values.length >= FEWEST_WITHOUT_SPIKES;
      const distance = smooth ? this.solve(z, (x) => this.modifiedRoot(x)) : NaN;
      const found = Number.isNaN(distance) ? this.bisect(z) : { distance, fellBack: false };
      if (!Number.isNaN(found.distance)) return found;
    }
    return { distance: this.solve(z, (x) => this.roots(x).r), fellBack: this.skovgaard !== undefined };
  }

  /**
   * The slow search, for an r* with gaps and spikes. Where it probes next depends on z only through which side of z
   * the last probe fell, so a higher confidence can never give a nearer limit, however r* behaves.
   */
  private bisect(z: number): { distance: number; fellBack: boolean } {
    let near: Probe = { x: 0, f: this.modifiedRoot(0) + z };
    const direction = Math.sign(near.f) || 1;
    const reach = this.reachTowards(direction);
    if (!(reach * direction > 0)) return { distance: direction * Infinity, fellBack: false };
    let stoodIn = false;
    const miss = (x: number): number => {
      const modified = this.modifiedRoot(x);
      stoodIn = Number.isNaN(modified);
      return (stoodIn ? this.roots(x).r : modified) + z;
    };
    // Where two peaks in the nuisance parameter merge, r* shoots past any z and comes back. That is no limit.
    const probe = (x: number): Probe => {
      const f = miss(x);
      const back =
        f * direction > 0 ? undefined : BEYOND_A_SPIKE.map((k) => miss(k * x)).find((g) => g * direction > 0);
      return { x, f: back ?? f };
    };

    let far = probe(direction * Math.min(1, Math.abs(reach)));
    while (far.f * direction > 0) {
      if (far.x === reach || Math.abs(far.x) > 1e15) return { distance: direction * Infinity, fellBack: false };
      [near, far] = [far, probe(direction * Math.min(3 * Math.abs(far.x), Math.abs(reach)))];
    }
    for (let halvings = 0; halvings < HALVINGS; halvings++) {
      const middle = probe((near.x + far.x) / 2);
      if (middle.f * direction > 0) near = middle;
      else far = middle;
    }
    if (Number.isNaN(far.f)) return { distance: NaN, fellBack: true };
    const root = findRoot(miss, near, far, TOLERANCE);
    const distance = Number.isNaN(root) ? far.x : root;
    return { distance, fellBack: !(Math.abs(miss(distance)) < MISS) || stoodIn };
  }

  /** The distance beyond which a limit counts as unbounded. */
  private reachTowards(direction: number): number {
    const { link, position } = this.quantity;
    return (link.reach[Number(direction > 0)] - position) / this.profile.standardError;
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
    const reach = this.reachTowards(direction);
    if (!(reach * direction > 0)) return direction * Infinity;

    const quick = followSmoothRoot(f, near, near.f, TOLERANCE);
    if (quick * direction > 0 && Math.abs(quick) < Math.abs(reach)) return quick;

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
