// A study answers one question: formulas with their results, and what they say in words and plots.
import type { FindingOf, FormulaName } from "../analyses";
import type { Caution } from "../analyses/cautions";
import type { Argument, Table } from "../cells/cell";
import { Refusal } from "../core/refusal";
import type { Chart } from "./charts/chart";
import type { Choices } from "./choices";
import type { Call, Expression, SideTable } from "./formula-tree";
import type { Format } from "./numbers";
import type { Understanding } from "./reading/understanding";

/** A formula of the report, with the cells that it gives now. */
export interface Block {
  title: string;
  expression: Expression;
  /** Only for showing. What was found is in the finding that `Bench.add` returns. */
  result: Table | Refusal;
  /** Its number of rows depends on the data. */
  grows?: boolean;
  /** `check` supports the answer, and `points` only feeds a chart. */
  purpose: "answer" | "check" | "points";
}

/** How something stands. A report marks it by a sign and by colour. */
export type Tone = "good" | "doubtful" | "bad" | "neutral";

/** A grid to take in at a glance, such as sites by analytes. */
export interface Overview {
  title: string;
  /** How to read it. */
  caption: string;
  columns: string[];
  rows: { label: string; cells: { text: string; tone: Tone }[] }[];
}

export interface Answer {
  title: string;
  /** What was analysed. */
  subject: string;
  /** The unit of the tables, where they share one. */
  unit?: string;
  /** The first sentence is the headline. */
  reading: string[];
  /** Where the headline is a verdict. */
  tone?: Tone;
  cautions: Caution[];
  overviews?: Overview[];
  methods: string;
  charts: Chart[];
}

export interface Study extends Omit<Answer, "cautions"> {
  /** Worded, gravest first. */
  cautions: string[];
  /** How the table was read, a sentence each. */
  account?: readonly string[];
  blocks: Block[];
}

/** All that a question is asked about. */
export interface Situation {
  understanding: Understanding | undefined;
  choices: Choices;
  /** The small tables on other sheets, which may hold standards or weights. */
  sideTables?: readonly SideTable[];
  /** The workbook counts its days from 1904. */
  date1904?: boolean;
}

export interface Bench extends Situation {
  format: Format;
  /** Says how many formulas will be computed, for the progress bar. */
  expect(steps: number): void;
  /** For cautions that arise on the way to any answer, such as those about the rows that were picked. */
  raise(cautions: readonly Caution[]): void;
  /** The cells of an expression. */
  evaluate(expression: Expression): Promise<Argument>;
  find<Name extends FormulaName>(formula: Call<Name>): Promise<FindingOf<Name> | Refusal>;
  /** Finds, and keeps the formula for the report. */
  add<Name extends FormulaName>(
    block: Omit<Block, "result" | "expression"> & { expression: Call<Name> },
  ): Promise<FindingOf<Name> | Refusal>;
}

/** For a finding without which the study has no answer. */
export function required<T>(found: T | Refusal): T {
  if (found instanceof Refusal) throw found;
  return found;
}

export function cautionsOf(found: { cautions: Caution[] } | Refusal | undefined): Caution[] {
  return !found || found instanceof Refusal ? [] : found.cautions;
}

export function pValueText(p: number, format: Format): string {
  return p < 0.001 ? `p < ${format(0.001)}` : `p = ${format(p, 2)}`;
}

/** The level of the tests that goes with the chosen confidence. */
export function alphaOf({ confidence }: Choices): number {
  return (100 - confidence) / 100;
}
