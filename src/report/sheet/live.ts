// The formulas of a live report: its references to the data, and its watch over them.
import { Refusal, attempt } from "../../core/refusal";
import { type Origin, cellFormula, formulaText, onSheet } from "../../studies/formula-text";
import { type Expression, type SideTable, isCall, columnsReadBy } from "../../studies/formula-tree";
import type { Understanding } from "../../studies/reading/understanding";
import type { Study } from "../../studies/study";
import { type Rectangle, addressOf } from "../../tables/area";
import { emptyingLabels } from "../../tables/prepare";
import type { SheetPlan } from "../sheet-plan";
import type { ExcelTable } from "../workbook";
import { growingIn } from "./growth";
import { LABELS } from "./marks";
import { type Watched, addWatch } from "./watch";
import { Workings } from "./workings";

export interface LiveInputs {
  /** Absent for a study without data. */
  understanding: Understanding | undefined;
  /** Nothing stood under the table, so whatever is added there belongs to it. */
  isOpenBelow?: boolean;
  excelTable?: ExcelTable;
  hasHstack: boolean;
  hasSpillReferences?: boolean;
  hasCharts?: boolean;
}

export interface Live {
  workings: Workings;
  /** The address of the cell that is TRUE while the data are those described. */
  current?: string;
  sums?: Rectangle;
  hasCharts?: boolean;
  textOf(expression: Expression): string;
  /** For a formula on another sheet than the first. */
  textOnAnnex(expression: Expression): string;
}

function sideTablesIn(expression: Expression): SideTable[] {
  if (isCall(expression)) return expression.args.flatMap(sideTablesIn);
  if (typeof expression !== "object" || !("kind" in expression)) return [];
  if (expression.kind === "columns") return expression.parts.flatMap(sideTablesIn);
  return expression.kind === "elsewhere" ? [expression.table] : [];
}

/** A sentence may rest on any column that has a role, and a formula on some that have none. */
export function watchedIn({ blocks }: Study, { source, table, preparation }: Understanding): Watched[] {
  const columns = new Set([
    ...table.layout.roles.flatMap((role, column) => (role === "ignore" ? [] : [column])),
    ...emptyingLabels(preparation).map(({ column }) => column),
    ...columnsReadBy(blocks),
  ]);
  const sideTables = new Set(blocks.flatMap(({ expression }) => sideTablesIn(expression)));
  return [{ place: source.place, grid: source.grid, columns: [...columns].sort((x, y) => x - y) }, ...sideTables];
}

function originOf(understanding: Understanding | undefined): Origin {
  const { sheet = "", area = { top: 0, left: 0 } } = understanding?.source.place ?? {};
  return { ...understanding?.preparation, sheet, top: area.top, left: area.left };
}

/** Each table's formula as a user could type it, for the record. One that Excel would not take is left out. */
export function plainFormulas(
  { blocks }: Study,
  understanding: Understanding | undefined,
): { title: string; text: string }[] {
  return blocks.flatMap(({ title, expression, purpose }) => {
    const text = attempt(() => cellFormula(formulaText(expression, originOf(understanding))));
    return purpose === "points" || text instanceof Refusal ? [] : [{ title, text }];
  });
}

/** Opens the workings to the right of the plan's columns. */
export function goLive(plan: SheetPlan, study: Study, inputs: LiveInputs): Live {
  const { understanding, excelTable, isOpenBelow = false, hasHstack, hasSpillReferences } = inputs;
  const workings = new Workings(plan);
  workings.labelled(LABELS.name, plan.name);
  const place = understanding?.source.place;
  // The spreadsheet keeps this reference right when the table is moved or its sheet renamed.
  if (place) workings.labelled(LABELS.table, { formula: `ROWS(${onSheet(place.sheet, addressOf(place.area, "$"))})` });
  const watch = understanding && addWatch(workings, watchedIn(study, understanding));
  const growing = understanding && growingIn(workings, understanding.table, excelTable, isOpenBelow);

  const originFor = (here: (address: string) => string): Origin => ({
    ...originOf(understanding),
    hasHstack,
    growing: growing && ((cells) => growing(cells, here)),
    stage: hasSpillReferences ? (formula, width) => here(workings.stage(formula, width)) : undefined,
  });
  const [first, annex] = [originFor((address) => address), originFor((address) => onSheet(plan.name, address))];
  return {
    workings,
    ...watch,
    hasCharts: inputs.hasCharts,
    textOf: (expression) => formulaText(expression, first),
    textOnAnnex: (expression) => formulaText(expression, annex),
  };
}
