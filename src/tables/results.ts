// Decides which columns of numbers are results.
import { quoted } from "../cells/cell";
import { setAsideCopies, setAsideStatistics } from "./derived";
import { type Draft, logsOf } from "./draft";
import type { Evidence } from "./evidence";
import { bestMarking } from "./find-flags";
import { isPlain } from "./marks";
import { type Separation, determines, separation, undivided } from "./partition";
import { reasonByKeys, reasonInWideTable } from "./redundancy";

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
