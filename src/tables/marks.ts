// Whether the rows that a flag marks look like censored ones.
import type { Partition } from "./partition";

export interface Marking {
  /** The marked rows that can be judged. */
  count: number;
  /** The share of them that hold no number, or 0. */
  empty: number;
  /** How far they repeat a few values beyond what the others do: 1 for one value a group, and 0 for no sign. */
  tied: number;
  /** The chance that a marked value is below an unmarked one of its group. NaN where no group has both. */
  low: number;
}

function repeatsIn(values: readonly number[]): number {
  return values.length - new Set(values).size;
}

/** The pairs in which the first is lower, with ties as halves. */
function pairsBelow(marked: number[], others: number[]): number {
  const sorted = Float64Array.from(others).sort();
  let [below, notAbove, pairs] = [0, 0, 0];
  for (const value of Float64Array.from(marked).sort()) {
    while (below < sorted.length && sorted[below] < value) below++;
    while (notAbove < sorted.length && sorted[notAbove] <= value) notAbove++;
    pairs += sorted.length - (below + notAbove) / 2;
  }
  return pairs;
}

/** `isMarked` is undefined for a row that says nothing either way. */
export function markingOf(
  numbers: Float64Array,
  groups: Partition,
  isMarked: (row: number) => boolean | undefined,
): Marking {
  const sides = groups.sizes.map((): [number[], number[]] => [[], []]);
  const tally = { marked: 0, markedEmpty: 0, others: 0, othersEmpty: 0 };
  numbers.forEach((value, row) => {
    const marked = isMarked(row);
    if (marked === undefined) return;
    tally[marked ? "marked" : "others"]++;
    if (value) sides[groups.of[row]][marked ? 0 : 1].push(value);
    else tally[marked ? "markedEmpty" : "othersEmpty"]++;
  });
  let [pairs, lower, repeats, chances, usualRepeats, usualChances] = [0, 0, 0, 0, 0, 0];
  for (const [marked, others] of sides) {
    if (marked.length === 0) continue;
    pairs += marked.length * others.length;
    lower += pairsBelow(marked, others);
    repeats += repeatsIn(marked);
    chances += marked.length - 1;
    // As many of the others, since a longer list repeats more.
    const usual = others.slice(0, marked.length);
    usualRepeats += repeatsIn(usual);
    usualChances += Math.max(0, usual.length - 1);
  }
  const usual = usualRepeats / Math.max(1, usualChances);
  const emptyAnyway = tally.othersEmpty > 0.5 * tally.others;
  return {
    count: tally.marked,
    empty: emptyAnyway ? 0 : tally.markedEmpty / Math.max(1, tally.marked),
    tied: chances === 0 || usual === 1 ? 0 : Math.max(0, (repeats / chances - usual) / (1 - usual)),
    low: lower / pairs,
  };
}

/** From 0 to 1. Censored rows are empty, or share a few values at one end of the rest. */
export function strengthOf({ count, empty, tied, low }: Marking): number {
  if (count === 0) return 0;
  if (empty >= 0.9) return 1;
  const extreme = Number.isNaN(low) ? 0 : Math.abs(2 * low - 1);
  return count === 1 ? 0.5 * extreme : 0.6 * tied + 0.4 * extreme;
}

/** Too plain to be chance. */
export function isPlain(marking: Marking): boolean {
  return marking.count >= 3 && strengthOf(marking) >= 0.7;
}
