// Duplicates, the date window and each analyte's unit: what every question does to its results first.
import { type Caution, caution, cautionsAmong } from "../../analyses/cautions";
import { type DuplicateRule, type TidyFinding, periodOf } from "../../analyses/programme/tidy";
import { type Cell, isBlank } from "../../cells/cell";
import { foldedKey, shownKey } from "../../cells/groups";
import { DAYS_BEFORE_1904, timeScaleOf } from "../../cells/positions";
import { unitIn } from "../../cells/programme/beside";
import { remembered } from "../../cells/remembered";
import { canonicalUnit } from "../../cells/units";
import { counted } from "../../cells/wording";
import { badInput } from "../../core/refusal";
import { columnCells, columnsWith } from "../../tables/layout";
import { sampleKindOf } from "../../tables/sample-types";
import { dataRows } from "../../tables/sources";
import { type Call, type Expression, call, isCall } from "../formula-tree";
import type { Field } from "../question";
import { type Dataset, typedLimits } from "../reading/datasets";
import type { Understanding } from "../reading/understanding";
import { type Bench, type Situation, required } from "../study";
import { type Label, columnBeside, distinctSites, longForm, perTable, targetUnit } from "./long-form";
import { type Parts, Stacker } from "./stacking";

export const TIDYING_FLAGS = {
  "--duplicates <rule>": "what stands for a sample and its field duplicates: higher, first, mean or all",
  "--from <date>": "the first date or year to use, as in 2021-03-01 or 2021",
  "--to <date>": "the last date or year to use",
};

const RULES: Record<DuplicateRule, { label: string; done: string }> = {
  higher: { label: "Keep the higher", done: "the higher result was kept" },
  first: { label: "Keep the first", done: "the first result was kept" },
  mean: { label: "Take their mean", done: "their mean was used" },
  all: { label: "Count each as a sample", done: "" },
};

interface Untidiness {
  /** The sample types that mark a duplicate. */
  marks: (string | number)[];
  /** The rows that are marked, or where none is, those that repeat an earlier row's site, analyte and date. */
  duplicateRows: number[];
  hasMixedUnits: boolean;
}

export const untidinessOf = perTable((understanding): Untidiness => {
  const { grid, layout } = understanding.table;
  const [date, type] = [columnBeside(understanding, "date"), columnBeside(understanding, "sampleType")];
  const rows = understanding.datasets[0]?.aligned ? dataRows(grid, layout) : [];
  const fold = remembered(foldedKey);
  const idOf = (row: number, columns: number[]): string => columns.map((at) => fold(grid[row][at] ?? null)).join(" ");

  const types = type === undefined ? [] : [...new Set(columnCells(grid, layout, type))];
  const marks = types.filter((cell) => sampleKindOf(cell) === "duplicate");
  const visit = [...columnsWith(layout, "analyte", "group"), date ?? -1];
  const seen = new Set<string>();
  const duplicateRows = rows.filter((row) =>
    marks.length > 0
      ? marks.includes(grid[row][type ?? -1])
      : !isBlank(grid[row][date ?? -1]) && seen.size === seen.add(idOf(row, visit)).size,
  );
  const analyte = columnsWith(layout, "analyte");
  const unitOf = remembered((cell: Cell) => canonicalUnit(unitIn(cell)));
  const hasMixedUnits =
    understanding.units.length > 1 &&
    columnsWith(layout, "unit").some((column) => {
      const units = new Map<string, string>();
      return rows.some((row) => {
        const [id, unit] = [idOf(row, analyte), unitOf(grid[row][column] ?? null)];
        return unit !== "" && (units.get(id) ?? units.set(id, unit).get(id)) !== unit;
      });
    });
  return { marks: marks.map(shownKey), duplicateRows, hasMixedUnits };
});

