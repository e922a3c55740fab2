// Skovgaard's (1996) approximation to the sample-space derivatives in Barndorff-Nielsen's r*.
import type { Fit } from "../estimation/fit";
import { informationOfOutcomes, observedAtPeak } from "../estimation/information";
import {
  AT,
  CHANCE,
  LOG_LIKELIHOOD,
  type Outcomes,
  ROW_LENGTH,
  SCORE_A,
  SCORE_B,
  outcomeLogLikelihood,
  outcomesOf,
} from "../estimation/outcomes";
import { type Gradient, type Symmetric, determinant } from "../estimation/symmetric";
import { type Kernel, hasShape } from "../families/family";
import { Jet } from "../numerics/jet";
import { designOf } from "../sample/design";
import type { Constrained } from "./profile";

const term = new Jet();

/** Skovgaard's q, and the column of his S that belongs to the nuisance parameter, for one result. */
class Covariances {
  // -0, so that the fields hold doubles from the start.
  qa = -0;
  qb = -0;
  sa = -0;
  sb = -0;

  constructor(
    private readonly table: readonly number[],
    private readonly tangent: Gradient,
  ) {}

  /** `other` is the row's log-likelihood at the constrained point. */
  addRow(at: number, other: Jet): void {
    const { table, tangent } = this;
    const drop = table[at + CHANCE] * (table[at + LOG_LIKELIHOOD] - other.value);
    const nuisanceScore = table[at + CHANCE] * (other.a * tangent[0] + other.b * tangent[1]);
    this.qa += table[at + SCORE_A] * drop;
    this.qb += table[at + SCORE_B] * drop;
    this.sa += table[at + SCORE_A] * nuisanceScore;
    this.sb += table[at + SCORE_B] * nuisanceScore;
  }

  addNodes(from: number, kernel: Kernel, a: number): void {
    // A jet of its own, so that the engine can drop the derivatives that are not read.
    const other = new Jet();
    for (let at = from; at < this.table.length; at += ROW_LENGTH) {
      this.addRow(at, kernel.logDensity(this.table[at + AT] - a, other));
    }
  }
}

export class Skovgaard {
  private readonly outcomes: Outcomes;
  private readonly factor: number;
  /** Under the sample's design. */
  readonly expectedInformation: Symmetric;

  constructor(private readonly fit: Fit) {
    const { family, sample } = fit;
    this.outcomes = outcomesOf(fit, designOf(sample));
    this.expectedInformation = informationOfOutcomes(this.outcomes, sample.size);
    this.factor = Math.sqrt(determinant(family, observedAtPeak(fit))) / determinant(family, this.expectedInformation);
  }

  /** The u of r* = r + log(u / r) / r. */
  u({ a, b, tangent, nuisanceInformation }: Constrained): number {
    const { family, sample } = this.fit;
    const kernel = family.kernel(b);
    const { intervals, table } = this.outcomes;
    const covariances = new Covariances(table, tangent);
    for (let row = 0; row < intervals.length; row++) {
      covariances.addRow(row * ROW_LENGTH, outcomeLogLikelihood(kernel, a, intervals[row], term));
    }
    covariances.addNodes(intervals.length * ROW_LENGTH, kernel, a);
    const { qa, qb, sa, sb } = covariances;
    if (!hasShape(family)) return sample.size * qa * this.factor;
    return (sample.size ** 2 * (qa * sb - qb * sa) * this.factor) / Math.sqrt(nuisanceInformation);
  }
}
