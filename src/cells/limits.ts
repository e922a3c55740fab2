// The `limits` and `counts` arguments.
import { badInput } from "../core/refusal";
import { type Argument, type Cell, cellsOf, isBlank, positionOf, quoted, shapeOf } from "./cell";
import { numberIn } from "./notation";
import { styleOf } from "./number-text";

export const MAX_RESULTS = 1e9;
const MAX_LIMITS = 1000;

export interface Bands {
  /** Ascending. */
  limits: number[];
  counts: number[];
}

function isEmpty(cell: Cell | undefined): boolean {
  return cell === 0 || isBlank(cell);
}

export function readBands(limitsArgument: Argument, countsArgument: Argument, countsName = "counts"): Bands {
  const limitCells = cellsOf(limitsArgument, "limits");
  const countCells = cellsOf(countsArgument, countsName);
  const counted = !countCells.every(isEmpty);
  if (!counted && limitCells.every(isEmpty)) return { limits: [], counts: [] };

  const given = limitCells.filter((cell) => !isEmpty(cell)).length;
  if (given > MAX_LIMITS) {
    throw badInput(`limits has ${given} values, and may have ${MAX_LIMITS}. For a limit in each row, use CENS.DATA.`);
  }
  const mismatch = (): Error =>
    badInput(`There are ${countCells.length} ${countsName} and ${given} limits. Give one count for each limit.`);
  const style = styleOf(() => limitCells);
  const bands: { limit: number; count: number }[] = [];
  for (let i = 0; i < Math.max(limitCells.length, countCells.length); i++) {
    if (isEmpty(limitCells[i])) {
      if (!isEmpty(countCells[i])) throw mismatch();
      continue;
    }
    if (counted && i >= countCells.length) throw mismatch();
    const limit = numberIn(limitCells[i], style);
    if (Number.isNaN(limit)) {
      const where = positionOf(i, shapeOf(limitsArgument).columns, "limits");
      throw badInput(
        `In ${where}, ${quoted(limitCells[i])} is not a clear number. Give the limits as plain numbers, in the unit of the results.`,
      );
    }
    const count = isEmpty(countCells[i]) ? 0 : numberIn(countCells[i], () => "point");
    if (!(Number.isInteger(count) && count >= 0)) {
      const where = positionOf(i, shapeOf(countsArgument).columns, countsName);
      throw badInput(`In ${where}, ${quoted(countCells[i])} is not a count. Give a whole number, 0 or more.`);
    }
    bands.push({ limit, count });
  }
  bands.sort((x, y) => x.limit - y.limit);
  const repeated = bands.find(({ limit }, i) => i > 0 && limit === bands[i - 1].limit);
  if (repeated) {
    throw badInput(
      `The limit ${repeated.limit} is given twice. Give each limit once; for a limit in each row, use CENS.DATA.`,
    );
  }
  return { limits: bands.map(({ limit }) => limit), counts: bands.map(({ count }) => count) };
}
