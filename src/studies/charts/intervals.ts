import type { Estimate } from "../../core/inference/intervals";
import type { Sample } from "../../core/sample/sample";
import { type IntervalsChart, extentOf, needsLogAxis } from "./chart";

type Item = IntervalsChart["items"][number];

export interface PlottedGroup {
  label: string;
  mean: Estimate | undefined;
  /** Its results are shown where it has no mean. */
  sample?: Sample;
}

/** More would not fit a page, so they go on in another chart. */
const GROUPS_IN_A_CHART = 25;

/** A few groups keep their places from chart to chart. More are easier to read with the highest first. */
const IN_THE_TABLES_ORDER_UP_TO = 8;

/** One wild limit would squeeze every other interval to a dot, so an axis reaches only so far beyond the means. */
const REACH = 8;

function itemOf({ label, mean, sample }: PlottedGroup): Item {
  if (!mean || !Number.isFinite(mean.value))
    return {
      label,
      measured: [...new Set(sample?.values)],
      censored: sample?.intervals.map(({ lower, upper }) => ({ lower, upper })) ?? [],
    };
  const lower = Number.isNaN(mean.lower) ? -Infinity : mean.lower;
  const upper = Number.isNaN(mean.upper) ? Infinity : mean.upper;
  return { label, mean: { value: mean.value, lower, upper }, measured: [], censored: [] };
}

function pointsOf({ mean, measured, censored }: Item): number[] {
  return mean ? [mean.value] : [...measured, ...censored.map(({ lower, upper }) => (upper < Infinity ? upper : lower))];
}

function axisFor(items: readonly Item[], points: readonly number[]): Pick<IntervalsChart, "log" | "domain"> {
  const log = needsLogAxis(points);
  const [least, most] = extentOf(points);
  const reach = REACH * Math.max(-least, most);
  const floor = log ? least / REACH : least >= 0 ? 0 : -reach;
  const ends = items.flatMap(({ mean, censored }) => (mean ? [mean] : censored));
  const [from, to] = extentOf([...points, ...ends.flatMap(({ lower, upper }) => [lower, upper])]);
  return { log, domain: [Math.max(floor, from), Math.min(reach, to)] };
}

/** The means of several groups with their intervals. Empty where there is nothing to show. */
export function intervalsChart(title: string, unit: string, groups: readonly PlottedGroup[]): IntervalsChart[] {
  const rank = ({ mean }: Item): number => mean?.value ?? -Number.MAX_VALUE;
  const items = groups.map(itemOf);
  if (items.length > IN_THE_TABLES_ORDER_UP_TO) items.sort((x, y) => rank(y) - rank(x));
  const points = items.flatMap(pointsOf);
  if (points.length === 0) return [];
  const quantity = items.every(({ mean }) => mean)
    ? "Mean"
    : items.some(({ mean }) => mean)
      ? "Mean or result"
      : "Result";
  const shared = { axis: unit ? `${quantity} (${unit})` : quantity, ...axisFor(items, points) };
  const count = Math.ceil(items.length / GROUPS_IN_A_CHART);
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, i) => ({
    kind: "intervals",
    title: count > 1 ? `${title} (${i + 1} of ${count})` : title,
    ...shared,
    items: items.slice(i * size, (i + 1) * size),
  }));
}
