import { badInput } from "../../core/refusal";
import { PROGRAMME_QUESTIONS } from "../programme";
import { tidyingObstacle } from "../programme/tidying";
import type { Question } from "../question";
import { REGULATORY_QUESTIONS } from "../regulatory";
import { RELATIONS_QUESTIONS } from "../relations";
import type { Situation } from "../study";
import { GROUPS } from "./groups";
import { LIMIT } from "./limit";
import { MEAN } from "./mean";

/** The questions as the wizard lists them. Workbooks and scripts hold their names, so none is renamed. */
export const QUESTION_GROUPS: { title: string; questions: Record<string, Question> }[] = [
  { title: "The whole table", questions: PROGRAMME_QUESTIONS },
  { title: "One analyte", questions: { mean: MEAN, limit: LIMIT, groups: GROUPS, ...REGULATORY_QUESTIONS } },
  { title: "Relations", questions: RELATIONS_QUESTIONS },
];

export const QUESTIONS: Record<string, Question> = Object.assign(
  {},
  ...QUESTION_GROUPS.map(({ questions }) => questions),
);

export function questionNamed(name: string): Question {
  if (!Object.hasOwn(QUESTIONS, name))
    throw badInput(`There is no question "${name}". Choose one of: ${Object.keys(QUESTIONS).join(", ")}.`);
  return QUESTIONS[name];
}

export function lackOf(question: Question, situation: Situation): string | undefined {
  return situation.understanding || question.needsNoData ? question.lacks?.(situation) : "needs data";
}

/** The name of the question to start with. */
export function likeliestQuestion(situation: Situation): string {
  const scored = Object.entries(QUESTIONS).map(([name, question]) => ({
    name,
    score: lackOf(question, situation) ? 0 : (question.suits?.(situation) ?? 0),
  }));
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).name;
}

/** Why the chosen question cannot be answered yet. */
export function obstacleTo(situation: Situation): string | undefined {
  const { confidence, percentile, resamples, seed } = situation.choices;
  const question = questionNamed(situation.choices.question);
  const lack = lackOf(question, situation);
  if (lack) return `That question ${lack}. Choose another.`;
  if (question.fields(situation).some(({ value }) => Number.isNaN(value))) return "Correct the marked numbers first.";
  const own = (question.needsNoData ? undefined : tidyingObstacle(situation)) ?? question.obstacle?.(situation);
  if (own) return own;
  if (!(confidence >= 50 && confidence < 100))
    return "The confidence is a percentage from 50 to below 100, such as 95.";
  if (!(percentile > 1 && percentile < 100)) return "The percentile is a number between 1 and 100, such as 95.";
  return Number.isInteger(seed) && Number.isInteger(resamples) && seed > 0 && resamples > 0
    ? undefined
    : "The resamples and the seed are whole numbers from 1 up.";
}
