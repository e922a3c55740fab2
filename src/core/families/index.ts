import { exponential } from "./exponential";
import type { Family } from "./family";
import { gamma } from "./gamma";
import { genexp } from "./genexp";
import { lognormal } from "./lognormal";
import { normal } from "./normal";
import { weibull } from "./weibull";

/** The default comes first. The order is that of the rows of CENS.UCL, so a new family goes last. */
export const FAMILIES: readonly Family[] = [weibull, exponential, lognormal, gamma, genexp, normal];

export { exponential, gamma, genexp, lognormal, normal, weibull };
