// The occupational exposure limit of one sample: typed in, or the workbook's own.
import { cellsOf, isBlank } from "../../cells/cell";
import { badInput } from "../../core/refusal";
import type { RangeExpression } from "../../tables/area";
import { headingOf, textOf } from "../../tables/layout";
import type { Expression } from "../formula-tree";
import { limitOf } from "../limit-choice";
import { hasStandards } from "../programme/standards";
import type { Bench, Situation } from "../study";
import { type Subject, requireData } from "../subject";

const ASK = "Give the exposure limit, as a positive number in the unit of the results.";

function standardArea(situation: Situation): RangeExpression | undefined {
  const { datasets } = requireData(situation);
  return (datasets[situation.choices.dataset] ?? datasets[0])?.standard;
}

/** The heading of the table's column of standards, or the label of its row. Empty where it has neither. */
export function standardLabel(situation: Situation): string {
  const area = standardArea(situation);
  if (!area) return "";
  const { grid, layout } = requireData(situation).table;
  return area.top === layout.standardRow ? textOf(grid[area.top].find(textOf)) : headingOf(grid, layout, area.left);
}

export function limitObstacle(situation: Situation): string | undefined {
  const typed = limitOf(situation);
  const isGiven =
    typed === undefined ? hasStandards({ ...situation, understanding: requireData(situation) }) : typed > 0;
  return isGiven ? undefined : ASK;
}

/** The table's own cells where they hold the limit as it stands, so that the report follows an edit of them. */
export async function exposureLimit(bench: Bench, subject: Subject): Promise<Expression> {
  const typed = limitOf(bench);
  if (typed !== undefined) return typed;
  const limit = subject.standard();
  if (limit === undefined) {
    throw badInput(
      `The workbook has no single limit for ${subject.name}${subject.unit && ` that converts to ${subject.unit}`}. ${ASK}`,
    );
  }
  const area = standardArea(bench);
  const own = area && area.top < area.bottom ? subject.beside(area) : area;
  const cells = cellsOf(await bench.evaluate(own), "limits").filter((cell) => !isBlank(cell));
  return cells.length > 0 && cells.every((cell) => cell === limit) ? own : limit;
}
