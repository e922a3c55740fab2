// Points for charts.
import type { Argument, Table } from "../cells/cell";
import { type Row, numberCell } from "../cells/tables";
import { sentences } from "../cells/wording";
import { cdf, quantile } from "../core/families/distribution";
import { empiricalDistribution } from "../core/nonparametric/empirical";
import { noEstimate } from "../core/refusal";
import { fitCautions } from "./cautions/checks";
import { type Formula, noted } from "./formula";
import { type Model, type ModelFinding, describeModel, modelFrom, modelUsed } from "./model";

export const MAX_POINTS = 1000;

/** Evenly by rank, with both ends. */
function thinned<T>(items: readonly T[]): readonly T[] {
  if (items.length <= MAX_POINTS) return items;
  return Array.from({ length: MAX_POINTS }, (_, i) => items[Math.round((i * (items.length - 1)) / (MAX_POINTS - 1))]);
}

export interface PointsFinding extends ModelFinding {
  /** Each holds the three numbers of a row. */
  points: number[][];
  /** How many there were before thinning. */
  total: number;
}

function pointsFrom<T>(model: Model, items: readonly T[], point: (item: T) => number[]): PointsFinding {
  const points = thinned(items).map(point);
  return {
    model: modelUsed(model),
    points,
    total: items.length,
    notes: model.read.notes,
    cautions: fitCautions(model.fit),
  };
}

function pointsView(header: Row, what: string) {
  return ({ model, points, total, notes, cautions }: PointsFinding): Table =>
    noted(
      [header, ...points.map((point) => [...point.map(numberCell), ""])],
      sentences(
        describeModel(model, what, notes),
        total > MAX_POINTS && `Shows ${MAX_POINTS} of ${total} points, evenly by rank.`,
      ),
      cautions,
    );
}

function quantileQuantile(...[values, limits, counts, distribution]: Argument[]): PointsFinding {
  const model = modelFrom(values, limits, counts, distribution);
  const measured = model.fit.sample.values;
  if (measured.length === 0) throw noEstimate("No value is measured, so a Q-Q plot has no points. Use CENS.ECDF.");
  const { lower, upper, cumulative } = empiricalDistribution(model.fit.sample);
  const shares = new Float64Array(measured.length);
  for (let first = 0, cell = 0; first < measured.length;) {
    let end = first;
    while (measured[end] === measured[first]) end++;
    while (lower[cell] !== measured[first] || upper[cell] !== measured[first]) cell++;
    const before = cumulative[cell - 1] ?? 0;
    for (let i = first; i < end; i++)
      shares[i] = before + ((cumulative[cell] - before) * (i - first + 0.5)) / (end - first);
    first = end;
  }
  return pointsFrom(model, Array.from(measured.keys()), (i) => [
    quantile(model.fit, shares[i]),
    measured[i],
    shares[i],
  ]);
}

export const QUANTILE_QUANTILE: Formula<PointsFinding> = {
  find: quantileQuantile,
  view: pointsView(
    ["Fitted quantile", "Observed", "Probability", "Note"],
    "a point for each measured value, at the middle of its step in the nonparametric distribution",
  ),
  heavy: true,
};

function cumulativeDistribution(...[values, limits, counts, distribution]: Argument[]): PointsFinding {
  const model = modelFrom(values, limits, counts, distribution);
  const { upper, cumulative } = empiricalDistribution(model.fit.sample);
  const cells = Array.from(upper.keys()).filter((i) => upper[i] < Infinity && upper[i] !== upper[i + 1]);
  return pointsFrom(model, cells, (i) => [upper[i], cumulative[i], cdf(model.fit, upper[i])]);
}

export const CUMULATIVE_DISTRIBUTION: Formula<PointsFinding> = {
  find: cumulativeDistribution,
  view: pointsView(["x", "Empirical", "Fitted", "Note"], "the share of results at or below x, where the data fix it"),
  heavy: true,
};
