// A study answers one question: formulas with their results, and what they say in words and plots.
import type { Argument, Table } from "../cells/cell";
import type { Expression } from "./formula-tree";
import { warningsIn } from "../cells/tables";
import { capitalised } from "../cells/wording";
import type { Refusal } from "../core/refusal";
import type { Choices } from "./choices";
import type { Format } from "./numbers";
import type { Understanding } from "./reading/understanding";
import type { Chart } from "./charts/chart";

export interface Block {
  title: string;
  expression: Expression;
  result: Table | Refusal;
  /** Its number of rows depends on the data. */
  grows?: boolean;
  /** `check` supports the answer, and `points` only feeds a chart. */
  purpose: "answer" | "check" | "points";
}

export interface Findings {
  title: string;
  subject: string;
  reading: string[];
  cautions: string[];
  methods: string;
  charts: Chart[];
}

export interface Study extends Findings {
  blocks: Block[];
}

export interface Bench {
  understanding: Understanding | undefined;
  choices: Choices;
  format: Format;
  /** Says how many formulas will be computed, for the progress bar. */
  expect(steps: number): void;
  evaluate(expression: Expression): Promise<Argument>;
  /** Computes a formula and keeps it for the report. */
  add(block: Omit<Block, "result">): Promise<Block>;
}

export function tableOf({ result }: Block): Table {
  if (result instanceof Error) throw result;
  return result;
}

/** Undefined where the formula was refused, or has no such row. */
export function rowOf({ result }: Block, label: string): Table[number] | undefined {
  return result instanceof Error ? undefined : result.find(([first]) => first === label);
}

export function cautionsOf({ result }: Block): string[] {
  return result instanceof Error ? [] : warningsIn(String(result[1].at(-1))).map(capitalised);
}

export function pValueText(p: number, format: Format): string {
  return p < 0.001 ? `p < ${format(0.001)}` : `p = ${format(p, 2)}`;
}

/** The level of the tests that goes with the chosen confidence. */
export function alphaOf({ confidence }: Choices): number {
  return (100 - confidence) / 100;
}
