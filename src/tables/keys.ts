// Chooses the columns that say which results belong together. Headings propose some; the structure decides.
import type { Cell } from "../cells/cell";
import { type Draft, logsOf } from "./draft";
import { type Evidence, holds, namesOnlyFirstRows } from "./evidence";
import { filledCells } from "./layout";
import { isCasNumber } from "./own-roles";
import {
  type Partition,
  type Separation,
  crossed,
  determines,
  isInBlocks,
  isOrderly,
  partitionOf,
  separation,
  shareAlone,
  tellsApart,
  undivided,
} from "./partition";
import { SUBDIVISION, wordsOf } from "./vocabulary";

/** Of the variance: results that differ so much by a column are different things. */
const CLEAN = 0.8;
const MOST_CANDIDATES = 14;
const MOST_CONTEXTS = 6;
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

/** The bottles of one visit may each have their own time. */
function dayOf(cell: Cell): Cell {
  return typeof cell === "number" ? Math.floor(cell) : String(cell).replace(/[T ]\d\d?:.*/, "");
}

function varies(column: Evidence): boolean {
  return column.distinct.length > 1;
}

/** Neither a comment, nor a column that is mostly empty, nor a measurement. */
function couldBeKey(column: Evidence): boolean {
  const { numeric, whole, filled, cells, unit, named } = column;
  if (!varies(column) || named === "result" || named === "circumstance") return false;
  if (numeric && (!whole || unit)) return false;
  return filled >= 0.6 * cells.length && column.levels().sizes.length <= Math.max(1, filled / 1.5);
}

class KeyChoice {
  readonly keys: Evidence[] = [];
  private readonly occasions: Partition;
  private readonly logs: Float64Array[];
  private readonly hasDates: boolean;

  constructor(
    private readonly draft: Draft,
    /** The columns of numbers that the keys are to explain. */
    private readonly leads: readonly Evidence[],
  ) {
    const dates = draft.having("date");
    this.hasDates = dates.some(varies);
    this.occasions = dates.length > 0 ? partitionOf(dates[0].cells.map(dayOf)) : undivided(draft.height);
    // Limits tell analytes apart. Within one analyte they tell only of methods and years.
    const withLimits = draft.columns.every(({ named }) => named !== "analyte");
    this.logs = leads.slice(0, 9).map((column) => logsOf(column, withLimits));
  }

  groups(): Partition {
    return this.draft.groupsBy(this.keys);
  }

  add(column: Evidence, role: "analyte" | "group" | "subdivision", reason?: string): void {
    this.keys.push(column);
    this.draft.give(column, role === "analyte" ? role : "group", reason);
    if (role === "subdivision") this.draft.judgement.subdivisions.push(column.index);
  }

  drop(column: Evidence, reason: string): void {
    this.keys.splice(this.keys.indexOf(column), 1);
    this.draft.give(column, "ignore", reason);
  }

  divides(column: Evidence): boolean {
    return !determines(this.groups(), column.levels());
  }

  /** Whether the groups that these keys make mostly hold several results. */
  leaveGroups(keys: readonly Evidence[], alone = 0.5): boolean {
    if (keys.length === 0 || shareAlone(this.draft.groupsBy(keys)) <= alone) return true;
    const [first, ...others] = keys.map((column) => column.allLevels());
    return shareAlone(crossed(first, ...others)) <= alone;
  }

  /** Of several results, the middle one's, so that no season is a key for the sake of the temperature. */
  separates(column: Evidence, groups = this.groups()): Separation {
    const found = this.logs
      .filter((_, i) => this.leads[i] !== column)
      .map((values) => separation(groups, column.levels(), values))
      .sort((x, y) => y.share - x.share);
    return found[Math.floor((found.length - 1) / 2)] ?? { share: 0, clear: false };
  }

  /** Other keys may still be unknown, so the column is also tried beside one or two of `others`. */
  identifies(column: Evidence, others: readonly Evidence[]): boolean {
    const groups = this.groups();
    const helpers = others
      .filter((other) => other !== column)
      .slice(0, MOST_CONTEXTS)
      .map((other) => other.levels());
    const contexts = [[], ...helpers.flatMap((x, i) => [[x], ...helpers.slice(0, i).map((y) => [x, y])])];
    return contexts.some(
      (context) =>
        (this.hasDates || context.length > 0) &&
        tellsApart(groups, crossed(this.occasions, ...context), column.levels()),
    );
  }

  /** Each of its values has one date, as a sample's name or a batch has. */
  namesOccasions(column: Evidence): boolean {
    return this.hasDates && determines(column.levels(), this.occasions);
  }

