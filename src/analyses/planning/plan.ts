// CENS.PLAN: the standard errors that a planned study can expect.
import type { Argument, Table } from "../../cells/cell";
import { readInformation, requireAvailable } from "../../cells/options";
import { estimateHeader, estimateRow } from "../../cells/tables";
import { plannedInformation, requireInverse } from "../../core/estimation/information";
import { waldEstimate } from "../../core/inference/intervals";
import { twoSidedZ } from "../../core/numerics/normal";
import { type Caution, caution, cautionsAmong } from "../cautions";
import { type LabelledEstimate, parametersAndMean } from "../estimates";
import { type Formula, noted } from "../formula";
import { type Design, describeDesign, designOf, readStudy } from "./design";

export interface PlanFinding {
  design: Design;
  information: "expected" | "published";
  parameters: LabelledEstimate[];
  mean: LabelledEstimate;
  cautions: Caution[];
}

const PLAN_CONFIDENCE = 0.95;

function find(...args: Argument[]): PlanFinding {
  const study = readStudy(args);
  const { truth, limits, size } = study;
  // Before there are data, the observed information can only be its expectation.
  const kind = readInformation(args[4]) === "published" ? "published" : "expected";
  requireAvailable(kind, truth.family);
  const covariance = requireInverse(truth, plannedInformation(truth, limits, size, kind));
  const estimates = parametersAndMean(truth.family).map(([label, quantity]) => ({
    label,
    ...waldEstimate(truth, quantity, covariance, twoSidedZ(PLAN_CONFIDENCE)),
  }));
  const design = designOf(study);
  const expected = size * design.measuredShare;
  return {
    design,
    information: kind,
    parameters: estimates.slice(0, -1),
    mean: estimates[estimates.length - 1],
    cautions: cautionsAmong(expected < 10 && caution("fewMeasuredExpected", { expected })),
  };
}

function view({ design, information, parameters, mean, cautions }: PlanFinding): Table {
  return noted(
    [estimateHeader(PLAN_CONFIDENCE), ...[...parameters, mean].map((one) => estimateRow(one.label, one))],
    `For ${describeDesign(design)}; Wald limits from the ${information} information.`,
    cautions,
  );
}

export const PLAN: Formula<PlanFinding> = { find, view };
