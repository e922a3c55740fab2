import { plainFormula } from "../formula";
import { CORREL } from "./correl";
import { PAIRED } from "./paired";
import { PREDICT } from "./predict";
import { REGRESS } from "./regress";
import { SUM, rowSums } from "./sum";
import { widen } from "./widen";

export const RELATIONS_FORMULAS = {
  "CENS.REGRESS": REGRESS,
  "CENS.PREDICT": PREDICT,
  "CENS.PAIRED": PAIRED,
  "CENS.CORREL": CORREL,
  "CENS.SUM": SUM,
  "CENS.ROWSUMS": plainFormula(rowSums),
  "CENS.WIDEN": plainFormula(widen),
};
