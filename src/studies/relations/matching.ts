// Analytes or occasions side by side, with a row for each sample: as they stand in a wide table, or matched in a long one.
import { type Caution, caution, cautionsAmong } from "../../analyses/cautions";
import { cellsOf } from "../../cells/cell";
import { foldedKey } from "../../cells/groups";
import { shortList } from "../../cells/wording";
import { badInput } from "../../core/refusal";
import { isResult } from "../../tables/layout";
import { dataRows } from "../../tables/sources";
import { type Expression, call, sideBySide } from "../formula-tree";
import { tidied, tidyingAccount, tidyingFields } from "../programme/tidying";
import type { Field } from "../question";
import { type Dataset, keyRange } from "../reading/datasets";
import { activeFilters, picked, pooledColumns } from "../reading/understanding";
import type { Bench, Situation } from "../study";
import { requireData } from "../subject";
import type { Member } from "./choices";
import { type SideColumn, distinctCount, filledKeys, keyText, refined, sampleIds, sideColumns } from "../side-columns";

/** The column of a long table that names the analytes, if there are several. */
export function analyteColumn(situation: Situation): SideColumn | undefined {
  return sideColumns(requireData(situation)).find(
    (column) => column.role === "analyte" && filledKeys(column).length > 1,
  );
}

/** Counts have no rows, and so cannot be matched with anything. */
export function datasetsWithRows(situation: Situation): Dataset[] {
  return requireData(situation).datasets.filter(({ origin }) => origin);
}

/** The keys of `across`, or else the datasets. */
export function membersOf(situation: Situation, across: SideColumn | undefined): [Member, string][] {
  if (!across) return datasetsWithRows(situation).map(({ name }) => [name, name]);
  return filledKeys(across).map((key) => [key, keyText(key, across.role, situation)]);
}

export function chosenDataset(situation: Situation): Dataset {
  const { datasets } = requireData(situation);
  return datasets[situation.choices.dataset] ?? datasets[0];
}

export function datasetsNamed(situation: Situation, members: readonly Member[]): Dataset[] {
  return members.flatMap((member) => datasetsWithRows(situation).find(({ name }) => name === member) ?? []);
}

/** The tidied results. A certificate's analyte is a row of cells, which CENS.DATA stands upright. */
export function resultsColumn(situation: Situation, dataset: Dataset): Expression {
  const { aligned, origin } = dataset;
  return aligned || !origin ? tidied(situation, dataset) : call("CENS.DATA", ...origin.joinArguments);
}

/** What tidying did to the rows of the members, and the repeats that it left. */
export async function accountOf(
  bench: Bench,
  values: Expression,
  matching: Matching | undefined,
): Promise<{ notes: string[]; cautions: Caution[] }> {
  const filters = activeFilters(requireData(bench), bench.choices, matching?.across.column);
  const { notes, cautions } = await tidyingAccount(bench, values, filters);
  if (!matching) return { notes, cautions };
  // Its counts would take in the keys that are not among the members.
  const { from, to } = bench.choices;
  const rule = tidyingFields(bench).find(({ flag }) => flag === "--duplicates");
  const merged =
    rule?.kind === "choice" && rule.value !== "all" && rule.options.find(([value]) => value === rule.value);
  return {
    notes: [
      merged && `${rule.label}: ${merged[1].toLowerCase()}.`,
      (from || to) &&
        notes.length > 0 &&
        `Only results${from ? ` from ${from}` : ""}${to ? ` up to ${to}` : ""} are used.`,
    ].filter((note): note is string => !!note),
    cautions: await matchingCautions(bench, matching, values),
  };
}

/** Keeps the rows that the filters pick, but for a filter on `across`. */
export function picker(situation: Situation, across?: SideColumn): (expression: Expression) => Expression {
  const understanding = requireData(situation);
  const filters = activeFilters(understanding, situation.choices, across?.column);
  return (expression) => picked(expression, understanding.table, filters);
}

export function rangeOf(situation: Situation, { column }: SideColumn): Expression {
  const { grid, layout } = requireData(situation).table;
  return keyRange(grid, layout, column);
}

export interface Matching {
  across: SideColumn;
  by: SideColumn[];
  /** The rows of the members, as indices of `codes`. */
  rows: number[];
  /** The rows that repeat a member within a sample. */
  repeats: number;
}

/** Up to this share of repeats is what field duplicates make. More means that the samples are not told apart. */
const MOST_REPEATS = 0.25;

