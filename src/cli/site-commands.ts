// The commands that serve the add-in, or write it out for a web server.
import type { Command } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeSite } from "./host";
import { DEFAULT_PORT, serve } from "./serve";
import { number } from "./table-flags";

/** This bundle is in dist/node. */
const DIST = join(__dirname, "..");

export function addSiteCommands(program: Command): void {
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
}
