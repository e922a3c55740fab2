// F(x) = (1 - exp(-rate·x))^shape, with c = log(1 + shape), a = log(c / rate) and b = log c.
// The shape grows as exp(1 / CV), so in plain logs the likelihood of tight data is a narrow, curved ridge.
import digamma from "@stdlib/math-base-special-digamma";
import trigamma from "@stdlib/math-base-special-trigamma";
import { type Curve, Jet } from "../numerics/jet";
import { LARGEST_EXPONENT, NEGLIGIBLE_EXPONENT, log1mexp, logSoftplus } from "../numerics/log-space";
import { composeLongTail, composeSharpTail } from "./extreme-value";
import { type Family, type Kernel, powerLawAtZero } from "./family";
import { roughGammaShape } from "./gamma";
import { EXP, INVERSE_EXP, type Link } from "./links";

const base = new Jet();
const power = new Jet();

class GenExpKernel implements Kernel {
  private readonly logShape: Curve;

  constructor(private readonly b: number) {
    const c = Math.exp(b);
    const { value, b: slope, bb: curvature } = composeLongTail(base.set(b, 0, 1, 0, 0, 0));
    this.logShape = { value: c + value, slope: c + slope, curvature: c + curvature };
  }

  logDensity(u: number, out: Jet): Jet {
    const s = this.b + u;
    const y = Math.exp(s);
    const { value, slope, curvature } = this.logShape;
    composeSharpTail(this.logMinusLogCdf(u, power));
    return out
      .set(value + s - y, y - 1, slope + 1 - y, -y, y, curvature - y)
      .add(power, 1)
      .add(base, -1);
  }

  logCdf(u: number, out: Jet): Jet {
    return composeSharpTail(this.logMinusLogCdf(u, out));
  }

  logSurvival(u: number, out: Jet): Jet {
    return composeLongTail(this.logMinusLogCdf(u, out));
  }

  quantile(logOdds: number): number {
    const m = logSoftplus(-logOdds) - this.logShape.value;
    if (m < -NEGLIGIBLE_EXPONENT) return Math.log(-m) - this.b;
    const minusBase = Math.exp(m);
    return (minusBase > NEGLIGIBLE_EXPONENT ? -minusBase : Math.log(-log1mexp(minusBase))) - this.b;
  }

  /** log(-log F). Leaves log(1 - exp(-rate·x)) in `base`. */
  private logMinusLogCdf(u: number, out: Jet): Jet {
    out.set(this.b + u, -1, 1, 0, 0, 0);
    const { value, b: slope, bb: curvature } = composeLongTail(base.copy(out));
    if (value > -1e-16) composeSharpTail(out);
    else out.compose(Math.log(-value), slope / value, curvature / value - (slope / value) ** 2);
    out.value += this.logShape.value;
    out.b += this.logShape.slope;
    out.bb += this.logShape.curvature;
    return out;
  }
}

const SHAPE: Link = {
  value: (b) => Math.expm1(Math.exp(b)),
  slope: (b) => Math.exp(b + Math.exp(b)),
  curvature: (b) => Math.exp(b + Math.exp(b)) * (1 + Math.exp(b)),
  ends: [0, Infinity],
  reach: [-LARGEST_EXPONENT, Math.log(LARGEST_EXPONENT)],
};

const ZETA = [1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337];
const SERIES_BELOW_SHAPE = 1e-4;

// Cumulants at rate 1. The differences of polygammas cancel for small shapes, where their series take over.

function firstCumulant(b: number): number {
  const shape = SHAPE.value(b);
  if (shape < SERIES_BELOW_SHAPE) return shape * (ZETA[0] - shape * (ZETA[1] - shape * ZETA[2]));
  return (shape > 1e17 ? Math.exp(b) : digamma(shape + 1)) - digamma(1);
}

function secondCumulant(b: number): number {
  const shape = SHAPE.value(b);
  if (shape < SERIES_BELOW_SHAPE) return shape * (2 * ZETA[1] - shape * (3 * ZETA[2] - 4 * shape * ZETA[3]));
  return ZETA[0] - (shape > 1e17 ? 0 : trigamma(shape + 1));
}

const TERMS = 400;

/** (order - 1)! Σ (j^-order - (j + shape)^-order), for orders 3 and 4, with the tail by the midpoint rule. */
function higherCumulant(order: 3 | 4, b: number): number {
  const gap = (j: number, exponent: number): number =>
    -Math.expm1(-exponent * Math.log1p(SHAPE.value(b) / j)) / j ** exponent;
  let total = gap(TERMS + 0.5, order - 1) / (order - 1);
  for (let j = TERMS; j > 0; j--) total += gap(j, order);
  return (order === 3 ? 2 : 6) * total;
}

export const genexp: Family = {
  name: "genexp",
  title: "generalized exponential",
  positive: true,
  parameters: [
    { label: "Rate", link: INVERSE_EXP, offset: (b) => -b },
    { label: "Shape", link: SHAPE },
  ],
  pointOf([rate, shape]) {
    const b = Math.log(Math.log1p(shape));
    return { a: b - Math.log(rate), b };
  },
  kernel: (b) => new GenExpKernel(b),
  spread: (b) => Math.exp(b > 0 ? -b : -b / 2),
  start(sketch) {
    const k = roughGammaShape(sketch);
    const b = Math.log(k / Math.sqrt(1 + k));
    return { a: sketch.logMeanExp() + b - Math.log(firstCumulant(b)), b };
  },
  mean: { link: EXP, offset: (b) => Math.log(firstCumulant(b)) - b },
  sd: { link: EXP, offset: (b) => Math.log(secondCumulant(b)) / 2 - b },
  mode: ({ a, b }) => Math.max(0, Math.exp(b) + log1mexp(Math.exp(b))) * Math.exp(a - b),
  skewness: (b) => higherCumulant(3, b) / secondCumulant(b) ** 1.5,
  kurtosis: (b) => 3 + higherCumulant(4, b) / secondCumulant(b) ** 2,
  densityAtZero: ({ a, b }) => powerLawAtZero(SHAPE.value(b), Math.exp(b - a)),
};
