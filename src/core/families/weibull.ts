// F(x) = 1 - exp(-(x / scale)^shape), with a = log scale and b = log shape.
import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";
import { exp } from "../numerics/exp";
import type { Curve, Jet } from "../numerics/jet";
import { log1mexp, logSoftplus } from "../numerics/log-space";
import { composeLongTail, composeSharpTail } from "./extreme-value";
import { type Family, type Kernel, noOffset, powerLawAtZero } from "./family";
import { EXP } from "./links";

const EULER_GAMMA = 0.5772156649015329;
const SD_OF_LOG_AT_SHAPE_ONE = Math.PI / Math.sqrt(6);

class WeibullKernel implements Kernel {
  private readonly shape: number;

  constructor(private readonly b: number) {
    this.shape = Math.exp(b);
  }

  logDensity(u: number, out: Jet): Jet {
    const { shape } = this;
    const z = shape * u;
    const y = exp(z);
    const bend = 1 - y - z * y;
    return out.set(this.b + z - y, shape * (y - 1), 1 + z * (1 - y), -shape * shape * y, -shape * bend, z * bend);
  }

  sumLogDensity(positions: Float64Array, a: number, out: Jet): Jet {
    const { shape } = this;
    const n = positions.length;
    // prettier-ignore
    let sumZ = 0, excess = 0, sumZY = 0, sumZZY = 0;
    for (let i = 0; i < n; i++) {
      const z = shape * (positions[i] - a);
      const y = exp(z);
      sumZ += z;
      excess += y - 1;
      sumZY += z * y;
      sumZZY += z * z * y;
    }
    const sumY = n + excess;
    const gap = sumZ - sumZY;
    return out.set(
      n * this.b + sumZ - sumY,
      shape * excess,
      n + gap,
      -shape * shape * sumY,
      shape * (excess + sumZY),
      gap - sumZZY,
    );
  }

  logCdf(u: number, out: Jet): Jet {
    return composeLongTail(this.standardised(u, out));
  }

  logSurvival(u: number, out: Jet): Jet {
    return composeSharpTail(this.standardised(u, out));
  }

  quantile(logOdds: number): number {
    return logSoftplus(logOdds) / this.shape;
  }

  private standardised(u: number, out: Jet): Jet {
    const z = this.shape * u;
    return out.set(z, -this.shape, z, 0, -this.shape, z);
  }
}

function logMean(b: number): number {
  return gammaln(1 + Math.exp(-b));
}

function logMeanCurve(b: number): Curve {
  const x = Math.exp(-b);
  const slope = -x * digamma(1 + x);
  return { value: gammaln(1 + x), slope, curvature: x * x * trigamma(1 + x) - slope };
}

const ZETA = [1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492];
const SERIES_FROM_B = Math.log(400);

/** log(E[X^order] / mean^order). For large shapes the first-order terms cancel, so the series of log Γ leaves them out. */
function logMomentRatio(order: number, b: number): number {
  const x = Math.exp(-b);
  if (b < SERIES_FROM_B) return gammaln(1 + order * x) - order * gammaln(1 + x);
  return ZETA.reduce((sum, zeta, i) => sum + (zeta * (-x) ** (i + 2) * (order ** (i + 2) - order)) / (i + 2), 0);
}

/** E[X^order] / mean^order - 1, for the orders 2, 3 and 4. */
function excessMoments(b: number): number[] {
  return [2, 3, 4].map((order) => Math.expm1(logMomentRatio(order, b)));
}

export const weibull: Family = {
  name: "weibull",
  title: "Weibull",
  positive: true,
  parameters: [
    { label: "Scale", link: EXP, offset: noOffset },
    { label: "Shape", link: EXP },
  ],
  pointOf: ([scale, shape]) => ({ a: Math.log(scale), b: Math.log(shape) }),
  kernel: (b) => new WeibullKernel(b),
  spread: (b) => Math.exp(-b),
  start({ size, mean, sd, max }) {
    // An outlier far up the double-exponential tail would cost one Newton step for each unit of z.
    const shape = Math.min(SD_OF_LOG_AT_SHAPE_ONE / sd, (Math.log(size) + 2) / Math.abs(max - mean));
    return { a: mean + EULER_GAMMA / shape, b: Math.log(shape) };
  },
  mean: { link: EXP, offset: logMean, offsetCurve: logMeanCurve },
  sd: {
    link: EXP,
    offset(b) {
      const ratio = logMomentRatio(2, b);
      return logMean(b) + (ratio + log1mexp(ratio)) / 2;
    },
  },
  mode: ({ a, b }) => (b > 0 ? Math.exp(a + log1mexp(b) * Math.exp(-b)) : 0),
  skewness(b) {
    const [second, third] = excessMoments(b);
    return (third - 3 * second) / second ** 1.5;
  },
  kurtosis(b) {
    const [second, third, fourth] = excessMoments(b);
    return (fourth - 4 * third + 6 * second) / second ** 2;
  },
  densityAtZero: ({ a, b }) => powerLawAtZero(Math.exp(b), Math.exp(-a)),
};
