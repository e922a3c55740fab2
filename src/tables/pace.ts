const LONGEST_STRETCH_MS = 30;

/** Awaiting what it returns lets the page draw, once the work has gone on for long. */
export function pacer(): () => Promise<void> {
  let since = Date.now();
  return async () => {
    if (Date.now() - since < LONGEST_STRETCH_MS) return;
    await new Promise((resume) => setTimeout(resume));
    since = Date.now();
  };
}
