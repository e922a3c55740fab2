// F(x) = Φ((x - location) / scale), with a = location and b = -log scale.
import type { Jet } from "../numerics/jet";
import { LARGEST_EXPONENT, softplus } from "../numerics/log-space";
import { LOG_ROOT_TWO_PI, normalLogCdf, normalQuantile } from "../numerics/normal";
import { type Family, type Kernel, noOffset } from "./family";
import { IDENTITY, INVERSE_EXP } from "./links";
import { refineQuantile } from "./probability";

class NormalKernel implements Kernel {
  private readonly precision: number;

  constructor(private readonly b: number) {
    this.precision = Math.exp(b);
  }

  logDensity(u: number, out: Jet): Jet {
    const k = this.precision;
    const z = k * u;
    return out.set(this.b - LOG_ROOT_TWO_PI - (z * z) / 2, k * z, 1 - z * z, -k * k, 2 * k * z, -2 * z * z);
  }

  sumLogDensity(positions: Float64Array, a: number, out: Jet): Jet {
    const k = this.precision;
    const n = positions.length;
    let sumZ = 0;
    let squares = 0;
    for (let i = 0; i < n; i++) {
      const z = k * (positions[i] - a);
      sumZ += z;
      squares += z * z;
    }
    return out.set(
      n * (this.b - LOG_ROOT_TWO_PI) - squares / 2,
      k * sumZ,
      n - squares,
      -n * k * k,
      2 * k * sumZ,
      -2 * squares,
    );
  }

  logCdf(u: number, out: Jet): Jet {
    return lowerTail(this.precision, u, out);
  }

  logSurvival(u: number, out: Jet): Jet {
    return lowerTail(-this.precision, u, out);
  }

  quantile(logOdds: number): number {
    const logTail = -softplus(Math.abs(logOdds));
    const side = Math.sign(logOdds) / this.precision;
    if (logTail > -LARGEST_EXPONENT) return -side * normalQuantile(Math.exp(logTail));
    return refineQuantile(this, logOdds, side * Math.sqrt(-2 * logTail));
  }
}

/** log Φ(k·u). */
function lowerTail(k: number, u: number, out: Jet): Jet {
  const z = k * u;
  const value = normalLogCdf(z);
  // Far out, the hazard is nearly -z, and the asymptotic series gives the small difference directly.
  const w = 1 / (z * z);
  const far = z < -100;
  const hazard = far ? -z * (1 + w - 2 * w * w) : Math.exp(-LOG_ROOT_TWO_PI - (z * z) / 2 - value);
  const excess = far ? (-1 + 2 * w - 10 * w * w) / z : z + hazard;
  return out.set(z, -k, z, 0, -k, z).compose(value, hazard, -hazard * excess);
}

const location = { link: IDENTITY, offset: noOffset };
const scale = { link: INVERSE_EXP };

export const normal: Family = {
  name: "normal",
  title: "normal",
  positive: false,
  parameters: [
    { label: "Location", ...location },
    { label: "Scale", ...scale },
  ],
  pointOf: ([a, sd]) => ({ a, b: -Math.log(sd) }),
  kernel: (b) => new NormalKernel(b),
  spread: (b) => Math.exp(-b),
  start: ({ mean, sd }) => ({ a: mean, b: -Math.log(sd) }),
  mean: location,
  sd: scale,
  mode: ({ a }) => a,
  skewness: () => 0,
  kurtosis: () => 3,
};
