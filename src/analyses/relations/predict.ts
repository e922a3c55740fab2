// CENS.PREDICT
import { type Argument, type Table, shapeOf } from "../../cells/cell";
import { readSettings } from "../../cells/relations/predictors";
import { type Row, TOO_LARGE, limitCell, limitHeadings, numberCell } from "../../cells/tables";
import { sentences } from "../../cells/wording";
import { repeat } from "../../core/progress";
import { type Declined, badInput, isDeclined } from "../../core/refusal";
import { type Prediction, predictor } from "../../core/relations/regression";
import { MAX_WORK, isAffordable } from "../../core/sample/workload";
import { type Caution, caution, cautionsAmong, warningsOf } from "../cautions";
import { type Formula, noted } from "../formula";
import { type FitFinding, NO_LIMIT, describeFit, fitFrom } from "./regress";

export interface PredictionFinding extends FitFinding {
  rows: ((Prediction & { cautions: Caution[] }) | Declined)[];
}

function find(...[values, predictorRange, at, ...options]: Argument[]): PredictionFinding {
  const { regression, results, spreads, found } = fitFrom(values, predictorRange, ...options);
  const { predictors, size, family } = regression.model;
  const settings = readSettings(at, predictors);
  if (settings.every((setting) => typeof setting === "string")) throw badInput(`In at, ${settings[0]}`);
  if (!isAffordable(settings.length, size)) {
    throw badInput(
      `${settings.length} predictions from ${size} results pass the limit of ${MAX_WORK.toLocaleString("en-US")} for their product. Give fewer rows in at.`,
    );
  }
  const predict = predictor(regression, found.confidence);
  const limit = results.upper.reduce((least, end) => Math.min(least, end));
  const rows: PredictionFinding["rows"] = [];
  repeat(settings.length, (i) => {
    const setting = settings[i];
    if (typeof setting === "string") return void rows.push({ declined: setting });
    const outside = predictors.filter((_, j) => setting[j] < spreads[j].least || setting[j] > spreads[j].most);
    const prediction = predict(setting);
    const cautions = cautionsAmong(
      outside.length > 0 && caution("extrapolated", { names: outside.map(({ name }) => name) }),
      (family.positive || limit > 0) && prediction.median < limit && caution("predictedBelowLimit", { limit }),
    );
    rows.push({ ...prediction, cautions });
  });
  return { ...found, rows };
}

function view(found: PredictionFinding): Table {
  const rows = found.rows.map((row): Row => {
    if (isDeclined(row)) return ["", "", "", "", "", row.declined];
    const { median, lower, upper, mean, p95 } = row;
    const note = sentences(
      !Number.isFinite(median + mean + p95) && TOO_LARGE,
      (Number.isNaN(lower) || Number.isNaN(upper)) && NO_LIMIT,
      ...warningsOf(row.cautions),
    );
    return [numberCell(median), limitCell(lower), limitCell(upper), numberCell(mean), numberCell(p95), note];
  });
  return noted(
    [["Median", ...limitHeadings(found.confidence), "Mean", "P95", "Note"], ...rows],
    sentences(describeFit(found), "The limits are those of the median, not of a single result."),
    found.cautions,
  );
}

const MANY_PREDICTIONS = 20;

export const PREDICT: Formula<PredictionFinding> = {
  find,
  view,
  heavy: ([, , at]) => shapeOf(at).rows > MANY_PREDICTIONS,
};
