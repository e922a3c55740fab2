import type { FormulaName } from "../analyses";
import type { Argument, Table } from "../cells/cell";
import { type Expression, evaluate } from "./formula-tree";
import { describeSkipped } from "../tables/prepare";
import { sentences } from "../cells/wording";
import { Refusal } from "../core/refusal";
import { Cancelled, type Engine } from "../runtime/engine";
import type { QuestionKind } from "./choices";
import { readingCautions } from "./data-cautions";
import { compareGroups } from "./questions/groups";
import { compareWithLimit } from "./questions/limit";
import { estimateMean } from "./questions/mean";
import { planStudy } from "./questions/plan";
import type { Bench, Block, Findings, Study } from "./study";
import { summariseAll } from "./questions/summary";
import { lookForTrend } from "./questions/trend";

const STUDIES: Record<QuestionKind, (bench: Bench) => Promise<Findings>> = {
  mean: estimateMean,
  limit: compareWithLimit,
  groups: compareGroups,
  trend: lookForTrend,
  summary: summariseAll,
  plan: planStudy,
};

export interface Supervision {
  engine: Engine;
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

export async function runStudy(
  inputs: Pick<Bench, "understanding" | "choices" | "format">,
  { engine, signal, onProgress }: Supervision,
): Promise<Study> {
  const blocks: Block[] = [];
  let [done, expected] = [0, 1];
  const calculate = async (name: string, args: Argument[]): Promise<Argument> => {
    if (signal.aborted) throw new Cancelled();
    const job = engine.start(name as FormulaName, args, (fraction) =>
      onProgress(Math.min(1, (done + fraction) / expected)),
    );
    signal.addEventListener("abort", job.cancel);
    return job.result.finally(() => signal.removeEventListener("abort", job.cancel));
  };
  // Every formula of a study nests the same joined column.
  const memo = new Map<Expression, Promise<Argument>>();
  const valueOf = (expression: Expression): Promise<Argument> => {
    const isCall = typeof expression === "object" && "kind" in expression && expression.kind === "call";
    if (!memo.has(expression)) {
      const value = isCall
        ? Promise.all(expression.args.map(valueOf)).then((args) => calculate(expression.name, args))
        : evaluate(expression, inputs.understanding?.table.grid ?? [], calculate);
      memo.set(expression, value);
    }
    return memo.get(expression) as Promise<Argument>;
  };
  const bench: Bench = {
    ...inputs,
    expect: (steps) => (expected = steps),
    evaluate: (expression) => valueOf(expression).finally(() => onProgress(Math.min(1, ++done / expected))),
    async add(block) {
      const result = await bench
        .evaluate(block.expression)
        .catch((error: unknown) => (error instanceof Refusal ? error : Promise.reject(error)));
      blocks.push({ ...block, result: result as Table | Refusal });
      return blocks[blocks.length - 1];
    },
  };
  const { understanding, choices } = inputs;
  const findings = await STUDIES[choices.question](bench);
  if (!understanding || choices.question === "plan") return { ...findings, blocks };

  return {
    ...findings,
    subject: sentences(findings.subject, describeSkipped(understanding.preparation)),
    cautions: [...new Set([...readingCautions(understanding, choices), ...findings.cautions])],
    blocks,
  };
}
