// What detection cannot settle. It is asked, and never guessed.

/** By the question's id. Stored in workbooks, so ids and values are never renamed. */
export type Answers = Readonly<Record<string, string>>;

export interface Question {
  id: string;
  text: string;
  choices: [value: string, label: string][];
  /** Given, or settled by a heading or a convention. Undefined while the question is open. */
  answer: string | undefined;
  /** What it is about, as a flag on the command line names it. */
  subject?: string;
  /** The same for a statement of the answer: the flag, the column or the number in question. */
  topic?: string;
  /** It is about a mark within the results, such as "*", and not about a column of flags. */
  ofMark?: boolean;
}

export const FLAG_QUESTION = "flag:";
export const COLUMN_QUESTION = "column:";

export function binaryQuestion(column: number): string {
  return `binary:${column}`;
}

export function answerTo(questions: readonly Question[], id: string): string | undefined {
  return questions.find((question) => question.id === id)?.answer;
}
