// Columns of limits, judged against the results that they are to limit.
import { isBlank } from "../cells/cell";
import type { Draft } from "./draft";
import type { Evidence } from "./evidence";
import { bestMarking } from "./find-flags";
import { undivided } from "./partition";
import { wordsOf } from "./vocabulary";

interface Fit {
  /** Censored rows that hold no number, and so need a limit. */
  needy: number;
  /** Of the censored rows, the share that has a number in the column. */
  covered: number;
  /** Of the censored rows with a number, the share in which the column holds that number. */
  equal: number;
  /** Of the measured rows, the share at or above the column. */
  cleared: number;
}

function censoredRows(draft: Draft, result: Evidence): boolean[] {
  const flags = draft.having("flag").map((flag) => ({ flag, ...bestMarking(flag, result, undivided(draft.height)) }));
  return result.marked.map((marked, row) => marked || flags.some(({ flag, marks }) => marks.has(flag.cells[row])));
}

function fitOf(column: Evidence, result: Evidence, censored: readonly boolean[]): Fit {
  const share = (rows: number[], test: (row: number) => boolean): number => rows.filter(test).length / rows.length;
  const all = [...censored.keys()];
  const low = all.filter((row) => censored[row]);
  const both = all.filter((row) => result.numbers[row] > 0 && column.numbers[row] > 0);
  return {
    needy: low.filter((row) => !result.numbers[row]).length,
    covered: share(low, (row) => column.numbers[row] > 0),
    equal: share(
      both.filter((row) => censored[row]),
      (row) => column.numbers[row] === result.numbers[row],
    ),
    cleared: share(
      both.filter((row) => !censored[row]),
      (row) => result.numbers[row] >= column.numbers[row],
    ),
  };
}

/**
 * Finds the limits among `others`, which are columns of numbers with no role, for a table with one result. A heading such as
 * "Limit" or "MRL" names a standard in one laboratory and a reporting limit in the next, so the data decide there too.
 */
export function judgeLimits(draft: Draft, result: Evidence, others: readonly Evidence[]): void {
  const censored = censoredRows(draft, result);
  for (const column of draft
    .having("loq", "standard")
    .filter(({ heading }) => /^(limit|mrl|threshold)$/.test(wordsOf(heading)))) {
    const { equal, cleared, needy, covered } = fitOf(column, result, censored);
    const limits = equal >= 0.8 || (cleared >= 0.95 && (needy > 0 ? covered >= 0.9 : !(equal < 0.8)));
    if (draft.roleOf(column) === "loq" ? cleared < 0.5 && !(equal >= 0.5) : limits && censored.includes(true))
      draft.give(column, limits ? "loq" : "standard", `lies ${limits ? "below" : "above"} most measured results`);
  }
  if (draft.having("lod", "loq").length > 0) return;
  const blanks = result.cells.filter(isBlank).length;
  for (const column of others) {
    const few = column.levels().sizes.length <= column.filled / 3;
    const { equal, cleared, needy, covered } = fitOf(column, result, censored);
    // A limit may be given only where it is needed.
    const complements = blanks >= 2 && column.cells.every((cell, row) => isBlank(cell) !== isBlank(result.cells[row]));
    if (column.censored || draft.roleOf(column) || !(few || complements)) continue;
    if (equal >= 0.9 && !(cleared < 0.5)) draft.give(column, "loq", "holds the number of each nondetect");
    else if (complements || (needy > 0 && covered >= 0.9 && (cleared >= 0.7 || column.distinct.length === 1)))
      draft.doubt(
        column,
        ["lod", "loq", "standard", "result"],
        "Some results have no number, and it could be their limit.",
      );
  }
}

/** Of two quantitation or reporting limits, the lower is where detection ends if results are reported between them. */
export function takeLowerLimit(draft: Draft, { numbers, marked }: Evidence): void {
  const limits = draft.having("loq");
  if (limits.length !== 2 || draft.having("lod").length > 0) return;
  for (const [lower, upper] of [limits, [...limits].reverse()]) {
    const isLower = !lower.numbers.some((limit, row) => limit > upper.numbers[row]);
    const between = numbers.some(
      (value, row) => !marked[row] && value > lower.numbers[row] && value < upper.numbers[row],
    );
    if (isLower && between) return draft.give(lower, "lod", "is the lower of two limits, with results between them");
  }
}
