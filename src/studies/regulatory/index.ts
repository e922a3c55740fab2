import { PLAN } from "../questions/plan";
import { TREND } from "./trend";

export const REGULATORY_QUESTIONS = { trend: TREND, plan: PLAN };
