// Finds flags by what they explain, and ties each to its results.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { foldedFlag, saysCensored, selfEvidentMeaning, truthOf } from "../cells/flags";
import { type Draft } from "./draft";
import { type Evidence, holds } from "./evidence";
import { type Marking, isPlain, markingOf, strengthOf } from "./marks";
import { type Partition, undivided } from "./partition";
import { stemOf } from "./recognise";
import { wordsOf } from "./vocabulary";
import { unitInHeading } from "./heading-units";

const MOST_LEVELS = 8;
const MOST_COMPARED = 12;
/** Of a marking's strength, from 0 to 1: how much better another result must be explained than the neighbour. */
const NEIGHBOURS_LEAD = 0.2;

/** The sets of a column's values that may say "censored". */
function markSets({ distinct, binary }: Evidence): Set<Cell>[] {
  if (binary)
    return [true, false].map((truth) => new Set(distinct.filter((cell) => truthOf(foldedFlag(cell)) === truth)));
  const low = distinct.filter((cell) => !/^(detected|missing|)$/.test(selfEvidentMeaning(foldedFlag(cell)) ?? ""));
  return low.length > 0 ? [new Set(low)] : distinct.slice(0, MOST_LEVELS).map((cell) => new Set([cell]));
}

/** What the flag's most telling value marks in the result. */
export function bestMarking(flag: Evidence, result: Evidence, groups: Partition): Marking & { marks: Set<Cell> } {
  const markings = markSets(flag).map((marks) => ({
    marks,
    ...markingOf(result.numbers, groups, (row) =>
      flag.binary && flag.filled > flag.cells.length / 2 && isBlank(flag.cells[row])
        ? undefined
        : marks.has(flag.cells[row]),
    ),
  }));
  return markings.reduce((best, next) => (strengthOf(next) > strengthOf(best) ? next : best));
}

function nearest(column: Evidence, others: readonly Evidence[]): Evidence[] {
  const distance = ({ index }: Evidence): number => Math.abs(index - column.index) + (index > column.index ? 0.5 : 0);
  return [...others].sort((x, y) => distance(x) - distance(y)).slice(0, MOST_COMPARED);
}

/** Whether more speaks for a flag than that it holds yes and no. */
export function isSure({ binary, named, index }: Evidence, { judgement }: Draft): boolean {
  return !binary || named !== undefined || index in judgement.reasons;
}

/** A flag whose heading says nothing: the rows that it marks hold no number, or share a few low ones. */
export function findFlags(draft: Draft, measurements: readonly Evidence[]): void {
  if (measurements.length === 0) return;
  const keys = draft.having("analyte", "group");
  const groups = draft.groupsBy(
    keys.length > 0 ? keys : draft.columns.filter(({ named }) => named === "analyte").slice(0, 1),
  );
  const flagged = draft.having("flag").some((flag) => isSure(flag, draft));
  const signsSeen = measurements.some(({ censored }) => censored);
  const censoringSeen = flagged || signsSeen;
  // Where the results themselves are often 0, one that holds only 0 and 1 is no different.
  const withZeros = measurements.filter(({ binary, numbers }) => !binary && numbers.includes(0)).length;
  const zerosAreResults = withZeros >= Math.max(3, draft.having(undefined).filter(({ binary }) => binary).length);
  for (const column of draft.having(undefined)) {
    const { binary, distinct, named, filled, cells } = column;
    const isCode = distinct.length <= MOST_LEVELS && holds(column, (text) => text.length <= 3) && !column.unit;
    const isSpare = named === undefined || (named === "provenance" && !flagged);
    if (binary && !named && column.numeric && (column.unit || zerosAreResults)) continue;
    if (!isSpare || !(binary || isCode) || column.censored || (column.numeric && !column.whole)) continue;
    const results = nearest(
      column,
      measurements.filter((other) => other !== column && !other.censored),
    );
    if (results.length === 0) continue;
    const markings = results.map((result) => bestMarking(column, result, groups));
    // A table that writes its nondetects out has gaps for other reasons.
    const plain = markings.find(
      (marking) => isPlain(marking) && !(marking.low < 0.5 && !binary) && !(signsSeen && marking.empty >= 0.9),
    );
    const sparse = filled < cells.length;
    if (binary && !named) {
      // Too few rows cannot clear a column of 0 and 1, which may be the only sign of censoring.
      const few = Math.min(...column.levels().sizes) < 4 && distinct.length > 1;
      const likely = markings.some(
        (marking) => marking.empty >= 0.9 || marking.tied >= 0.3 || strengthOf(marking) >= 0.35,
      );
      if (plain || (!censoringSeen && (few || likely || distinct.length === 1) && (distinct.length > 1 || sparse)))
        draft.give(column, "flag", plain && "marks results that look censored");
      else if (distinct.length === 1 ? distinct[0] !== 1 : column.numeric)
        draft.give(column, "ignore", "holds only yes and no, and marks no censored results");
    } else if (censoringSeen || (column.numeric && measurements.length > 3)) continue;
    else if (plain && sparse && !column.numeric) draft.give(column, "flag", "marks results that look censored");
    else if (plain && distinct.length > 1) {
      const why = `The results marked ${quoted([...plain.marks][0])} are empty or share a few low values, as nondetects do.`;
      draft.doubt(column, ["flag", "group"], why);
    } else if (sparse && !column.numeric && !named && markings.some(({ low }) => low > 0.85))
      draft.doubt(column, ["flag"], "It marks the lowest results.");
  }
}

