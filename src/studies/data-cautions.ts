// Cautions that come from the user's choices about the table, which no formula can see.
import { type Caution, caution, cautionsAmong } from "../analyses/cautions";
import { foldedKey } from "../cells/groups";
import type { Choices } from "./choices";
import { pickedRows } from "./picked-rows";
import { typedLimits } from "./reading/datasets";
import { type Understanding, activeFilters, holdsSeveralAnalytes, pooledColumns } from "./reading/understanding";
import type { Situation } from "./study";
import { requireData } from "./subject";

export function readingCautions(understanding: Understanding, choices: Choices): Caution[] {
  const omitted = choices.omitProblems ? understanding.problems : [];
  const nondetects = omitted.filter(({ lacksLimit }) => lacksLimit).length;
  return cautionsAmong(
    ...understanding.warnings.map((warning) => caution("aboutTheTable", { warning })),
    omitted.length > 0 && caution("rowsOmitted", { rows: omitted.length }),
    nondetects > 0 && caution("nondetectsOmitted", { results: nondetects }),
    typedLimits(choices) && holdsSeveralAnalytes(understanding) && caution("limitsForEveryAnalyte"),
  );
}

/** The key columns that take several values among the picked rows, each with how many. */
export function pooledOver(
  situation: Situation,
  compared?: number,
): { column: number; heading: string; keys: number }[] {
  const understanding = requireData(situation);
  const columns = pooledColumns(understanding, situation.choices, compared);
  if (columns.length === 0) return [];
  const rows = pickedRows(understanding, activeFilters(understanding, situation.choices, compared));
  return columns
    .map(({ column, heading }) => ({
      column,
      heading,
      keys: new Set([...new Set(rows.map((row) => row[column]))].map(foldedKey)).size,
    }))
    .filter(({ keys }) => keys > 1);
}

export function poolingCautions(situation: Situation, compared?: number): Caution[] {
  return pooledOver(situation, compared).map(({ heading, keys }) => caution("pooled", { heading, keys }));
}
