// The Mann-Kendall test and its seasonal form (Hirsch, Slack and Smith 1982). A pair of uncertain order scores 0.
import { correctedZ } from "../nonparametric/permutation-variance";
import { type Series, requireOrder, requireSpan } from "../nonparametric/trend";
import { mean, sum } from "../numerics/descriptive";
import { chiSquareP } from "../numerics/incomplete-gamma";
import { twoSidedP } from "../numerics/normal";
import { noEstimate } from "../refusal";
import { type Season, isCensored, seasonsOf, total } from "./seasons";
import { Slopes } from "./slopes";

export interface KendallTest {
  n: number;
  score: number;
  variance: number;
  z: number;
  /** Two-sided. */
  p: number;
  tau: number;
  /** The p-value of one trend common to all seasons (van Belle and Hughes 1984). NaN for a single season. */
  agreementP: number;
}

export function kendallTest(seasons: readonly Season[]): KendallTest {
  const n = total(seasons, ({ x }) => x.length);
  const xVaries = seasons.some(({ pairs }) => pairs > 0);
  if (!xVaries && seasons.length > 1) {
    throw noEstimate(
      "No season has results at two different times. Give seasons that come round again, such as months or quarters.",
    );
  }
  requireSpan(n, xVaries);
  const scores = seasons.map((season) => season.scoreAt(0));
  const variances = seasons.map((season) => season.varianceAt(0));
  const [score, variance] = [sum(scores), sum(variances)];
  requireOrder(variance);
  const z = correctedZ(score, variance);
  const zs = scores.flatMap((own, i) => (variances[i] > 0 ? [own / Math.sqrt(variances[i])] : []));
  const centre = mean(zs);
  const agreementP = zs.length > 1 ? chiSquareP(sum(zs.map((own) => (own - centre) ** 2)), zs.length - 1) : NaN;
  return { n, score, variance, z, p: twoSidedP(z), tau: tauOf(seasons, scores), agreementP };
}

/** Each as its peer has it: EnvStats weights complete seasons by their results, and NADA2 censored ones by their pairs. */
function tauOf(seasons: readonly Season[], scores: readonly number[]): number {
  const byPairs = seasons.length === 1 || isCensored(seasons);
  let [weighted, weights] = [0, 0];
  seasons.forEach(({ x: { length: n } }, i) => {
    if (n < 2) return;
    weighted += byPairs ? scores[i] : (2 * scores[i]) / (n - 1);
    weights += byPairs ? (n * (n - 1)) / 2 : n;
  });
  return weighted / weights;
}

/** The test, and the slope per unit of x: NaN where the data do not bound it. Leaves the series as it is. */
export function kendallTrend(series: Series): KendallTest & { slope: number } {
  const seasons = seasonsOf(series);
  return { ...kendallTest(seasons), slope: new Slopes(seasons).median() };
}
