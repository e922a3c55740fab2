import { Command, InvalidArgumentError, Option } from "commander";

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { NEGATIVE_MEANINGS, ZERO_MEANINGS } from "../cells/join-row";
import { DISTRIBUTION_CHOICES } from "../cells/options";
import { DECIMAL_MARKS } from "../files/numbers";
import { FORMATS, formatTable } from "./format";
import { writeSite } from "./host";
import { DEFAULT_PORT, serve } from "./serve";
import { type SummaryFlags, summariseFile } from "./summary";

/** This bundle is dist/node/cli.js. */
const DIST = join(__dirname, "..");

function number(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("Give a number.");
  return Number(text);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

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

program
  .command("summary")
  .description("Print the CENS.SUMMARY table of a CSV or xlsx file. A column is named by its heading or its letter.")
  .argument("<file>")
  .addOption(
    new Option("--format <format>", "table has six significant digits; the others have all")
      .choices(FORMATS)
      .default("table"),
  )
  .addOption(
    new Option("--distribution <name>", "the distribution for the mean (default: weibull)").choices(
      DISTRIBUTION_CHOICES,
    ),
  )
  .option("--confidence <level>", "such as 0.95 (default) or 90", number)
  .option(
    "--flag-means <meaning>",
    'what 1, TRUE or Y says: detected, censored or greater; or a flag by name, as in "K=censored"',
    collect,
  )
  .addOption(new Option("--zero <meaning>", "what a result of 0 is").choices(ZERO_MEANINGS))
  .addOption(new Option("--negative <meaning>", "what a negative result is").choices(NEGATIVE_MEANINGS))
  .addOption(
    new Option("--measured <use>", "in a count table, what to do where measured results are only counted").choices([
      "above",
      "skip",
    ]),
  )
  .option("--skip-row <label>", "leave out the rows with this label in the first column; may be repeated", collect)
  .option("--keep-row <label>", "read the rows with this label as results; may be repeated", collect)
  .addOption(new Option("--blank-names <meaning>", "what a blank site, analyte or date is").choices(["above", "none"]))
  .addOption(new Option("--tables <use>", "what to do with a second table under the first").choices(["pool", "first"]))
  .option("--lod <number or column>", "the detection limit")
  .option("--loq <number or column>", "the quantitation or reporting limit")
  .option("--result <column>", "a column of results; may be repeated", collect)
  .option("--flag <column>", "a column of flags; may be repeated", collect)
  .option("--group <column>", "a column to group by, beside the analyte; may be repeated", collect)
  .option("--analyte <column>", "the column that names the analyte", collect)
  .option("--unit <column>", "the column of units", collect)
  .option("--ignore <column>", "a column not to use; may be repeated", collect)
  .option("--to-unit <unit>", "convert results to this unit, such as mg/L, where only a prefix differs")
  .option("--omit-problems", "leave out the rows that cannot be read, and count them in the note")
  .option("--header-row <number>", "the row with the headings; 0 for none", number)
  .option("--sheet <name>", "the sheet of an xlsx file")
  .option("--delimiter <character>", 'the separator of a CSV file, such as ";" or tab')
  .addOption(new Option("--decimal <mark>", "the decimal mark").choices(DECIMAL_MARKS))
  .option("--encoding <name>", "the encoding of a CSV file, such as windows-1250")
  .action(async (file: string, flags: SummaryFlags & { format: (typeof FORMATS)[number] }) => {
    const table = await summariseFile(file, flags, (remark) => console.error(remark));
    process.stdout.write(formatTable(table, flags.format));
  });

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

program.parseAsync().catch((error: unknown) => {
  console.error(`censkit: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});
