// Chooses the columns that say which results belong together. Headings propose some; the structure decides.
import type { Steps } from "../core/steps";
import type { Draft } from "./draft";
import { type Evidence, namesOnlyFirstRows } from "./evidence";
import { KeyChoice, varies } from "./key-choice";
import { type Lacks, namesAnalytes, verdictOn } from "./key-verdict";
import { filledCells } from "./layout";
import { determines, isInBlocks, isOrderly, partitionOf } from "./partition";
import { SUBDIVISION, wordsOf } from "./vocabulary";

const MOST_CANDIDATES = 14;
const MOST_KEYS = 4;
const MOST_DOUBTS = 4;

/** Lower is better: a name over a code, and an analyte or a site over its class. */
function rank({ heading, numeric, documented }: Evidence): number {
  const words = wordsOf(heading);
  if (documented) return -1;
  if (/\b(group|gruppe|class|category|type|description|test|analysis|suite)\b/.test(words) && words.includes(" "))
    return 4;
  if (/^(test|analysis)$/.test(words)) return 3;
  return /\b(name|text|label|lb)\b/.test(words) ? 0 : numeric || /\b(code|cd|cas|notation)\b/.test(words) ? 2 : 1;
}

/** Neither a comment, nor a column that is mostly empty, nor a measurement. */
function couldBeKey(column: Evidence): boolean {
  const { numeric, whole, filled, cells, unit, named } = column;
  if (!varies(column) || named === "result" || named === "circumstance") return false;
  if (numeric && (!whole || unit)) return false;
  return filled >= 0.6 * cells.length && column.levels().sizes.length <= Math.max(1, filled / 1.5);
}

function takeNamedKeys(choice: KeyChoice, draft: Draft): { site?: Evidence; analyte?: Evidence } {
  const named = (proposal: string): Evidence[] =>
    draft
      .having(undefined)
      .filter((column) => column.named === proposal)
      .sort((x, y) => Number(varies(y)) - Number(varies(x)) || rank(x) - rank(y));
  const [analyte] = named("analyte");
  if (analyte) choice.add(analyte, "analyte");
  const [site, ...places] = named("site").filter(({ binary, numeric }) => !binary || numeric);
  if (site) choice.add(site, "group");
  for (const column of named("subdivision")) {
    const always = SUBDIVISION.test(wordsOf(column.heading)) && !(column.documented && draft.columns.length > 15);
    if (always || (varies(column) && choice.dividesAnywhere(column))) choice.add(column, "subdivision");
  }
  // A second place, such as the well within a site, counts if it divides the first and still leaves groups.
  for (const place of places) {
    const isKey =
      rank(place) < 4
        ? varies(place) && choice.dividesAnywhere(place)
        : choice.divides(place) && choice.identifies(place, []);
    const isLabel =
      !varies(place) && !place.numeric && /^\S+$/.test(wordsOf(place.heading)) && choice.keys.length < MOST_KEYS;
    if (isLabel || (isKey && choice.leaveGroups([...choice.keys, place], 0.3))) choice.add(place, "group");
  }
  return { site, analyte };
}

/** A name that stands only on the first of its rows. Comments are sparse too, but come back in no order. */
function holdsMergedNames(column: Evidence): boolean {
  if (column.named || column.numeric || !varies(column) || !namesOnlyFirstRows(column.cells)) return false;
  return column.distinct.length >= column.filled || isOrderly(partitionOf(filledCells(column.cells)));
}

/** Takes the columns that the data show to be keys, the most telling first. Returns those that stay open. */
function* takeProvenKeys(choice: KeyChoice, draft: Draft, lacks: Lacks): Steps<Evidence[]> {
  const promiseOf = (column: Evidence): number =>
    choice.separates(column).share +
    Number(namesAnalytes(column, draft)) -
    2 * Number(column.numeric) -
    4 * Number(column.named === "provenance") -
    // A sample's name is tried last, lest it stand in for the analytes in it.
    8 * Number(choice.namesOccasions(column));
  const candidates = draft
    .having(undefined)
    .filter((column) => couldBeKey(column) && choice.divides(column))
    .map((column) => ({ column, promise: promiseOf(column) }))
    .sort((x, y) => y.promise - x.promise)
    .slice(0, MOST_CANDIDATES)
    .map(({ column }) => column);
  const open: Evidence[] = [];
  for (const column of candidates) {
    yield;
    const others = candidates.filter((other) => other !== column && !draft.roleOf(other));
    const verdict = choice.divides(column) ? verdictOn(column, others, choice, draft, lacks) : "no";
    if (verdict === "open") open.push(column);
    if (typeof verdict === "string") continue;
    if ("doubt" in verdict)
      draft.doubt(column, column.numeric && !column.named ? ["group", "result"] : ["group"], verdict.doubt);
    else {
      choice.add(column, verdict.take === "site" ? "group" : verdict.take, verdict.reason);
      lacks[verdict.take === "site" ? "site" : "analyte"] = false;
    }
  }
  return open;
}

