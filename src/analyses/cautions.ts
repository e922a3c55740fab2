// When a result deserves a warning. The thresholds come from the studies in docs/validation.md.
import { counted, roundedText } from "../cells/wording";
import type { Fit } from "../core/estimation/fit";
import { hasShape, valueOf } from "../core/families/family";
import type { Method } from "../core/inference/intervals";
import { misplacesBands } from "../core/nonparametric/kaplan-meier";
import { substitutedMean } from "../core/nonparametric/substitution";
import { type Sample, censoredCount, isPositive } from "../core/sample/sample";

const FEWEST_MEASURED = 3;
const SMALLEST_SURE_SAMPLE = 5;
const HEAVIEST_SURE_CENSORING = 0.7;

/** Heavy censoring does no harm to r* from this many measured values on. */
const MEASURED_THAT_OFFSET_CENSORING = 10;

/** Methods other than r* fall short of their level below this many measured values. */
const MEASURED_FOR_FIRST_ORDER: Partial<Record<Method, number>> = { profile: 20 };
const MEASURED_FOR_WALD_OR_BOOTSTRAP = 500;

/** An asymptotic test rejects too often below this many results in a sample. */
const SMALLEST_ASYMPTOTIC_SAMPLE = 50;

export function fewMeasuredCaution({ values }: Sample): string[] {
  if (values.length >= FEWEST_MEASURED) return [];
  const measured =
    values.length === 0
      ? "no value is"
      : `only ${counted(values.length, "value")} ${values.length === 1 ? "is" : "are"}`;
  return [`${measured} measured (fewer than three), so the result rests on assumptions more than on data.`];
}

export const IMPOSSIBLE_MEAN =
  "the fitted mean is not positive although every result is, so this model does not suit the data. Compare distributions with CENS.SELECT.";

export function fitCautions(fit: Fit): string[] {
  if (!fit.family.positive && valueOf(fit.family.mean, fit) <= 0 && isPositive(fit.sample))
    return [...fewMeasuredCaution(fit.sample), IMPOSSIBLE_MEAN];
  const ratio = valueOf(fit.family.mean, fit) / substitutedMean(fit.sample, "limit").value;
  if (!(fit.family.positive && ratio > 2)) return fewMeasuredCaution(fit.sample);
  const times = ratio < 1e6 ? `${roundedText(ratio, 2)} times` : "over a million times";
  return [
    ...fewMeasuredCaution(fit.sample),
    `the fitted mean is ${times} the mean with every nondetect at its limit, so it comes from the model's tail and not from the data. Compare distributions with CENS.SELECT.`,
  ];
}

export function coverageCautions({ sample, family }: Fit, method: Method): string[] {
  const censored = censoredCount(sample) / sample.size;
  const measured = sample.values.length;
  const cautions: string[] = [];
  if (censored > HEAVIEST_SURE_CENSORING && measured < MEASURED_THAT_OFFSET_CENSORING) {
    cautions.push(
      `${Math.round(100 * censored)}% of the results are censored. That is too heavy to be sure of the interval's coverage: it may miss more often on one side than stated.`,
    );
  } else if (sample.size < SMALLEST_SURE_SAMPLE && hasShape(family)) {
    cautions.push(`with fewer than ${SMALLEST_SURE_SAMPLE} results, coverage can fall short of the stated level.`);
  }
  if (method !== "rstar" && measured < (MEASURED_FOR_FIRST_ORDER[method] ?? MEASURED_FOR_WALD_OR_BOOTSTRAP)) {
    cautions.push(
      "at this sample size the method's coverage is often below the stated level; the default, rstar, holds it better.",
    );
  }
  return cautions;
}

export function asymptoticCaution(samples: readonly Sample[], remedy: string): string[] {
  const small = samples.some(
    ({ size, values }) => size < SMALLEST_ASYMPTOTIC_SAMPLE || values.length < MEASURED_THAT_OFFSET_CENSORING,
  );
  return small ? [`in samples this small or this censored, asymptotic p-values can be too low. ${remedy}`] : [];
}

/** `method` reads a band as below its upper end, and is the subject of the sentence. */
export function bandsCaution(sample: Sample, method: string): string[] {
  if (!misplacesBands(sample)) return [];
  return [
    `some intervals lie above measured values, and ${method} takes them as below their upper ends, which is too low. Rely on the fitted distribution.`,
  ];
}
