import type { Choices } from "../studies/choices";
import { type Understanding, holdsSeveralAnalytes } from "../studies/reading/understanding";
import { holdsBadNumber } from "./components/fields";

/** Why the user cannot leave the first step yet. In a table of several analytes, a problem only stops its own group. */
export function obstacleIn(understanding: Understanding, choices: Choices): string | undefined {
  const { questions, problems, results, table } = understanding;
  const { lod, loq, countBelowLod, countBelowLoq } = choices;
  if (questions.some(({ answer }) => answer === undefined)) return "Answer the questions above first.";
  if (holdsBadNumber({ lod, loq, countBelowLod, countBelowLoq })) return "Correct the limits and counts first.";
  if (table.disguised.length > 0) return "Mend the cells listed above, and choose Read again.";
  if (problems.length > 0 && !choices.omitProblems && !holdsSeveralAnalytes(understanding))
    return "Mend the cells listed above, or leave them out.";
  return results === 0 ? "There are no results to analyse yet." : undefined;
}
