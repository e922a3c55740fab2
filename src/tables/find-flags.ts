// Finds flags by what they explain.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { foldedFlag, saysCensored, selfEvidentMeaning, truthOf } from "../cells/flags";
import type { Draft } from "./draft";
import { type Evidence, holds } from "./evidence";
import { type Marking, isPlain, markingOf, strengthOf } from "./marks";
import type { Partition } from "./partition";
import { wordsOf } from "./vocabulary";

const MOST_LEVELS = 8;
const MOST_COMPARED = 12;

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

export function nearest(column: Evidence, others: readonly Evidence[]): Evidence[] {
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
