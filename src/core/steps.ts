/** Work that yields wherever it may be interrupted. */
export type Steps<T = void> = Generator<void, T>;

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

const ROWS_IN_A_STEP = 2000;

function visitRows(from: number, to: number, visit: (row: number) => void): void {
  for (let row = from; row < to; row++) visit(row);
}

/** A long loop. Its body is a function of its own, which the engine compiles once, and not again after each loop. */
export function* eachRow(from: number, to: number, visit: (row: number) => void): Steps {
  for (let start = from; start < to; start += ROWS_IN_A_STEP) {
    if (start > from) yield;
    visitRows(start, Math.min(to, start + ROWS_IN_A_STEP), visit);
  }
}
