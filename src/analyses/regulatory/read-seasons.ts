// The season of each result: from a column of labels, or from its date.
import { type Argument, shapeOf } from "../../cells/cell";
import type { Column } from "../../cells/column";
import { dateOf } from "../../cells/dates";
import { BLANK_KEY, readGroups } from "../../cells/groups";
import { isOmitted, readChoice } from "../../cells/options";
import { timeScaleOf } from "../../cells/positions";
import { badInput } from "../../core/refusal";

const MONTHS_IN = { month: 1, quarter: 3 };
export type CalendarSeason = keyof typeof MONTHS_IN;

/** A number from 0 for each row, and NaN where it has no season. Undefined where none are asked for. */
export function readSeasons(seasons: Argument, column: Column, positions: Float64Array): Float64Array | undefined {
  if (isOmitted(seasons)) return undefined;
  const { rows, columns } = shapeOf(seasons);
  if (rows * columns === 1) {
    const months = MONTHS_IN[readChoice(seasons, "seasons", Object.keys(MONTHS_IN) as CalendarSeason[])];
    if (timeScaleOf(positions) !== "dates")
      throw badInput("x holds no dates to take the seasons from. Give dates, or a season for each value.");
    return positions.map((day) => Math.floor(dateOf(day).getUTCMonth() / months));
  }
  if (rows * columns !== positions.length) {
    throw badInput(
      `values has ${positions.length} cells and seasons has ${rows * columns}. Give a season for each value.`,
    );
  }
  const labels = new Float64Array(positions.length).fill(NaN);
  readGroups(seasons, column).groups.forEach(({ keys, rows: members, mayBeBlank }, label) => {
    if (keys[0] !== BLANK_KEY && !mayBeBlank) for (const row of members) labels[row] = label;
  });
  return labels;
}