/** Of nested columns, such as a county and its rivers, the finest speaks for all. */
function finestOf(columns: readonly Evidence[]): Evidence[] {
  const covers = (i: number, j: number): boolean => determines(columns[i].levels(), columns[j].levels());
  return columns.filter((_, i) => !columns.some((_, j) => j !== i && covers(j, i) && (j < i || !covers(i, j))));
}

/** Repeated names that the data neither prove nor clear. They count where a site or an analyte is still lacking. */
function settleTheRest(choice: KeyChoice, draft: Draft, open: Evidence[], lacks: Lacks, bothNamed: boolean): void {
  const finest = finestOf(
    open.filter((column) => choice.divides(column) && choice.leaveGroups([...choice.keys, column], 0.9)),
  );
  const texts = finest.filter(({ numeric }) => !numeric);
  // With no dates, the order of the rows is all that shows a design.
  const designed = choice.dated || bothNamed ? [] : texts.filter((column) => isOrderly(column.levels()));
  for (const column of designed) choice.add(column, "group");
  // A site with one result a date needs no further key, unless nothing says what was measured.
  const complete = !lacks.site && choice.dated && !choice.isCrowded();
  const lacking = lacks.site || (lacks.analyte && (!complete || choice.hasNamelessResult));
  if (designed.length > 0 || !(draft.isBlind && choice.dated ? choice.keys.length < 2 : lacking)) return;
  // Where no heading is known, a second key may as well be the analyst.
  const unsure = complete || (draft.isBlind && choice.keys.length > 0);
  // While another column may be the site, this one is not the only candidate.
  const isOnly = finest.length === 1 && texts.length === 1 && draft.doubted().length === 0;
  if (isOnly && (!unsure || isInBlocks(texts[0].levels()))) choice.add(texts[0], "group");
  else
    for (const column of finest.slice(0, MOST_DOUBTS))
      draft.doubt(
        column,
        ["group", column.numeric ? "result" : "analyte"],
        "Its values recur, and may or may not part different things.",
      );
}

/** A coarser column changes no group, and helps to name them. */
function addLabels(choice: KeyChoice, draft: Draft, found: readonly Evidence[]): void {
  for (const column of draft.having(undefined)) {
    const isName = !column.named && !column.numeric && !column.binary && couldBeKey(column);
    if (isName && choice.keys.length < MOST_KEYS && found.some((key) => determines(key.levels(), column.levels())))
      choice.add(column, "group");
  }
}

/** `leads` are the columns of numbers that the keys are to explain. */
export function* chooseKeys(draft: Draft, leads: readonly Evidence[]): Steps {
  const choice = new KeyChoice(draft, leads);
  const { site, analyte } = takeNamedKeys(choice, draft);
  const bothNamed = site !== undefined && analyte !== undefined;
  for (const column of bothNamed ? [] : draft.having(undefined))
    if (column.index < leads[0]?.index && holdsMergedNames(column)) choice.add(column, "group");
  const merged = choice.keys.some(({ cells }) => namesOnlyFirstRows(cells));
  const given = choice.keys.length;
  const lacks = {
    site: !(site && varies(site)) && !merged,
    analyte: analyte
      ? !varies(analyte) && rank(analyte) >= 3
      : leads.length === 1 && (!leads[0].unit || choice.hasNamelessResult),
  };
  yield;
  const open = yield* takeProvenKeys(choice, draft, lacks);
  // A named column that is constant is reason to look for another, and none to settle for one.
  settleTheRest(choice, draft, open, { site: lacks.site && !site, analyte: lacks.analyte && !analyte }, bothNamed);
  const found = choice.keys.slice(given);
  if (analyte && draft.having("analyte").length > 1) choice.drop(analyte, "holds one value throughout");
  if (!bothNamed) addLabels(choice, draft, found);

  // Groups that leave one result in each name the samples.
  const places = draft.having("group").filter(({ index }) => !draft.judgement.subdivisions.includes(index));
  for (const place of places.reverse()) {
    if (draft.height <= 2 || merged || choice.leaveGroups(choice.keys, 0.95)) break;
    if (varies(place)) choice.drop(place, "leaves one result in each group, as a sample's name does");
  }
}
