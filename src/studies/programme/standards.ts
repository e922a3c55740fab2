// Where the standards come from: the table itself, another sheet, or the user.
import { standards as lookUp } from "../../analyses/programme/standards";
import type { Argument, Cell } from "../../cells/cell";
import { foldedKey, shownKey } from "../../cells/groups";
import { unitIn } from "../../cells/programme/beside";
import { type Standard, readStandard, standardIn } from "../../cells/programme/standard";
import { canonicalUnit, looksLikeUnit } from "../../cells/units";
import { capitalised, shortList } from "../../cells/wording";
import { type RangeExpression, cellsIn, range } from "../../tables/area";
import { columnCells, columnsWith, headingOf, textOf } from "../../tables/layout";
import { dataRows, unitInHeading } from "../../tables/sources";
import { roleOfHeading } from "../../tables/vocabulary";
import { type Expression, call, isRange } from "../formula-tree";
import type { Field, Option } from "../question";
import type { Dataset } from "../reading/datasets";
import type { SourceTable } from "../reading/source-table";
import type { Understanding } from "../reading/understanding";
import type { Situation } from "../study";
import { beside, headingAt, longForm, targetUnit, unitsAsWritten } from "./long-form";
import { type SideStandards, sideStandards } from "./side-standards";
import { untidinessOf } from "./tidying";

export const STANDARD_FLAGS = {
  "--standards <source>": 'where the standards are: table, none, or a sheet and heading, as in "Limits: MCL"',
  "--standard-of <analyte=value>": 'the standard of one analyte, as in "Lead=15 ug/L"; may be repeated',
};

type Source = "table" | "none" | SideStandards;
type WithTable = Situation & { understanding: Understanding };

function sourcesOf({ understanding, sideTables = [] }: WithTable): Source[] {
  const inTable = understanding.datasets.some(({ standard }) => standard);
  const { keys } = longForm(understanding).analytes[0];
  return [...(inTable ? ["table" as const] : []), ...sideStandards(sideTables, keys), "none"];
}

function idOf(source: Source): string {
  return typeof source === "string" ? source : source.label;
}

function sourceOf(situation: WithTable): Source {
  const sources = sourcesOf(situation);
  const chosen = sources.find((source) => idOf(source) === situation.choices.standardsFrom);
  return chosen ?? sources.find((source) => typeof source === "string" || source.isPlain) ?? "none";
}

/** The heading of the table's column of standards, or the label of its row. */
function titleInTable(understanding: Understanding): string {
  const { grid, layout } = understanding.table;
  const area = understanding.datasets.find(({ standard }) => standard)?.standard ?? range(0, 0);
  return layout.roles[area.left] === "standard"
    ? headingAt(understanding, area.left)
    : textOf(grid[area.top].find((cell) => textOf(cell)));
}

/** A column such as "MCL unit", other than the results' own. */
function unitColumnFor({ grid, layout }: SourceTable, standard: number): number | undefined {
  const ofResults = columnsWith(layout, "unit")[0];
  return [...layout.roles.keys()].find((column) => {
    const heading = headingOf(grid, layout, column);
    const rest = heading.replace(/units?|uom|einheit/i, " ");
    const isNamed = roleOfHeading(rest) === "standard" || (column === standard + 1 && column !== ofResults);
    const holdsUnits = (): boolean => columnCells(grid, layout, column).some((cell) => looksLikeUnit(textOf(cell)));
    return rest !== heading && isNamed && holdsUnits();
  });
}

/** The unit that the table gives the standard itself: in a column, or in a heading or label such as "MCL (mg/L)". */
function ownUnit({ table }: Understanding, { standard }: Dataset): RangeExpression | string {
  const { grid, layout } = table;
  if (!standard) return "";
  if (layout.roles[standard.left] !== "standard")
    return unitInHeading(textOf(grid[standard.top].find((cell) => textOf(cell)))).unit;
  const column = unitColumnFor(table, standard.left);
  if (column !== undefined) return { ...standard, left: column, right: column };
  const inRow = textOf(grid[layout.unitRow ?? -1]?.[standard.left]).replace(/^[([]|[)\]]$/g, "");
  return inRow || unitInHeading(headingOf(grid, layout, standard.left)).unit;
}

function typedStandards({ understanding, choices: { standards = {} } }: WithTable): [name: string, text: string][] {
  return longForm(understanding)
    .analytes[0].keys.map(String)
    .flatMap((name) =>
      Object.hasOwn(standards, name) && standards[name].trim() ? [[name, standards[name].trim()]] : [],
    );
}

export function hasStandards(situation: WithTable): boolean {
  return sourceOf(situation) !== "none" || typedStandards(situation).length > 0;
}

export function standardFields(situation: WithTable): Field[] {
  const { understanding, choices } = situation;
  const [sources, source] = [sourcesOf(situation), sourceOf(situation)];
  const labelOf = (one: Source): string =>
    one === "table" ? `This table: ${titleInTable(understanding)}` : one === "none" ? "Only those typed" : one.label;
  const from: Field = {
    kind: "choice",
    label: "Standards",
    flag: "--standards",
    value: idOf(source),
    options: sources.map((one): Option => [idOf(one), labelOf(one)]),
    set: (id) => ({ standardsFrom: String(id) }),
  };
  const typed = new Map(typedStandards(situation));
  const names = longForm(understanding).analytes[0].keys.map(String);
  return [
    ...(sources.length > 1 ? [from] : []),
    ...names.map((name, i): Field => ({
      kind: "text",
      label: source === "none" ? `Standard for ${name}` : name,
      hint: i === 0 ? "A number in the unit of the results, or with its own, such as 10 µg/L" : undefined,
      flag: "--standard-of",
      key: name,
      fold: source === "none" ? undefined : "Type other standards",
      value: typed.has(name) ? (choices.standards?.[name] ?? "") : "",
      set: (text) => ({ standards: { ...choices.standards, [name]: text } }),
    })),
  ];
}

