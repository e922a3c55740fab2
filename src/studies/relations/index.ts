import { PROGRAMME_QUESTIONS } from "../programme";
import type { Question } from "../question";
import { GROUPS } from "../questions/groups";
import { LIMIT } from "../questions/limit";
import { MEAN } from "../questions/mean";
import { REGULATORY_QUESTIONS } from "../regulatory";
import { CORRELATION } from "./correlation";
import { PAIRED } from "./paired";
import { PREDICTION } from "./prediction";
import { REGRESSION } from "./regression";
import { sumQuestion } from "./sum";

const OWN = { regression: REGRESSION, prediction: PREDICTION, paired: PAIRED, correlation: CORRELATION };

const OTHERS: Record<string, Question> = {
  mean: MEAN,
  limit: LIMIT,
  groups: GROUPS,
  ...REGULATORY_QUESTIONS,
  ...PROGRAMME_QUESTIONS,
  ...OWN,
};

export const RELATIONS_QUESTIONS = {
  ...OWN,
  sum: sumQuestion(Object.fromEntries(Object.entries(OTHERS).filter(([, { needsNoData }]) => !needsNoData))),
};
