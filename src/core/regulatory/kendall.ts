// The Mann-Kendall test and its seasonal form (Hirsch, Slack and Smith 1982). A pair of uncertain order scores 0.
import { correctedZ } from "../nonparametric/permutation-variance";
import { type Series, requireOrder, requireSpan } from "../nonparametric/trend";
import { countBelow, mean, sum } from "../numerics/descriptive";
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

/** The correlation of each residual's rank with the next one's, in order of x. */
export function serialCorrelation(seasons: readonly Season[], slope: number): number {
  const x = new Float64Array(total(seasons, (season) => season.x.length));
  let filled = 0;
  for (const season of seasons) {
    x.set(season.x, filled);
    filled += season.x.length;
  }
  x.sort();
  const [ranks, placed] = [new Float64Array(x.length), new Uint32Array(x.length)];
  for (const season of seasons) {
    season.ranksAt(slope).forEach((rank, i) => {
      const run = countBelow(x, season.x[i]);
      ranks[run + placed[run]++] = rank;
    });
  }
  return sum(ranks.map((rank, i) => rank * (ranks[i + 1] ?? 0))) / sum(ranks.map((rank) => rank * rank));
}

/** Below this a correlation does the test little harm, however certain it is. */
const HARMLESS_CORRELATION = 0.15;

/** Whether the correlation is beyond what chance gives one series in twenty. */
export function isSerial(correlation: number, n: number): boolean {
  return correlation > Math.max(HARMLESS_CORRELATION, 1.645 / Math.sqrt(n) - 1 / n);
}

/** The test, and the slope per unit of x: NaN where the data do not bound it. Leaves the series as it is. */
export function kendallTrend(series: Series): KendallTest & { slope: number } {
  const seasons = seasonsOf(series);
  return { ...kendallTest(seasons), slope: new Slopes(seasons).median() };
}
