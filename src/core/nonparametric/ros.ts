// Robust regression on order statistics (Helsel and Cohn 1988), with the conventions of the R package NADA.
import { countBelow, mean } from "../numerics/descriptive";
import { normalQuantile } from "../numerics/normal";
import type { Sample } from "../sample/sample";

/**
 * The detects and the imputed nondetects, ascending. A band counts as below its upper end, and one that ends above
 * every detect is dropped. Undefined where there are nondetects but fewer than two different detects.
 */
export function imputeByRos({ values, intervals }: Sample): Float64Array | undefined {
  const largest = values[values.length - 1];
  const limits: { limit: number; count: number }[] = [];
  let censored = 0;
  for (const { upper, count } of intervals) {
    if (!(upper <= largest)) break;
    censored += count;
    if (limits[limits.length - 1]?.limit === upper) limits[limits.length - 1].count += count;
    else limits.push({ limit: upper, count });
  }
  if (intervals.length > 0 && !(values[0] < largest)) return undefined;
  if (censored === 0) return values;

  const scores = new Float64Array(values.length + censored);
  let nextNondetect = values.length;
  let end = values.length;
  let shareBelowNext = 1;
  let censoredAtOrBelow = censored;
  for (const { limit, count } of [...limits.reverse(), { limit: -Infinity, count: 0 }]) {
    const start = countBelow(values, limit);
    const within = end - start;
    const below = start + censoredAtOrBelow;
    const shareBelow = below > 0 ? (shareBelowNext * below) / (within + below) : 0;
    for (let r = 1; r <= within; r++) {
      scores[start + r - 1] = normalQuantile(shareBelow + ((shareBelowNext - shareBelow) * r) / (within + 1));
    }
    for (let r = 1; r <= count; r++) scores[nextNondetect++] = normalQuantile((shareBelow * r) / (count + 1));
    [end, shareBelowNext] = [start, shareBelow];
    censoredAtOrBelow -= count;
  }

  const line = regress(scores.subarray(0, values.length), values.map(Math.log));
  return scores.map((z, i) => (i < values.length ? values[i] : Math.exp(line(z)))).sort();
}

function regress(x: Float64Array, y: Float64Array): (at: number) => number {
  const [meanX, meanY] = [mean(x), mean(y)];
  let products = 0;
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    products += (x[i] - meanX) * (y[i] - meanY);
    squares += (x[i] - meanX) ** 2;
  }
  return (at) => meanY + (products / squares) * (at - meanX);
}
