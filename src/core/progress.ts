export type ProgressListener = (fraction: number) => void;

const REPORTS_PER_LOOP = 50;

// Analyses are synchronous, so one listener serves whichever is running.
let listener: ProgressListener | undefined;

export function withProgress<T>(onProgress: ProgressListener | undefined, work: () => T): T {
  const outer = listener;
  listener = onProgress;
  try {
    return work();
  } finally {
    listener = outer;
  }
}

/** A long loop. Only the outermost one reports its progress. */
export function repeat(times: number, step: (index: number) => void): void {
  const report = listener;
  const stride = Math.ceil(times / REPORTS_PER_LOOP);
  withProgress(undefined, () => {
    for (let index = 0; index < times; index++) {
      if (report && index % stride === 0) report(index / times);
      step(index);
    }
  });
}
