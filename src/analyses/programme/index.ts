import { plainFormula } from "../formula";
import { SUMMARY } from "../summary";
import { CONTRAST } from "./contrast";
import { SCREEN } from "./screen";
import { labels, stack } from "./stack";
import { standards } from "./standards";
import { TIDY } from "./tidy";

export const PROGRAMME_FORMULAS = {
  "CENS.SUMMARY": SUMMARY,
  "CENS.SCREEN": SCREEN,
  "CENS.CONTRAST": CONTRAST,
  "CENS.TIDY": TIDY,
  "CENS.STANDARDS": plainFormula(standards),
  "CENS.STACK": plainFormula(stack),
  "CENS.LABELS": plainFormula(labels),
};
