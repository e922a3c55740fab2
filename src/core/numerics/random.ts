import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { normalQuantile } from "./normal";

const DIRECT_BINOMIAL_UP_TO = 40;

/** A seeded stream. Stored workbooks depend on the order of the draws, so a change here changes their numbers. */
export class Random {
  private readonly generator;

  constructor(seed: number) {
    this.generator = xoroshiro128plus(seed);
    // Neighbouring seeds start in neighbouring states; the jump separates them.
    this.generator.jump();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const high = this.generator.next() >>> 6;
    const low = this.generator.next() >>> 6;
    return (high * 2 ** 26 + low + 0.5) / 2 ** 52;
  }

  /** One of 0 … count - 1. */
  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Halves the trials at their median order statistic, so 10⁹ trials take 25 steps. */
  binomial(trials: number, chance: number): number {
    let successes = 0;
    while (trials > DIRECT_BINOMIAL_UP_TO && chance > 0 && chance < 1) {
      const rank = Math.ceil(trials / 2);
      const below = this.gamma(rank);
      const median = below / (below + this.gamma(trials + 1 - rank));
      if (median < chance) {
        successes += rank;
        trials -= rank;
        chance = (chance - median) / (1 - median);
      } else {
        trials = rank - 1;
        chance /= median;
      }
    }
    if (chance >= 1) return successes + trials;
    if (chance > 0) for (let i = 0; i < trials; i++) if (this.uniform() < chance) successes++;
    return successes;
  }

  /** Shares `trials` among cells in proportion to their weights. */
  multinomial(trials: number, weights: readonly number[]): number[] {
    const remaining = weights.slice();
    for (let i = weights.length - 2; i >= 0; i--) remaining[i] += remaining[i + 1];
    return weights.map((weight, i) => {
      const count = trials > 0 && weight > 0 ? this.binomial(trials, weight / remaining[i]) : 0;
      trials -= count;
      return count;
    });
  }

  /** Marsaglia and Tsang (2000), for shapes of 1 or more. */
  private gamma(shape: number): number {
    const d = shape - 1 / 3;
    for (;;) {
      const z = normalQuantile(this.uniform());
      const v = (1 + z / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }
}
