// The formulas that take a distribution's parameters and no data.
import { type Argument, type Table, cellsOf, isBlank, positionOf, quoted, shapeOf } from "../cells/cell";
import { numberIn } from "../cells/notation";
import { styleOf } from "../cells/number-text";
import { readChoice, readDistribution, readFamily } from "../cells/options";
import { cdf, density, hazard, quantile, survival } from "../core/families/distribution";
import { valueOf } from "../core/families/family";
import { badInput } from "../core/refusal";

const FUNCTIONS = { cdf, pdf: density, survival, hazard };
export const DISTRIBUTION_FUNCTIONS = Object.keys(FUNCTIONS) as (keyof typeof FUNCTIONS)[];

/** A table of the argument's shape. A blank stays blank. */
function mapCells(argument: Argument, name: string, f: (x: number) => number, whyNot: (x: number) => string): Table {
  const cells = cellsOf(argument, name);
  if (cells.every(isBlank)) throw badInput(`${name} is missing. Give one or more numbers.`);
  const { rows, columns } = shapeOf(argument);
  const style = styleOf(() => cells);
  const valueAt = (i: number): number | string => {
    if (isBlank(cells[i])) return "";
    const x = numberIn(cells[i], style);
    const value = Number.isNaN(x) ? NaN : f(x);
    if (Number.isFinite(value)) return value + 0;
    throw badInput(
      `In ${positionOf(i, columns, name)}, ${quoted(cells[i])} ${Number.isNaN(x) ? "is not a clear number. Give a number." : whyNot(x)}`,
    );
  };
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, j) => valueAt(row * columns + j)),
  );
}

export function distributionFunction(...[x, distribution, parameters, kind]: Argument[]): Table {
  const given = readDistribution(readFamily(distribution), parameters);
  const chosen = readChoice(kind, "kind", DISTRIBUTION_FUNCTIONS);
  return mapCells(
    x,
    "x",
    (at) => FUNCTIONS[chosen](given, at),
    () => `has no finite ${chosen}. Use another x.`,
  );
}

export function inverse(...[p, distribution, parameters]: Argument[]): Table {
  const given = readDistribution(readFamily(distribution), parameters);
  const at = (share: number): number =>
    share > 0 && share < 1 ? quantile(given, share) : share === 0 && given.family.positive ? 0 : NaN;
  return mapCells(p, "p", at, () => "has no finite quantile. Give a probability between 0 and 1.");
}

export function moments(...[distribution, parameters]: Argument[]): Table {
  const given = readDistribution(readFamily(distribution), parameters);
  const { family, b } = given;
  const [mean, sd] = [valueOf(family.mean, given), valueOf(family.sd, given)];
  const rows: [string, number][] = [
    ["Mean", mean],
    ["Median", quantile(given, 0.5)],
    ["Mode", family.mode(given)],
    ["SD", sd],
    ["Variance", sd * sd],
    ["CV", sd / mean],
    ["Skewness", family.skewness(b)],
    ["Kurtosis", family.kurtosis(b)],
  ];
  // This table has no note, so a cell without a number carries its own reason.
  const shown = (label: string, value: number): number | string =>
    Number.isFinite(value) ? value + 0 : label === "CV" && mean === 0 ? "" : "too large";
  return [["Quantity", "Value"], ...rows.map(([label, value]) => [label, shown(label, value)])];
}
