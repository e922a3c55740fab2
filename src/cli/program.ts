import { Command } from "commander";

/** Runs the command line with these commands. */
export function runProgram(...commands: ((program: Command) => void)[]): void {
  // A reader such as `head` may stop early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  const program = new Command("censkit")
    .description("Statistics for laboratory results below a detection limit.")
    .version(BUILD.version);
  for (const addTo of commands) addTo(program);
  program.parseAsync().catch((error: unknown) => {
    console.error(`censkit: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  });
}
