// Any table as a long one: a column of results, with its analytes, sites, dates and units beside it.
import { isBlank } from "../../cells/cell";
import { foldedKey, shownKey } from "../../cells/groups";
import { shownUnit } from "../../cells/programme/common-unit";
import { canonicalUnit, conversionPower } from "../../cells/units";
import { range } from "../../tables/area";
import { columnLetters, columnsWith, headingOf, textOf } from "../../tables/layout";
import type { Expression } from "../formula-tree";
import { type Dataset, keyRange } from "../reading/datasets";
import type { Understanding } from "../reading/understanding";
import { sideColumns } from "../side-columns";
import type { Situation } from "../study";
import { type Parts, Stacker } from "./stacking";

/** A column of names in the long form. */
export interface Label {
  heading: string;
  /** The table's column, or -1 where the names are headings. */
  column: number;
  keys: (string | number)[];
  parts: Parts;
}

export interface LongForm {
  stacker: Stacker;
  /** The first is the one by which a standard is looked up. A table of one analyte has its heading here. */
  analytes: Label[];
  sites: Label[];
  /** A column of the table, for each dataset. */
  partsOf(column: number): Parts;
}

/** For work that every keystroke in the wizard would otherwise repeat. */
export function perTable<T>(work: (understanding: Understanding) => T): (understanding: Understanding) => T {
  const known = new WeakMap<Understanding, T>();
  return (understanding) => {
    if (!known.has(understanding)) known.set(understanding, work(understanding));
    return known.get(understanding) as T;
  };
}

/** The cells that hold these texts, so that the report follows them. Where one does not, the texts themselves. */
function cellsOrTexts({ table, datasets }: Understanding, texts: string[], row?: number, column?: number): Parts {
  const cells = datasets.map(({ origin }) =>
    range(row ?? origin?.results.top ?? -1, column ?? origin?.results.left ?? -1),
  );
  const isWhole = cells.every(({ top, left }, i) => top + left - i === cells[0].top + cells[0].left);
  const holdThem = cells.every(({ top, left }, i) => textOf(table.grid[top]?.[left]) === texts[i]);
  return isWhole && holdThem ? cells.map((cell) => ({ ...cell, keepBlanks: texts.includes("") })) : texts;
}

function datasetLabel(understanding: Understanding, { isCertificate }: Stacker, heading: string): Label {
  const { layout } = understanding.table;
  const keys = understanding.datasets.map(({ name }) => name);
  const parts = isCertificate
    ? cellsOrTexts(understanding, keys, undefined, columnsWith(layout, "analyte")[0])
    : cellsOrTexts(understanding, keys, layout.headerRow);
  return { heading, column: -1, keys: [...new Set(keys)], parts };
}

/** A certificate names each sample above its column. */
function sampleLabel({ table: { grid, layout }, datasets }: Understanding): Label {
  const columns = columnsWith(layout, "result");
  const names = (row: number): (string | number)[] => columns.map((column) => shownKey(grid[row]?.[column] ?? null));
  const isNamedIn = (row: number): boolean =>
    columns.every((column) => !isBlank(grid[row]?.[column])) && new Set(names(row)).size > 1;
  const row = Array.from({ length: layout.headerRow + 1 }, (_, i) => layout.headerRow - i).find(isNamedIn);
  const keys = row === undefined ? columns.map((column) => `Column ${columnLetters(column)}`) : names(row);
  const isAdjacent = columns.every((column, i) => column === columns[0] + i);
  const cells: Expression =
    row !== undefined && isAdjacent
      ? range(row, columns[0], row, columns[columns.length - 1])
      : { kind: "constant", rows: [keys] };
  return { heading: "Sample", column: -1, keys: [...new Set(keys)], parts: datasets.map(() => cells) };
}

export const longForm = perTable((understanding): LongForm => {
  const { table, datasets, keyColumns } = understanding;
  const stacker = new Stacker(understanding);
  const partsOf = (column: number): Parts => {
    const cells = keyRange(table.grid, table.layout, column);
    return datasets.map(() => cells);
  };
  const labelsOf = (analytes: boolean): Label[] =>
    keyColumns
      .filter(({ isAnalyte }) => isAnalyte === analytes)
      .map(({ column, heading, keys }) => ({ heading, column, keys, parts: partsOf(column) }));
  const named = labelsOf(true);
  const byDataset = datasets.length > 1 || named.length === 0;
  return {
    stacker,
    analytes: [
      ...named,
      ...(byDataset ? [datasetLabel(understanding, stacker, named[0] ? "Results" : "Analyte")] : []),
    ],
    sites: stacker.isCertificate ? [sampleLabel(understanding)] : labelsOf(false),
    partsOf,
  };
});

