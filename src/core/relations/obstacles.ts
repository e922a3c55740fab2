import type { Obstacle } from "./existence";
import type { Model } from "./model";

const MAX_NAMED = 4;
const MAX_NAME_LENGTH = 30;

/** `"A", "B" and 3 more`, cut so that a message still has room for its remedy. */
export function namesText(names: readonly string[]): string {
  const shown = names
    .slice(0, MAX_NAMED)
    .map((name) => `"${name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name}"`);
  if (names.length > MAX_NAMED) shown.push(`${names.length - MAX_NAMED} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
}

export function explainObstacle(obstacle: Obstacle, { predictors, size, columns, hasScale, upper }: Model): string {
  const named = (indices: number[]): string => namesText(indices.map((index) => predictors[index].name));
  const open = "side" in obstacle && obstacle.side === "above" ? "above its limit" : "a nondetect";
  switch (obstacle.kind) {
    case "one-sided":
      return `Every result is ${open}, so there is nothing to explain. Measured values are needed.`;
    case "one-sided-levels": {
      const { levels = [] } = predictors[obstacle.predictor];
      const which = namesText(obstacle.levels.map((level) => levels[level]));
      return `Every result is ${open} where ${named([obstacle.predictor])} is ${which}, so the effect there has no estimate. Leave those rows out, or merge them with a similar level.`;
    }
    case "too-few":
      return `There ${size === 1 ? "is 1 row" : `are ${size} rows`} for ${columns + Number(hasScale)} parameters. Add results, or use fewer predictors or levels.`;
    case "collinear":
      return obstacle.predictors.length === 1
        ? `${named(obstacle.predictors)} is the same in every row used, so its effect has no estimate. Leave it out.`
        : `${named(obstacle.predictors)} are collinear: one follows from the rest, so their effects cannot be told apart. Leave one out.`;
    case "separated":
      return `Toward one side of ${named(obstacle.predictors)} there are only nondetects${upper.includes(Infinity) ? ' or only ">" results' : ""}, so a steeper effect always fits better and there is no estimate. Leave a predictor out, or add measured values.`;
    case "exact":
      return "The predictors can fit every result exactly, so the scatter has no estimate. Use fewer predictors, or add measured values.";
    case "endless-spread":
      return 'Only "<" and ">" results are given, and they fit better the wider the scatter is, without end. Add measured values, or choose "exponential".';
  }
}
