// The box plot of a censored sample.
import { empiricalDistribution } from "../../core/nonparametric/empirical";
import { SHARE_SLACK } from "../../core/nonparametric/kaplan-meier";
import { countStraddling } from "../../core/plausibility";
import type { Sample } from "../../core/sample/sample";
import type { Box } from "./charts";

/** A height is hidden where over this share of the results could lie on either side. So one high limit hides nothing. */
const MOST_STRADDLING = 0.25;

/** Many narrow intervals are rounded measurements, and are not shaded. */
const MOST_SHADES = 30;

export function boxOf(label: string, sample: Sample, isReference: boolean): Box {
  const { values, intervals, size } = sample;
  const { lower, upper, cumulative } = empiricalDistribution(sample);
  const isHidden = (at: number): boolean => countStraddling(sample, at) > MOST_STRADDLING * size;
  const limits = intervals.flatMap((interval) => (interval.upper < Infinity ? interval.upper : []));
  const five = [0, 0.25, 0.5, 0.75, 1].map((p) => {
    const found = cumulative.findIndex((share) => share >= p - SHARE_SLACK);
    const i = found < 0 || p === 1 ? upper.length - 1 : found;
    const at = upper[i] < Infinity ? upper[i] : lower[i];
    if (!isHidden(at)) return { at, isKnown: lower[i] === upper[i] };
    return { at: limits.find((limit) => limit > at && !isHidden(limit)) ?? at, isKnown: false };
  });
  return {
    label,
    isReference,
    five: five.map(({ at }) => at).sort((x, y) => x - y),
    medianIsKnown: five[2].isKnown,
    largest: values.at(-1) ?? NaN,
    censored: [...intervals]
      .sort((x, y) => y.count - x.count)
      .slice(0, MOST_SHADES)
      .map(({ lower: from, upper: to, count }) => ({ lower: from, upper: to, share: count / size })),
  };
}