export function beside({ stacker }: LongForm, labels: readonly Label[]): Expression {
  return stacker.columns(labels.map(({ parts }) => parts));
}

/** The first column with this role, where the table's columns run beside its results. */
export function columnBeside({ table, datasets }: Understanding, role: "date" | "sampleType"): number | undefined {
  return datasets[0]?.aligned ? columnsWith(table.layout, role)[0] : undefined;
}

export function headingAt({ table }: Understanding, column: number): string {
  return headingOf(table.grid, table.layout, column) || `Column ${columnLetters(column)}`;
}

/** The unit of each row as the table gives it, where that is not the dataset's one unit. */
export function unitsAsWritten({ origin }: Dataset): Expression {
  return origin?.joinArguments[7];
}

/** The unit that the user has had the results converted to, where any converts. */
export function targetUnit({ understanding, choices: { toUnit } }: Situation): string | undefined {
  return toUnit && understanding?.units.some((unit) => conversionPower(unit, toUnit) !== undefined)
    ? toUnit
    : undefined;
}

/** The one unit of each dataset. */
export function unitParts(understanding: Understanding): Parts {
  const { datasets, table } = understanding;
  const texts = datasets.map(({ unit }) => unit);
  return longForm(understanding).stacker.isCertificate
    ? cellsOrTexts(understanding, texts, undefined, columnsWith(table.layout, "unit")[0] ?? -1)
    : cellsOrTexts(understanding, texts, table.layout.unitRow ?? -1);
}

/** The unit of each result that does not carry its own. */
export function unitsOf(understanding: Understanding, target: string | undefined): Expression {
  const { datasets } = understanding;
  const { stacker } = longForm(understanding);
  if (!datasets.some(unitsAsWritten))
    return datasets.some(({ unit }) => unit) ? stacker.column(unitParts(understanding)) : undefined;
  return stacker.column(datasets.map((one) => (unitsAsWritten(one) ? (target ?? unitsAsWritten(one)) : one.unit)));
}

/** As the table spells it. `carried` is the canonical unit that the analyte's results carry, or "". */
export function unitOfAnalyte(situation: Situation, name: string | number | undefined, carried: string): string {
  const { units = [], datasets = [] } = situation.understanding ?? {};
  if (carried) return units.find((unit) => canonicalUnit(unit) === carried) ?? shownUnit(carried);
  const dataset = datasets.find((one) => one.name === name) ?? datasets[0];
  if (!unitsAsWritten(dataset)) return dataset.unit;
  return targetUnit(situation) ?? (dataset.unit || (units.length === 1 ? units[0] : ""));
}

type Keyed = Pick<Label, "column">;

/** For each pair of the table's key columns, the keys of the second that go with each key of the first. */
export const keysAlongside = perTable((understanding) => {
  const known = new Map<string, Map<string, Set<string>>>();
  return (first: Keyed, second: Keyed): Map<string, Set<string>> => {
    const id = `${first.column} ${second.column}`;
    const found = known.get(id) ?? new Map<string, Set<string>>();
    const [own, other] = [first, second].map((one) =>
      sideColumns(understanding).find(({ column }) => column === one.column),
    );
    if (known.has(id) || !own || !other) return found;
    const [beside, folded] = [own.keys.map(() => new Set<string>()), other.keys.map(foldedKey)];
    own.codes.forEach((code, row) => beside[code].add(folded[other.codes[row]]));
    own.keys.forEach((key, code) => found.set(foldedKey(key), beside[code]));
    known.set(id, found);
    return found;
  };
});

/** Whether each key of the first has one key of the second, as a well has one position. */
export function determines(understanding: Understanding, first: Keyed, second: Keyed): boolean {
  return [...keysAlongside(understanding)(first, second).values()].every(({ size }) => size === 1);
}

/** The columns of sites, without those that tell apart nothing that another does not. */
export function distinctSites(understanding: Understanding): Label[] {
  const sites = longForm(understanding).sites.filter(({ keys }) => keys.length > 1);
  return sites.filter(
    (site, i) =>
      !sites.some(
        (other, j) =>
          j !== i && determines(understanding, other, site) && (j < i || !determines(understanding, site, other)),
      ),
  );
}
