// Which columns of numbers may hold results at all.
import { namedResult } from "./binding";
import type { Draft } from "./draft";
import type { Evidence } from "./evidence";
import { wordsOf } from "./vocabulary";

/** Beside other numbers these describe a fish or a person. Alone, they may be lifetimes. */
const OF_A_SPECIMEN = /^(\w+ )?(length|age)( y\w*| [cm]?m)?$/;

/** Whole numbers that count up, or that are all different and yet close together. */
function numbersRows({ numbers, whole, unit, filled, distinct, index, named }: Evidence): boolean {
  if (!whole || unit || filled < 3 || filled < 0.9 * numbers.length) return false;
  const steps = numbers.slice(1).map((value, row) => value - numbers[row]);
  if (steps.filter((step) => step === 1).length >= 0.9 * steps.length)
    return index === 0 || filled >= 6 || named !== undefined;
  if (
    filled >= 10 &&
    distinct.length > 5 &&
    steps.every((step) => step >= 0) &&
    (index === 0 || steps.every((step) => step <= 1))
  )
    return true;
  const [least, most] = [Math.min(...numbers.filter(Boolean)), Math.max(...numbers.filter(Boolean))];
  return distinct.length === filled && filled >= 6 && least >= 10_000 && most < 1.1 * least;
}

/** A layer or a treatment, before results that all have units. */
function numbersClasses({ whole, unit, distinct, filled, index }: Evidence, { columns }: Draft): boolean {
  const later = columns.filter((other) => other.numeric && other.index > index);
  const recur = whole && !unit && distinct.length <= Math.min(5, filled / 4);
  return recur && later.length >= 4 && later.every((other) => other.unit);
}

function isCoordinate(column: Evidence, { columns }: Draft): boolean {
  const axis = ({ heading }: Evidence): string | undefined =>
    /^(?:coord\w* )?([xyz])(?: coord\w*)?$/.exec(wordsOf(heading))?.[1];
  const large = ({ numbers, censored }: Evidence): boolean =>
    !censored && numbers.every((value) => !(Math.abs(value) < 1000));
  return (
    axis(column) !== undefined &&
    ["x", "y"].every((name) => columns.some((other) => axis(other) === name && large(other)))
  );
}

/** The columns that may hold results. Other numbers stay open, since they may still be keys. */
export function measurementsIn(draft: Draft, hasHeader: boolean): Evidence[] {
  const numeric = draft.having(undefined).filter((column) => column.numeric || column.named === "result");
  const flags = draft.columns.filter(({ named }) => named === "flag");
  const flagged = new Set(flags.map((flag) => namedResult(draft, flag, numeric)));
  const reasonAgainst = (column: Evidence): string | undefined => {
    if (column.named === "result") return undefined;
    if (column.named === "circumstance") return "describes the sample or the analysis";
    if (column.named === "provenance" && column.documented) return "has the same role as a column that is used";
    if (column.named)
      return column.named === "provenance" ? "describes the sample or the analysis" : "holds numbers that name things";
    if (hasHeader && column.heading === "") return "has no heading";
    // A flag that bears its name says more than the look of its numbers.
    if (flagged.has(column)) return undefined;
    if (!column.censored && OF_A_SPECIMEN.test(wordsOf(column.heading))) return "describes the sample or the analysis";
    if (isCoordinate(column, draft)) return "holds coordinates";
    if (numbersClasses(column, draft)) return "has no unit, and holds a few whole numbers that recur";
    return draft.columns.length > 1 && numbersRows(column) ? "numbers the rows or the samples" : undefined;
  };
  const found = numeric.filter((column) => {
    const reason = reasonAgainst(column);
    if (reason) draft.judgement.reasons[column.index] = reason;
    return !reason;
  });
  const lastResort = numeric.findLast(({ named }) => !named || named === "identifier");
  return found.length > 0 || !lastResort ? found : [lastResort];
}
