// What a report's sheets are called.
import { capitalised } from "../../cells/wording";
import { SAMPLE_FLAGS } from "../../studies/fields";
import { questionNamed } from "../../studies/questions";
import type { Situation } from "../../studies/study";

const PICKING_FLAGS = Object.keys(SAMPLE_FLAGS).map((flag) => flag.split(" ")[0]);

/** The question and the sample that it is about, as in "Limit, Lead, MW-10". */
export function reportName(situation: Situation): string {
  const question = questionNamed(situation.choices.question);
  const analytes = situation.understanding?.keyColumns
    .filter(({ isAnalyte }) => isAnalyte)
    .map(({ heading }) => heading);
  const picked = question
    .fields(situation)
    .filter(({ flag, value }) => PICKING_FLAGS.includes(flag) && value !== undefined)
    .sort((x, y) => rank(x.key) - rank(y.key))
    .flatMap((field) => (field.kind === "choice" ? field.options.filter(([value]) => value === field.value) : []));
  function rank(key: string | undefined): number {
    return key === undefined ? 0 : analytes?.includes(key) ? 1 : 2;
  }
  const kind = capitalised(situation.choices.question);
  return picked.length > 0 ? [kind, ...picked.map(([, label]) => label)].join(", ") : `${kind} report`;
}
