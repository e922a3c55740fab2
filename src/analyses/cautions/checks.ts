// When a result deserves a caution. The thresholds come from the studies in docs/validation.md.
import type { Fit } from "../../core/estimation/fit";
import { hasShape, valueOf } from "../../core/families/family";
import type { Method } from "../../core/inference/intervals";
import { misplacesBands } from "../../core/nonparametric/kaplan-meier";
import type { Claim } from "../../core/plausibility";
import { type Sample, censoredCount } from "../../core/sample/sample";
import { type Caution, caution, cautionsAmong } from ".";
import { plausibilityCautions } from "./plausibility";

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

export function fewMeasuredCaution({ values }: Sample): Caution[] {
  return values.length < FEWEST_MEASURED ? [caution("fewMeasured", { measured: values.length })] : [];
}

/** Whether the results allow the fit's mean, and whatever else is claimed from it. */
export function fitCautions(fit: Fit, claim: Claim = {}): Caution[] {
  const { sample, family } = fit;
  const checked = plausibilityCautions(sample, { mean: valueOf(family.mean, fit), fit, ...claim }, "the fitted mean");
  // How much of the mean is assumed matters only where the mean is what was asked for.
  const aboutTheMean = ({ kind }: Caution): boolean => kind === "meanMostlyAssumed" || kind === "meanUnknown";
  return [...fewMeasuredCaution(sample), ...checked.filter((one) => "mean" in claim || !aboutTheMean(one))];
}

export function smallSampleCaution({ size }: Sample): Caution[] {
  return size < SMALLEST_SURE_SAMPLE ? [caution("smallSample", { sureFrom: SMALLEST_SURE_SAMPLE })] : [];
}

export function coverageCautions({ sample, family }: Fit, method: Method): Caution[] {
  const share = censoredCount(sample) / sample.size;
  const measured = sample.values.length;
  return cautionsAmong(
    share > HEAVIEST_SURE_CENSORING && measured < MEASURED_THAT_OFFSET_CENSORING
      ? caution("heavyCensoring", { share })
      : hasShape(family) && smallSampleCaution(sample)[0],
    method !== "rstar" &&
      measured < (MEASURED_FOR_FIRST_ORDER[method] ?? MEASURED_FOR_WALD_OR_BOOTSTRAP) &&
      caution("weakMethod"),
  );
}

export function failedResamplesCaution(failed: number, resamples: number): Caution[] {
  return failed > 0 ? [caution("failedResamples", { failed, resamples })] : [];
}

export function isTooSmallForAsymptotics(samples: readonly Sample[]): boolean {
  return samples.some(
    ({ size, values }) => size < SMALLEST_ASYMPTOTIC_SAMPLE || values.length < MEASURED_THAT_OFFSET_CENSORING,
  );
}

export function bandsCaution(sample: Sample, method: string): Caution[] {
  return misplacesBands(sample) ? [caution("misplacedBands", { method })] : [];
}
