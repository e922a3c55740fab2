// CENS.COVARIANCE: the covariance matrix of the fitted parameters.
import type { Argument, Table } from "../cells/cell";
import { readInformation, requireAvailable } from "../cells/options";
import { TOO_LARGE, numberCell } from "../cells/tables";
import { type InformationKind, covarianceOf } from "../core/estimation/information";
import { parameterCovariance } from "../core/inference/parameter-covariance";
import { fitCautions } from "./cautions/checks";
import { type Formula, noted } from "./formula";
import { type ModelFinding, describeInformation, describeModel, modelFrom, modelUsed } from "./model";

export interface CovarianceFinding extends ModelFinding {
  information: InformationKind;
  regular: boolean;
  parameters: string[];
  matrix: number[][];
}

function find(...[values, limits, counts, distribution, information]: Argument[]): CovarianceFinding {
  const kind = readInformation(information);
  const model = modelFrom(values, limits, counts, distribution);
  requireAvailable(kind, model.family);
  return {
    model: modelUsed(model),
    information: kind,
    regular: model.fit.sample.limits !== undefined,
    parameters: model.family.parameters.map(({ label }) => label),
    matrix: parameterCovariance(model.fit, covarianceOf(model.fit, kind)),
    notes: model.read.notes,
    cautions: fitCautions(model.fit),
  };
}

function view({ model, information, regular, parameters, matrix, notes, cautions }: CovarianceFinding): Table {
  const rows = matrix.map((row, i) => [
    parameters[i],
    ...row.map(numberCell),
    row.every(Number.isFinite) ? "" : TOO_LARGE,
  ]);
  const description = describeModel(model, describeInformation(information, regular), notes);
  return noted([["Parameter", ...parameters, "Note"], ...rows], description, cautions);
}

export const COVARIANCE: Formula<CovarianceFinding> = { find, view };
