// A regression's log-likelihood.
import { logProbability } from "../families/probability";
import { doubles } from "../numerics/doubles";
import { Jet } from "../numerics/jet";
import type { Design } from "./design";
import type { Vector } from "./linear";
import { type Coefficients, type Model, splitRows } from "./model";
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

/** Rows to a call. A loop that is compiled in the middle of its first long run boxes its sums. */
const SPAN = 256;

/** What a pass over the rows leaves: each row's weights for the design's sums, and the sums that need no design. */
class Pass {
  /** It holds the rows' locations until the pass is run. */
  readonly slopes: Float64Array;
  readonly bends: Float64Array;
  readonly crosses: Float64Array;
  readonly total = new Jet();
  private readonly nondetects: Int32Array;
  private readonly others: Int32Array;

  constructor(lower: Float64Array) {
    this.slopes = doubles(lower.length);
    this.bends = doubles(lower.length);
    this.crosses = doubles(lower.length);
    const { equal, unequal } = splitRows(lower, this.slopes.fill(-Infinity));
    this.nondetects = equal;
    this.others = unequal;
  }

  addNondetects(upper: Float64Array, kernel: TabulatedKernel, withBends: boolean): void {
    for (let from = 0; from < this.nondetects.length; from += SPAN) this.addSpan(from, upper, kernel, withBends);
  }

  /** The commonest rows, in a loop that calls nothing, so that its jet and its sums stay in registers. */
  private addSpan(from: number, upper: Float64Array, kernel: TabulatedKernel, withBends: boolean): void {
    const { nondetects, slopes, total } = this;
    const jet = new Jet();
    // prettier-ignore
    let value = 0, b = 0, bb = 0;
    for (let at = from, to = Math.min(from + SPAN, nondetects.length); at < to; at++) {
      const i = nondetects[at];
      slopes[i] = kernel.logCdf(upper[i] - slopes[i], jet).a;
      value += jet.value;
      b += jet.b;
      if (!withBends) continue;
      this.keepBends(i, jet, 1);
      bb += jet.bb;
    }
    total.value += value;
    total.b += b;
    total.bb += bb;
  }

  addOthers({ lower, upper, width, measuredCount }: Model, kernel: TabulatedKernel): void {
    const { others, slopes, total } = this;
    for (let at = 0; at < others.length; at++) {
      const i = others[at];
      if (width[i] === 0) kernel.logDensity(lower[i] - slopes[i], term);
      else logProbability(kernel, lower[i] - slopes[i], upper[i] - slopes[i], width[i], term);
      const count = width[i] === 0 ? measuredCount : 1;
      slopes[i] = count * term.a;
      this.keepBends(i, term, count);
      total.add(term, count);
    }
  }

  private keepBends(row: number, { a, aa, ab }: Jet, count: number): void {
    this.bends[row] = -count * aa;
    this.crosses[row] = count * (a - ab);
  }
}

/** A fit evaluates one design some thirty times, and making a pass's arrays costs as much as filling them. */
const passes = new WeakMap<Design, Pass>();

/** With `nearby`, its information stands in for that at this point, which halves the cost. */
export function evaluate(model: Model, { beta, sigma }: Coefficients, nearby?: Derivatives): Derivatives {
  const { design, lower } = model;
  let pass = passes.get(design);
  if (!pass) passes.set(design, (pass = new Pass(lower)));
  const kernel = new TabulatedKernel(model.family, sigma);
  pass.total.constant(0);
  design.locations(beta, pass.slopes);
  pass.addNondetects(model.upper, kernel, !nearby);
  pass.addOthers(model, kernel);
  const { value, b, bb } = pass.total;
  return {
    beta,
    sigma,
    value,
    slope: design.total(pass.slopes),
    slopeE: b,
    information: nearby?.information ?? design.products(pass.bends),
    informationDE: nearby?.informationDE ?? design.total(pass.crosses),
    informationEE: nearby?.informationEE ?? b - bb,
  };
}
