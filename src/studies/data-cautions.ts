// Cautions that come from the user's choices about the table, which no formula can see.
import { typedLimits } from "./reading/datasets";
import { counted } from "../cells/wording";
import type { Choices } from "./choices";
import { type Understanding, holdsSeveralAnalytes, pooledColumns } from "./reading/understanding";
import type { Bench } from "./study";
import { requireData } from "./subject";

export function readingCautions(understanding: Understanding, choices: Choices): string[] {
  const omitted = choices.omitProblems ? understanding.problems : [];
  const nondetects = omitted.filter(({ lacksLimit }) => lacksLimit).length;
  const cautions: string[] = [];
  if (omitted.length > 0)
    cautions.push(
      `${counted(omitted.length, "row")} of the table could not be read, and ${omitted.length === 1 ? "is" : "are"} left out.`,
    );
  if (nondetects > 0) {
    cautions.push(
      `${counted(nondetects, "censored result")} had no limit. Leaving nondetects out makes every estimate too high, so give their limit in the first step.`,
    );
  }
  if (typedLimits(choices) && holdsSeveralAnalytes(understanding))
    cautions.push("The typed limits stand for every analyte. If their limits differ, put them in the table.");
  return cautions;
}

export function poolingCautions(bench: Bench, compared?: number): string[] {
  return pooledColumns(requireData(bench), bench.choices, compared).map(
    ({ heading, keys }) =>
      `The results are pooled over ${heading}, which has ${keys.length} values. If they are not one population, analyse each by itself.`,
  );
}
