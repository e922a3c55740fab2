// Registers the add-in with desktop Excel, through Microsoft's office-addin-debugging.

/** Runs that tool with these arguments, and resolves to all that it printed. */
export type Tool = (args: string) => Promise<string>;

/** The tool exits with 0 whatever happened, so only its last line tells. */
const STARTED = /^Started\.\s*$/m;
const NOT_STOPPED = /Unable to/;

export async function unregister(tool: Tool, manifest: string): Promise<boolean> {
  const output = await tool(`stop ${manifest}`);
  return output.includes("has been stopped") && !NOT_STOPPED.test(output);
}

export async function sideload(tool: Tool, manifest: string): Promise<{ started: boolean; output: string }> {
  // On Mac an earlier build's registration makes the next one fail.
  await unregister(tool, manifest);
  const output = await tool(`start ${manifest} desktop --app excel --no-debug --no-live-reload`);
  return { started: STARTED.test(output), output };
}