/** Rows that only share a date may be a day's fish or workers, so they are merged only on request. */
function ruleOf(understanding: Understanding, { choices }: Situation): DuplicateRule {
  const { marks, duplicateRows } = untidinessOf(understanding);
  if (duplicateRows.length === 0) return "all";
  const rule = rulesFor(understanding).find((name) => name === choices.duplicates);
  return rule ?? (marks.length > 0 ? rulesFor(understanding)[0] : "all");
}

/** With no date, a duplicate cannot be matched with its sample for certain. */
function rulesFor(understanding: Understanding): DuplicateRule[] {
  return columnBeside(understanding, "date") === undefined ? ["first", "all"] : ["higher", "first", "mean", "all"];
}

function windowOf({ understanding, choices }: Situation): [from: string, to: string] {
  const isDated = understanding && columnBeside(understanding, "date") !== undefined;
  return isDated ? [choices.from?.trim() ?? "", choices.to?.trim() ?? ""] : ["", ""];
}

/** The days by which the table's dates fall short of Excel's usual day numbers. */
export function dateShift({ understanding, date1904 }: Situation): number {
  const column = understanding && date1904 ? columnBeside(understanding, "date") : undefined;
  if (!understanding || column === undefined) return 0;
  const cells = columnCells(understanding.table.grid, understanding.table.layout, column);
  return cells.some((cell) => typeof cell === "number" && timeScaleOf(Float64Array.of(cell)) === "dates")
    ? DAYS_BEFORE_1904
    : 0;
}

export function tidyingFields(situation: Situation): Field[] {
  const { understanding, choices } = situation;
  if (!understanding) return [];
  const { marks, duplicateRows } = untidinessOf(understanding);
  const duplicates: Field = {
    kind: "choice",
    label: marks.length > 0 ? "Field duplicates" : "Results of one site and date",
    flag: "--duplicates",
    // A script names its rule for every file, with duplicates or without.
    fold: duplicateRows.length > 0 ? undefined : "Dates",
    value: rulesFor(understanding).find((rule) => rule === choices.duplicates) ?? ruleOf(understanding, situation),
    options: rulesFor(understanding).map((rule) => [rule, RULES[rule].label]),
    set: (rule) => ({ duplicates: String(rule) }),
  };
  const ends = (["from", "to"] as const).map((end): Field => ({
    kind: "text",
    label: end === "from" ? "From" : "To",
    hint: "A date such as 2021-03-01, or a year",
    flag: `--${end}`,
    fold: "Dates",
    value: choices[end] ?? "",
    set: (text) => ({ [end]: text }),
  }));
  if (columnBeside(understanding, "date") !== undefined) return [duplicates, ...ends];
  return duplicateRows.length > 0 ? [duplicates] : [];
}

export function tidyingObstacle(situation: Situation): string | undefined {
  const [from, to] = windowOf(situation);
  if ([from, to].some((end) => end !== "" && Number.isNaN(periodOf(end)[0])))
    return "Write each date as 2021-03-01, or as a year.";
  return from && to && periodOf(from)[0] >= periodOf(to)[1] ? "The first date is later than the last." : undefined;
}

function tidy(situation: Situation, understanding: Understanding, stacker: Stacker, analytes: Label[]): Expression {
  const { marks, hasMixedUnits } = untidinessOf(understanding);
  const rule = ruleOf(understanding, situation);
  const ends = windowOf(situation);
  const values = stacker.values();
  const hasWindow = ends.some(Boolean);
  if (rule === "all" && !hasWindow && !(hasMixedUnits && !targetUnit(situation))) return values;
  const { partsOf } = longForm(understanding);
  const own = (parts: Parts): Parts => parts.slice(0, stacker.size);
  const column = (role: "date" | "sampleType"): Expression => {
    const at = columnBeside(understanding, role);
    return at === undefined ? undefined : stacker.column(own(partsOf(at)));
  };
  const keys = (labels: Label[]): Expression => stacker.columns(labels.map(({ parts }) => own(parts)));
  const shift = dateShift(situation);
  const [from, to] = ends.map((end, i) => (end && shift ? periodOf(end)[i] - i - shift : end || undefined));
  const merges = rule !== "all";
  const isMarked = merges && marks.length > 0;
  return call(
    "CENS.TIDY",
    values,
    keys(analytes.filter((label) => label.keys.length > 1)),
    merges ? keys(distinctSites(understanding)) : undefined,
    merges || hasWindow ? column("date") : undefined,
    rule,
    isMarked ? column("sampleType") : undefined,
    isMarked ? { kind: "constant", rows: [marks] } : undefined,
    from,
    to,
    typedLimits(situation.choices),
  );
}

