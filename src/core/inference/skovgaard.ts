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
import { type Symmetric, determinant } from "../estimation/symmetric";
import { hasShape } from "../families/family";
import { Jet } from "../numerics/jet";
import { designOf } from "../sample/design";
import type { Constrained } from "./profile";

const term = new Jet();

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
    const alongA = tangent[0];
    const alongB = tangent[1];
    // prettier-ignore
    let qa = 0, qb = 0, sa = 0, sb = 0;
    for (let row = 0, at = 0; at < table.length; row++, at += ROW_LENGTH) {
      if (row >= intervals.length) kernel.logDensity(table[at + AT] - a, term);
      else outcomeLogLikelihood(kernel, a, intervals[row], term);
      const drop = table[at + CHANCE] * (table[at + LOG_LIKELIHOOD] - term.value);
      const nuisanceScore = table[at + CHANCE] * (term.a * alongA + term.b * alongB);
      qa += table[at + SCORE_A] * drop;
      qb += table[at + SCORE_B] * drop;
      sa += table[at + SCORE_A] * nuisanceScore;
      sb += table[at + SCORE_B] * nuisanceScore;
    }
    if (!hasShape(family)) return sample.size * qa * this.factor;
    return (sample.size ** 2 * (qa * sb - qb * sa) * this.factor) / Math.sqrt(nuisanceInformation);
  }
}
