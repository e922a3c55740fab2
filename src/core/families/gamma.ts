// f(x) ∝ x^(shape - 1) exp(-x / scale), with a = log mean and b = log shape, which are orthogonal.
import gammaln from "@stdlib/math-base-special-gammaln";
import { IncompleteGamma } from "../numerics/incomplete-gamma";
import { softplus } from "../numerics/log-space";
import { type Family, type Kernel, type Sketch, noOffset, powerLawAtZero } from "./family";
import { EXP } from "./links";
import { normal } from "./normal";
import { refineQuantile } from "./probability";

const standardNormal = normal.kernel(0);

class GammaKernel extends IncompleteGamma implements Kernel {
  constructor(private readonly shape: number) {
    super(shape);
  }

  quantile(logOdds: number): number {
    const k = this.shape;
    // The first term of the series gives a lower bound, and Wilson and Hilferty's cube a good guess for larger shapes.
    const bound = (gammaln(k + 1) - softplus(-logOdds)) / k - Math.log(k);
    const cubeRootLessOne = standardNormal.quantile(logOdds) / Math.sqrt(9 * k) - 1 / (9 * k);
    const guess = cubeRootLessOne > -1 ? Math.max(bound, 3 * Math.log1p(cubeRootLessOne)) : bound;
    return refineQuantile(this, logOdds, guess);
  }
}

/** The shape that the gap between the arithmetic and geometric means suggests (Thom 1958). */
export function roughGammaShape(sketch: Sketch): number {
  const gap = sketch.sd < 1e-3 ? sketch.sd ** 2 / 2 : sketch.logMeanExp() - sketch.mean;
  return (1 + Math.sqrt(1 + (4 * gap) / 3)) / (4 * gap);
}

export const gamma: Family = {
  name: "gamma",
  title: "gamma",
  positive: true,
  parameters: [
    { label: "Scale", link: EXP, offset: (b) => -b },
    { label: "Shape", link: EXP },
  ],
  pointOf: ([scale, shape]) => ({ a: Math.log(scale) + Math.log(shape), b: Math.log(shape) }),
  kernel: (b) => new GammaKernel(Math.exp(b)),
  spread: (b) => Math.exp(-b / 2),
  start: (sketch) => ({ a: sketch.logMeanExp(), b: Math.log(roughGammaShape(sketch)) }),
  mean: { link: EXP, offset: noOffset },
  sd: { link: EXP, offset: (b) => -b / 2 },
  mode: ({ a, b }) => (b > 0 ? -Math.exp(a) * Math.expm1(-b) : 0),
  skewness: (b) => 2 * Math.exp(-b / 2),
  kurtosis: (b) => 3 + 6 * Math.exp(-b),
  densityAtZero: ({ a, b }) => powerLawAtZero(Math.exp(b), Math.exp(-a)),
};
