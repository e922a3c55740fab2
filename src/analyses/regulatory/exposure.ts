// CENS.EXPOSURE: workplace exposures against their limit, by EN 689 and the AIHA's categories.
import { type Argument, type Table, cellsOf, isBlank } from "../../cells/cell";
import { headsResults } from "../../cells/notation";
import { readNumber } from "../../cells/options";
import { type Row, numberCell } from "../../cells/tables";
import { counted, percentText, sentences, shortList } from "../../cells/wording";
import { type Fit, fit } from "../../core/estimation/fit";
import { lognormal } from "../../core/families";
import { type Declined, Refusal, attempt, badInput, given, isDeclined } from "../../core/refusal";
import {
  type Compliance,
  type ExposureFigures,
  FEWEST_FOR_PRELIMINARY,
  FEWEST_FOR_STATISTICAL,
  compliance,
  exposureFigures,
} from "../../core/regulatory/exposure";
import { categoryChances } from "../../core/regulatory/exposure-categories";
import { type Caution, caution, cautionsAmong } from "../cautions";
import { fewMeasuredCaution } from "../cautions/checks";
import { readingCautions } from "../cautions/plausibility";
import { type Finding, type Formula, noted } from "../formula";
import { sampleFrom } from "../model";
import { limitRow } from "../utl";
import { tailCautions } from "./tail-cautions";

export interface ExposureFinding extends Finding {
  n: number;
  oel: number;
  figures: ExposureFigures | Declined;
  compliance: Compliance;
  /** Of categories 0 to 4. */
  chances: number[];
}

/** Where each category puts the 95th percentile. */
export const CATEGORY_RANGES = ["under 1%", "1% to 10%", "10% to 50%", "50% to 100%", "100% or more"];

/** The GSDs of a similar exposure group's shifts lie about here. */
const USUAL_GSD = { least: 1.2, most: 3 };

function readOel(argument: Argument): number {
  const cells = cellsOf(argument, "oel");
  const filled = cells.filter(
    (cell, i) => !isBlank(cell) && (cells.length === 1 || (cell !== 0 && (i > 0 || !headsResults(cell)))),
  );
  const distinct = [...new Set([...new Set(filled)].map((cell) => readNumber(cell, "oel")))];
  if (distinct.length > 1) {
    throw badInput(
      `oel holds different limits: ${shortList(distinct.map(String))}. Assess the results of each limit apart.`,
    );
  }
  if (!(distinct[0] > 0))
    throw badInput("oel is missing, or not positive. Give the exposure limit, in the unit of the results.");
  return distinct[0];
}

function figureCautions(fitted: Fit, { gsd, utl70 }: ExposureFigures): Caution[] {
  const enough = fitted.sample.size >= FEWEST_FOR_STATISTICAL && fewMeasuredCaution(fitted.sample).length === 0;
  return cautionsAmong(
    ...tailCautions(fitted, utl70.value),
    enough && gsd > USUAL_GSD.most && caution("variedExposures", { gsd }),
    enough && gsd < USUAL_GSD.least && caution("evenExposures", { gsd }),
  );
}

function find(...[values, limit, limits]: Argument[]): ExposureFinding {
  const oel = readOel(limit);
  const read = sampleFrom(values, limits, undefined);
  const { sample, notes, notPositive } = read;
  if (notPositive)
    throw badInput(`${notPositive}, and exposures are taken as lognormal. Write it as <limit, with its real limit.`);
  const fitted = attempt(() => fit(sample, lognormal));
  const figures =
    fitted instanceof Refusal
      ? { declined: "The results show no spread for certain, so no lognormal distribution can be fitted." }
      : exposureFigures(fitted, oel);
  const found = compliance(sample, oel, given(figures)?.utl70.value ?? NaN);
  return {
    n: sample.size,
    oel,
    figures,
    compliance: found,
    chances: categoryChances(sample, oel),
    notes,
    cautions: cautionsAmong(
      found.above > 0 && found.verdict === "Compliant" && caution("resultsAboveOel", { above: found.above }),
      found.allLow && found.verdict === "Not compliant" && caution("failsOnUncertainty", { share: found.share }),
      found.mayBeAbove > 0 && caution("limitsAboveOel", { results: found.mayBeAbove }),
      ...readingCautions(read),
      ...fewMeasuredCaution(sample),
      ...(fitted instanceof Refusal || isDeclined(figures) ? [] : figureCautions(fitted, figures)),
    ),
  };
}

/** Why the verdict is what it is, where the statistical test was not applied. */
export function preliminaryReason({ n, compliance: { verdict, test, share, above } }: ExposureFinding): string {
  if (above > 0)
    return `By the preliminary test: ${counted(above, "result")} ${above === 1 ? "is" : "are"} above the limit.`;
  if (test === "too few") return `The preliminary test needs at least ${FEWEST_FOR_PRELIMINARY} results.`;
  const low = `below ${percentText(share)}% of the limit`;
  const outcome =
    verdict === "Compliant" ? `all ${n} results are ${low}.` : `not all ${n} results are certainly ${low}.`;
  return sentences(
    test === "no limit" && "The results give no UTL for the statistical test.",
    `By the preliminary test: ${outcome}`,
    verdict === "No decision" &&
      test === "preliminary" &&
      `Measure more, to reach the ${FEWEST_FOR_STATISTICAL} results of the statistical test.`,
  );
}

function figureRows(figures: ExposureFigures | Declined): Row[] {
  if (isDeclined(figures))
    return ["GM", "GSD", "P95", "UTL 95/70", "UTL 95/95", "Exceedance"].map((label, i) => [
      label,
      "",
      i === 0 ? figures.declined : "No distribution is fitted.",
    ]);
  const sure = (confidence: number): string => `P95 is below this with ${confidence}% confidence.`;
  return [
    ["GM", numberCell(figures.gm), "The geometric mean."],
    ["GSD", numberCell(figures.gsd), "The geometric standard deviation."],
    ["P95", numberCell(figures.p95), "The 95th percentile."],
    limitRow("UTL 95/70", figures.utl70, sure(70)),
    limitRow("UTL 95/95", figures.utl95, sure(95)),
    ["Exceedance", figures.exceedance, "The estimated share of exposures above the limit."],
  ];
}

function view(found: ExposureFinding): Table {
  const fitted = given(found.figures);
  const { verdict, test } = found.compliance;
  const method = fitted?.exact ? "exact limits, as nothing is censored" : "maximum likelihood, with limits by r*";
  return noted(
    [
      ["Quantity", "Value", "Note"],
      ["n", found.n, ""],
      ...figureRows(found.figures),
      [
        "EN 689",
        verdict,
        test === "statistical"
          ? `By the statistical test: the UTL 95/70 is ${verdict === "Compliant" ? "within" : "above"} the limit.`
          : preliminaryReason(found),
      ],
      fitted
        ? ["AIHA category", fitted.category, `The estimated P95 is ${CATEGORY_RANGES[fitted.category]} of the limit.`]
        : ["AIHA category", "", "There is no estimate of P95; see the probabilities below."],
      ...found.chances.map((chance, i): Row => [
        `Category ${i}`,
        chance,
        `The probability that P95 is ${CATEGORY_RANGES[i]} of the limit${i === 0 ? ", under Expostats' prior" : ""}.`,
      ]),
    ],
    sentences(`Lognormal exposures against a limit of ${found.oel}${fitted ? `; ${method}` : ""}.`, ...found.notes),
    found.cautions,
  );
}

export const EXPOSURE: Formula<ExposureFinding> = { find, view, heavy: true };
