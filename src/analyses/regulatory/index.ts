import { UCL } from "../ucl";
import { UTL } from "../utl";
import { TREND } from "./trend";

export const REGULATORY_FORMULAS = { "CENS.UCL": UCL, "CENS.UTL": UTL, "CENS.TREND": TREND };
