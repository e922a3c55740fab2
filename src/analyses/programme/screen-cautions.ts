// When a verdict deserves a caution. The thresholds come from docs/validation/programme.md.
import { meanBounds } from "../../core/nonparametric/substitution";
import { given } from "../../core/refusal";
import { type Caution, caution, cautionsAmong } from "../cautions";
import type { Screened } from "./screen";

/** Fewer results miss a skewed population's high values too often. Near the standard it takes more. */
export const FEWEST_TO_COMPLY = 8;
const FEWEST_TO_COMPLY_NARROWLY = 20;

export function verdictCautions({ sample, verdict, straddling, standard, trend, mean, ucl }: Screened): Caution[] {
  const { direction, correlation = NaN } = given(trend) ?? {};
  const { value = NaN, lower = NaN } = given(mean) ?? {};
  const aboveRange = sample.intervals.some((one) => one.upper === Infinity && one.lower < standard);
  const hidden = straddling > 0 && caution("limitsAboveStandard", { results: straddling, standard, aboveRange });
  if (verdict === "Exceeds") {
    const [excess, assumed] = [lower - standard, value - meanBounds(sample).least];
    return cautionsAmong(
      straddling > sample.size / 2 && excess < assumed && caution("exceedsByAssumption"),
      correlation > 0 && excess < value - lower && caution("exceedsOnSerial"),
      direction === "Falling" && caution("meanOverTrend", { rising: false }),
    );
  }
  if (verdict !== "Complies") return cautionsAmong(verdict === "None exceed" && hidden);
  const fewest = ucl > standard / 2 ? FEWEST_TO_COMPLY_NARROWLY : FEWEST_TO_COMPLY;
  return cautionsAmong(
    hidden,
    sample.size < fewest && caution("compliesOnFew", { results: sample.size }),
    direction === "Rising" && caution("meanOverTrend", { rising: true }),
  );
}
