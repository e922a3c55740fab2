// Cautions that come from the user's choices about the table, which no formula can see.
import { type Caution, caution, cautionsAmong } from "../analyses/cautions";
import { BLANK_KEY, foldedKey } from "../cells/groups";
import { isEmptyRow } from "../tables/layout";
import type { Choices } from "./choices";
import { typedLimits } from "./reading/datasets";
import { type Understanding, activeFilters, holdsSeveralAnalytes, pooledColumns } from "./reading/understanding";
import type { Situation } from "./study";
import { requireData } from "./subject";

export function readingCautions(understanding: Understanding, choices: Choices): Caution[] {
  const omitted = choices.omitProblems ? understanding.problems : [];
  const nondetects = omitted.filter(({ lacksLimit }) => lacksLimit).length;
  return cautionsAmong(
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
  const { grid, layout } = understanding.table;
  const rows = activeFilters(understanding, situation.choices, compared).reduce(
    (kept, { column, key }) => {
      const wanted = key === BLANK_KEY ? "" : foldedKey(key);
      const matching = new Set(
        [...new Set(kept.map((row) => row[column]))].filter((cell) => foldedKey(cell) === wanted),
      );
      return kept.filter((row) => matching.has(row[column]));
    },
    grid.slice(layout.firstRow, layout.lastRow + 1).filter((row) => !isEmptyRow(row)),
  );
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
