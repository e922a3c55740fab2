// What the studies of a whole table share in speaking of their many rows.
import { type Caution, type CautionKind, caution, cautionsAmong } from "../../analyses/cautions";
import { nameOrder } from "../../cells/programme/beside";
import { shortList } from "../../cells/wording";
import type { Expression } from "../formula-tree";
import type { Understanding } from "../reading/understanding";
import type { Overview } from "../study";
import type { Label, LongForm } from "./long-form";

export const EACH_FLAG = {
  "--each <heading>": "a column of sites or other groups, whose results are kept apart; may be repeated",
};

/** Where a row of the results belongs. Either may be "". */
export interface Placed {
  analyte: string;
  site: string;
}

export function nameOf({ analyte, site }: Placed): string {
  return analyte && site ? `${analyte} at ${site}` : analyte || site || "All results";
}

/** A bare number names nothing, so it follows its heading: "Station 2". */
export function keysText(keys: readonly (string | number)[], labels: readonly Label[]): string {
  return keys.map((key, i) => (typeof key === "number" && labels[i] ? `${labels[i].heading} ${key}` : key)).join(", ");
}

/** The analytes' columns that a table of results shows. The heading of a lone column of results is left out. */
export function shownAnalytes({ analytes }: LongForm): Label[] {
  return analytes.filter(({ keys, column }) => keys.length > 1 || column >= 0);
}

/** The heading of a lone column of results, where it names an analyte. */
export function loneAnalyte({ datasets }: Understanding): string {
  return datasets[0].name.replace(/^(results?|values?)$/i, "");
}

export function headingsOf(labels: readonly Label[]): Expression {
  return labels.length > 0 ? { kind: "constant", rows: [labels.map(({ heading }) => heading)] } : undefined;
}

const MOST_LISTED = 8;

/** "Title: one; two; and 3 more.", or nothing where the list is empty. */
export function listing(title: string, items: readonly string[]): string[] {
  const more = items.length > MOST_LISTED + 1 ? [`and ${items.length - MOST_LISTED} more`] : [];
  return items.length > 0
    ? [`${title}: ${[...items.slice(0, more[0] ? MOST_LISTED : undefined), ...more].join("; ")}.`]
    : [];
}

/** One caution of each kind that bears on a verdict, told of its first row. Where there are others, the rows are counted. */
export function cautionsOfRows(
  rows: readonly (Placed & { cautions: Caution[] })[],
  told: readonly CautionKind[],
): Caution[] {
  const ofKinds = told.flatMap((kind) => {
    const alike = new Map<string, { first: Caution; names: string[] }>();
    for (const row of rows) {
      const first = row.cautions.find((one) => one.kind === kind);
      if (!first) continue;
      // A rise is not like a fall.
      const sense = String(Object.values(first.facts ?? {}).filter((fact) => typeof fact === "boolean"));
      if (!alike.get(sense)?.names.push(nameOf(row))) alike.set(sense, { first, names: [nameOf(row)] });
    }
    return [...alike.values()].map(({ first, names: [name, ...others] }) => ({
      ...first,
      about: others.length > 0 ? `${name}, and ${others.length} more like it` : name,
    }));
  });
  const hasUntold = rows.some(({ cautions }) => cautions.some(({ kind }) => !told.includes(kind)));
  const groups = rows.filter(({ cautions }) => cautions.length > 0).length;
  return cautionsAmong(...ofKinds, hasUntold && caution("groupsWarned", { groups }));
}

export function inOrder(names: readonly string[]): string[] {
  return [...new Set(names)].sort(nameOrder());
}

type GridCell = Overview["rows"][number]["cells"][number];

const MOST_ACROSS = 10;

/** Sites down and analytes across, unless the analytes are too many for that. */
export function gridOf<Row extends Placed>(
  rows: readonly Row[],
  cellOf: (row: Row) => GridCell,
): Pick<Overview, "columns" | "rows"> {
  const sites = inOrder(rows.map(({ site }) => site));
  const analytes = [...new Set(rows.map(({ analyte }) => analyte))];
  const isTurned = analytes.length > sites.length && (analytes.length > MOST_ACROSS || sites.length === 1);
  const [down, across] = isTurned ? [analytes, sites] : [sites, analytes];
  const idOf = (first: string, second: string): string => JSON.stringify(isTurned ? [second, first] : [first, second]);
  const cells = new Map(rows.map((row) => [JSON.stringify([row.site, row.analyte]), cellOf(row)]));
  return {
    columns: across.map((name) => name || "Verdict"),
    rows: down.map((label) => ({
      label: label || "All results",
      cells: across.map((name): GridCell => cells.get(idOf(label, name)) ?? { text: "", tone: "neutral" }),
    })),
  };
}

/** More small plots than this would bury the findings. */
export const MOST_PLOTS = 48;

export function axisOf(unit: string): string {
  return unit || "Result";
}

/** Where the analytes of a table differ in unit. Empty where they do not. */
export function unitsSentence(rows: readonly (Placed & { unit: string })[]): string {
  const units = [...new Set(rows.map(({ unit }) => unit))].filter(Boolean);
  const analytesIn = (unit: string): string[] => [
    ...new Set(rows.flatMap((row) => (row.unit === unit ? row.analyte || row.site : []))),
  ];
  return units.length > 1
    ? listing(
        "Units",
        units.map((unit) => `${unit} for ${shortList(analytesIn(unit))}`),
      )[0]
    : "";
}
