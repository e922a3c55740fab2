// The upper confidence limits of the mean that ProUCL prints, by restricted Kaplan-Meier.
import { fit } from "../estimation/fit";
import { gamma } from "../families";
import { quantile } from "../families/distribution";
import { type Resampling, reachesTail, replicate } from "../inference/bootstrap";
import { type KaplanMeier, kaplanMeier, kaplanMeierMean, restricted } from "../nonparametric/kaplan-meier";
import { countBelow, percentileInclusive } from "../numerics/descriptive";
import { noEstimate } from "../refusal";
import { resampler } from "../sample/resample";
import { type Sample, isPositive } from "../sample/sample";
import { landLimit } from "./land";

export function restrictedCurve(sample: Sample): KaplanMeier {
  return restricted(kaplanMeier(sample), sample);
}

function requirePositive(sample: Sample): void {
  if (!isPositive(sample)) throw noEstimate("This limit needs positive results. Use another row.");
}

export function hUcl(sample: Sample, confidence: number): number {
  requirePositive(sample);
  const n = sample.size;
  if (n < 3) throw noEstimate("This limit needs at least three results. Add more results.");
  const curve = restrictedCurve(sample);
  const { mean, sd } = kaplanMeierMean({ ...curve, values: curve.values.map(Math.log) });
  return landLimit(mean, sample.intervals.length > 0 ? sd : sd * Math.sqrt(n / (n - 1)), n, confidence);
}

/** The limit from the chi-square quantile at `level`. */
export function gammaUcl(sample: Sample, level: number): number {
  requirePositive(sample);
  const n = sample.size;
  const { mean, sd } = kaplanMeierMean(restrictedCurve(sample));
  const shape = sample.intervals.length > 0 ? (mean / sd) ** 2 : ((n - 3) * Math.exp(fit(sample, gamma).b) + 2 / 3) / n;
  if (!(shape > 0) || n < 3) throw noEstimate("This limit needs at least three results. Add more results.");
  return mean / quantile({ family: gamma, a: 0, b: Math.log(n * shape) }, level);
}

/** Grice and Bain's (1980) adjusted levels at these sizes, by the confidence in per cent. */
const ADJUSTED_SIZES = [5, 10, 20, 40];
const ADJUSTED_LEVELS: Record<string, number[] | undefined> = {
  75: [0.2038, 0.2294, 0.2403, 0.2453],
  90: [0.0432, 0.0724, 0.0866, 0.0934],
  92.5: [0.0234, 0.0486, 0.0619, 0.0685],
  95: [0.0086, 0.0267, 0.038, 0.044],
  97.5: [0.001, 0.0086, 0.0159, 0.0203],
  99: [0, 0.0015, 0.0046, 0.007],
  99.5: [0, 0.0003, 0.0017, 0.003],
};

/** Linear in n within the table, and in 1/n beyond it. */
export function adjustedLevel(n: number, confidence: number): number {
  const levels = ADJUSTED_LEVELS[Number((100 * confidence).toPrecision(10))];
  if (!levels) {
    throw noEstimate(
      "The adjustment is tabled only for 75, 90, 92.5, 95, 97.5, 99 and 99.5% confidence. Ask for one of those.",
    );
  }
  const next = countBelow(ADJUSTED_SIZES, n + 1);
  const [size, level] = [ADJUSTED_SIZES[next - 1], levels[next - 1]];
  const adjusted =
    next < levels.length
      ? level + ((levels[next] - level) * (n - size)) / (ADJUSTED_SIZES[next] - size)
      : level + (1 - confidence - level) * (1 - size / n);
  if (!(adjusted > 0))
    throw noEstimate("The results are too few for the adjustment at this confidence. Add more results.");
  return adjusted;
}

/** Resamples with under two different detects have no t, and are left out. */
export function bootstrapTUcl(
  sample: Sample,
  confidence: number,
  resampling: Resampling,
): { limit: number; failed: number } {
  const { mean, standardError } = kaplanMeierMean(restrictedCurve(sample));
  const { sorted, failed } = replicate(resampler(sample), resampling, 1, (resample) => {
    if (!(resample.values[0] < resample.values[resample.values.length - 1])) return undefined;
    const own = kaplanMeierMean(restrictedCurve(resample));
    return [(own.mean - mean) / own.standardError];
  });
  if (!reachesTail(sorted[0], 1 - confidence))
    throw noEstimate("Too few resamples hold two different measured values. More measured values are needed.");
  return { limit: mean - percentileInclusive(sorted[0], 1 - confidence) * standardError, failed };
}
