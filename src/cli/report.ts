import { type Command, type Help, Option } from "commander";
import { statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { badInput } from "../core/refusal";
import { sideTablesAmong } from "../report/side-tables";
import { Engine } from "../runtime/engine";
import { DEFAULT_CHOICES } from "../studies/choices";
import { formatter } from "../studies/numbers";
import { QUESTIONS, lackOf, obstacleTo, questionNamed } from "../studies/questions";
import { runStudy } from "../studies/run-study";
import type { Situation, Study } from "../studies/study";
import { printable } from "./format";
import { progressOn } from "./progress";
import { type GivenFlags, chooseByFlags } from "./question-flags";
import { type ReadTable, readTable, remarksOn } from "./read-table";
import { REPORT_WRITERS } from "./report-files";
import { type TableFlags, collect, withTableFlags } from "./table-flags";

interface ReportFlags extends TableFlags {
  question: string;
  out: string;
}

/** Checked before the work, which can be long. */
function writerFor(out: string, file: string | undefined): (typeof REPORT_WRITERS)[string] {
  const writer = REPORT_WRITERS[extname(out).toLowerCase()];
  if (!writer) throw badInput(`--out must end in ${Object.keys(REPORT_WRITERS).join(" or ")}.`);
  const [folder, target, source] = [dirname(out), out, file].map((path) =>
    path === undefined ? undefined : statSync(path, { throwIfNoEntry: false, bigint: true }),
  );
  if (!folder?.isDirectory()) throw badInput(`--out: there is no folder ${dirname(out)}.`);
  if (target?.isDirectory()) throw badInput(`--out: ${out} is a folder.`);
  if (target && source && target.ino === source.ino && target.dev === source.dev)
    throw badInput("--out names the file with the data, which the report would replace. Choose another name.");
  return writer;
}

async function situationFor(
  read: ReadTable | undefined,
  flags: ReportFlags,
  given: GivenFlags,
): ReturnType<typeof chooseByFlags> {
  const question = questionNamed(flags.question);
  const start: Situation = {
    understanding: read?.understanding,
    choices: { ...(read?.choices ?? DEFAULT_CHOICES), question: flags.question },
    sideTables: sideTablesAmong(read?.otherSheets ?? []),
    date1904: read?.date1904,
  };
  const lack = lackOf(question, start);
  if (lack) throw badInput(`The question "${flags.question}" ${lack}.`);
  const chosen = await chooseByFlags(question, start, given);
  const obstacle = obstacleTo(chosen.situation);
  if (obstacle) throw badInput(obstacle);
  return chosen;
}

async function writeReport(file: string | undefined, flags: ReportFlags, given: GivenFlags): Promise<void> {
  const write = writerFor(flags.out, file);
  if (file === undefined && !questionNamed(flags.question).needsNoData)
    throw badInput(`The question "${flags.question}" needs a file of results.`);
  const read = file === undefined ? undefined : await readTable(file, flags);
  const format = formatter(".");
  const progress = progressOn(process.stderr);
  let situation: Situation;
  let assumed: string[] = [];
  let study: Study | undefined;
  try {
    ({ situation, assumed } = await situationFor(read, flags, given));
    study = await runStudy({ ...situation, format }, { engine: new Engine(), onProgress: progress.show });
  } finally {
    progress.end();
    // Only the answer shows which columns the question read.
    for (const text of read ? remarksOn(read, study?.account?.length ? study.account : undefined) : [])
      console.error(text);
    if (assumed.length > 0) console.error(printable(`Taking ${assumed.join(" ")}`));
  }
  writeFileSync(flags.out, await write({ study, situation, source: file && basename(file), date: new Date(), format }));
  for (const line of [study.reading[0], ...study.cautions.map((text) => `Caution: ${text}`), `Wrote ${flags.out}.`])
    console.log(printable(line));
}

/** Each flag of any question, declared once. */
function questionOptions(): Option[] {
  const declared = Object.values(QUESTIONS).flatMap(({ flags }) => Object.keys(flags).map((flag) => new Option(flag)));
  return [...new Map(declared.map((option) => [option.long, option.argParser(collect).hideHelp()])).values()];
}

/** Says each flag's meaning once, and then which flags each question takes. */
function questionsHelp(help: Help): string {
  const section = (title: string, items: [string, string][]): string[] => {
    const width = Math.max(...items.map(([term]) => term.length));
    return [`\n${title}`, ...items.map(([term, text]) => help.formatItem(term, width, text, help))];
  };
  const questions = Object.entries(QUESTIONS).map(([name, { label, flags }]): [string, string] => [
    name,
    `${label}\n${Object.keys(flags)
      .map((flag) => flag.split(" ")[0])
      .join(" ")}`,
  ]);
  const meanings = new Map(Object.values(QUESTIONS).flatMap(({ flags }) => Object.entries(flags)));
  return [
    ...section("Questions, and the flags that each takes:", questions),
    ...section("Flags of the questions:", [...meanings]),
  ].join("\n");
}

export function addReportCommand(program: Command): void {
  const command = program
    .command("report")
    .description("Answer one of the wizard's questions about a CSV or xlsx file, and write the report.")
    .argument("[file]")
    .addOption(new Option("--question <name>", "what to ask").choices(Object.keys(QUESTIONS)).makeOptionMandatory())
    .requiredOption("--out <file>", "the report: a page that ends in .html, or a workbook of values that ends in .xlsx")
    .addHelpText("after", () => questionsHelp(program.createHelp()));
  const options = questionOptions();
  options.reduce((all, option) => all.addOption(option), withTableFlags(command));
  command.action((file: string | undefined, flags: ReportFlags) => {
    const given = options.map((option) => [option.long, command.getOptionValue(option.attributeName()) ?? []]);
    return writeReport(file, flags, Object.fromEntries(given));
  });
}
