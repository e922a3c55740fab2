import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";
import { type Curve, Jet } from "./jet";
import { complement, expm1mx } from "./log-space";
import { LOG_ROOT_TWO_PI } from "./normal";
import { GAUSS_10, logIntegral } from "./quadrature";

/** The series and the continued fraction need about √shape terms; quadrature needs the same number for any shape. */
const QUADRATURE_FROM_SHAPE = 500;
const PANELS = 13;
const DROP_PER_PANEL = 3;
const STIRLING_FROM_SHAPE = 30;

/** k log k - k - log Γ(k), differentiated in log k. Its terms cancel for large k, where Stirling's series takes over. */
function logNormaliser(k: number): Curve {
  const logK = Math.log(k);
  if (k < STIRLING_FROM_SHAPE) {
    const slope = k * (logK - digamma(k));
    return { value: k * logK - k - gammaln(k), slope, curvature: slope + k - k * k * trigamma(k) };
  }
  const [t1, t3, t5, t7] = [1 / (12 * k), -1 / (360 * k ** 3), 1 / (1260 * k ** 5), -1 / (1680 * k ** 7)];
  return {
    value: logK / 2 - LOG_ROOT_TWO_PI - (t1 + t3 + t5 + t7),
    slope: 0.5 + t1 + 3 * t3 + 5 * t5 + 7 * t7,
    curvature: -(t1 + 9 * t3 + 25 * t5 + 49 * t7),
  };
}

const edge = new Jet();

/**
 * The regularised incomplete gamma functions of shape k at y = k·exp(u), in logs, so that u = 0 is the mean.
 * Derivatives are in a = -u and b = log k. The stdlib package is wrong for large arguments and has no derivatives.
 */
export class IncompleteGamma {
  private readonly normaliser: Curve;

  constructor(private readonly k: number) {
    this.normaliser = logNormaliser(k);
  }

  /** The density of u. */
  logDensity(u: number, out: Jet): Jet {
    const { k, normaliser } = this;
    const excess = expm1mx(u);
    const exponent = -k * excess;
    const pull = k * (excess + u);
    const { value, slope, curvature } = normaliser;
    return out.set(exponent + value, pull, exponent + slope, -pull - k, pull, exponent + curvature);
  }

  sumLogDensity(positions: Float64Array, a: number, out: Jet): Jet {
    const { k, normaliser } = this;
    const n = positions.length;
    let sumU = 0;
    let excess = 0;
    for (let i = 0; i < n; i++) {
      sumU += positions[i] - a;
      excess += expm1mx(positions[i] - a);
    }
    const exponent = -k * excess;
    const pull = k * (excess + sumU);
    const { value, slope, curvature } = normaliser;
    return out.set(exponent + n * value, pull, exponent + n * slope, -pull - n * k, pull, exponent + n * curvature);
  }

  logCdf(u: number, out: Jet): Jet {
    return this.lowerTailIsDirect(u) ? this.directTail(u, -1, out) : complement(this.directTail(u, 1, out));
  }

  logSurvival(u: number, out: Jet): Jet {
    return this.lowerTailIsDirect(u) ? complement(this.directTail(u, -1, out)) : this.directTail(u, 1, out);
  }

  private lowerTailIsDirect(u: number): boolean {
    return this.k * Math.expm1(u) < 1;
  }

  private directTail(u: number, direction: 1 | -1, out: Jet): Jet {
    this.logDensity(u, edge);
    if (!edge.isFinite()) return out.constant(-Infinity);
    if (this.k >= QUADRATURE_FROM_SHAPE) return this.integrateTail(u, direction, out);
    const ratio =
      direction < 0 ? lowerSeries(this.k, this.k * Math.exp(u)) : upperFraction(this.k, this.k * Math.exp(u));
    const slopeInA = direction * Math.exp(-ratio.value);
    return out.set(
      edge.value + ratio.value,
      slopeInA,
      edge.b + ratio.slope,
      slopeInA * (edge.a - slopeInA),
      -slopeInA * ratio.slope,
      edge.bb + ratio.curvature,
    );
  }

  private integrateTail(u: number, direction: 1 | -1, out: Jet): Jet {
    const widths: number[] = [];
    for (let at = u; widths.length < PANELS; at += widths[widths.length - 1]) {
      const slope = this.k * Math.abs(Math.expm1(at));
      const curvature = this.k * Math.exp(at);
      widths.push((direction * 2 * DROP_PER_PANEL) / (slope + Math.sqrt(slope ** 2 + 2 * curvature * DROP_PER_PANEL)));
    }
    return logIntegral((at, jet) => this.logDensity(at, jet), u, widths, GAUSS_10, out);
  }
}

/** log(P / density) = log Σ yⁿ / (k (k+1) … (k+n)), differentiated in log k with y / k held. */
function lowerSeries(k: number, y: number): Curve {
  let term = 1;
  let logSlope = 0;
  let logCurvature = 0;
  let sum = 1;
  let slope = 0;
  let curvature = 0;
  for (let n = 1; term > sum * 1e-18; n++) {
    const share = n / (k + n);
    term *= y / (k + n);
    logSlope += share;
    logCurvature -= share * (1 - share);
    sum += term;
    slope += term * logSlope;
    curvature += term * (logSlope * logSlope + logCurvature);
  }
  slope /= sum;
  return { value: Math.log(sum / k), slope: slope - 1, curvature: curvature / sum - slope * slope };
}

/** log(Q / density) by Legendre's continued fraction, from the bottom up, differentiated as the series is. */
function upperFraction(k: number, y: number): Curve {
  // A fixed depth, since at a whole k the value ends early while its derivatives do not.
  const depth = Math.ceil(12 + 110 / y + 4 * Math.sqrt(k));
  const gap = y - k;
  let value = gap + 2 * depth + 1;
  let slope = gap;
  let curvature = gap;
  for (let n = depth; n > 0; n--) {
    const quotient = (n * (n - k)) / value;
    const quotientSlope = (-n * k - quotient * slope) / value;
    const quotientCurvature = (-n * k - 2 * quotientSlope * slope - quotient * curvature) / value;
    value = gap + 2 * n - 1 - quotient;
    slope = gap - quotientSlope;
    curvature = gap - quotientCurvature;
  }
  slope /= value;
  return { value: -Math.log(value), slope: -slope, curvature: slope * slope - curvature / value };
}

/** The upper tail of the chi-square distribution. */
export function chiSquareP(statistic: number, df: number): number {
  if (statistic <= 0) return 1;
  return Math.exp(new IncompleteGamma(df / 2).logSurvival(Math.log(statistic / df), new Jet()).value);
}
