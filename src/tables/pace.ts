import type { Steps } from "../core/steps";

const LONGEST_STRETCH_MS = 30;

/** Lets the page draw. */
export function turn(): Promise<void> {
  return new Promise((resume) => setTimeout(resume));
}

/** Awaiting what it returns lets the page draw, once the work has gone on for long. */
export function pacer(): () => Promise<void> {
  let since = Date.now();
  return async () => {
    if (Date.now() - since < LONGEST_STRETCH_MS) return;
    await turn();
    since = Date.now();
  };
}

export async function paced<T>(steps: Steps<T>): Promise<T> {
  const pause = pacer();
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await pause();
  }
}
