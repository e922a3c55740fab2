import { type Family, hasShape, toAxis } from "../families/family";
import { RunningMoments } from "../numerics/descriptive";
import type { Sample } from "../sample/sample";

/** Values that agree this closely differ by rounding alone. */
const SAME_VALUE = 1e-9;

/** Why the likelihood has no maximum, or undefined where it has one. */
export function whyNoMaximum(sample: Sample, family: Family): string | undefined {
  const { values, intervals } = sample;
  if (sample.size === 0) return "There are no results to fit. Select cells that hold results.";
  let highestLower = values.length > 0 ? values[values.length - 1] : -Infinity;
  let lowestUpper = values.length > 0 ? values[0] : Infinity;
  for (const { lower, upper } of intervals) {
    highestLower = Math.max(highestLower, lower);
    lowestUpper = Math.min(lowestUpper, upper);
  }
  if (highestLower === -Infinity) {
    return "Every result is a nondetect, so no distribution can be fitted. Report the limit as a bound, or see CENS.SUBSTITUTE.";
  }
  if (lowestUpper === Infinity) {
    return "Every result is above its limit, so no distribution can be fitted. Report the limit as a bound.";
  }
  if (!hasShape(family)) return undefined;

  if (highestLower - lowestUpper <= SAME_VALUE * Math.abs(lowestUpper)) {
    if (values.length === 0 && highestLower === lowestUpper) {
      return `Nothing is measured and only two adjacent bands are filled, which cannot fix both parameters of a ${family.title} distribution. The exponential still fits: choose "exponential".`;
    }
    return sample.size === 1
      ? "One result cannot show a spread, so no distribution can be fitted. Add more results."
      : "All results could be one and the same value, so their spread cannot be estimated. More results are needed that differ for certain.";
  }
  if (values.length === 0 && spreadsWithoutEnd(sample, family)) {
    return `Only "<" and ">" results are given, and they fit better the wider a ${family.title} distribution is, without end. Add measured values, or choose "exponential".`;
  }
  return undefined;
}

/** With open intervals only, the fit is a binary regression on the limit, and its slope must be positive. */
function spreadsWithoutEnd({ intervals }: Sample, family: Family): boolean {
  const below = new RunningMoments();
  const above = new RunningMoments();
  for (const { lower, upper, count } of intervals) {
    if (lower === -Infinity) below.add(toAxis(family, upper), count);
    else if (upper === Infinity) above.add(toAxis(family, lower), count);
    else return false;
  }
  const spread = Math.sqrt((below.squares + above.squares) / (below.weight + above.weight));
  return below.mean - above.mean <= SAME_VALUE * spread;
}