  get dated(): boolean {
    return this.hasDates;
  }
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
    if (always || (varies(column) && choice.divides(column))) choice.add(column, "subdivision");
  }
  // A second place, such as the well within a site, counts if it divides the first and still leaves groups.
  for (const place of places) {
    const isKey = choice.divides(place) && (rank(place) < 4 || choice.identifies(place, []));
    const isLabel =
      !varies(place) && !place.numeric && /^\S+$/.test(wordsOf(place.heading)) && choice.keys.length < MOST_KEYS;
    if (isLabel || (isKey && choice.leaveGroups([...choice.keys, place], 0.3))) choice.add(place, "group");
  }
  return { site, analyte };
}

/** A unit or a limit that goes with the column, or its CAS numbers, show that it names analytes. */
function namesAnalytes(column: Evidence, draft: Draft): boolean {
  const goesWith = (other: Evidence): boolean =>
    other.levels().sizes.length > 1 && determines(column.levels(), other.levels());
  return holds(column, isCasNumber) || draft.having("unit").some(goesWith);
}

/** Few whole numbers that recur, and are too long for counts or are shared by the analytes of each sample. */
function mayBeCode({ distinct, filled, ...column }: Evidence, choice: KeyChoice): boolean {
  if (distinct.length > filled / 4) return false;
  const unround = distinct.every((cell) => Number(cell) > 2100) && distinct.some((cell) => Number(cell) % 10 !== 0);
  return unround || (choice.dated && isOrderly(column.levels()) && choice.keys.length > 0);
}

/** Takes the columns that the data show to be keys, the most telling first. Returns those that it could not decide. */
function takeProvenKeys(choice: KeyChoice, draft: Draft, lacks: { site: boolean; analyte: boolean }): Evidence[] {
  const isSpareName = ({ named }: Evidence): boolean => named === "analyte" || named === "identifier";
  const promise = (column: Evidence): number =>
    (column.named === "provenance" ? -4 : 0) + (column.numeric ? -2 : 0) + choice.separates(column).share;
  const open = draft
    .having(undefined)
    .filter(couldBeKey)
    .filter((column) => choice.divides(column));
  const promises = new Map(open.map((column) => [column, promise(column) + Number(namesAnalytes(column, draft))]));
  const candidates = open.sort((x, y) => Number(promises.get(y)) - Number(promises.get(x))).slice(0, MOST_CANDIDATES);
  // A sample's name is no key, and is tried last lest it stand in for the analytes in it.
  const ordered = [false, true].flatMap((last) =>
    candidates.filter((column) => choice.namesOccasions(column) === last),
  );
  const undecided: Evidence[] = [];
  for (const column of ordered) {
    if (!choice.divides(column)) continue;
    const { named, numeric, binary } = column;
    const helpers = lacks.site || lacks.analyte ? candidates.filter((other) => !draft.roleOf(other)) : [];
    const identifies = choice.identifies(column, helpers);
    const { share, clear } = choice.separates(column);
    const clean = clear && share >= CLEAN;
    const leavesGroups = choice.leaveGroups([...choice.keys, column]);
    const isOccasion = choice.namesOccasions(column);
    const isAnalyte =
      (lacks.analyte || draft.having("analyte").length === 0) &&
      !isOccasion &&
      named !== "provenance" &&
      !numeric &&
      namesAnalytes(column, draft);

    if (isAnalyte || (lacks.analyte && clean && identifies && named !== "provenance" && (!numeric || leavesGroups))) {
      choice.add(column, "analyte", "names analytes, by the look of their results");
      lacks.analyte = false;
    } else if (named === "provenance") {
      if (identifies && clean && leavesGroups) draft.doubt(column, ["group"], "The results differ widely by it.");
    } else if (!leavesGroups || (isOccasion && !identifies && choice.keys.length > 0)) {
      continue;
    } else if (
      identifies &&
      (clear || !isSpareName(column) || lacks.site || named === "analyte" || column.documented)
    ) {
      // 1, 2, 3 may number sites, and may number replicates.
      const countsFew =
        !clear && (numeric ? column.distinct.every((cell) => Number(cell) < 100) : named === "identifier");
      if (countsFew && !column.documented) {
        if (lacks.site)
          draft.doubt(column, ["group"], "It tells apart results of one date, as a site or a replicate does.");
        continue;
      }
      choice.add(column, lacks.site ? "group" : "subdivision", "tells apart the results of one date");
      lacks[lacks.site || !lacks.analyte ? "site" : "analyte"] = false;
    } else if (numeric || binary) {
      if (numeric && (lacks.site || draft.isBlind) && !named && mayBeCode(column, choice)) undecided.push(column);
    } else if (clean && (lacks.site || lacks.analyte || isSpareName(column))) {
      const isSite = lacks.site && !lacks.analyte && !isSpareName(column);
      choice.add(column, isSite ? "group" : "subdivision", "parts results that differ clearly");
      lacks[isSite ? "site" : "analyte"] = false;
    } else if (clean) draft.doubt(column, ["group"], "The results differ widely by it.");
    else if (!named || (named === "identifier" && clear && share > 0.3)) undecided.push(column);
  }
  return undecided;
}

