import { Command } from "commander";
import { addSummaryCommand } from "./summary";

async function run(): Promise<void> {
  const program = new Command("censkit")
    .description("Statistics for laboratory results below a detection limit.")
    .version(BUILD.version);
  // A summary is run in loops over many files, and needs neither the server nor the plots.
  const onlySummary = process.argv[2] === "summary";
  if (!onlySummary) (await import("./site-commands")).addSiteCommands(program);
  addSummaryCommand(program);
  if (!onlySummary) (await import("./report")).addReportCommand(program);
  await program.parseAsync();
}

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

run().catch((error: unknown) => {
  console.error(`censkit: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});