/** With no columns `chosen`, they are taken one by one for as long as each brings more members together. */
export function matchingOf(
  situation: Situation,
  across: SideColumn,
  members: readonly Member[],
  chosen: readonly number[] | undefined,
): Matching {
  const understanding = requireData(situation);
  const columns = sideColumns(understanding);
  const allows = (column: SideColumn, keys: readonly Member[]): ((row: number) => boolean) => {
    const wanted = new Set(keys.map(foldedKey));
    const isWanted = column.keys.map((key) => wanted.has(foldedKey(key)));
    return (row) => isWanted[column.codes[row]];
  };
  const tests = activeFilters(understanding, situation.choices, across.column).flatMap(({ column, key }) =>
    columns.filter((one) => one.column === column).map((one) => allows(one, [key])),
  );
  tests.push(allows(across, members));
  const rows = [...across.codes.keys()].filter((row) => tests.every((test) => test(row)));
  const judged = (by: SideColumn[], ids: number[]): Matching & { ids: number[]; together: number } => {
    const cells = distinctCount(refined(ids, rows, across));
    return { across, by, rows, ids, repeats: rows.length - cells, together: cells - distinctCount(ids) };
  };
  const others = columns.filter((column) => column !== across && column.keys.length > 1);
  const given = others.filter(({ column }) => chosen?.includes(column));
  let best = judged(given, sampleIds(rows, given));
  if (chosen) return best;
  const keyed = others.filter(({ role }) => role === "group" || role === "date");
  for (const candidates of [keyed, others]) {
    while (best.repeats > (candidates === keyed ? 0 : MOST_REPEATS * rows.length)) {
      const { by, ids } = best;
      const next = candidates
        .map((column) => judged([...by, column], refined(ids, rows, column)))
        .reduce((most, one) => (one.together > most.together ? one : most), best);
      if (next === best) break;
      best = next;
    }
  }
  return { ...best, by: others.filter((column) => best.by.includes(column)) };
}

export function matchingField(
  situation: Situation,
  { across, by }: Matching,
  flag: string,
  choice: "matchedBy" | "summedPer",
): Field {
  return {
    kind: "several",
    label: "A sample is told by",
    hint: "Rows that agree in all of these belong together.",
    flag,
    value: by.map(({ column }) => column),
    options: sideColumns(requireData(situation))
      .filter((column) => column !== across && column.keys.length > 1)
      .map(({ column, heading }) => [column, heading]),
    set: (columns) => ({ [choice]: columns.map(Number) }),
  };
}

export function matchingObstacle({ across, by, rows, repeats }: Matching): string | undefined {
  if (repeats <= MOST_REPEATS * rows.length) return undefined;
  const samples = by.length > 0 ? `with the same ${shortList(by.map(({ heading }) => heading))}` : "in one sample";
  return `${repeats} of the ${rows.length} results repeat a value of ${across.heading} ${samples}. Choose columns that tell the samples apart.`;
}

/** The repeats that are left in `values`, a column beside the table, once its duplicates are merged. */
export async function matchingCautions(
  bench: Bench,
  { across, by, rows }: Matching,
  values: Expression,
): Promise<Caution[]> {
  const { grid, layout } = requireData(bench).table;
  const cells = cellsOf(await bench.evaluate(values), "values");
  const places = dataRows(grid, layout);
  const filled = rows.filter((row) => isResult(cells[places[row] - layout.firstRow]));
  const repeats = filled.length - distinctCount(sampleIds(filled, [...by, across]));
  return cautionsAmong(repeats > 0 && caution("repeatedResults", { results: repeats }));
}

/** Gives a column of the long table with a row for each sample, and a column for each of the members if any are named. */
export function widener(
  situation: Situation,
  matching: Matching,
): (values: Expression, members?: readonly Member[]) => Expression {
  const obstacle = matchingObstacle(matching);
  if (obstacle) throw badInput(obstacle);
  const pick = picker(situation, matching.across);
  const samples =
    matching.by.length > 0 ? pick(sideBySide(matching.by.map((column) => rangeOf(situation, column)))) : undefined;
  const names = pick(rangeOf(situation, matching.across));
  return (values, members) =>
    call(
      "CENS.WIDEN",
      pick(values),
      samples,
      members && names,
      members && { kind: "constant", rows: [[...members]] },
      "first",
    );
}

/** A place that is sampled again and again makes its rows alike. The column with the most such keys is named. */
export function sharedSourceCautions(
  situation: Situation,
  except: readonly (number | undefined)[],
  samples: number,
): Caution[] {
  const understanding = requireData(situation);
  const [source] = pooledColumns(understanding, situation.choices)
    .filter(({ column, keys, isAnalyte }) => !isAnalyte && !except.includes(column) && keys.length <= samples / 2)
    .sort((x, y) => y.keys.length - x.keys.length);
  return cautionsAmong(source && caution("sharedSource", { heading: source.heading }));
}
