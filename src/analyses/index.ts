import type { Argument } from "../cells/cell";
import { exponential, gamma, genexp, lognormal, normal, weibull } from "../core/families";
import { type ProgressListener, withProgress } from "../core/progress";
import { badInput } from "../core/refusal";
import { CUMULATIVE_DISTRIBUTION, QUANTILE_QUANTILE } from "./chart-points";
import { COMPARE } from "./compare";
import { COVARIANCE } from "./covariance";
import { counts, data, fillDown, where } from "./data";
import { distributionFunction, inverse, moments } from "./distributions";
import { EXCEEDANCE_INTERVALS, MEAN, MEAN_INTERVAL, PERCENTILE_INTERVALS, fitFormula } from "./estimates";
import { EXPONENTIAL_TEST } from "./exponential-test";
import { EXTREMAL } from "./extremal";
import { type Formula, type Result, plainFormula } from "./formula";
import { GENEXP_ESTIMATORS } from "./genexp-estimators";
import { GOODNESS_OF_FIT } from "./goodness-of-fit";
import { GROUPS } from "./groups";
import { KAPLAN_MEIER } from "./kaplan-meier";
import { SAMPLE } from "./planning/design";
import { PLAN } from "./planning/plan";
import { POWER } from "./planning/power";
import { SIMULATE } from "./planning/simulate";
import { PROGRAMME_FORMULAS } from "./programme";
import { read } from "./read";
import { REGULATORY_FORMULAS } from "./regulatory";
import { RELATIONS_FORMULAS } from "./relations";
import { ROS } from "./ros";
import { SELECT } from "./select";
import { SUBSTITUTE } from "./substitute";

export type { Result };

/** Every formula by its name in Excel. */
export const FORMULAS = {
  "CENSWEIBULL.FIT": fitFormula(weibull),
  "CENSEXPON.FIT": fitFormula(exponential),
  "CENSLOGNORM.FIT": fitFormula(lognormal),
  "CENSGAMMA.FIT": fitFormula(gamma),
  "CENSGENEXP.FIT": fitFormula(genexp),
  "CENSNORM.FIT": fitFormula(normal),
  "CENSMEAN.CI": MEAN_INTERVAL,
  "CENS.MEAN": { ...MEAN, cheap: true },
  "CENSPERCENTILE.CI": PERCENTILE_INTERVALS,
  "CENS.EXCEED": EXCEEDANCE_INTERVALS,
  "CENS.COVARIANCE": COVARIANCE,
  "CENS.COMPARE": COMPARE,
  "CENS.EXPTEST": EXPONENTIAL_TEST,
  "CENS.GOF": GOODNESS_OF_FIT,
  "CENS.SELECT": SELECT,
  "CENS.GROUPS": GROUPS,
  "CENS.SUBSTITUTE": SUBSTITUTE,
  "CENSGENEXP.ESTIMATORS": GENEXP_ESTIMATORS,
  "CENS.EXTREMAL": EXTREMAL,
  "CENS.DIST": plainFormula(distributionFunction),
  "CENS.INV": plainFormula(inverse),
  "CENS.MOMENTS": plainFormula(moments),
  "CENS.PLAN": PLAN,
  "CENS.SAMPLE": SAMPLE,
  "CENS.SIMULATE": SIMULATE,
  "CENS.POWER": POWER,
  "CENS.KM": KAPLAN_MEIER,
  "CENS.ROS": ROS,
  "CENS.QQ": QUANTILE_QUANTILE,
  "CENS.ECDF": CUMULATIVE_DISTRIBUTION,
  "CENS.DATA": plainFormula(data),
  "CENS.WHERE": plainFormula(where),
  "CENS.FILLDOWN": plainFormula(fillDown),
  "CENS.COUNTS": plainFormula(counts, true),
  "CENS.READ": plainFormula(read),
  ...PROGRAMME_FORMULAS,
  ...REGULATORY_FORMULAS,
  ...RELATIONS_FORMULAS,
};

export type FormulaName = keyof typeof FORMULAS;
export type FindingOf<Name extends FormulaName> = ReturnType<(typeof FORMULAS)[Name]["find"]>;

export function formulaNamed(name: FormulaName): Formula<unknown> {
  if (!Object.hasOwn(FORMULAS, name)) throw badInput(`There is no formula ${name}.`);
  return FORMULAS[name];
}

/** What a formula finds from its arguments, in Excel's order. Throws a `Refusal` where the cell would show an error. */
export function find<Name extends FormulaName>(
  name: Name,
  args: readonly Argument[],
  onProgress?: ProgressListener,
): FindingOf<Name> {
  return withProgress(onProgress, () => formulaNamed(name).find(...args)) as FindingOf<Name>;
}

/** A finding as the formula's cells. */
export function view<Name extends FormulaName>(name: Name, found: FindingOf<Name>): Result {
  return formulaNamed(name).view(found);
}

export function runAnalysis(name: FormulaName, args: readonly Argument[], onProgress?: ProgressListener): Result {
  return view(name, find(name, args, onProgress));
}
