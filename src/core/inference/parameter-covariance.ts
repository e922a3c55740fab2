import { type Symmetric, bilinear } from "../estimation/symmetric";
import type { Distribution } from "../families/family";
import { measured } from "./quantity";

/** The covariance of the reported parameters, from that of (a, b). Each is first divided by its entry in `units`. */
export function parameterCovariance(
  at: Distribution,
  covariance: Symmetric,
  units: readonly number[] = [1, 1],
): number[][] {
  const gradients = at.family.parameters.map((parameter, i): [number, number] => {
    const { link, position, gradient } = measured(parameter).near(at);
    const slope = link.slope(position) / units[i];
    return [slope * gradient[0], slope * gradient[1]];
  });
  return gradients.map((x) => gradients.map((y) => bilinear(covariance, x, y)));
}
