import { type FindingOf, type FormulaName, view } from "../analyses";
import { type Caution, cautionSentences } from "../analyses/cautions";
import type { Argument, Table } from "../cells/cell";
import { sentences } from "../cells/wording";
import { Refusal, orRefusal } from "../core/refusal";
import { cellCount } from "../runtime/call-cache";
import { Cancelled, Engine, type Job } from "../runtime/engine";
import { turn } from "../tables/pace";
import { describeSkipped } from "../tables/prepare";
import { readingCautions } from "./data-cautions";
import { calculateInPlace } from "./calculate";
import { type Call, type Expression, columnsReadBy, evaluate, isCall, zipped } from "./formula-tree";
import type { Format } from "./numbers";
import { questionNamed } from "./questions";
import type { Bench, Block, Situation, Study } from "./study";
import { withUnit } from "./subject";

export interface Supervision {
  engine: Engine;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** Merely to look such a call up and hand it over takes a while, so it gets a turn of the page to itself. */
const LONG_FROM_CELLS = 20_000;

function benchFor(
  inputs: Situation & { format: Format },
  { engine, signal, onProgress }: Supervision,
  { blocks, raised }: { blocks: Block[]; raised: Caution[] },
): Bench {
  let [done, expected] = [0, 1];
  const report = (fraction: number): void => onProgress?.(Math.min(1, (done + fraction) / expected));
  const step = <T>(work: Promise<T>): Promise<T> =>
    work.finally(() => {
      done++;
      report(0);
    });
  const supervised = async <T>({ args }: Call, start: (values: Argument[]) => Job<T>): Promise<T> => {
    const values = await Promise.all(args.map(valueOf));
    const isLong = cellCount({ args: values }) > LONG_FROM_CELLS;
    if (isLong) await turn();
    if (signal?.aborted) throw new Cancelled();
    const job = start(values);
    signal?.addEventListener("abort", job.cancel);
    const result = await job.result.finally(() => signal?.removeEventListener("abort", job.cancel));
    if (isLong) await turn();
    return result;
  };
  // Every formula of a study nests the same joined column.
  const memo = new Map<Expression, Promise<Argument>>();
  inputs.understanding?.datasets.forEach(({ values }, i) => {
    const cells = inputs.understanding?.cells[i];
    if (cells !== undefined && !(cells instanceof Refusal)) memo.set(values, Promise.resolve(cells));
  });
  const valueOf = (expression: Expression): Promise<Argument> => {
    const value =
      memo.get(expression) ??
      (isCall(expression)
        ? supervised(expression, (args) => engine.start(expression.name as FormulaName, args, report))
        : typeof expression === "object" && "parts" in expression
          ? Promise.all(expression.parts.map(valueOf)).then(zipped)
          : evaluate(expression, inputs.understanding?.table.grid ?? [], calculateInPlace));
    memo.set(expression, value);
    return value;
  };
  const find = <Name extends FormulaName>(formula: Call<Name>): Promise<FindingOf<Name> | Refusal> =>
    orRefusal(() => step(supervised(formula, (args) => engine.find(formula.name, args, report))));
  return {
    ...inputs,
    raise: (cautions) => void raised.push(...cautions),
    expect: (steps) => (expected = steps),
    evaluate: (expression) => step(valueOf(expression)),
    find,
    async add(block) {
      const found = await find(block.expression);
      blocks.push({
        ...block,
        result: found instanceof Refusal ? found : (view(block.expression.name, found) as Table),
      });
      return found;
    },
  };
}

/** Without supervision it computes in place. */
export async function runStudy(
  inputs: Situation & { format: Format },
  supervision: Supervision = { engine: new Engine() },
): Promise<Study> {
  const { choices, format } = inputs;
  const question = questionNamed(choices.question);
  const blocks: Block[] = [];
  const raised: Caution[] = [];
  const answer = await question.answer(benchFor(inputs, supervision, { blocks, raised }));
  const understanding = question.needsNoData ? undefined : inputs.understanding;
  const cautions = [...(understanding ? readingCautions(understanding, choices) : []), ...raised, ...answer.cautions];
  const amount = (value: number): string => withUnit(format(value), { unit: answer.unit ?? "" });
  return {
    ...answer,
    subject: sentences(answer.subject, understanding && describeSkipped(understanding.preparation)),
    account: understanding?.accountReading(columnsReadBy(blocks)) ?? [],
    cautions: cautionSentences(cautions, { inCell: false, number: format, amount }),
    blocks,
  };
}
