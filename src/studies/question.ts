// A question that a user can ask. The pane shows its fields as inputs, and the command takes them as flags.
import type { Choices } from "./choices";
import type { Answer, Bench, Situation } from "./study";

interface FieldOf<Kind, Value> {
  kind: Kind;
  label: string;
  hint?: string;
  /** One of the question's `flags`. */
  flag: string;
  /** Tells apart fields that share a flag, as in `--where "Well=MW-1"`. */
  key?: string;
  /** The title of the fold that it stands in, if it is seldom needed. */
  fold?: string;
  /** Setting it calls for the question's suggestions again. */
  resuggests?: boolean;
  value: Value;
  set(value: Value): Partial<Choices>;
}

/** The command picks an option by its label, or by its value where that is text. */
export type Option = readonly [value: string | number | undefined, label: string];

export type Field =
  | (FieldOf<"choice", Option[0]> & { options: readonly Option[] })
  | (FieldOf<"several", readonly Option[0][]> & { options: readonly Option[] })
  /** NaN while the user's text is no number. */
  | (FieldOf<"number", number | undefined> & { required?: boolean })
  | FieldOf<"text", string>;

export interface Question {
  label: string;
  /** Each flag as the command declares it, such as "--limit <number>", with its description. */
  flags: Readonly<Record<string, string>>;
  /** It is answered without a table. */
  needsNoData?: boolean;
  /** What the table lacks for it, as in "needs a Date column". */
  lacks?(situation: Situation): string | undefined;
  /** Above 0 where it is likely what the owner of this table wants. The wizard starts with the highest. */
  suits?(situation: Situation): number;
  /** In the order shown. Setting one may change those after it. */
  fields(situation: Situation): Field[];
  /** Choices to start from, worked out when the question is picked. */
  suggest?(situation: Situation): Promise<Partial<Choices>>;
  /** Why it cannot be answered with these choices yet. */
  obstacle?(situation: Situation): string | undefined;
  answer(bench: Bench): Promise<Answer>;
}
