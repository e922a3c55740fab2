// CENSGENEXP.ESTIMATORS: the generalized exponential by each of five estimators.
import type { Argument, Table } from "../cells/cell";
import { type Row, TOO_LARGE, numberCell } from "../cells/tables";
import { type IterativeEstimate, byEm, byLeastSquares, byMoments } from "../core/estimation/genexp-estimators";
import { genexp } from "../core/families";
import { valueOf } from "../core/families/family";
import { type Declined, attempt, isDeclined, noEstimate, orDeclined } from "../core/refusal";
import { fitCautions } from "./cautions/checks";
import { type Formula, noted } from "./formula";
import { type ModelFinding, describeModel, fitModel, modelUsed, sampleFrom } from "./model";

export interface EstimatorsFinding extends ModelFinding {
  estimators: { name: string; found: { parameters: number[]; iterations: number } | Declined }[];
}

function find(...[values, limits, counts]: Argument[]): EstimatorsFinding {
  const model = fitModel(sampleFrom(values, limits, counts), genexp);
  const { sample } = model.fit;
  const complete = (): Float64Array => {
    if (sample.intervals.length > 0)
      throw noEstimate("This estimator cannot serve a censored sample: it needs every value measured.");
    return sample.values;
  };
  const estimators: [string, () => IterativeEstimate][] = [
    ["Maximum likelihood", () => model.fit],
    ["EM", () => byEm(sample)],
    ["Moments", () => byMoments(complete())],
    ["Least squares", () => byLeastSquares(complete(), false, model.fit)],
    ["Weighted least squares", () => byLeastSquares(complete(), true, model.fit)],
  ];
  const reported = (found: IterativeEstimate): { parameters: number[]; iterations: number } => ({
    parameters: genexp.parameters.map((parameter) => valueOf(parameter, found)),
    iterations: found.iterations,
  });
  return {
    model: modelUsed(model),
    estimators: estimators.map(([name, run]) => ({ name, found: orDeclined(attempt(() => reported(run()))) })),
    notes: model.read.notes,
    cautions: fitCautions(model.fit),
  };
}

function view({ model, estimators, notes, cautions }: EstimatorsFinding): Table {
  const rows = estimators.map(({ name, found }): Row => {
    if (isDeclined(found)) return [name, "", "", "", found.declined];
    const { parameters, iterations } = found;
    return [name, ...parameters.map(numberCell), iterations, parameters.every(Number.isFinite) ? "" : TOO_LARGE];
  });
  return noted(
    [["Estimator", "Rate", "Shape", "Iterations", "Note"], ...rows],
    describeModel(model, "", notes),
    cautions,
  );
}

export const GENEXP_ESTIMATORS: Formula<EstimatorsFinding> = { find, view, heavy: true };
