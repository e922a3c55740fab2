// CENS.CORREL
import type { Argument, Table } from "../../cells/cell";
import { readConfidence } from "../../cells/options";
import { readPairs } from "../../cells/relations/rows";
import { limitHeadings } from "../../cells/tables";
import { counted, sentences } from "../../cells/wording";
import { type Declined, attempt, given, isDeclined, noEstimate, orDeclined } from "../../core/refusal";
import { type Correlation, lognormalCorrelation } from "../../core/relations/correlation";
import { kendallCorrelation } from "../../core/relations/kendall";
import { caution, cautionsAmong } from "../cautions";
import { type Formula, noted } from "../formula";
import { FEWEST_SURE_PAIRS } from "./paired";
import { type PairsFinding, describePairs } from "./pairs";

export interface CorrelationFinding extends PairsFinding {
  confidence: number;
  kendall: { tau: number; p: number };
  lognormal: Correlation | Declined;
}

/** With fewer, the profile limits of rho cover under 93.5% (docs/validation/relations.md). */
const PAIRS_FOR_RHO = 30;
const MEASURED_PAIRS_FOR_RHO = 10;

function find(...[values1, values2, limits1, limits2, confidence]: Argument[]): CorrelationFinding {
  const level = readConfidence(confidence);
  const pairs = readPairs(values1, values2, limits1, limits2);
  const described = describePairs(pairs);
  if (described.size < 3) throw noEstimate("A correlation needs at least three pairs. Add more results.");
  const kendall = kendallCorrelation(pairs.first, pairs.second);
  if (!kendall) {
    throw noEstimate(
      "In one of the two variables no result is certainly above another, so there is no correlation to find. Measured values are needed.",
    );
  }
  const notPositive = pairs.reads.find((read) => read.notPositive)?.notPositive;
  const lognormal = notPositive
    ? { declined: `${notPositive}, and has no logarithm.` }
    : orDeclined(attempt(() => lognormalCorrelation(pairs.first, pairs.second, level)));
  const bothMeasured = given(lognormal)?.bothMeasured;
  const cautions = cautionsAmong(
    described.size < FEWEST_SURE_PAIRS && caution("fewCorrelatedPairs"),
    bothMeasured !== undefined &&
      (described.size < PAIRS_FOR_RHO || bothMeasured < MEASURED_PAIRS_FOR_RHO) &&
      caution("roughRho", { pairs: described.size, bothMeasured }),
  );
  return { ...described, confidence: level, kendall, lognormal, cautions };
}

function view({ kendall, lognormal, confidence, size, notes, cautions }: CorrelationFinding): Table {
  const ofTau =
    "Tau-a, which censoring draws toward 0, so it has no limits; the p-value uses the exact permutation variance.";
  const ofRho = "The correlation of the logs, by maximum likelihood; profile limits and likelihood-ratio test.";
  return noted(
    [
      ["Quantity", "Estimate", ...limitHeadings(confidence), "p-value", "Note"],
      ["Kendall tau", kendall.tau, "", "", kendall.p, ofTau],
      isDeclined(lognormal)
        ? ["Lognormal rho", "", "", "", "", lognormal.declined]
        : ["Lognormal rho", lognormal.rho, lognormal.lower, lognormal.upper, lognormal.p, ofRho],
    ],
    sentences(`Correlation in ${counted(size, "pair")}; two results of uncertain order score 0.`, ...notes),
    cautions,
  );
}

export const CORREL: Formula<CorrelationFinding> = { find, view, heavy: true };
