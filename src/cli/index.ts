import { Command } from "commander";

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeSite } from "./host";
import { addReportCommand } from "./report";
import { DEFAULT_PORT, serve } from "./serve";
import { addSummaryCommand } from "./summary";
import { number } from "./table-flags";

/** This bundle is dist/node/cli.js. */
const DIST = join(__dirname, "..");

const program = new Command("censkit")
  .description("Statistics for laboratory results below a detection limit.")
  .version(BUILD.version);

program
  .command("serve")
  .description("Serve the add-in and the preview on this computer only.")
  .option("--port <number>", "the port; 0 takes a free one", number, DEFAULT_PORT)
  .option("--cert <file>", "a certificate for localhost, to serve HTTPS, which Excel needs")
  .option("--key <file>", "that certificate's key")
  .action(async ({ port, cert, key }: { port: number; cert?: string; key?: string }) => {
    if (!cert !== !key) throw new Error("--cert and --key go together.");
    const { url } = await serve(
      DIST,
      port,
      cert && key ? { cert: readFileSync(cert), key: readFileSync(key) } : undefined,
    );
    console.log(`The preview is at ${url}preview.html\nPress Ctrl+C to stop.`);
  });

program
  .command("host")
  .description("Write the static site, with a manifest for its address.")
  .requiredOption("--url <address>", "the HTTPS address at which the folder will be served")
  .requiredOption("--out <folder>", "where to write it")
  .action(({ url, out }: { url: string; out: string }) => {
    const base = writeSite(DIST, url, out);
    console.log(`Wrote the site to ${out}. Serve it at ${base}, and deploy ${base}manifest.xml.`);
  });

addSummaryCommand(program);
addReportCommand(program);

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  console.error(`censkit: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});
