// A regression's log-likelihood.
import { logProbability } from "../families/probability";
import { doubles } from "../numerics/doubles";
import { Jet } from "../numerics/jet";
import type { Design } from "./design";
import type { Vector } from "./linear";
import type { Coefficients, Model } from "./model";
import { TabulatedKernel } from "./tabulated";

/**
 * The log-likelihood and its derivatives in a step (d, e) to β + d / (1 + e) and σ / (1 + e).
 * In those coordinates, which are Olsen's (1978), it is concave.
 */
export interface Derivatives extends Coefficients {
  value: number;
  slope: Vector;
  slopeE: number;
  /** Minus the second derivatives: in d twice (row by row), in d and e, and in e twice. */
  information: Vector;
  informationDE: Vector;
  informationEE: number;
}

const term = new Jet();

/** What a pass over the rows leaves: each row's weights for the design's sums, and the sums that need no design. */
class Pass {
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
  readonly crosses: Float64Array;
  readonly total = new Jet();

  constructor(rows: number) {
    [this.slopes, this.bends, this.crosses] = [doubles(rows), doubles(rows), doubles(rows)];
  }

  /** `slopes` holds the rows' locations until then. */
  run({ lower, upper, width }: Model, kernel: TabulatedKernel): void {
    const { slopes, bends, crosses, total } = this;
    for (let i = 0; i < width.length; i++) {
      const location = slopes[i];
      if (lower[i] === -Infinity) kernel.logCdf(upper[i] - location, term);
      else if (width[i] === 0) kernel.logDensity(lower[i] - location, term);
      else logProbability(kernel, lower[i] - location, upper[i] - location, width[i], term);
      total.value += term.value;
      total.b += term.b;
      total.bb += term.bb;
      slopes[i] = term.a;
      bends[i] = -term.aa;
      crosses[i] = term.a - term.ab;
    }
  }
}

/** A fit evaluates one design some thirty times, and making a pass's arrays costs as much as filling them. */
const passes = new WeakMap<Design, Pass>();

/** With `nearby`, its information stands in for that at this point, which halves the cost. */
export function evaluate(model: Model, { beta, sigma }: Coefficients, nearby?: Derivatives): Derivatives {
  const { design, width, exactRows } = model;
  let pass = passes.get(design);
  if (!pass) passes.set(design, (pass = new Pass(width.length)));
  const kernel = new TabulatedKernel(model.family, sigma);
  pass.total.constant(0).add(kernel.logDensity(0, term), exactRows);
  design.locations(beta, pass.slopes);
  pass.run(model, kernel);
  const { value, b, bb } = pass.total;
  if (nearby) return { ...nearby, beta, sigma, value, slope: design.total(pass.slopes), slopeE: b };
  const { products, ofFirst, ofSecond } = design.sums(pass.bends, pass.slopes, pass.crosses);
  return {
    beta,
    sigma,
    value,
    slope: ofFirst,
    slopeE: b,
    information: products,
    informationDE: ofSecond,
    informationEE: b - bb,
  };
}
