// What a sample shows by itself, with no model: all that a study says where an estimate cannot be defended.
import type { Caution } from "../analyses/cautions";
import { boundsText } from "../analyses/cautions/of-plausibility";
import { meanBounds } from "../core/nonparametric/substitution";
import { type Sample, hasOnlyNondetects } from "../core/sample/sample";
import type { Format } from "./numbers";
import { type Subject, withUnit } from "./subject";

/** With fewer different measured values among nondetects, any estimate is the model's and not the data's. */
const FEWEST_TO_ESTIMATE = 3;

export function showsTooLittle(sample: Sample): boolean {
  const different = new Set(sample.values.subarray(0, 1000)).size + Number(sample.values.length > 1000);
  return different < FEWEST_TO_ESTIMATE && (sample.intervals.length === 0 || hasOnlyNondetects(sample));
}

export function hasGrave(cautions: readonly Caution[], ...but: Caution["kind"][]): boolean {
  return cautions.some(({ severity, kind }) => severity === "grave" && !but.includes(kind));
}

/** "this result", "these 12 results". */
export function theseResults({ size }: Sample): string {
  return size === 1 ? "this result" : `these ${size} results`;
}

export function boundsSentence(subject: Subject, format: Format): string {
  const { sample } = subject.read;
  const bounds = boundsText(meanBounds(sample), (value) => withUnit(format(value), subject));
  return sample.size === 1 ? `The one result is ${bounds}.` : `The mean of ${theseResults(sample)} is ${bounds}.`;
}

export function measuredSentence(subject: Subject, format: Format): string {
  const { values, size } = subject.read.sample;
  if (values.length === 0) return "No value is measured.";
  const largest = withUnit(format(values[values.length - 1], 6), subject);
  if (values.length === 1) return size === 1 ? "" : `One value is measured, at ${largest}.`;
  const which = values.length === size ? (size === 2 ? "Both" : "All") : values.length;
  return `${which} values are measured, and the largest is ${largest}.`;
}
