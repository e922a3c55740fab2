// Decides which columns of numbers are results.
import { quoted } from "../cells/cell";
import { factorBetween, namesStatistic, statisticIn } from "./arithmetic";
import { bestMarking } from "./binding";
import { type Draft, logsOf } from "./draft";
import type { Evidence } from "./evidence";
import { isPlain } from "./marks";
import {
  type Separation,
  crossed,
  determines,
  keeping,
  pairsIn,
  partitionOf,
  separation,
  undivided,
} from "./partition";
import { wordsOf } from "./vocabulary";

const COPIES_SOUGHT = 12;
const SAME_IN_GROUP = "is the same for all the results of a group";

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
  const reasonAgainst = (column: Evidence): string | undefined => {
    if (column.named === "result") return undefined;
    if (column.named === "circumstance") return "describes the sample or the analysis";
    if (column.named === "provenance" && column.documented) return "has the same role as a column that is used";
    if (column.named)
      return column.named === "provenance" ? "describes the sample or the analysis" : "holds numbers that name things";
    if (hasHeader && column.heading === "") return "has no heading";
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

function keysExplain(draft: Draft, keys: readonly Evidence[], column: Evidence): Separation {
  return separation(undivided(draft.height), draft.groupsBy(keys), logsOf(column, true));
}

/** How much speaks for a column as the one result of a long table. */
function standing(column: Evidence, draft: Draft): number {
  const analytes = draft.groupsBy(draft.having(draft.having("analyte").length > 0 ? "analyte" : "group"));
  const flags = draft.having("flag");
  const explained =
    flags.length <= 3 &&
    flags
      .map((flag) => bestMarking(flag, column, analytes))
      .some((marking) => isPlain(marking) && !(Math.abs(marking.low - 0.5) < 0.2));
  const varied = !determines(analytes, column.levels()) && column.levels().sizes.length > 2;
  if (column.distinct.length === 0) return 0;
  return 4 * Number(column.named === "result") + 3 * Number(column.censored) + 2 * Number(explained && varied);
}

/** The columns by which keys are judged: those that are plainly results, or else all that may be. */
export function leadsAmong(draft: Draft, measurements: readonly Evidence[]): Evidence[] {
  const keyed = draft.having("analyte", "group").length + draft.doubted().length > 1;
  const tests = [
    (column: Evidence) => standing(column, draft) > 0,
    (column: Evidence) => keyed && !reasonByKeys(column, draft),
    (column: Evidence) => !column.whole,
  ];
  return tests.map((test) => measurements.filter(test)).find((found) => found.length > 0) ?? [...measurements];
}

/** Why a column is no result where `analytes` part the rows of each sample, and `others` are the other keys. */
function reasonInLongTable(
  column: Evidence,
  draft: Draft,
  analyte: Evidence,
  others: readonly Evidence[],
): string | undefined {
  if (column.censored || column.filled === 0) return column.censored ? undefined : "is empty";
  const analytes = analyte.levels();
  const visits = keeping(
    draft.groupsBy([...others, ...draft.having("date")]),
    (row) => !Number.isNaN(column.numbers[row]),
  );
  const shared = pairsIn(visits) - pairsIn(crossed(visits, analytes));
  const agreeing = pairsIn(crossed(visits, column.levels())) - pairsIn(crossed(visits, analytes, column.levels()));
  if (shared >= 4 && agreeing >= (isMostlyOneValue(column) ? shared : 0.7 * shared))
    return "is the same for all the results of a sample";
  const repeated = draft.height >= 2 * analytes.sizes.length;
  return repeated && determines(analytes, column.levels()) ? SAME_IN_GROUP : undefined;
}

/** An analyte that is mostly 0, or mostly at its limit, agrees with itself whatever the keys. */
function isMostlyOneValue({ numbers }: Evidence): boolean {
  const { sizes, of } = partitionOf([...numbers.filter((value) => !Number.isNaN(value))]);
  return 2 * Math.max(...sizes) > of.length;
}

function reasonInWideTable(column: Evidence, draft: Draft): string | undefined {
  const groups = draft.groupsBy(draft.having("group"));
  const follows = !column.censored && draft.height >= 3 * groups.sizes.length && determines(groups, column.levels());
  const isCode = column.whole && determines(column.levels(), groups) && groups.sizes.length > 1;
  return follows && !column.numbers.includes(0) && (isCode || !isMostlyOneValue(column)) ? SAME_IN_GROUP : undefined;
}

/** Where no heading names the analyte, any key may be it. */
function reasonByKeys(column: Evidence, draft: Draft): string | undefined {
  const keys = [...draft.having("analyte", "group"), ...draft.doubted().filter(({ numeric }) => !numeric)];
  const analytes = draft.having("analyte").length > 0 ? draft.having("analyte") : keys;
  return analytes
    .map((key) =>
      reasonInLongTable(
        column,
        draft,
        key,
        keys.filter((other) => other !== key),
      ),
    )
    .find(Boolean);
}

function chooseInLongTable(draft: Draft, columns: readonly Evidence[], certain: boolean): void {
  const keys = draft.having("analyte");
  const reasons = new Map(columns.map((column) => [column, reasonByKeys(column, draft)]));
  const plausible = columns.filter(
    (column) => !reasons.get(column) || (column.named === "result" && column.filled > 0),
  );
  const pool = plausible.length > 0 ? plausible : columns;
  const scores = new Map(
    pool.map((column) => [
      column,
      standing(column, draft) + Number(keysExplain(draft, keys, column).clear) - Number(Boolean(reasons.get(column))),
    ]),
  );
  const best = Math.max(...scores.values());
  const lead = pool.find((column) => scores.get(column) === best) as Evidence;
  // Samples or sites side by side hold like values, analyte for analyte.
  const isAlike = (column: Evidence): boolean => {
    const ratios = column.numbers
      .map((value, row) => Math.abs(Math.log(value / lead.numbers[row])))
      .filter(Number.isFinite)
      .sort();
    const follows = keysExplain(draft, keys, column).clear === keysExplain(draft, keys, lead).clear;
    return follows && ratios[ratios.length >> 1] < 1.5 && draft.having("flag").length !== 1;
  };
  for (const column of columns) {
    const score = scores.get(column) ?? -Infinity;
    const isResult = score === best || (score >= 0 && lead.named !== "result" && (column.censored || isAlike(column)));
    const both =
      column.named === "result" && lead.named === "result" && score >= 4 && (column.censored || isAlike(column));
    if (isResult || both) draft.give(column, "result");
    else if (certain || reasons.get(column))
      draft.judgement.reasons[column.index] =
        reasons.get(column) ?? `stands beside the results in ${quoted(lead.heading)}`;
    else
      draft.doubt(column, ["result"], `Its numbers do not follow the groups as those of ${quoted(lead.heading)} do.`);
  }
}

/** Two analytes may well differ by a small round factor in a short table, so then their headings must be alike too. */
function isCopy(column: Evidence, other: Evidence, draft: Draft): boolean {
  const [first, second] = [column, other].map(({ heading }) => wordsOf(heading));
  const unitsDiffer = first === second && column.unit !== other.unit;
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
function setAsideCopies(draft: Draft): Map<Evidence, Evidence> {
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

/** Returns the originals by their copies. */
export function chooseResults(draft: Draft, measurements: readonly Evidence[]): Map<Evidence, Evidence> {
  const columns = measurements.filter((column) => !draft.roleOf(column));
  const [analyte] = draft.having("analyte");
  const leads = leadsAmong(draft, columns);
  const keys = draft.having("analyte", "group");
  const oneExplained =
    keys.length + draft.doubted().length > 1 &&
    leads.length === 1 &&
    !columns.some(({ unit }) => unit) &&
    columns.every((column) => {
      const { share, clear } = keysExplain(draft, keys, column);
      return column === leads[0] ? clear && share > 0.8 : !clear || share > 0.999;
    });
  if (columns.length > 1 && (analyte || oneExplained)) {
    const certain =
      leads[0].named === "result" ||
      (leads.length < 3 && analyte && (analyte.named === "analyte" || draft.having("unit").length > 0));
    chooseInLongTable(draft, columns, certain);
  } else {
    const resultNamed = columns.some(({ named }) => named === "result");
    for (const column of columns) {
      const constant = column.distinct.length === 1 && column.filled >= 5 && !column.unit && !column.censored;
      const mayBeLong = keys.length + draft.doubted().length > 1 && leads.length < 3;
      const redundant =
        !column.unit && !leads.includes(column) && (mayBeLong ? reasonByKeys : reasonInWideTable)(column, draft);
      const alone = columns.every((other) => other === column || other.distinct.length <= 1);
      const flagged = draft.having("flag").length > 1;
      if (constant && !alone && !flagged && column.named !== "result" && column.distinct[0] !== 0)
        draft.judgement.reasons[column.index] = "holds one value throughout";
      else if (redundant) draft.judgement.reasons[column.index] = redundant;
      else if (resultNamed && column.named !== "result" && !column.censored && draft.columns.length < 3)
        draft.judgement.reasons[column.index] = "stands beside the results";
      else draft.give(column, "result");
    }
  }
  setAsideStatistics(draft, false);
  return setAsideCopies(draft);
}