/** Repeated names that the data neither prove nor clear. They count where a site or an analyte is still lacking. */
function settleTheRest(
  choice: KeyChoice,
  draft: Draft,
  columns: Evidence[],
  lacking: number,
  bothNamed: boolean,
): void {
  const fit = columns.filter((column) => choice.divides(column) && choice.leaveGroups([...choice.keys, column], 0.9));
  // Of nested columns, such as a county and its rivers, the finest speaks for all.
  const finest = fit.filter(
    (column, i) =>
      !fit.some(
        (other, j) =>
          j !== i &&
          determines(other.levels(), column.levels()) &&
          (j < i || !determines(column.levels(), other.levels())),
      ),
  );
  const texts = finest.filter(({ numeric }) => !numeric);
  const orderly = texts.filter((column) => isOrderly(column.levels()));
  // Where no heading is known, one key may be any of the site, the analyte and the analyst.
  const blind = draft.isBlind && choice.keys.length > 0;
  if (!choice.dated && !bothNamed && orderly.length > 0) for (const column of orderly) choice.add(column, "group");
  else if (lacking <= 0) return;
  else if (finest.length === 1 && texts.length === 1 && (!blind || isInBlocks(texts[0].levels())))
    choice.add(texts[0], "group");
  else {
    for (const column of finest.slice(0, MOST_DOUBTS))
      draft.doubt(
        column,
        ["group", column.numeric ? "result" : "analyte"],
        "Its values recur, and may or may not part different things.",
      );
  }
}

export function chooseKeys(draft: Draft, leads: readonly Evidence[]): void {
  const choice = new KeyChoice(draft, leads);
  const firstResult = leads[0]?.index ?? 0;
  const { site, analyte } = takeNamedKeys(choice, draft);
  for (const column of draft.having(undefined)) {
    const merged = !column.named && !column.numeric && column.index < firstResult && varies(column);
    // Comments are sparse too, but come back in no order.
    const isOrdered = (): boolean =>
      column.distinct.length >= column.filled || isOrderly(partitionOf(filledCells(column.cells)));
    if (merged && !(site && analyte) && namesOnlyFirstRows(column.cells) && isOrdered()) choice.add(column, "group");
  }
  const merged = choice.keys.some(({ cells }) => namesOnlyFirstRows(cells));
  // One column of results under a heading such as "Value" leaves it to another to name the analyte.
  const lacks = {
    site: !(site && varies(site)) && !merged,
    analyte: !(analyte && (varies(analyte) || rank(analyte) < 3)) && leads.length === 1 && !leads[0].unit.length,
  };
  if (leads.length === 1 && leads[0].named === "result" && !analyte) lacks.analyte = true;
  const named = new Set(choice.keys);
  const undecided = takeProvenKeys(choice, draft, lacks);
  // A named column that is constant is no reason to look for another.
  const expectsAnalyte = lacks.analyte && !analyte && (leads[0].named === "result" || named.size === 0);
  const lacking =
    draft.isBlind && choice.dated ? 2 - choice.keys.length : Number(lacks.site && !site) + Number(expectsAnalyte);
  settleTheRest(choice, draft, undecided, lacking, site !== undefined && analyte !== undefined);

  if (analyte && draft.having("analyte").length > 1) choice.drop(analyte, "holds one value throughout");
  const places = choice.keys.filter(
    (column) => draft.roleOf(column) === "group" && !draft.judgement.subdivisions.includes(column.index),
  );
  // A coarser column changes no group, and helps to name them.
  for (const column of draft.having(undefined)) {
    const labels =
      !column.named && !column.numeric && !column.binary && couldBeKey(column) && choice.keys.length < MOST_KEYS;
    const found = choice.keys.filter((key) => !named.has(key));
    if (labels && found.some((key) => determines(key.levels(), column.levels()))) choice.add(column, "group");
  }
  // Groups that leave one result in each name the samples.
  for (const place of places.reverse()) {
    if (draft.height <= 2 || merged || choice.leaveGroups(choice.keys, 0.95)) break;
    if (varies(place)) choice.drop(place, "leaves one result in each group, as a sample's name does");
  }
}

/** Whether the keys part the values of this column. */
export function keysExplain(draft: Draft, keys: readonly Evidence[], column: Evidence): Separation {
  return separation(undivided(draft.height), draft.groupsBy(keys), logsOf(column, true));
}
