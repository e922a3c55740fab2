// Cautions that come from the user's choices about the table, which no formula can see.
import { type Caution, caution, cautionsAmong } from "../analyses/cautions";
import type { Choices } from "./choices";
import { typedLimits } from "./reading/datasets";
import { type Understanding, holdsSeveralAnalytes, pooledColumns } from "./reading/understanding";
import type { Bench } from "./study";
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

export function poolingCautions(bench: Bench, compared?: number): Caution[] {
  return pooledColumns(requireData(bench), bench.choices, compared).map(({ heading, keys }) =>
    caution("pooled", { heading, keys: keys.length }),
  );
}
