// CENS.STACK and CENS.LABELS: a wide table as the columns of a long one.
import { type Argument, MAX_CELLS, type Table, shapeOf, viewOf } from "../../cells/cell";
import { isOmitted } from "../../cells/options";
import { asResult } from "../../cells/programme/beside";
import { badInput } from "../../core/refusal";

/** Without the omitted arguments at the end. The first always counts. */
function supplied(args: readonly Argument[]): Argument[] {
  const isGiven = (argument: Argument): boolean => viewOf(argument, "A range").length > 1 || !isOmitted(argument);
  return Array.from({ length: Math.max(1, args.findLastIndex(isGiven) + 1) }, (_, i) => args[i] ?? "");
}

function requireRoom(length: number): void {
  if (length === 0 || length > MAX_CELLS)
    throw badInput(`The stack has ${length} rows, and a column holds from 1 to 1,048,576. Select other cells.`);
}

export function stack(...args: Argument[]): Table {
  const blocks = supplied(args).map((block, i) => viewOf(block, `results${i + 1}`));
  requireRoom(blocks.reduce((total, { length }) => total + length, 0));
  const stacked: Table = [];
  for (const { length, width, at } of blocks)
    for (let column = 0; column < width; column++)
      for (let i = column; i < length; i += width) stacked.push([asResult(at(i))]);
  return stacked;
}

export function labels(...[results, ...args]: Argument[]): Table {
  const given = supplied(args);
  const shapes = [results ?? "", ...given].map(shapeOf);
  const [rows, columns] = (["rows", "columns"] as const).map((side) => Math.max(...shapes.map((shape) => shape[side])));
  const misfit = shapes.findIndex((shape) => ![1, rows].includes(shape.rows) || ![1, columns].includes(shape.columns));
  if (misfit >= 0) {
    throw badInput(
      `${misfit > 0 ? `labels${misfit}` : "results"} is ${shapes[misfit].rows} by ${shapes[misfit].columns} cells, and the table is ${rows} by ${columns}. Give a label for each row, for each column, or one for all.`,
    );
  }
  requireRoom(rows * columns);
  const views = given.map((argument, i) => viewOf(argument, `labels${i + 1}`));
  return Array.from({ length: rows * columns }, (_, i) =>
    views.map(({ length, width, at }) => asResult(at(((i % rows) * width + (Math.floor(i / rows) % width)) % length))),
  );
}
