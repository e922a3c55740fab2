// A kernel whose log tails are interpolated. A regression evaluates them at every censored row some thirty times.
import type { Family, Kernel } from "../families/family";
import { Jet } from "../numerics/jet";

/** At this spacing a quintic through the kernel's own values and derivatives is right to rounding. */
const STEPS_PER_UNIT = 64;

/** Each table runs from this far into its own tail to this far into the other, in units of the scale. */
const [FAR, NEAR] = [8, 3];
const STEPS = (FAR + NEAR) * STEPS_PER_UNIT;

/** Six coefficients for each step. */
function tableOf(logTail: (z: number, out: Jet) => Jet, first: number): Float64Array {
  const table = new Float64Array(6 * STEPS);
  const knots = Array.from({ length: STEPS + 1 }, (_, i) => {
    const { value, a, aa } = logTail(first + i / STEPS_PER_UNIT, new Jet());
    return [value, -a / STEPS_PER_UNIT, aa / STEPS_PER_UNIT ** 2];
  });
  for (let i = 0; i < STEPS; i++) {
    const [[value, slope, bend], end] = [knots[i], knots[i + 1]];
    const [p, q, r] = [end[0] - value - slope - bend / 2, end[1] - slope - bend, (end[2] - bend) / 2];
    table.set([value, slope, bend / 2, 10 * p - 4 * q + r, 7 * q - 15 * p - 2 * r, 6 * p - 3 * q + r], 6 * i);
  }
  return table;
}

/** For beyond the table, so that the caller's jet is handed to nothing that the engine cannot see into. */
const far = new Jet();

const tables = new Map<Family["kernel"], Float64Array[]>();

export class TabulatedKernel implements Kernel {
  private readonly exact: Kernel;
  private readonly precision: number;
  private readonly ofCdf: Float64Array;
  private readonly ofSurvival: Float64Array;

  constructor({ kernel }: Family, sigma: number) {
    this.exact = kernel(-Math.log(sigma));
    this.precision = 1 / sigma;
    if (!tables.has(kernel)) {
      const standard = kernel(0);
      tables.set(kernel, [
        tableOf((z, out) => standard.logCdf(z, out), -FAR),
        tableOf((z, out) => standard.logSurvival(z, out), -NEAR),
      ]);
    }
    [this.ofCdf, this.ofSurvival] = tables.get(kernel) as Float64Array[];
  }

  logDensity(u: number, out: Jet): Jet {
    return this.exact.logDensity(u, out);
  }

  logCdf(u: number, out: Jet): Jet {
    const z = this.precision * u;
    return z > -FAR && z < NEAR ? this.read(this.ofCdf, z + FAR, z, out) : out.copy(this.exact.logCdf(u, far));
  }

  logSurvival(u: number, out: Jet): Jet {
    const z = this.precision * u;
    return z > -NEAR && z < FAR ? this.read(this.ofSurvival, z + NEAR, z, out) : this.exact.logSurvival(u, out);
  }

  quantile(logOdds: number): number {
    return this.exact.quantile(logOdds);
  }

  private read(table: Float64Array, offset: number, z: number, out: Jet): Jet {
    const step = Math.min(STEPS - 1, (offset * STEPS_PER_UNIT) | 0);
    const x = offset * STEPS_PER_UNIT - step;
    const at = 6 * step;
    // Horner's rule, then again on its partial sums for each derivative.
    const p5 = table[at + 5];
    const p4 = p5 * x + table[at + 4];
    const p3 = p4 * x + table[at + 3];
    const p2 = p3 * x + table[at + 2];
    const p1 = p2 * x + table[at + 1];
    const q4 = p5 * x + p4;
    const q3 = q4 * x + p3;
    const q2 = q3 * x + p2;
    const value = p1 * x + table[at];
    const slope = (q2 * x + p1) * STEPS_PER_UNIT;
    const bend = (((p5 * x + q4) * x + q3) * x + q2) * (2 * STEPS_PER_UNIT * STEPS_PER_UNIT);
    const k = this.precision;
    const turn = slope + z * bend;
    return out.set(value, -k * slope, z * slope, k * k * bend, -k * turn, z * turn);
  }
}