/**
 * The results of one dataset, still beside the table's rows, or with no dataset those of the whole long form.
 * Where there is nothing to tidy, they are as they stand.
 */
export function tidied(situation: Situation, dataset?: Dataset): Expression {
  const { understanding } = situation;
  if (!understanding || (dataset && !dataset.aligned)) return dataset?.values;
  const { stacker, analytes } = longForm(understanding);
  if (!dataset) return tidy(situation, understanding, stacker, analytes);
  const inColumns = analytes.filter(({ column }) => column >= 0);
  return tidy(situation, understanding, new Stacker({ ...understanding, datasets: [dataset] }), inColumns);
}

/** What `tidied` did to these values, in the rows that the filters keep. */
export async function tidyingAccount(
  bench: Pick<Bench, keyof Situation | "find">,
  values: Expression,
  filters: readonly { column: number; key: string | number }[] = [],
): Promise<{ notes: string[]; cautions: Caution[] }> {
  const { understanding } = bench;
  if (!understanding) return { notes: [], cautions: [] };
  const { grid, layout } = understanding.table;
  const tests = filters.map(({ key }) => remembered((cell: Cell) => foldedKey(shownKey(cell)) === foldedKey(key)));
  const isKept = (row: number): boolean => filters.every(({ column }, i) => tests[i](grid[row]?.[column] ?? null));
  const isTidy = isCall(values) && values.name === "CENS.TIDY";
  const found = isTidy ? required(await bench.find(values as Call<"CENS.TIDY">)) : undefined;
  if (found && found.outsideWindow.length > 0 && found.kept === 0)
    throw badInput("No result lies between those dates. Widen the window, or clear it.");
  const count = (list: Exclude<keyof TidyFinding, "cells" | "kept">): number =>
    found?.[list].filter((row) => isKept(layout.firstRow + row)).length ?? 0;

  const { marks, duplicateRows } = untidinessOf(understanding);
  const rule = ruleOf(understanding, bench);
  const repeats = rule === "all" ? duplicateRows.filter(isKept).length : 0;
  const isUsual = repeats > dataRows(grid, layout).filter(isKept).length / 2;
  const [from, to] = windowOf(bench);
  const [merged, outside, undated, converted] = (["merged", "outsideWindow", "undated", "converted"] as const).map(
    count,
  );
  const notes = [
    merged > 0 &&
      `${counted(merged, "duplicate")} ${merged === 1 ? "was" : "were"} merged with ${merged === 1 ? "its sample" : "their samples"}: ${RULES[rule].done}.`,
    (from || to) &&
      `Only results${from && ` from ${from}${to ? "" : " on"}`}${to && ` up to ${to}`} are used, which leaves out ${outside}${undated > 0 ? `, and ${undated} with no clear date` : ""}.`,
    converted > 0 &&
      `${counted(converted, "result")} ${converted === 1 ? "was" : "were"} converted to the commonest unit of the analyte.`,
  ];
  return {
    notes: notes.filter((note): note is string => !!note),
    cautions: cautionsAmong(
      count("unmatched") > 0 && caution("duplicatesUnmatched", { results: count("unmatched") }),
      repeats > 0 && !isUsual && caution("duplicatesCounted", { rows: repeats, marked: marks.length > 0 }),
    ),
  };
}
