// What the structure of a table makes of a column whose heading does not name a key.
import type { Draft } from "./draft";
import { type Evidence, holds } from "./evidence";
import type { KeyChoice } from "./key-choice";
import { isCasNumber } from "./own-roles";
import { determines, isOrderly } from "./partition";
import { wordsOf } from "./vocabulary";

/** Which keys have not been found yet. */
export interface Lacks {
  site: boolean;
  analyte: boolean;
}

/** A reason completes "It …", and a doubt is a sentence. `open` is neither proven nor cleared. */
export type Verdict = { take: "analyte" | "site" | "subdivision"; reason: string } | { doubt: string } | "open" | "no";

/** Of the variance: results that differ so much by a column are different things. */
const CLEAN = 0.8;

const DIFFER = { doubt: "The results differ widely by it." };
const PARTS = "parts results that differ clearly";

/** A unit that goes with the column, or its CAS numbers, show that it names analytes. */
export function namesAnalytes(column: Evidence, draft: Draft): boolean {
  const goesWith = (unit: Evidence): boolean => unit.distinct.length > 1 && determines(column.levels(), unit.levels());
  // A table with a unit for each of its columns is wide.
  const units = draft.having("unit");
  return !column.numeric && (holds(column, isCasNumber) || (units.length <= 2 && units.some(goesWith)));
}

/** Few whole numbers that recur, and are too long for counts or are shared by the analytes of each sample. */
function mayBeCode({ distinct, filled, levels }: Evidence, choice: KeyChoice): boolean {
  if (distinct.length > filled / 4) return false;
  const unround = distinct.every((cell) => Number(cell) > 2100) && distinct.some((cell) => Number(cell) % 10 !== 0);
  return unround || (choice.dated && choice.keys.length > 0 && isOrderly(levels()));
}

/** `others` are the columns that may also be keys. */
export function verdictOn(
  column: Evidence,
  others: readonly Evidence[],
  choice: KeyChoice,
  draft: Draft,
  lacks: Lacks,
): Verdict {
  const { named, numeric, binary, documented } = column;
  const lacking = lacks.site || lacks.analyte;
  const isOccasion = choice.namesOccasions(column);
  const identifies = choice.identifies(column, lacking ? others : []);
  const completes = identifies || choice.completes(column);
  const { share, likely, clear } = choice.separates(column);
  const clean = share >= CLEAN && (clear || (likely && completes));
  const leavesGroups = choice.leaveGroups([...choice.keys, column]);
  // A method or a laboratory says how a thing was measured, and seldom what it is.
  if (named === "provenance") return completes && clean && leavesGroups ? DIFFER : "no";

  // Upstream and downstream differ cleanly too, so the values show an analyte only where there is room for a site.
  const byValues =
    lacks.analyte &&
    clean &&
    completes &&
    leavesGroups &&
    choice.hasNamelessResult &&
    (!lacks.site || others.length > 0);
  if (
    byValues ||
    (!isOccasion && (lacks.analyte || draft.having("analyte").length === 0) && namesAnalytes(column, draft))
  )
    return { take: "analyte", reason: "names analytes, by the look of their results" };
  if (!leavesGroups || (isOccasion && !identifies && choice.keys.length > 0)) return "no";

  // Replicates of one sample agree closely, and so its name parts the results cleanly without being a key.
  const namesSamples = named === "identifier" && /\b(sample|probe|fish|row|index)\b/.test(wordsOf(column.heading));
  const isCode = (named === "identifier" && !namesSamples) || named === "analyte";
  // 1, 2, 3 may number sites, and may number replicates.
  const mayCount = numeric ? column.distinct.every((cell) => Number(cell) < 100) : named === "identifier";
  const tellsApart = `tells apart ${choice.dated ? "the results of one date" : "results that no other key does"}`;
  const take = lacks.site ? "site" : "subdivision";
  if (
    identifies &&
    (documented || clear || named === "analyte" || (!mayCount && (lacks.site || named !== "identifier")))
  )
    return { take, reason: tellsApart };
  if (completes && !namesSamples && (clean || (lacking && !named && !numeric && !binary)))
    return { take, reason: tellsApart };
  if (completes && (lacks.site || (!namesSamples && (lacks.analyte || !(mayCount || numeric || binary)))))
    return { doubt: `It ${tellsApart}, as a site, an analyte or a replicate does.` };

  if (clean && isCode && (!numeric || choice.keys.length > 0)) return { take: "subdivision", reason: PARTS };
  if (numeric) return (lacks.site || draft.isBlind) && !named && mayBeCode(column, choice) ? "open" : "no";
  if (binary || namesSamples) return "no";
  if (clean) return lacking ? { take: lacks.analyte ? "subdivision" : "site", reason: PARTS } : DIFFER;
  if (lacks.site && !named && choice.runsSideBySide(column))
    return { take, reason: "has values that were sampled side by side" };
  return !named || (isCode && clear && share > 0.3) ? "open" : "no";
}
