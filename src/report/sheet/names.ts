// What a report's sheets are called.
import { capitalised } from "../../cells/wording";
import type { Field } from "../../studies/question";
import { questionNamed } from "../../studies/questions";
import type { Situation } from "../../studies/study";

/** The question and the sample that it is about, as in "Limit, Lead, MW-10". */
export function reportName(situation: Situation): string {
  const { understanding, choices } = situation;
  const fields = questionNamed(choices.question).fields(situation);
  const isAnalyte = ({ key }: Field): boolean =>
    Boolean(understanding?.keyColumns.some((column) => column.isAnalyte && column.heading === key));
  const keys = fields
    .filter(({ flag }) => flag === "--where")
    .sort((x, y) => Number(isAnalyte(y)) - Number(isAnalyte(x)));
  const picked = [...fields.filter(({ flag }) => flag === "--dataset"), ...keys].flatMap((field) =>
    field.kind === "choice" && field.value !== undefined
      ? field.options.filter(([value]) => value === field.value)
      : [],
  );
  const kind = capitalised(choices.question);
  return picked.length > 0 ? [kind, ...picked.map(([, label]) => label)].join(", ") : `${kind} report`;
}
