// CENS.ROS: robust regression on order statistics.
import { type Argument, MAX_CELLS, type Table } from "../cells/cell";
import { isOmitted, readConfidence, readResampling } from "../cells/options";
import { requirePositive } from "../cells/read-sample";
import { estimateHeader, estimateRow } from "../cells/tables";
import { counted, sentences } from "../cells/wording";
import { type Resampling, percentileInterval, replicate } from "../core/inference/bootstrap";
import { requireNoGreaterThan } from "../core/nonparametric/kaplan-meier";
import { imputeByRos } from "../core/nonparametric/ros";
import { mean, percentileInclusive, standardDeviation } from "../core/numerics/descriptive";
import { badInput, noEstimate } from "../core/refusal";
import { resampler } from "../core/sample/resample";
import { type Sample, censoredCount } from "../core/sample/sample";
import { isAffordable, requireAffordable } from "../core/sample/workload";
import { caution, cautionsAmong } from "./cautions";
import { bandsCaution, failedResamplesCaution, fewMeasuredCaution } from "./cautions/checks";
import { plausibilityCautions, readingCautions } from "./cautions/plausibility";
import { type LabelledEstimate, NO_BOOTSTRAP_INTERVAL } from "./estimates";
import { type Finding, type Formula, noted } from "./formula";
import { BANDS_NOTE, PERCENTILES, hasBands } from "./kaplan-meier";
import { sampleFrom } from "./model";

export interface RosFinding extends Finding {
  confidence: number;
  resampling: Resampling;
  /** False where the sample is too large for the default resamples, and so has no intervals. */
  resampled: boolean;
  estimates: LabelledEstimate[];
  /** Nondetects whose limit is above every detect. */
  dropped: number;
  hasBands: boolean;
}

export const TOO_LARGE_TO_RESAMPLE = "The sample is too large for the default number of resamples. Ask for fewer.";

/** Beyond this share of nondetects the regression reaches far outside its data. */
const HEAVIEST_FOR_ROS = 0.8;

const LABELS = ["Mean", "SD", ...PERCENTILES.map(([label]) => label)];
const NO_INTERVAL = { standardError: NaN, lower: NaN, upper: NaN };

function rosStatistics(sample: Sample): number[] | undefined {
  const sorted = imputeByRos(sample);
  if (!sorted) return undefined;
  return [mean(sorted), standardDeviation(sorted), ...PERCENTILES.map(([, p]) => percentileInclusive(sorted, p))];
}

function find(...[values, limits, counts, confidence, resamples, seed]: Argument[]): RosFinding {
  const level = readConfidence(confidence);
  const resampling = readResampling(resamples, seed);
  const read = sampleFrom(values, limits, counts);
  const { sample } = read;
  requireNoGreaterThan(sample, "ROS");
  if (sample.intervals.length > 0) requirePositive(read, "ROS");
  if (sample.size > MAX_CELLS)
    throw badInput("ROS imputes each result, so its limit is 1,048,576 results. Use CENS.KM or CENSMEAN.CI.");
  if (!isOmitted(resamples)) requireAffordable(resampling.resamples, sample.size);
  const statistics = rosStatistics(sample);
  if (!statistics)
    throw noEstimate(
      "ROS needs at least two different measured values for its regression. See CENSMEAN.CI or CENS.SUBSTITUTE.",
    );

  const resampled = isAffordable(resampling.resamples, sample.size);
  const replicates = resampled ? replicate(resampler(sample), resampling, LABELS.length, rosStatistics) : undefined;
  const largest = sample.values[sample.values.length - 1];
  return {
    confidence: level,
    resampling,
    resampled,
    estimates: LABELS.map((label, i) => ({
      label,
      value: statistics[i],
      ...(replicates ? percentileInterval(replicates.sorted[i], level) : NO_INTERVAL),
    })),
    dropped: sample.intervals.reduce((total, { upper, count }) => total + (upper > largest ? count : 0), 0),
    hasBands: hasBands(sample),
    notes: read.notes,
    cautions: cautionsAmong(
      ...readingCautions(read),
      ...plausibilityCautions(sample, { mean: statistics[0], confidence: level }, "the ROS mean"),
      ...fewMeasuredCaution(sample),
      ...bandsCaution(sample, "ROS"),
      censoredCount(sample) > HEAVIEST_FOR_ROS * sample.size && caution("mostlyImputed"),
      ...failedResamplesCaution(replicates?.failed ?? 0, resampling.resamples),
    ),
  };
}

function view(found: RosFinding): Table {
  const { resampling, dropped } = found;
  const noInterval = found.resampled ? NO_BOOTSTRAP_INTERVAL : TOO_LARGE_TO_RESAMPLE;
  return noted(
    [
      estimateHeader(found.confidence),
      ...found.estimates.map((one) => estimateRow(one.label, one, Number.isNaN(one.lower) ? noInterval : "")),
    ],
    sentences(
      `Robust ROS, lognormal; bootstrap percentile intervals, ${resampling.resamples} resamples, seed ${resampling.seed}.`,
      found.hasBands && BANDS_NOTE,
      dropped > 0 && `Dropped ${counted(dropped, "nondetect")} whose limit is above every detect.`,
      ...found.notes,
    ),
    found.cautions,
  );
}

export const ROS: Formula<RosFinding> = { find, view, heavy: true };
