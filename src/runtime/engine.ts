// Decides where a call runs, and lets identical calls share one run.
import { FORMULAS, type FindingOf, type FormulaName, type Result } from "../analyses";
import type { Formula } from "../analyses/formula";
import { type Argument, shapeOf } from "../cells/cell";
import type { ProgressListener } from "../core/progress";
import { CallCache, LARGE_CACHE, SMALL_CACHE, cellCount, signatureOf } from "./call-cache";
import { PageQueue } from "./page-queue";
import { type Call, type Outcome, unwrap } from "./protocol";
import { type Task, WorkerPool } from "./worker-pool";

export interface Job<T = Result> {
  result: Promise<T>;
  cancel(): void;
}

export class Cancelled extends Error {
  constructor() {
    super("The calculation was cancelled.");
  }
}

export interface Platform {
  spawnWorker?: () => Worker;
  pause?: (resume: () => void) => void;
}

const HEAVY_FROM_CELLS = 1000;

export function isHeavy(call: Call): boolean {
  const heavy = FORMULAS[call.name]?.heavy;
  return (typeof heavy === "function" ? heavy(call.args) : !!heavy) || cellCount(call) > HEAVY_FROM_CELLS;
}

interface Caller {
  settle(outcome: Outcome): void;
  onProgress?: ProgressListener;
}

/** One computation and those who wait for it. When it ends, only the outcome stays. */
interface Run {
  task?: Task;
  callers: Set<Caller>;
  outcome?: Outcome;
}

export class Engine {
  private readonly caches = { small: new CallCache<Run>(), large: new CallCache<Run>(LARGE_CACHE) };
  private readonly page: PageQueue;
  private readonly pool: WorkerPool | undefined;

  constructor({ spawnWorker, pause }: Platform = {}) {
    this.page = new PageQueue(pause);
    this.pool = spawnWorker && new WorkerPool(spawnWorker, (task) => this.page.add(task));
  }

  /** The formula's cells. */
  start(name: FormulaName, args: readonly Argument[], onProgress?: ProgressListener): Job {
    return this.run({ name, args }, onProgress) as Job;
  }

  /** The formula's finding. Other callers may share it, so it is not to be changed. */
  find<Name extends FormulaName>(
    name: Name,
    args: readonly Argument[],
    onProgress?: ProgressListener,
  ): Job<FindingOf<Name>> {
    return this.run({ name, args, asFinding: true }, onProgress) as Job<FindingOf<Name>>;
  }

  private run(call: Call, onProgress?: ProgressListener): Job<unknown> {
    const { nested, cheap }: Partial<Formula<unknown>> = FORMULAS[call.name] ?? {};
    const isLarge = nested && cellCount(call) > SMALL_CACHE.cellsOfACall;
    const cache = this.caches[isLarge ? "large" : "small"];
    const signature = cheap ? undefined : signatureOf(call, isLarge ? LARGE_CACHE : SMALL_CACHE);
    const known = signature && cache.get(signature);
    const run: Run = known?.task || known?.outcome ? known : { callers: new Set() };
    let cancel = (): void => undefined;
    const result = new Promise<Outcome>((settle, reject) => {
      if (run.outcome) return settle(run.outcome);
      const caller = { settle, onProgress };
      run.callers.add(caller);
      cancel = () => {
        if (!run.callers.delete(caller)) return;
        if (run.callers.size === 0) this.abandon(run);
        reject(new Cancelled());
      };
    }).then((outcome) => unwrap(outcome, signature !== undefined));

    if (run !== known) {
      const task: Task = {
        name: call.name,
        args: call.args,
        asFinding: call.asFinding,
        deaths: 0,
        progress: (fraction) => run.callers.forEach((caller) => caller.onProgress?.(fraction)),
        finish: (outcome) => {
          run.task = undefined;
          // A fault, such as a lack of memory, may not recur.
          if (outcome.type !== "fault") run.outcome = outcome;
          const { rows, columns } = shapeOf(outcome.type === "result" ? outcome.result : undefined);
          if (signature) cache.set(signature, run, rows * columns);
          run.callers.forEach((caller) => caller.settle(outcome));
          run.callers.clear();
        },
      };
      run.task = task;
      (this.pool && isHeavy(task) ? this.pool : this.page).add(task);
      if (signature && run.task) cache.set(signature, run);
    }
    return { result, cancel };
  }

  private abandon(run: Run): void {
    const { task } = run;
    run.task = undefined;
    if (!task) return;
    this.page.cancel(task);
    this.pool?.cancel(task);
  }
}
