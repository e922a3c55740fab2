// The AIHA's exposure categories, and their probabilities under the prior of Expostats (Lavoué and others 2019).
import { normal } from "../families";
import { logProbability } from "../families/probability";
import { RunningMoments } from "../numerics/descriptive";
import { Jet } from "../numerics/jet";
import { normalQuantile } from "../numerics/normal";
import type { Sample } from "../sample/sample";
import { type Span, averageOver, bulkOf, nodesOver } from "./one-peak";

/** The 95th percentile as a share of the limit, at which categories 1 to 4 begin. */
export const CATEGORY_CUTS = [0.01, 0.1, 0.5, 1];

export const Z_95 = normalQuantile(0.95);

// The prior, on log(result / limit): a uniform mean, and a normal log SD.
const MEANS: Span = [-20, 20];
const LOG_SD = { mean: -0.1744, precision: 2.5523 };
const LOG_SDS: Span = [-12, 5];

const PANELS = 8;

/** The probabilities are good to about one part in this many. */
const PARTS = 10_000;

export function categoryOf(shareOfLimit: number): number {
  return CATEGORY_CUTS.filter((cut) => shareOfLimit >= cut).length;
}

/** For a positive sample. A probability for each of the five categories. */
export function categoryChances({ values, intervals }: Sample, oel: number): number[] {
  const place = (x: number): number => (x > 0 ? Math.log(x / oel) : -Infinity);
  const measured = new RunningMoments();
  for (const value of values) measured.add(place(value), 1);
  const censored = intervals.map(({ lower, upper, count }) => ({ from: place(lower), to: place(upper), count }));
  const term = new Jet();

  const logPosterior = (logSd: number): ((mean: number) => number) => {
    const kernel = normal.kernel(-logSd);
    const precision = Math.exp(-2 * logSd);
    const constant = -(LOG_SD.precision * (logSd - LOG_SD.mean) ** 2) / 2 - measured.weight * logSd;
    return (mean) =>
      censored.reduce(
        (sum, { from, to, count }) =>
          sum + count * logProbability(kernel, from - mean, to - mean, to - from, term).value,
        constant - (precision * (measured.squares + measured.weight * (measured.mean - mean) ** 2)) / 2,
      );
  };

  const { span } = bulkOf((logSd) => bulkOf(logPosterior(logSd), MEANS).peak, LOG_SDS);
  const nodes = nodesOver(() => 0, span, PANELS).flatMap((outer) => {
    const given = logPosterior(outer.at);
    const rise = Z_95 * Math.exp(outer.at);
    const cuts = CATEGORY_CUTS.map((cut) => Math.log(cut) - rise);
    return nodesOver(given, bulkOf(given, MEANS).span, PANELS, cuts).map(({ at, logWeight }) => ({
      at: categoryOf(Math.exp(at + rise)),
      logWeight: logWeight + outer.logWeight,
    }));
  });
  // Rounded as running totals, so that they still add up to 1.
  const upTo = [0, 1, 2, 3, 4].map((category) =>
    Math.round(PARTS * averageOver(nodes, ({ at }) => Number(at <= category))),
  );
  return upTo.map((parts, i) => (parts - (upTo[i - 1] ?? 0)) / PARTS);
}
