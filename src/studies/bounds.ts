// What can be said of a censored sample that fits no distribution, such as one of only nondetects.
import { caution } from "../analyses/cautions";
import { whyNoMaximum } from "../core/estimation/existence";
import type { Family } from "../core/families/family";
import { hasGreaterThan, isPositive } from "../core/sample/sample";
import { poolingCautions } from "./data-cautions";
import { ofSample } from "./one-sample";
import { type Bench, type Answer, cautionsOf, required } from "./study";
import { type Subject, describeSubject, withUnit } from "./subject";

/** Undefined where the family fits, and where the results have no bounds to fall back on. */
export function whyUnfitted({ read: { sample } }: Subject, family: Family): string | undefined {
  const bounded = sample.intervals.length > 0 && isPositive(sample) && !hasGreaterThan(sample);
  return bounded ? whyNoMaximum(sample, family) : undefined;
}

export async function boundsOnly(
  bench: Bench,
  subject: Subject,
  title: string,
  why: string,
  threshold?: number,
): Promise<Answer> {
  const show = (value: number | string): string => withUnit(bench.format(value), subject);
  const found = required(
    await bench.add({
      title: "Bounds of the mean, by substitution",
      purpose: "answer",
      expression: ofSample("CENS.SUBSTITUTE", subject, bench.choices.confidence),
    }),
  );
  const [lower, upper] = [found.means.zero.value, found.means.limit.value];
  const { values, intervals, size } = subject.read.sample;
  const highest = Math.max(values.at(-1) ?? 0, intervals[intervals.length - 1].upper);
  const verdict = (limit: number): string =>
    highest <= limit
      ? `All ${size} results are within the limit: none is above ${show(highest)}.`
      : `The results do not show compliance: some may be as high as ${show(highest)}.`;
  return {
    title,
    subject: describeSubject(subject),
    unit: subject.unit,
    reading: [
      ...(threshold === undefined ? [] : [verdict(threshold)]),
      `The mean of these results lies between ${show(lower)} and ${show(upper)}.`,
      "That describes the samples taken. It is no confidence interval, and says nothing of further samples.",
    ],
    cautions: [...poolingCautions(bench), caution("unfitted", { reason: why }), ...cautionsOf(found)],
    methods:
      "No distribution could be fitted. The lower bound of the mean counts every censored result as zero, and the upper bound counts it as its limit.",
    charts: [],
  };
}
