// What the formulas share when the distribution is "robust".
import { type ReadSample, requirePositive } from "../cells/read-sample";
import { roundedText, sentences } from "../cells/wording";
import { meanBounds } from "../core/nonparametric/substitution";
import type { Claim } from "../core/plausibility";
import { Refusal, attempt, noEstimate } from "../core/refusal";
import { type Blend, blendOf } from "../core/robust/blend";
import { FARTHEST_UNSEEN, type RobustMean } from "../core/robust/mean";
import type { Sample } from "../core/sample/sample";
import { type Caution, caution, cautionsAmong } from "./cautions";
import { fewMeasuredCaution, smallSampleCaution } from "./cautions/checks";
import { boundsText } from "./cautions/of-plausibility";
import { plausibilityCautions } from "./cautions/plausibility";
import type { ModelUsed } from "./model";

export const ROBUST: ModelUsed = { distribution: "robust", title: "robust", auto: false };

export function isRobust({ distribution }: ModelUsed): boolean {
  return distribution === ROBUST.distribution;
}

export const ROBUST_MEAN_METHOD =
  "measured values as they are, and each censored result at its expected value under the lognormal, gamma and Weibull together";

export const BEYOND_THE_RESULTS = "The upper limit lies beyond the largest result, so it assumes how the tail goes on.";

export const CAPPED = `The upper limit assumes that what the sample missed averages at most ${FARTHEST_UNSEEN} times its largest result.`;

/** Where nothing can be estimated, the refusal says what the results do show. */
export function robustBlend(read: ReadSample): Blend {
  requirePositive(read, '"robust"');
  const blend = attempt(() => blendOf(read.sample));
  if (!(blend instanceof Refusal)) return blend;
  const bounds = boundsText(meanBounds(read.sample), (x) => roundedText(x, 3));
  throw noEstimate(sentences(blend.message, `The mean of these results is ${bounds}.`));
}

export function robustCautions(sample: Sample, claim: Claim): Caution[] {
  return [...fewMeasuredCaution(sample), ...plausibilityCautions(sample, claim)];
}

/** `confidence` is the level as the user gave it. */
export function robustMeanCautions(sample: Sample, { value, upper }: RobustMean, confidence: number): Caution[] {
  const count = sample.intervals.reduce((total, one) => total + (one.upper === Infinity ? one.count : 0), 0);
  return cautionsAmong(
    ...robustCautions(sample, { mean: value, upper, confidence }),
    ...smallSampleCaution(sample),
    count > 0 && caution("meanAboveRange", { count }),
  );
}