/** Of several columns of yes and no, one tells of detection, and the others of something else. */
export function keepOneBinaryFlag(draft: Draft, result: Evidence): void {
  const flags = draft.having("flag");
  const likely = flags.some((flag) => isSure(flag, draft)) ? flags.filter((flag) => isSure(flag, draft)) : flags;
  const groups = draft.groupsBy(draft.having("analyte", "group"));
  const merit = (flag: Evidence): number =>
    /detect|cens|\bnd\b|below|less/.test(wordsOf(flag.heading)) ? 2 : strengthOf(bestMarking(flag, result, groups));
  const [best] = likely.filter(({ binary }) => binary).sort((x, y) => merit(y) - merit(x));
  for (const flag of flags)
    if (flag.binary && flag !== best) draft.give(flag, "ignore", "holds yes and no beside another flag");
}

/** A remark in free text may be the only sign that a result is a nondetect. */
export function findRemarks(draft: Draft): void {
  const results = draft.having("result");
  if (results.length !== 1 || draft.having("flag").length > 0) return;
  for (const column of draft.having(undefined, "ignore").filter(({ numeric }) => !numeric)) {
    const remarks = new Set(column.distinct.filter(saysCensored));
    if (column.cells.some((cell, row) => remarks.has(cell) && !results[0].marked[row])) draft.give(column, "flag");
  }
}

/** The result whose name is in the heading, and the longest such. */
function namedResult(draft: Draft, column: Evidence, results: readonly Evidence[]): Evidence | undefined {
  const stem = stemOf(draft.format, column.heading);
  const paired = stem === undefined ? undefined : results.find(({ heading }) => stemOf(draft.format, heading) === stem);
  const words = ({ heading }: Evidence): string => ` ${wordsOf(unitInHeading(heading).name)} `;
  const named = results.filter((result) => words(result).trim() !== "" && words(column).includes(words(result)));
  const isUnique = (result: Evidence): boolean =>
    named.every((other) => other === result || words(other) !== words(result));
  return paired ?? named.filter(isUnique).sort((x, y) => words(y).length - words(x).length)[0];
}

function neighbourOf(column: Evidence, results: readonly Evidence[], leads: boolean): Evidence {
  const next =
    leads || /prefix|sign|operator/i.test(column.heading)
      ? results.find(({ index }) => index > column.index)
      : undefined;
  return next ?? results.findLast(({ index }) => index < column.index) ?? results[0];
}

