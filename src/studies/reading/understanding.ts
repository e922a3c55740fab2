// What a table says, given the user's answers so far.
import { describeSample } from "../../analyses/read";
import { type Problem, problemsIn } from "./problems";
import { calculateInPlace } from "../formula-tree";
import { Status, readColumn } from "../../cells/column";
import { foldedKey, shownKey } from "../../cells/groups";
import { type Dataset, datasetsOf, keyRange, typedLimits } from "./datasets";
import { type Expression, call, evaluate } from "../formula-tree";
import { type Preparation } from "../../tables/prepare";
import { columnCells, columnLetters, columnsWith, headingOf, textOf } from "../../tables/layout";
import { prepare } from "../../tables/prepare";
import type { Question } from "../../tables/questions";
import { dataRows } from "../../tables/sources";
import { readBands } from "../../cells/limits";
import { gather } from "../../cells/read-sample";
import { canonicalUnit, conversionPower } from "../../cells/units";
import { counted, sentences } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { type Sample, pool } from "../../core/sample/sample";
import type { Choices } from "../choices";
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
  const rows = dataRows(grid, layout);
  return columnsWith(layout, "analyte", "group").map((column) => {
    const cells = [...new Set(rows.map((row) => grid[row][column]))].reverse();
    const keys = [...new Map(cells.map((cell) => [foldedKey(cell), shownKey(cell)])).values()];
    keys.sort((x, y) => String(x).localeCompare(String(y), "en", { numeric: true }));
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
    [...new Set(columnCells(grid, layout, column))].map(textOf),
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

async function census(
  known: Pick<Understanding, "table" | "datasets" | "keyColumns">,
  choices: Choices,
  skippedRows: number,
): Promise<{ description: string; results: number }> {
  const { table, datasets } = known;
  const bands = readBands(typedLimits(choices), holdsSeveralAnalytes(known) ? undefined : typedCounts(choices));
  const samples: Sample[] = [];
  let leftOut = 0;
  for (const { values, aligned } of datasets) {
    const column = readColumn(await evaluate(values, table.grid, calculateInPlace), bands.limits);
    const readable = [...column.status.keys()].filter((i) => column.status[i] === Status.result);
    leftOut += column.status.filter((status) => status !== Status.result && status !== Status.problem).length;
    if (aligned) leftOut -= skippedRows;
    samples.push(gather({ ...column, units: undefined }, readable, bands.counts).sample);
  }
  const all = samples.length === 1 ? samples[0] : pool(samples);
  const description = sentences(
    `${describeSample(all)}.`,
    leftOut > 0 && `${counted(leftOut, "cell")} with no result ${leftOut === 1 ? "is" : "are"} left out.`,
  );
  return { description, results: all.size };
}

export async function understand(source: SourceTable, choices: Choices): Promise<Understanding> {
  const { grid, layout, questions, preparation, skippedRows } = prepare(source.grid, source.layout, choices.answers);
  const disguised = source.disguised.filter(({ row }) => row <= layout.lastRow && !skippedRows.includes(row));
  const table = { place: source.place, grid, layout, disguised };
  const datasets = datasetsOf(grid, layout, { ...choices, questions });
  const keyColumns = datasets[0]?.aligned ? keyColumnsOf(table) : [];
  const known = {
    source,
    table,
    preparation,
    questions,
    datasets,
    keyColumns,
    units: unitsOf(table),
    problems: [],
    results: 0,
  };
  if (datasets.length === 0)
    return { ...known, description: "No column of results was found. Choose one under Columns." };
  if (questions.some(({ answer }) => answer === undefined)) return { ...known, description: "" };
  const problems = [
    ...table.disguised,
    ...(await Promise.all(datasets.map((dataset) => problemsIn(dataset, grid)))).flat(),
  ];
  try {
    return {
      ...known,
      problems,
      ...(await census(known, choices, skippedRows.length)),
    };
  } catch (error) {
    if (error instanceof Refusal) return { ...known, problems, description: error.message };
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
