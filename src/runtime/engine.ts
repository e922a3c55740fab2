// Decides where a call runs, and lets identical calls share one run.
import type { FormulaName, Result } from "../analyses";
import { type Argument, shapeOf } from "../cells/cell";
import type { ProgressListener } from "../core/progress";
import { CallCache, cellCount, signatureOf } from "./call-cache";
import { PageQueue } from "./page-queue";
import { type Call, type Outcome, unwrap } from "./protocol";
import { type Task, WorkerPool } from "./worker-pool";

export interface Job {
  result: Promise<Result>;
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

/** Formulas that resample or iterate, or that can make much from little. */
const ALWAYS_HEAVY = /^CENS\.(GOF|ROS|UCL|UTL|SIMULATE|POWER|SAMPLE|COUNTS|GROUPS|ECDF|QQ)$|ESTIMATORS$/;
const RESAMPLES_ARGUMENT: Partial<Record<FormulaName, number>> = { "CENS.COMPARE": 7, "CENS.EXPTEST": 4 };
const HEAVY_FROM_CELLS = 1000;

export function isHeavy(call: Call): boolean {
  const { name, args } = call;
  const asksToResample = args.some((argument) => typeof argument === "string" && /bootstrap/i.test(argument));
  // Each row of k or threshold is an interval of its own.
  const { rows, columns } = shapeOf(name === "CENSPERCENTILE.CI" || name === "CENS.EXCEED" ? args[1] : undefined);
  return (
    ALWAYS_HEAVY.test(name) ||
    asksToResample ||
    !!args[RESAMPLES_ARGUMENT[name] ?? -1] ||
    rows * columns > 10 ||
    cellCount(call) > HEAVY_FROM_CELLS
  );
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
  private readonly cache = new CallCache<Run>();
  private readonly page: PageQueue;
  private readonly pool: WorkerPool | undefined;

  constructor({ spawnWorker, pause }: Platform = {}) {
    this.page = new PageQueue(pause);
    this.pool = spawnWorker && new WorkerPool(spawnWorker, (task) => this.page.add(task));
  }

  start(name: FormulaName, args: readonly Argument[], onProgress?: ProgressListener): Job {
    const signature = signatureOf({ name, args });
    const known = signature && this.cache.get(signature);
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
        name,
        args,
        deaths: 0,
        progress: (fraction) => run.callers.forEach((caller) => caller.onProgress?.(fraction)),
        finish: (outcome) => {
          run.task = undefined;
          // A fault, such as a lack of memory, may not recur.
          if (outcome.type !== "fault") run.outcome = outcome;
          const { rows, columns } = shapeOf(outcome.type === "result" ? outcome.result : undefined);
          if (signature) this.cache.set(signature, run, rows * columns);
          run.callers.forEach((caller) => caller.settle(outcome));
          run.callers.clear();
        },
      };
      run.task = task;
      (this.pool && isHeavy(task) ? this.pool : this.page).add(task);
      if (signature && run.task) this.cache.set(signature, run);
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
