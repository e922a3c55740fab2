import { plainFormula } from "../formula";
import { SUMMARY } from "../summary";
import { labels, stack } from "./stack";
import { standards } from "./standards";
import { TIDY } from "./tidy";

export const PROGRAMME_FORMULAS = {
  "CENS.SUMMARY": SUMMARY,
  "CENS.TIDY": TIDY,
  "CENS.STANDARDS": plainFormula(standards),
  "CENS.STACK": plainFormula(stack),
  "CENS.LABELS": plainFormula(labels),
};
