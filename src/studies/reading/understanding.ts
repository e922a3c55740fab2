// What a table says, given the user's answers so far.
import { isBlank } from "../../cells/cell";
import { foldedKey, shownKey } from "../../cells/groups";
import { readBands } from "../../cells/limits";
import { nameOrder } from "../../cells/programme/beside";
import { canonicalUnit, conversionPower } from "../../cells/units";
import { counted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { accountOf } from "../../tables/account";
import { columnLetters, columnsWith, distinctCells, headingOf, isEmptyRow, textOf } from "../../tables/layout";
import { paced, pacer } from "../../tables/pace";
import { type Preparation, preparing } from "../../tables/prepare";
import type { Question } from "../../tables/questions";
import { strayMarks } from "../../tables/stray-marks";
import type { Choices } from "../choices";
import { type Expression, call } from "../formula-tree";
import { census } from "./census";
import { type Dataset, datasetsOf, keyRange, typedLimits } from "./datasets";
import { type DatasetCells, type Problem, readDataset } from "./problems";
import type { SourceTable } from "./source-table";

export interface KeyColumn {
  column: number;
  heading: string;
  isAnalyte: boolean;
  keys: (string | number)[];
}

export interface Understanding {
  /** As it stands on the sheet. */
  source: SourceTable;
  /** As the answers leave it. */
  table: SourceTable;
  preparation: Preparation;
  questions: Question[];
  datasets: Dataset[];
  problems: Problem[];
  /** "30 results: 4 measured, …", or why there are none. */
  description: string;
  results: number;
  keyColumns: KeyColumn[];
  /** Each unit in the table, as first spelled. */
  units: string[];
  /** Sentences on what was used, what was left out and why, and every assumption. */
  account: string[];
  /** The same, for a question whose formulas read these columns. */
  accountReading(columns: readonly number[]): string[];
  /** Sentences on what may be wrong with the table, and should be seen before any result. */
  warnings: string[];
  /** What each dataset's `values` evaluate to. Empty while a question is open. */
  cells: DatasetCells["values"][];
}

export function typedCounts({ lod, loq, countBelowLod, countBelowLoq }: Choices): number[] | undefined {
  const counts = [lod === undefined ? [] : [countBelowLod ?? 0], loq === undefined ? [] : [countBelowLoq ?? 0]].flat();
  return counts.some((count) => count !== 0) ? counts : undefined;
}

/** Typed counts belong to one sample, so a table of several does not take them. */
export function holdsSeveralAnalytes({
  datasets,
  keyColumns,
}: Pick<Understanding, "datasets" | "keyColumns">): boolean {
  return datasets.length > 1 || keyColumns.some(({ isAnalyte, keys }) => isAnalyte && keys.length > 1);
}

function keyColumnsOf({ grid, layout }: SourceTable): KeyColumn[] {
  const hasBlankKey = (column: number): boolean =>
    grid.some((row, i) => i >= layout.firstRow && i <= layout.lastRow && isBlank(row[column]) && !isEmptyRow(row));
  const byName = nameOrder();
  return columnsWith(layout, "analyte", "group").map((column) => {
    const cells = distinctCells(grid, layout, column)
      .filter((cell) => foldedKey(cell) !== "" || hasBlankKey(column))
      .reverse();
    const keys = [...new Map(cells.map((cell) => [foldedKey(cell), shownKey(cell)])).values()];
    keys.sort((x, y) => byName(String(x), String(y)));
    return {
      column,
      heading: headingOf(grid, layout, column) || `Column ${columnLetters(column)}`,
      isAnalyte: layout.roles[column] === "analyte",
      keys,
    };
  });
}

function unitsOf({ grid, layout }: SourceTable): string[] {
  const texts = columnsWith(layout, "unit", "limitUnit").flatMap((column) =>
    distinctCells(grid, layout, column).map(textOf),
  );
  return [
    ...new Map(
      texts
        .filter((text) => text !== "" && text !== "None")
        .reverse()
        .map((text) => [canonicalUnit(text), text]),
    ).values(),
  ].reverse();
}

/** The units to which some other unit of the table can be converted. */
export function conversionTargets({ units }: Understanding): string[] {
  return units.filter((unit) => units.some((other) => other !== unit && conversionPower(other, unit) !== undefined));
}

function warningsOf({ hiddenRows }: SourceTable, keyColumns: readonly KeyColumn[]): string[] {
  const hidden = `${counted(hiddenRows ?? 0, "row")} of the table ${hiddenRows === 1 ? "is" : "are"} hidden or filtered out, and still counted, since a formula reads every row. To analyse one site or analyte, pick it in the next step.`;
  return [...(hiddenRows ? [hidden] : []), ...keyColumns.flatMap(({ heading, keys }) => strayMarks(heading, keys))];
}

export async function understand(source: SourceTable, choices: Choices): Promise<Understanding> {
  const pause = pacer();
  const prepared = await paced(
    preparing(source.grid, source.layout, choices.answers, typedLimits(choices) !== undefined),
  );
  const { grid, layout, questions, preparation } = prepared;
  await pause();
  const disguised = source.disguised.filter(
    ({ row, column }) => row <= layout.lastRow && layout.roles[column] === "result" && !isEmptyRow(grid[row]),
  );
  const table = { place: source.place, grid, layout, disguised };
  const datasets = datasetsOf(grid, layout, { ...choices, questions });
  const keyColumns = datasets[0]?.aligned ? keyColumnsOf(table) : [];
  await pause();
  const accountReading = (columns: readonly number[]): string[] =>
    accountOf(source.grid, prepared, choices.answers, source.place.area, columns);
  const known: Understanding = {
    source,
    table,
    preparation,
    questions,
    datasets,
    keyColumns,
    units: unitsOf(table),
    account: accountReading([]),
    accountReading,
    warnings: [...warningsOf(source, keyColumns), ...prepared.warnings],
    cells: [],
    problems: [],
    description: "",
    results: 0,
  };
  if (questions.some(({ answer }) => answer === undefined)) return known;
  if (datasets.length === 0)
    return { ...known, description: "No column of results was found. Choose one under Columns." };
  const read: DatasetCells[] = [];
  for (const dataset of datasets) {
    await pause();
    read.push(await readDataset(dataset, grid));
  }
  await pause();
  const whole = {
    ...known,
    cells: read.map(({ values }) => values),
    problems: [...disguised, ...read.flatMap(({ problems }) => problems)],
  };
  try {
    const bands = readBands(typedLimits(choices), holdsSeveralAnalytes(whole) ? undefined : typedCounts(choices));
    return { ...whole, ...(await paced(census(table, datasets, whole.cells, bands))) };
  } catch (error) {
    if (error instanceof Refusal) return { ...whole, description: error.message };
    throw error;
  }
}

/** The keys that pick one sample. An analyte is always picked; `except` is the column being compared. */
export function activeFilters(
  { keyColumns }: Understanding,
  { filters }: Choices,
  except?: number,
): (KeyColumn & { key: string | number })[] {
  return keyColumns.flatMap((keyColumn) => {
    const { column, keys, isAnalyte } = keyColumn;
    const key = keys.find((candidate) => candidate === filters[column]) ?? (isAnalyte ? keys[0] : undefined);
    return key === undefined || column === except ? [] : [{ ...keyColumn, key }];
  });
}

/** The columns whose several keys a question about one sample lumps together. */
export function pooledColumns(understanding: Understanding, choices: Choices, except?: number): KeyColumn[] {
  const apart = [except, ...activeFilters(understanding, choices).map(({ column }) => column)];
  return understanding.keyColumns.filter(({ column, keys }) => keys.length > 1 && !apart.includes(column));
}

/** Keeps the picked rows of anything that runs beside the results. */
export function picked(
  expression: Expression,
  { grid, layout }: SourceTable,
  filters: ReturnType<typeof activeFilters>,
): Expression {
  const conditions = filters
    .filter(({ keys }) => keys.length > 1)
    .flatMap(({ column, key }) => [keyRange(grid, layout, column), key]);
  if (conditions.length > 8)
    throw new Refusal("input", "Results can be picked by at most four columns. Set the others to All.");
  return conditions.length > 0 ? call("CENS.WHERE", expression, ...conditions) : expression;
}
