// What was answered or assumed, as statements that hold in the pane, at the command line and in a report.
import { capitalised } from "../cells/wording";
import { byKey, listed } from "./lists";
import type { Answers, Question } from "./questions";

interface Statement {
  about(topics: string[]): string;
  /** By the answer. Each completes "… is taken to". */
  meanings: Record<string, string>;
}

const MOST_NAMED = 4;

const FLAG_MEANINGS = {
  detected: "be a remark on a result that stands",
  censored: "mark a nondetect",
  unquantified: "mark a result between the LOD and the LOQ",
  greater: "mark a result above the number shown",
  missing: "mark a result that is left out",
};

/** By the start of the question's id. An answer about a row or a column shows in the account of rows and columns. */
const STATEMENTS: Record<string, Statement> = {
  flag: {
    about: (topics) =>
      topics.some((topic) => topic.startsWith('"')) ? `a flag ${listed(topics, Infinity, "or")}` : listed(topics),
    meanings: FLAG_MEANINGS,
  },
  binary: {
    about: (topics) => `1, TRUE or Y in ${listed(topics, MOST_NAMED, "and")}`,
    meanings: { ...FLAG_MEANINGS, detected: "mark a measured value" },
  },
  zero: {
    about: ([count]) => `a result of 0 (${count})`,
    meanings: { nondetect: "be a nondetect", missing: "be no result", value: "be a true zero" },
  },
  negative: {
    about: ([count]) => `a negative result (${count})`,
    meanings: { limit: "be below that limit, or missing if it is a code such as -9999", value: "be a measured value" },
  },
  "blank-results": {
    about: ([count]) => `a blank result (${count})`,
    meanings: { nondetect: "be a nondetect", missing: "mean that nothing was analysed" },
  },
  "blank-names": {
    about: () => "a blank name or date",
    meanings: { above: "repeat the one above", none: "be unknown" },
  },
  fill: {
    about: () => "the number of a flagged nondetect",
    meanings: { limit: "be its limit", half: "be half its limit", sqrt2: "be its limit divided by √2" },
  },
  estimates: {
    about: () => "a nondetect at the reporting limit",
    meanings: {
      lod: "be below the LOD, since lower values are reported",
      loq: "be below that limit, and so is each lower value",
      keep: "be below that limit, and lower values to be measured, which makes a mean somewhat high",
    },
  },
  measured: {
    about: () => "a measured result that is only counted",
    meanings: { above: "be above the LOQ", skip: "rule its sample out" },
  },
  tables: { about: () => "the second table", meanings: { pool: "continue the first" } },
};

export function statementsOf(questions: readonly Question[], answers: Answers): string[] {
  const kindOf = ({ id }: Question): string => id.split(":")[0];
  const predicateOf = (question: Question): string => {
    const meaning = STATEMENTS[kindOf(question)]?.meanings[question.answer ?? ""];
    return meaning ? `is ${question.id in answers ? "taken" : "assumed"} to ${meaning}` : "";
  };
  return byKey(questions.filter(predicateOf), (question) => kindOf(question) + predicateOf(question)).map(
    ([, alike]) => {
      const topics = [...new Set(alike.map(({ topic = "" }) => topic))];
      return `${capitalised(STATEMENTS[kindOf(alike[0])].about(topics))} ${predicateOf(alike[0])}.`;
    },
  );
}
