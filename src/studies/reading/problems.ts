// Each dataset's results as its formula gives them, and the cells that cannot be read.
import { counts, joinInputOf } from "../../analyses/data";
import type { Argument } from "../../cells/cell";
import { joining } from "../../cells/join";
import { Refusal, orRefusal } from "../../core/refusal";
import type { Grid } from "../../tables/layout";
import { paced } from "../../tables/pace";
import { cellsAlong, positionIn } from "../../tables/sources";
import { type Calculate, type Expression, evaluate, isCall } from "../formula-tree";
import type { Dataset } from "./datasets";

/** `reason` completes a sentence that starts with the cell's address. Rows and columns are the grid's. */
export interface Problem {
  row: number;
  column: number;
  reason: string;
  /** Typing a limit would mend it. */
  lacksLimit: boolean;
}

export interface DatasetCells {
  /** What the dataset's `values` evaluate to. */
  values: Argument | Refusal;
  problems: Problem[];
}

/** Not `calculateInPlace`, which would bring every formula into the summary's bundle. */
const calculateCounts: Calculate = async (name, args) => {
  if (name !== "CENS.COUNTS") throw new Error(`A dataset cannot nest ${name}.`);
  return counts(...args);
};

/** A column as a flat list, which takes a fraction of the memory of a row for each cell. */
async function evaluateLean(expression: Expression, grid: Grid): Promise<Argument> {
  const isColumn =
    typeof expression === "object" &&
    "kind" in expression &&
    expression.kind === "range" &&
    expression.left === expression.right;
  return isColumn ? cellsAlong(grid, expression) : evaluate(expression, grid, calculateCounts);
}

export async function readDataset({ origin, values }: Dataset, grid: Grid): Promise<DatasetCells> {
  if (!origin) return { values: await orRefusal(() => evaluate(values, grid, calculateCounts)), problems: [] };
  const args = await Promise.all(origin.joinArguments.map((argument) => evaluateLean(argument, grid)));
  const joined = await orRefusal(() => paced(joining(joinInputOf(...args))));
  if (joined instanceof Refusal) {
    const reason = `starts a column that cannot be read. ${joined.message}`;
    return {
      values: isCall(values) ? joined : args[0],
      problems: [{ ...positionIn(origin.run, 0), reason, lacksLimit: false }],
    };
  }
  return {
    values: isCall(values) ? joined.cells : args[0],
    problems: [...joined.faults].map(([index, reason]) => ({
      ...positionIn(origin.run, index),
      reason,
      lacksLimit: /has no limit/.test(reason),
    })),
  };
}

export async function problemsIn(dataset: Dataset, grid: Grid): Promise<Problem[]> {
  return (await readDataset(dataset, grid)).problems;
}
