// What detection cannot settle. It is asked, and never guessed.
import { type Cell, quoted } from "../cells/cell";
import {
  ANY_OTHER_FLAG,
  binaryMeaningOfHeading,
  foldedFlag,
  saysCensored,
  selfEvidentMeaning,
  truthOf,
} from "../cells/flags";
import { readCell } from "../cells/notation";
import { counted } from "../cells/wording";
import { cellsIn } from "./area";
import { type Grid, type Layout, columnCells, columnsWith, headingOf } from "./layout";
import { resultSources } from "./sources";

/** By the question's id. Stored in workbooks, so ids and values are never renamed. */
export type Answers = Readonly<Record<string, string>>;

export interface Question {
  id: string;
  text: string;
  choices: [value: string, label: string][];
  /** Given, or settled by a heading or a convention. Undefined while the question is open. */
  answer: string | undefined;
}

/** Qualifiers that remark on a detect in the US EPA's lists, and GWSDAT's marks for kinds of analyte. */
const REMARKS_ON_DETECTS = new Set(["b", "d", "e", "h", "jb", "bj", "est", "e-acc", "redox", "notinnapl"]);

export const FLAG_QUESTION = "flag:";

/** A column with more unknown flags than this is hardly a column of flags, and the rest show as problems. */
const MAX_FLAG_QUESTIONS = 30;

function flagQuestions(grid: Grid, layout: Layout, answers: Answers): Question[] {
  const questions = new Map<string, Question>();
  for (const column of columnsWith(layout, "flag")) {
    const flags = new Map(
      [...new Set(columnCells(grid, layout, column))].map((cell): [string, Cell] => [foldedFlag(cell), cell]),
    );
    flags.delete("");
    const heading = headingOf(grid, layout, column);
    if (flags.size > 0 && [...flags.keys()].every((flag) => truthOf(flag) !== undefined)) {
      questions.set(binaryQuestion(column), {
        id: binaryQuestion(column),
        text: `What does 1, TRUE or Y mean in the column ${quoted(heading || String(column + 1))}?`,
        choices: [
          ["detected", "The value was measured"],
          ["censored", "It is a nondetect"],
          ["greater", "It is above the number shown"],
        ],
        answer: answers[binaryQuestion(column)] ?? binaryMeaningOfHeading(heading),
      });
      continue;
    }
    const isFreeText = /comment|note|bemerkung|^remarks?$/i.test(heading);
    for (const [spelling, cell] of flags) {
      if (selfEvidentMeaning(spelling) || questions.size >= MAX_FLAG_QUESTIONS) continue;
      const isProse = isFreeText && spelling.length > 2 && !saysCensored(cell);
      const flag = isProse ? ANY_OTHER_FLAG : spelling;
      questions.set(FLAG_QUESTION + flag, {
        id: FLAG_QUESTION + flag,
        text: isProse ? "What do the other remarks mean?" : `What does the flag ${quoted(cell)} mean?`,
        choices: [
          ["detected", "Only a remark; the result stands"],
          ["censored", "It is a nondetect"],
          ["greater", "It is above the number shown"],
          ["missing", "Leave the result out"],
        ],
        answer: answers[FLAG_QUESTION + flag] ?? (isProse || REMARKS_ON_DETECTS.has(flag) ? "detected" : undefined),
      });
    }
  }
  return [...questions.values()];
}

export function binaryQuestion(column: number): string {
  return `binary:${column}`;
}

function numberQuestions(grid: Grid, layout: Layout, answers: Answers, flags: readonly Question[]): Question[] {
  const answerTo = (id: string): string | undefined => flags.find((question) => question.id === id)?.answer;
  const saysDetected = (cell: Cell, column: number): boolean => {
    const [flag, yesMeans] = [foldedFlag(cell), answerTo(binaryQuestion(column))];
    if (flag === "") return true;
    if (yesMeans) return truthOf(flag) === (yesMeans === "detected");
    return (
      (selfEvidentMeaning(flag) ?? answerTo(FLAG_QUESTION + flag) ?? answerTo(FLAG_QUESTION + ANY_OTHER_FLAG)) ===
      "detected"
    );
  };
  let [zeros, negatives] = [0, 0];
  for (const { results, flags: flagRanges } of resultSources(grid, layout)) {
    cellsIn(grid, results)
      .flat()
      .forEach((cell, i) => {
        const reading = typeof cell === "number" && cell > 0 ? undefined : readCell(cell, () => "point");
        const value = reading?.kind === "zero" ? 0 : reading?.kind === "measured" ? reading.value : 1;
        if (value < 0) negatives++;
        else if (value === 0 && flagRanges.every(({ top, left }) => saysDetected(grid[top + i][left] ?? null, left)))
          zeros++;
      });
  }
  const questions: Question[] = [];
  if (zeros > 0) {
    const choices: Question["choices"] = [
      ["nondetect", "Below the detection limit"],
      ["missing", "No result"],
      ["value", "A true zero"],
    ];
    questions.push({
      id: "zero",
      text: `The table has ${counted(zeros, "result")} of 0. What does 0 mean?`,
      choices,
      answer: answers.zero,
    });
  }
  if (negatives > 0) {
    const choices: Question["choices"] = [
      ["limit", "Below that limit (-5 is <5); -9999 is missing"],
      ["value", "A measured value"],
    ];
    questions.push({
      id: "negative",
      text: `The table has ${counted(negatives, "negative result")}. What does one mean?`,
      choices,
      answer: answers.negative,
    });
  }
  return questions;
}

function countQuestions(grid: Grid, layout: Layout, answers: Answers): Question[] {
  if (
    !columnsWith(layout, "countMeasured").some((column) =>
      columnCells(grid, layout, column).some((cell) => Number(cell) > 0),
    )
  )
    return [];
  const choices: Question["choices"] = [
    ["above", "Use them as above the LOQ"],
    ["skip", "Analyse only the samples that have none"],
  ];
  return [
    {
      id: "measured",
      text: "The table counts measured results, but does not hold their values. How should they be used?",
      choices,
      answer: answers.measured,
    },
  ];
}

export function questionsAbout(grid: Grid, layout: Layout, answers: Answers): Question[] {
  const flags = flagQuestions(grid, layout, answers);
  return [...flags, ...numberQuestions(grid, layout, answers, flags), ...countQuestions(grid, layout, answers)];
}
