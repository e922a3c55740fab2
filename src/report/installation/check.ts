// Runs the probes on a scratch sheet, and compares each with the same calculation made here.
import type { Cell } from "../../cells/cell";
import { Refusal } from "../../core/refusal";
import { formulaText } from "../../studies/formula-text";
import { calculateInPlace } from "../../studies/calculate";
import { type Expression, evaluate } from "../../studies/formula-tree";
import { cellsIn, range } from "../../tables/area";
import { readWhenCalculated } from "../calculated";
import { ON_PAPER } from "../plots/colours";
import { type Figure, emptyPlan } from "../sheet-plan";
import { type Workbook, freeSheetName } from "../workbook";
import { ERROR_CELL, PROBES, probeGrid } from "./probes";

export interface Outcome {
  name: string;
  /** Why it failed. It never holds anything from the user's own sheets. */
  failure?: string;
}

/** Each probe has a block of this many rows and columns, to the right of the cells that it reads. */
const BLOCK = { rows: 16, columns: 16, left: 8 };

const WHITE_DOT = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==";

function figures(): Figure[] {
  const picture = { title: "Check", row: 0, left: 0, width: 200, height: 120, png: WHITE_DOT };
  const series = [{ name: "Check", x: range(0, 2, 3, 2), y: range(0, 5, 3, 5), line: false, color: ON_PAPER.data }];
  return [picture, { ...picture, row: 8, native: { xTitle: "x", yTitle: "y", logX: true, logY: false, series } }];
}

async function expectedOf(probe: Expression, grid: Cell[][]): Promise<Cell[][]> {
  try {
    const result = await evaluate(probe, grid, calculateInPlace);
    return (Array.isArray(result) ? result : [[result]]) as Cell[][];
  } catch (error) {
    if (error instanceof Refusal) return [[error.kind === "input" ? "#VALUE!" : "#N/A"]];
    throw error;
  }
}

/** Notes are passed over, since they tell a blank from a 0, which hosts may not. */
function differenceOf(expected: Cell[][], shown: Cell[][]): string | undefined {
  for (const [i, row] of expected.entries()) {
    for (const [j, wanted] of row.entries()) {
      const got = shown[i][j];
      const same =
        typeof wanted === "number" && typeof got === "number"
          ? Math.abs(got - wanted) <= 1e-9 * Math.abs(wanted)
          : got === wanted;
      if (!same && expected[0][j] !== "Note")
        return `row ${i + 1}, column ${j + 1} is ${JSON.stringify(got)} and should be ${JSON.stringify(wanted)}`;
    }
  }
  return undefined;
}

export async function outcomeOf(name: string, check: () => Promise<string | undefined | void>): Promise<Outcome> {
  return { name, failure: (await check().catch((error: Error) => error.message)) ?? undefined };
}

/** `hasCharts` is false where every figure is a picture by design. The selection is left as it was. */
export async function checkWorkbook(workbook: Workbook, hasCharts: boolean): Promise<Outcome[]> {
  const selection = await workbook.selection().catch(() => undefined);
  const sheet = await freeSheetName(workbook, "CensKit check");
  const grid = probeGrid();
  const probes = Object.entries(PROBES);
  const origin = { sheet, top: 0, left: 0, hasHstack: workbook.hasHstack };
  const outcomes: Outcome[] = [];
  const onSheet = async (): Promise<void> => {
    const { nativeCharts } = await workbook.addSheet({
      ...emptyPlan(sheet),
      constants: [{ row: 0, column: 0, values: grid }],
      formulas: [
        ERROR_CELL,
        ...probes.map(([, probe], i) => ({
          row: i * BLOCK.rows,
          column: BLOCK.left,
          formula: `=${formulaText(probe, origin)}`,
        })),
      ],
      figures: figures(),
    });
    if (hasCharts)
      outcomes.push({ name: "A chart is made", failure: nativeCharts > 0 ? undefined : "a picture took its place" });
    const place = { sheet, area: range(0, BLOCK.left, probes.length * BLOCK.rows - 1, BLOCK.left + BLOCK.columns - 1) };
    const shown = (await readWhenCalculated(workbook, place, 90)) ?? (await workbook.read(place));
    for (const [i, [name, probe]] of probes.entries()) {
      const block = cellsIn(shown, range(i * BLOCK.rows, 0, (i + 1) * BLOCK.rows - 1, BLOCK.columns - 1));
      outcomes.push({ name, failure: differenceOf(await expectedOf(probe, grid), block) });
    }
  };
  outcomes.unshift(await outcomeOf("A sheet is written and read, with a picture", onSheet));
  outcomes.push(await outcomeOf("The scratch sheet is removed", () => workbook.removeSheet(sheet)));
  if (selection) await workbook.select(selection).catch(() => undefined);
  return outcomes;
}

export function checkText(outcomes: readonly Outcome[], platform: readonly string[]): string {
  const failed = outcomes.filter(({ failure }) => failure !== undefined).length;
  return [
    `${outcomes.length - failed} checks passed, ${failed} failed.`,
    ...outcomes.map(({ name, failure }) => (failure === undefined ? `PASS ${name}` : `FAIL ${name}: ${failure}`)),
    ...platform,
  ].join("\n");
}
