import type { Estimate } from "../../core/inference/intervals";
import type { IntervalsChart } from "./chart";

/** The means of several samples with their intervals. Empty where none has a mean. */
export function intervalsChart(
  title: string,
  unit: string,
  samples: readonly { label: string; mean: Estimate | undefined }[],
): IntervalsChart[] {
  const items = samples.flatMap(({ label, mean }) => {
    if (!mean || !Number.isFinite(mean.value)) return [];
    const [lower, upper] = [
      Number.isNaN(mean.lower) ? -Infinity : mean.lower,
      Number.isNaN(mean.upper) ? Infinity : mean.upper,
    ];
    return [{ label, mean: mean.value, lower, upper }];
  });
  return items.length > 0 ? [{ kind: "intervals", title, axis: unit ? `Mean (${unit})` : "Mean", items }] : [];
}
