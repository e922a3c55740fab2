// Kaplan-Meier and robust ROS, which share their rows.
import { type Argument, MAX_CELLS, type Table } from "../cells/cell";
import { intervalText } from "../cells/notation";
import { isOmitted, readChoice, readConfidence, readResampling } from "../cells/options";
import { requirePositive } from "../cells/read-sample";
import { estimateHeader, estimateRow, failedResamples, valueRow, withFirstNote } from "../cells/tables";
import { counted, sentences } from "../cells/wording";
import { percentileInterval, replicate } from "../core/inference/bootstrap";
import {
  type KaplanMeier,
  kaplanMeier,
  kaplanMeierMean,
  kaplanMeierPercentile,
  requireNoGreaterThan,
  restricted,
} from "../core/nonparametric/kaplan-meier";
import { imputeByRos } from "../core/nonparametric/ros";
import { mean, percentileInclusive, standardDeviation } from "../core/numerics/descriptive";
import { tQuantile } from "../core/numerics/student";
import { badInput, noEstimate } from "../core/refusal";
import { resampler } from "../core/sample/resample";
import { type Sample, censoredCount } from "../core/sample/sample";
import { isAffordable, requireAffordable } from "../core/sample/workload";
import { bandsCaution, fewMeasuredCaution } from "./cautions";
import { NO_BOOTSTRAP_INTERVAL } from "./estimates";
import { sampleFrom } from "./model";

const PERCENTILES: [string, number][] = [
  ["Median", 0.5],
  ["P25", 0.25],
  ["P75", 0.75],
  ["P90", 0.9],
  ["P95", 0.95],
];

export const CONVENTIONS = ["standard", "restricted"] as const;

export function percentileCell(curve: KaplanMeier, p: number): number | string {
  const { value, below } = kaplanMeierPercentile(curve, p);
  return below ? intervalText(-Infinity, value) : value;
}

export function bandsNote({ intervals }: Sample): string {
  return intervals.some(({ lower }) => lower > -Infinity) ? "A band counts as below its upper end." : "";
}

/** Above this share standing on the smallest value, the Kaplan-Meier mean is plainly an upper bound. */
const LEFTOVER_THAT_BIASES = 0.5;

export function kaplanMeierCautions(sample: Sample, { leftover }: KaplanMeier): string[] {
  const biased = `${Math.round(100 * leftover)}% of the distribution lies below the smallest detect and is counted at the lowest value, so the Kaplan-Meier mean is too high.`;
  return [
    ...fewMeasuredCaution(sample),
    ...bandsCaution(sample, "Kaplan-Meier"),
    ...(leftover > LEFTOVER_THAT_BIASES ? [biased] : []),
  ];
}

export function kaplanMeierTable(...[values, limits, counts, confidence, convention]: Argument[]): Table {
  const level = readConfidence(confidence);
  const chosen = readChoice(convention, "convention", CONVENTIONS);
  const { sample, notes } = sampleFrom(values, limits, counts);
  const curve = kaplanMeier(sample);
  const {
    mean: value,
    sd,
    standardError,
  } = kaplanMeierMean(chosen === "restricted" ? restricted(curve, sample) : curve);
  const margin = tQuantile((1 + level) / 2, sample.size - 1) * standardError;
  const cut = curve.values[0] >= 0 && !(sample.intervals[0]?.upper <= 0) && value < margin;
  const tooFew = "Fewer than two different values are measured, so there is no spread to estimate.";
  const rows = [
    estimateRow(
      "Mean",
      { value, standardError, lower: cut ? 0 : value - margin, upper: value + margin },
      sentences(Number.isNaN(standardError) && tooFew, cut && "The lower limit is cut at 0."),
    ),
    valueRow("SD", sd, Number.isNaN(sd) ? tooFew : ""),
    ...PERCENTILES.map(([label, p]) => {
      const cell = percentileCell(curve, p);
      return valueRow(label, cell, typeof cell === "string" ? "Falls among the nondetects." : "");
    }),
  ];
  return withFirstNote(
    [estimateHeader(level), ...rows],
    sentences(`Kaplan-Meier, ${chosen} convention; t interval, for the mean only.`, bandsNote(sample), ...notes),
    kaplanMeierCautions(sample, curve),
  );
}

function rosStatistics(sample: Sample): number[] | undefined {
  const sorted = imputeByRos(sample);
  if (!sorted) return undefined;
  return [mean(sorted), standardDeviation(sorted), ...PERCENTILES.map(([, p]) => percentileInclusive(sorted, p))];
}

export const TOO_LARGE_TO_RESAMPLE = "The sample is too large for the default number of resamples. Ask for fewer.";

/** Beyond this share of nondetects the regression reaches far outside its data. */
const HEAVIEST_FOR_ROS = 0.8;

export function rosTable(...[values, limits, counts, confidence, resamples, seed]: Argument[]): Table {
  const level = readConfidence(confidence);
  const resampling = readResampling(resamples, seed);
  const read = sampleFrom(values, limits, counts);
  const { sample } = read;
  requireNoGreaterThan(sample, "ROS");
  if (sample.intervals.length > 0) requirePositive(read, "ROS");
  if (sample.size > MAX_CELLS)
    throw badInput("ROS imputes each result, so its limit is 1,048,576 results. Use CENS.KM or CENSMEAN.CI.");
  if (!isOmitted(resamples)) requireAffordable(resampling.resamples, sample.size);
  const estimates = rosStatistics(sample);
  if (!estimates)
    throw noEstimate(
      "ROS needs at least two different measured values for its regression. See CENSMEAN.CI or CENS.SUBSTITUTE.",
    );

  const labels = ["Mean", "SD", ...PERCENTILES.map(([label]) => label)];
  const affordable = isAffordable(resampling.resamples, sample.size);
  const replicates = affordable ? replicate(resampler(sample), resampling, labels.length, rosStatistics) : undefined;
  const rows = labels.map((label, i) => {
    if (!replicates) return valueRow(label, estimates[i], TOO_LARGE_TO_RESAMPLE);
    const interval = percentileInterval(replicates.sorted[i], level);
    return estimateRow(
      label,
      { value: estimates[i], ...interval },
      Number.isNaN(interval.lower) ? NO_BOOTSTRAP_INTERVAL : "",
    );
  });
  const largest = sample.values[sample.values.length - 1];
  const dropped = sample.intervals.reduce((total, { upper, count }) => total + (upper > largest ? count : 0), 0);
  return withFirstNote(
    [estimateHeader(level), ...rows],
    sentences(
      `Robust ROS, lognormal; bootstrap percentile intervals, ${resampling.resamples} resamples, seed ${resampling.seed}.`,
      bandsNote(sample),
      dropped > 0 && `Dropped ${counted(dropped, "nondetect")} whose limit is above every detect.`,
      ...read.notes,
    ),
    [
      ...fewMeasuredCaution(sample),
      ...bandsCaution(sample, "ROS"),
      censoredCount(sample) > HEAVIEST_FOR_ROS * sample.size
        ? "over 80% of the results are censored, so most of the sample is imputed."
        : "",
      failedResamples(replicates?.failed ?? 0, resampling.resamples),
    ].filter(Boolean),
  );
}
