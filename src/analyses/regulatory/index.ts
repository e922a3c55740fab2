import { UTL } from "../utl";
import { EXPOSURE } from "./exposure";
import { KENDALL } from "./kendall";
import { UCL_WITH_METHODS } from "./proucl";
import { TREND } from "./trend";
import { UPL } from "./upl";

export const REGULATORY_FORMULAS = {
  "CENS.UCL": UCL_WITH_METHODS,
  "CENS.UTL": UTL,
  "CENS.UPL": UPL,
  "CENS.EXPOSURE": EXPOSURE,
  "CENS.KENDALL": KENDALL,
  "CENS.TREND": TREND,
};
