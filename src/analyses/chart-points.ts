// Points for charts.
import type { Argument, Table } from "../cells/cell";
import { type Row, numberCell, withFirstNote } from "../cells/tables";
import { sentences } from "../cells/wording";
import { cdf, quantile } from "../core/families/distribution";
import { empiricalDistribution } from "../core/nonparametric/empirical";
import { noEstimate } from "../core/refusal";
import { fitCautions } from "./cautions";
import { type Model, describeModel, modelFrom } from "./model";

export const MAX_POINTS = 1000;

/** Evenly by rank, with both ends. */
function thinned<T>(items: readonly T[]): readonly T[] {
  if (items.length <= MAX_POINTS) return items;
  return Array.from({ length: MAX_POINTS }, (_, i) => items[Math.round((i * (items.length - 1)) / (MAX_POINTS - 1))]);
}

function pointsTable<T>(
  model: Model,
  header: Row,
  what: string,
  items: readonly T[],
  point: (item: T) => number[],
): Table {
  const rows = thinned(items).map((item) => [...point(item).map(numberCell), ""]);
  const thinning = items.length > MAX_POINTS && `Shows ${MAX_POINTS} of ${items.length} points, evenly by rank.`;
  return withFirstNote(
    [header, ...rows],
    sentences(describeModel(model, what, model.read.notes), thinning),
    fitCautions(model.fit),
  );
}

export function quantileQuantile(...[values, limits, counts, distribution]: Argument[]): Table {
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
  const what = "a point for each measured value, at the middle of its step in the nonparametric distribution";
  return pointsTable(
    model,
    ["Fitted quantile", "Observed", "Probability", "Note"],
    what,
    Array.from(measured.keys()),
    (i) => [quantile(model.fit, shares[i]), measured[i], shares[i]],
  );
}

export function cumulativeDistribution(...[values, limits, counts, distribution]: Argument[]): Table {
  const model = modelFrom(values, limits, counts, distribution);
  const { upper, cumulative } = empiricalDistribution(model.fit.sample);
  const cells = Array.from(upper.keys()).filter((i) => upper[i] < Infinity && upper[i] !== upper[i + 1]);
  const what = "the share of results at or below x, where the data fix it";
  return pointsTable(model, ["x", "Empirical", "Fitted", "Note"], what, cells, (i) => [
    upper[i],
    cumulative[i],
    cdf(model.fit, upper[i]),
  ]);
}
