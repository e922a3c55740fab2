// Land's (1971) exact upper confidence limit of a lognormal mean, with no table of H.
import { softplus } from "../numerics/log-space";
import { findIncreasingRoot } from "../numerics/roots";
import { averageOver, bulkOf, nodesOver } from "./one-peak";

/** From the mean and the SD of n logs. */
export function landLimit(mean: number, sd: number, n: number, confidence: number): number {
  const scale = sd * Math.sqrt((n - 1) / n);
  /** For a log mean `rise` above the logs' mean. Land's angle is taken as u, with tanh u its sine. */
  const lowerTail = (rise: number): number => {
    const pull = n * Math.hypot(scale, rise);
    const logDensity = (u: number): number => -(n - 1) * (softplus(2 * u) - u) - pull / (1 + Math.exp(-2 * u));
    const observed = -Math.asinh(rise / scale);
    const nodes = nodesOver(logDensity, bulkOf(logDensity, [-60, 60]).span, 24, [observed]);
    return averageOver(nodes, ({ at }) => Number(at < observed));
  };
  const step = sd / Math.sqrt(n);
  return Math.exp(
    mean + findIncreasingRoot((rise) => 1 - confidence - lowerTail(rise), (sd * sd) / 2, step, 1e-10 * step),
  );
}
