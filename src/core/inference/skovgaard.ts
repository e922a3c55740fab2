// Skovgaard's (1996) approximation to the sample-space derivatives in Barndorff-Nielsen's r*.
import type { Fit } from "../estimation/fit";
import { informationOfOutcomes, observedAtPeak } from "../estimation/information";
import { type Outcome, outcomeLogLikelihood, outcomesOf } from "../estimation/outcomes";
import { type Symmetric, determinant } from "../estimation/symmetric";
import { hasShape } from "../families/family";
import { Jet } from "../numerics/jet";
import { designOf } from "../sample/design";
import type { Constrained } from "./profile";

const term = new Jet();

export class Skovgaard {
  private readonly outcomes: Outcome[];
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
    let [qa, qb, sa, sb] = [0, 0, 0, 0];
    for (const outcome of this.outcomes) {
      outcomeLogLikelihood(kernel, a, outcome, term);
      const drop = outcome.chance * (outcome.logLikelihood - term.value);
      const nuisanceScore = outcome.chance * (term.a * tangent[0] + term.b * tangent[1]);
      qa += outcome.scoreA * drop;
      qb += outcome.scoreB * drop;
      sa += outcome.scoreA * nuisanceScore;
      sb += outcome.scoreB * nuisanceScore;
    }
    if (!hasShape(family)) return sample.size * qa * this.factor;
    return (sample.size ** 2 * (qa * sb - qb * sa) * this.factor) / Math.sqrt(nuisanceInformation);
  }
}
