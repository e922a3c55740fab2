// The flags that say how a file is read, for every command that takes one.
import { type Command, InvalidArgumentError, Option } from "commander";
import { FILLS } from "../cells/fill";
import { ESTIMATE_USES, NEGATIVE_MEANINGS, ZERO_MEANINGS } from "../cells/join-row";
import { DECIMAL_MARKS } from "../files/numbers";
import type { FileOptions } from "../files/read-file";
import type { LayoutFlags } from "./layout-flags";

export interface TableFlags extends LayoutFlags, FileOptions {
  sheet?: string;
  headerRow?: number;
  toUnit?: string;
  omitProblems?: boolean;
}

export function number(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("Give a number.");
  return Number(text);
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withTableFlags(command: Command): Command {
  return command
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
    .option("--skip-row <label>", "leave out the rows with this label or sample type; may be repeated", collect)
    .option("--keep-row <label>", "read the rows with this label or sample type as results; may be repeated", collect)
    .addOption(
      new Option("--blank-names <meaning>", "what a blank site, analyte or date is").choices(["above", "none"]),
    )
    .addOption(
      new Option("--tables <use>", "what to do with a second table under the first").choices(["pool", "first"]),
    )
    .addOption(new Option("--beside <side>", "which of two tables side by side to read").choices(["left", "right"]))
    .addOption(new Option("--blank-results <meaning>", "what a blank result is").choices(["nondetect", "missing"]))
    .addOption(
      new Option("--fill <number>", "what a flagged nondetect holds: its limit, half of it, or the limit/√2").choices(
        FILLS,
      ),
    )
    .addOption(
      new Option(
        "--estimates <use>",
        "where values under the reporting limit stand beside nondetects at it: keep both, put the nondetects below the LOD, or all below the LOQ",
      ).choices(ESTIMATE_USES),
    )
    .option("--role <column=role>", 'the role of one column, as in "Tissue=group"; may be repeated', collect)
    .option("--lod <number or column>", "the detection limit")
    .option("--loq <number or column>", "the quantitation or reporting limit")
    .option("--result <column>", "a column of results; may be repeated", collect)
    .option("--flag <column>", "a column of flags; may be repeated", collect)
    .option("--group <column>", "a column to group by in place of the site; may be repeated", collect)
    .option("--analyte <column>", "the column that names the analyte", collect)
    .option("--unit <column>", "the column of units", collect)
    .option("--date <column>", "the column of sampling dates", collect)
    .option("--standard <column>", "a column of standards, such as an MCL or an exposure limit", collect)
    .option("--sample-type <column>", "the column that marks duplicates, blanks and spikes", collect)
    .option("--ignore <column>", "a column not to use; may be repeated", collect)
    .option("--to-unit <unit>", "convert results to this unit, such as mg/L, where only a prefix differs")
    .option("--omit-problems", "leave out the rows that cannot be read, and count them in the note")
    .option("--header-row <number>", "the row with the headings; 0 for none", number)
    .option("--sheet <name>", "the sheet of an xlsx file")
    .option("--delimiter <character>", 'the separator of a CSV file, such as ";" or tab')
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices(DECIMAL_MARKS))
    .option("--encoding <name>", "the encoding of a CSV file, such as windows-1250");
}
