import { PLAN } from "../questions/plan";
import { EXPOSURE } from "./exposure";
import { TREND } from "./trend";

export const REGULATORY_QUESTIONS = { trend: TREND, exposure: EXPOSURE, plan: PLAN };
