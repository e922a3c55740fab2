// The censored estimator of Holešovský and Fusek (2020): equations (B.3) and (B.4) of Fusek (2024).
import { twoSidedZ } from "../numerics/normal";
import { findRoot } from "../numerics/roots";
import { noEstimate } from "../refusal";
import type { Estimate } from "./intervals";

/** `times` are the positions of the exceedances in a series of `length` values. Gaps up to `censor` are censored. */
export function extremalIndex(times: readonly number[], length: number, censor: number, confidence: number): Estimate {
  if (times.length < 2) throw noEstimate("Fewer than two values exceed the threshold. Lower the threshold.");
  const rate = times.length / length;
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const long = gaps.filter((gap) => gap > censor);
  if (long.length === 0) {
    throw noEstimate("No gap between exceedances is longer than the censor. Lower the censor, or raise the threshold.");
  }
  const short = gaps.length - long.length;
  const d = rate * censor;
  const total = rate * long.reduce((sum, gap) => sum + gap, 0);

  const score = (theta: number): number => {
    const decay = Math.exp(-theta * d);
    const censoredPart = short > 0 ? (short * decay * (theta * d - 1)) / (1 - theta * decay) : 0;
    return censoredPart + (2 * long.length) / theta - total;
  };
  const [low, high] = [1e-12, 1].map((x) => ({ x, f: score(x) }));
  const value = high.f >= 0 ? 1 : findRoot(score, low, high, 1e-14);

  const decay = Math.exp(-value * d);
  const information = gaps.length * decay * ((value * d * d - 2 * d + decay) / (1 - value * decay) + 2 / value);
  // With no censor and an index of 1 the information is infinite, which is no licence for an interval of no width.
  const standardError = information < Infinity ? 1 / Math.sqrt(information) : NaN;
  const margin = twoSidedZ(confidence) * standardError;
  return { value, standardError, lower: Math.max(0, value - margin), upper: Math.min(1, value + margin) };
}