/**
 * A flag belongs to the result that its heading names, or else to its neighbour, unless it explains another far better.
 * `results` includes the copies and the columns that are not used, so that their flags pass to no other. A certificate's
 * column holds many analytes, so there `byData` is false.
 */
export function bindFlags(
  draft: Draft,
  results: readonly Evidence[],
  copies: ReadonlyMap<Evidence, Evidence>,
  byData = true,
): void {
  const flags = draft.having("flag");
  if (results.length < 2) return;
  const whole = undivided(draft.height);
  const named = new Map(flags.map((flag) => [flag, namedResult(draft, flag, results)]));
  const original = (result: Evidence): Evidence => copies.get(result) ?? result;
  const free = results.filter((result) => byData && !copies.has(result) && ![...named.values()].includes(result));
  const unnamed = flags.filter((flag) => !named.get(flag));
  const neighbour = (flag: Evidence): Evidence =>
    original(neighbourOf(flag, results, flags[0].index < results[0].index));
  // Where each flag has a neighbour of its own, that order is no accident, and a row or two cannot overrule it.
  const isRegular = unnamed.length > 1 && new Set(unnamed.map(neighbour)).size === unnamed.length;
  const pairs = unnamed.flatMap((flag) =>
    [...new Set([neighbour(flag), ...nearest(flag, free)])].map((result) => {
      const marking = bestMarking(flag, result, whole);
      // Results that rise and fall together look alike under each other's flags, but only one has them all at its floor.
      const atFloor = marking.low > 0.95 && (marking.tied > 0.99 || marking.count === 1);
      const strength = strengthOf(marking) + 0.4 * Number(atFloor);
      const isNeighbour = result === neighbour(flag);
      return {
        flag,
        result,
        marking,
        score: isNeighbour
          ? strength + NEIGHBOURS_LEAD
          : strength >= 0.45 && !(isRegular && !draft.isBlind && marking.count < 3)
            ? strength
            : -1,
      };
    }),
  );
  // The plainest pairs go first, and leave the fewer results to the others.
  const owners = new Map<Evidence, Evidence[]>();
  const taken = new Set<Evidence>();
  for (const { flag, result, score } of pairs.sort((x, y) => y.score - x.score)) {
    if (score < 0 || owners.has(flag) || taken.has(result)) continue;
    owners.set(flag, [result]);
    taken.add(result);
  }
  // One flag for a whole row belongs to each result that it explains.
  for (const { flag, result, marking } of flags.length === 1 ? pairs : [])
    if (isPlain(marking) && strengthOf(marking) >= 0.9) owners.get(flag)?.push(result);
  for (const flag of flags) {
    const owner = named.get(flag);
    const own = owner ? [original(owner)] : (owners.get(flag) ?? [neighbour(flag)]);
    const isSpare = byData && flag.binary && !owner && (!owners.has(flag) || !free.includes(own[0]));
    if (isSpare && (flag.named !== "flag" || draft.format?.stem))
      draft.give(flag, "ignore", "belongs to no column of results");
    else
      draft.judgement.serves[flag.index] = results
        .filter((result) => own.includes(original(result)))
        .map(({ index }) => index);
  }
}

/** A limit, unit or standard belongs to the result that its heading names, or to its neighbour. A lone one serves all. */
export function bindLimits(draft: Draft, results: readonly Evidence[], copies: ReadonlyMap<Evidence, Evidence>): void {
  for (const role of ["lod", "loq", "unit", "limitUnit", "standard"] as const) {
    const siblings = draft.having(role);
    for (const column of results.length > 1 ? siblings : []) {
      const neighbour =
        siblings.length > 1 ? neighbourOf(column, results, siblings[0].index < results[0].index) : undefined;
      const owner = namedResult(draft, column, results) ?? neighbour;
      // A copy is in other units, and so has limits of its own.
      if (owner && !(copies.has(owner) && siblings.length === 1)) draft.judgement.serves[column.index] = [owner.index];
    }
  }
}
