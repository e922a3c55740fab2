// Sets aside the results that repeat others, or are worked out from them.
import { quoted } from "../cells/cell";
import { factorBetween, namesStatistic, statisticIn } from "./arithmetic";
import type { Draft } from "./draft";
import type { Evidence } from "./evidence";
import { stemOf } from "./recognise";
import { wordsOf } from "./vocabulary";

const COPIES_SOUGHT = 12;

/** Two analytes may well differ by a small round factor in a short table, so then their headings must be alike too. */
function isCopy(column: Evidence, other: Evidence, draft: Draft): boolean {
  const [first, second] = [column, other].map(({ heading }) => wordsOf(heading));
  const [stem, otherStem] = [column, other].map(({ heading }) => stemOf(draft.format, heading));
  const unitsDiffer = first === second ? column.unit !== other.unit : stem !== undefined && stem === otherStem;
  const factor = factorBetween(other, column, unitsDiffer);
  if (factor === undefined) return false;
  const isRound = [factor, 1 / factor].some(
    (x) => x >= 0.999 && x < 500 && Math.abs(x / Number(x.toPrecision(1)) - 1) < 0.002,
  );
  const sameName =
    first.split(" ")[0] === second.split(" ")[0] && first.replace(/\d/g, "") !== second.replace(/\d/g, "");
  return !isRound || unitsDiffer || sameName || draft.format !== undefined || draft.having("analyte").length > 0;
}

/** Sets aside each column that repeats an earlier one, and returns the originals by their copies. */
export function setAsideCopies(draft: Draft): Map<Evidence, Evidence> {
  const copies = new Map<Evidence, Evidence>();
  for (const column of draft.having("result")) {
    const earlier = draft
      .having("result")
      .filter(({ index }) => index < column.index)
      .slice(-COPIES_SOUGHT);
    const twin = earlier.find((other) => isCopy(column, other, draft));
    if (!twin) continue;
    // Of a number and its text, only the text may say "<".
    const better =
      (column.censored && !twin.censored) || (column.filled > twin.filled && !twin.censored && twin.named !== "result");
    const [copy, original] = better ? [twin, column] : [column, twin];
    draft.give(copy, "ignore", `repeats ${quoted(original.heading)}, perhaps in other units`);
    copies.set(copy, original);
  }
  return copies;
}

/** In a certificate every column should be a sample, so there a heading such as "Avg" is enough. */
export function setAsideStatistics(draft: Draft, byHeading: boolean): void {
  const results = draft.having("result");
  const plain = results.filter(({ heading }) => !namesStatistic(heading));
  for (const column of results) {
    const named = namesStatistic(column.heading);
    const bare = named && /^\S+( \d+)?$/.test(wordsOf(column.heading));
    const isSpread = named && /\b(sd|stdev|stddev|rsd|deviation)\b/.test(wordsOf(column.heading)) && !column.censored;
    const reason =
      (named && plain.length >= 2 && (byHeading || bare)) || (isSpread && results.length > 1)
        ? "is an average, a spread or an extreme of other results"
        : column.censored && !named
          ? undefined
          : statisticIn(column, draft.having("result"));
    if (reason) draft.give(column, "ignore", reason);
  }
}
