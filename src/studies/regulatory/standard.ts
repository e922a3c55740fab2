// The standard that a table gives for one sample.
import { type Cell, cellsOf, quoted } from "../../cells/cell";
import { readCell } from "../../cells/notation";
import { styleOf } from "../../cells/number-text";
import { conversionPower, shiftedBy } from "../../cells/units";
import { shortList } from "../../cells/wording";
import { badInput } from "../../core/refusal";
import { headingOf, textOf } from "../../tables/layout";
import { resultSources, unitInHeading } from "../../tables/sources";
import type { Expression } from "../formula-tree";
import type { Bench, Situation } from "../study";
import { type Subject, requireData } from "../subject";

export interface Standard {
  /** In the unit of the results. */
  value: number;
  /** The table's own cells where they need no conversion, and else the number. They may repeat it, among blanks. */
  expression: Expression;
  /** The heading of its column, or the label of its row. */
  label: string;
}

/** Undefined where the chosen results have no standard beside them. */
export function standardLabel(situation: Situation): string | undefined {
  const { datasets, table } = requireData(situation);
  const area = (datasets[situation.choices.dataset] ?? datasets[0])?.standard;
  if (!area) return undefined;
  const { grid, layout } = table;
  if (area.top !== layout.standardRow) return headingOf(grid, layout, area.left);
  return grid[area.top].slice(0, layout.roles.indexOf("result")).map(textOf).find(Boolean) ?? "";
}

/** Undefined where the table gives none. Refuses where it gives several, or one in a unit that does not convert. */
export async function standardOf(bench: Bench, subject: Subject): Promise<Standard | undefined> {
  const { datasets, table } = requireData(bench);
  const index = datasets[bench.choices.dataset] ? bench.choices.dataset : 0;
  const area = datasets[index].standard;
  if (!area) return undefined;
  const label = standardLabel(bench) ?? "";
  const isColumn = datasets[index].aligned && area.top !== table.layout.standardRow;
  const ofRows = (expression: Expression): Expression => (isColumn ? subject.beside(expression) : expression);
  const cellsAt = async (expression: Expression): Promise<Cell[]> => cellsOf(await bench.evaluate(expression), label);

  const expression = ofRows(area);
  const cells = await cellsAt(expression);
  const { units } = resultSources(table.grid, table.layout)[index];
  const rowUnits = typeof units === "object" && units.top === area.top ? await cellsAt(ofRows(units)) : [];
  const style = styleOf(() => cells);
  const values = new Set<number>();
  let asItStands = true;
  cells.forEach((cell, i) => {
    const read = readCell(cell, style);
    if (read.kind === "blank" || read.kind === "zero") return;
    asItStands &&= typeof cell === "number";
    if (read.kind === "missing") return;
    if (read.kind !== "measured")
      throw badInput(`The limit ${quoted(cell)} in the table is no number. Type the limit.`);
    const unit = read.unit || unitInHeading(label).unit || textOf(rowUnits[i] || "") || datasets[index].unit;
    const power = unit && subject.unit ? conversionPower(unit, subject.unit) : 0;
    if (power === undefined)
      throw badInput(
        `The table's limit is in ${unit}, and the results are in ${subject.unit}. Type the limit in ${subject.unit}.`,
      );
    asItStands &&= power === 0;
    values.add(shiftedBy(read.value, power));
  });
  if (values.size > 1) {
    throw badInput(
      `The table gives these results different limits: ${shortList([...values].map(String))}. Pick results that share one, or type the limit.`,
    );
  }
  const [value] = values;
  return values.size === 0 ? undefined : { value, expression: asItStands ? expression : value, label };
}
