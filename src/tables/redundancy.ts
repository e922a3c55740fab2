// Columns of numbers that follow the keys, and so describe a sample or a group.
import type { Draft } from "./draft";
import type { Evidence } from "./evidence";
import { crossed, determines, keeping, pairsIn, partitionOf } from "./partition";

const SAME_IN_GROUP = "is the same for all the results of a group";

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

export function reasonInWideTable(column: Evidence, draft: Draft): string | undefined {
  const groups = draft.groupsBy(draft.having("group"));
  const follows = !column.censored && draft.height >= 3 * groups.sizes.length && determines(groups, column.levels());
  const isCode = column.whole && determines(column.levels(), groups) && groups.sizes.length > 1;
  return follows && !column.numbers.includes(0) && (isCode || !isMostlyOneValue(column)) ? SAME_IN_GROUP : undefined;
}

/** Where no heading names the analyte, any key may be it. */
export function reasonByKeys(column: Evidence, draft: Draft): string | undefined {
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