export function standardsObstacle(situation: WithTable): string | undefined {
  const faults = typedStandards(situation).flatMap(([name, text]) => {
    const standard = readStandard(text, "", () => "unknown");
    return standard && "reason" in standard ? `${name}: ${capitalised(standard.reason)}` : [];
  });
  return faults[0];
}

function fromTable(situation: WithTable): Expression {
  const { understanding } = situation;
  const { datasets, table } = understanding;
  const form = longForm(understanding);
  const row = table.layout.standardRow;
  const figures = form.stacker.column(
    datasets.map(
      ({ standard, origin }) => standard ?? (row === undefined ? "" : range(row, origin?.results.left ?? 0)),
    ),
  );
  // A bare standard is read in the unit of its result, which is no longer the row's where that was converted.
  const isConverted = !!targetUnit(situation) || untidinessOf(understanding).hasMixedUnits;
  const units = datasets.map((one) => ownUnit(understanding, one) || (isConverted ? unitsAsWritten(one) : undefined));
  if (!units.some(Boolean)) return figures;
  return call(
    "CENS.STANDARDS",
    beside(form, form.analytes.slice(0, 1)),
    undefined,
    figures,
    form.stacker.column(units),
  );
}

/** The standard of each result of the long form. Those typed come first. */
export function standardsExpression(situation: WithTable): Expression {
  const form = longForm(situation.understanding);
  const analytes = beside(form, form.analytes.slice(0, 1));
  const source = sourceOf(situation);
  let found: Expression;
  if (source === "table") found = fromTable(situation);
  else if (source !== "none") {
    const there = (area: SideStandards["units"]): Expression =>
      isRange(area) ? { kind: "elsewhere", table: source.table, area } : area;
    found = call("CENS.STANDARDS", analytes, there(source.names), there(source.standards), there(source.units));
  }
  const typed = typedStandards(situation);
  if (typed.length === 0) return found;
  const [names, figures] = [0, 1].map((i): Expression => ({ kind: "constant", rows: typed.map((pair) => [pair[i]]) }));
  return call("CENS.STANDARDS", analytes, names, figures, undefined, found);
}

export function describeStandards(situation: WithTable): string {
  const source = sourceOf(situation);
  const typed = shortList(typedStandards(situation).map(([name]) => name));
  if (source === "none") return typed && "The standards were typed in.";
  const place = source === "table" ? `"${titleInTable(situation.understanding)}" in the table` : `"${source.label}"`;
  const assumed = source !== "table" && !source.units ? " One with no unit is taken to be in that of its results." : "";
  return `The standards are from ${place}${typed && `, but were typed in for ${typed}`}.${assumed}`;
}

type Filter = { column: number; key: string | number };

function standardsInTable({ understanding }: WithTable, dataset: Dataset, filters: readonly Filter[]): Standard[] {
  const { grid, layout } = understanding.table;
  const { standard } = dataset;
  if (!standard) return [];
  const units = ownUnit(understanding, dataset) || unitsAsWritten(dataset) || dataset.unit;
  const unitAt = (row: number): string => unitIn(isRange(units) ? (grid[row][units.left] ?? null) : String(units));
  const isKept = (row: number): boolean =>
    filters.every(({ column, key }) => foldedKey(shownKey(grid[row][column] ?? null)) === foldedKey(key));
  const rows = standard.top < standard.bottom ? dataRows(grid, layout).filter(isKept) : [standard.top];
  return rows.flatMap((row) => readStandard(grid[row][standard.left] ?? null, unitAt(row), () => "unknown") ?? []);
}

/** The standard of the results that the filters pick, in `unit`. Undefined where there is none, or there are several. */
export function standardFor(
  situation: Situation,
  dataset: Dataset,
  filters: readonly Filter[],
  unit: string,
): number | undefined {
  const { understanding } = situation;
  if (!understanding) return undefined;
  const withTable = { ...situation, understanding };
  const [{ column, keys }] = longForm(understanding).analytes;
  const name = column < 0 ? dataset.name : (filters.find((filter) => filter.column === column)?.key ?? keys[0]);
  const source = sourceOf(withTable);
  const listed = (side: SideStandards): Cell => {
    const cells = (area: SideStandards["units"]): Argument => (isRange(area) ? cellsIn(side.table.grid, area) : area);
    return lookUp([name], cells(side.names), cells(side.standards), cells(side.units))[0][0];
  };
  const cell = new Map(typedStandards(withTable)).get(String(name)) ?? (typeof source === "object" && listed(source));
  const found = cell
    ? [readStandard(cell, "", () => "unknown") ?? []].flat()
    : source === "table"
      ? standardsInTable(withTable, dataset, filters)
      : [];
  const values = new Set(
    found.map((one) => standardIn(one, canonicalUnit(unit))).map((one) => "value" in one && one.value),
  );
  const [value] = values;
  return values.size === 1 && value !== false ? value : undefined;
}
